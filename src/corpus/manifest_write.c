/* What a corpus says of how it was made. */
#include <inttypes.h>

#include "mariogen/base/json.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/corpus/checksums.h"
#include "mariogen/corpus/manifest.h"
#include "mariogen/generate/recorded_options.h"
#include "mariogen/os/disk.h"
#include "provenance.h"

static void write_options(mg_json_writer *json, const char *key, const mg_batch *batch)
{
    mg_write_recorded_options(json, key, &batch->generation->options, batch->generation->generator,
                              false);
}

bool mg_manifest_has_options(const mg_manifest *manifest, const mg_batch *batch)
{
    mg_buffer text = {0};
    write_options(&(mg_json_writer){.out = &text}, NULL, batch);
    cJSON *options = cJSON_Parse(text.data);
    bool same =
        cJSON_Compare(options, mg_json_member(mg_json_root(manifest->json), "options"), true);
    cJSON_Delete(options);
    mg_buffer_free(&text);
    return same;
}

/* A manifest that names a place which is gone could never be checked again. */
static bool has_moved(const mg_provenance *provenance)
{
    return (provenance->kind == MG_INPUT_FOLDER || provenance->kind == MG_INPUT_FILE) &&
           !provenance->revision &&
           mg_disk.kind(&mg_disk, provenance->full_path) == MG_PATH_MISSING;
}

bool mg_manifest_holds(const mg_manifest *manifest, const mg_batch *batch,
                       const mg_tracked_inputs *inputs, const mg_file_entries *files,
                       const mg_level_numbers *skipped)
{
    const mg_file_entries *listed = &manifest->files;
    mg_strings changes = {0};
    mg_compare_inputs(&changes, &manifest->inputs, inputs, NULL);
    bool holds = changes.count == 0 && manifest->options.seed == batch->seed &&
                 listed->count == files->count && manifest->skipped.count == skipped->count &&
                 mg_manifest_has_options(manifest, batch);
    for (size_t i = 0; holds && i < files->count; i++)
        holds = mg_entries_have(listed, files->items[i]);
    for (size_t i = 0; holds && i < skipped->count; i++)
        holds = manifest->skipped.items[i] == skipped->items[i];
    for (size_t i = 0; holds && i < manifest->inputs.count; i++)
        holds = !has_moved(manifest->inputs.items[i].provenance);
    mg_strings_free(&changes);
    return holds;
}

static void write_input(mg_json_writer *json, const mg_tracked_input *input, const char *base)
{
    const mg_provenance *provenance = input->provenance;
    mg_json_open_object(json, NULL, MG_JSON_LINES);
    mg_json_write_string(json, "role", input->role);
    mg_json_write_string(json, "kind", mg_input_kind_names[provenance->kind]);
    if (provenance->revision)
        mg_json_write_string(json, "rev", provenance->revision);
    if (provenance->full_path) {
        const char *full = provenance->full_path;
        char *path = full[0] == '/' ? mg_path_between(base, full) : mg_strdup(full);
        mg_json_write_string(json, "path", *path ? path : ".");
        free(path);
    }
    if (provenance->commit.hex[0])
        mg_json_write_string(json, "commit", provenance->commit.hex);
    if (provenance->git_state != MG_UNTRACKED)
        mg_json_write_bool(json, "dirty", provenance->git_state == MG_DIRTY);
    mg_json_open_object(json, "files", MG_JSON_LINES);
    for (size_t i = 0; i < provenance->files.count; i++)
        mg_json_write_string(json, provenance->files.items[i].name,
                             provenance->files.items[i].blob.hex);
    mg_json_close(json);
    mg_json_close(json);
}

void mg_manifest_put(mg_buffer *out, const mg_batch *batch, const mg_tracked_inputs *inputs,
                     const mg_file_entries *files, const mg_level_numbers *skipped,
                     const char *base)
{
    int64_t first = files->items[0].file / 2;
    if (skipped->count > 0 && skipped->items[0] < first)
        first = skipped->items[0];
    int64_t levels = (int64_t)skipped->count;
    for (size_t i = 0; i < files->count; i++)
        levels += files->items[i].file % 2 == 0;
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_LINES);
    mg_json_write_integer(&json, "format", MG_JSON_FORMAT);
    mg_json_write_string(&json, "tool", "mariogen");
    mg_json_write_string(&json, "version", MARIOGEN_VERSION);
    mg_json_write_integer(&json, "revision", MG_GENERATOR_REVISION);
    mg_json_write_formatted(&json, "seed", "%" PRIu64, batch->seed);
    mg_json_write_integer(&json, "first", first);
    mg_json_write_integer(&json, "count", levels);
    write_options(&json, "options", batch);
    mg_json_open_array(&json, "inputs", MG_JSON_LINES);
    for (size_t i = 0; i < inputs->count; i++)
        write_input(&json, &inputs->items[i], base);
    mg_json_close(&json);
    mg_json_write_formatted(&json, "recipe", "%016" PRIx64, mg_recipe(batch->generation));
    if (batch->generation->cover) {
        mg_json_open_array(&json, "skipped", MG_JSON_ONE_LINE);
        for (size_t i = 0; i < skipped->count; i++)
            mg_json_write_integer(&json, NULL, skipped->items[i]);
        mg_json_close(&json);
    }
    mg_json_open_object(&json, "files", MG_JSON_LINES);
    for (size_t i = 0; i < files->count; i++) {
        char *name = mg_file_name(files->items[i].file);
        mg_json_write_formatted(&json, name, "%016" PRIx64, files->items[i].checksum);
        free(name);
    }
    mg_json_close(&json);
    mg_json_finish(&json);
}
