/* What a corpus says of how it was made. */
#include <inttypes.h>

#include "checksums.h"
#include "mariogen/base/json.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/os/disk.h"
#include "provenance.h"

static const char *truth(bool value)
{
    return value ? "true" : "false";
}

static void put_list(mg_buffer *out, const char *key, const mg_strings *list)
{
    if (!list || list->count == 0)
        return;
    mg_buffer_printf(out, ", \"%s\": [", key);
    for (size_t i = 0; i < list->count; i++) {
        mg_buffer_puts(out, i > 0 ? ", " : "");
        mg_json_put_string(out, list->items[i]);
    }
    mg_buffer_putc(out, ']');
}

static void put_sampling(mg_buffer *out, const mg_sampling *sampling)
{
    if (sampling->temperature > 0) {
        mg_buffer_printf(out, ", \"path\": %s, \"temperature\": ", truth(sampling->path));
        mg_json_put_number(out, sampling->temperature);
        return;
    }
    mg_buffer_puts(out, ", \"style\": ");
    mg_json_put_number(out, sampling->style);
    mg_buffer_puts(out, ", \"coherence\": ");
    mg_json_put_number(out, sampling->coherence);
}

static void put_options(mg_buffer *out, const mg_batch *batch)
{
    mg_assembly_options assembly = batch->assembly;
    if (batch->settings)
        mg_buffer_puts(out, "{\"plan\": true");
    else if (batch->redo)
        mg_buffer_printf(out, "{\"redo\": \"%d:%d\"", batch->redo->first, batch->redo->last);
    else if (assembly.width > 0)
        mg_buffer_printf(out, "{\"width\": %d", assembly.width);
    else
        mg_buffer_printf(out, "{\"pieces\": %d", assembly.pieces);
    mg_buffer_printf(out, ", \"air_overlap\": %s, \"paper\": %s, \"png\": %s",
                     truth(assembly.air_overlap), truth(batch->paper), truth(batch->pictures));
    if (batch->dialect != MG_DIALECT_MARIOAI)
        mg_buffer_printf(out, ", \"dialect\": \"%s\"", mg_dialect_names[batch->dialect]);
    if (batch->budget > 0)
        mg_buffer_printf(out, ", \"budget\": %" PRId64, batch->budget);
    if (batch->game) {
        mg_buffer_puts(out, ", \"game\": ");
        mg_json_put_string(out, batch->game);
    }
    if (batch->sampling)
        put_sampling(out, batch->sampling);
    put_list(out, "set", batch->settings);
    put_list(out, "require", batch->required);
    mg_buffer_putc(out, '}');
}

uint64_t mg_batch_recipe(const mg_batch *batch)
{
    mg_batch levels = *batch;
    mg_buffer text = {0};
    levels.pictures = false;
    put_options(&text, &levels);
    if (batch->redo)
        mg_level_put_text(&text, &batch->redo->level);
    uint64_t recipe = mg_mix(mg_hash(text.data, text.length), MG_GENERATOR_REVISION);
    if (batch->generator.draw)
        recipe = mg_mix(recipe, batch->generator.checksum);
    for (size_t i = 0; i < batch->library->count; i++) {
        mg_buffer_clear(&text);
        mg_buffer_puts(&text, batch->library->items[i].name);
        mg_structure_put_json(&text, &batch->library->items[i]);
        recipe = mg_mix(recipe, mg_hash(text.data, text.length));
    }
    mg_buffer_free(&text);
    return recipe;
}

bool mg_manifest_has_options(const mg_manifest *manifest, const mg_batch *batch)
{
    mg_buffer text = {0};
    put_options(&text, batch);
    cJSON *options = cJSON_Parse(text.data);
    bool same =
        cJSON_Compare(options, mg_json_member(mg_json_root(manifest->json), "options"), true);
    cJSON_Delete(options);
    mg_buffer_free(&text);
    return same;
}

/* A manifest that names a place which is gone could never be checked again. */
static bool has_moved(const mg_provenance *origin)
{
    return (origin->kind == MG_INPUT_FOLDER || origin->kind == MG_INPUT_FILE) &&
           !origin->revision && mg_disk.kind(&mg_disk, origin->place) == MG_PATH_MISSING;
}

bool mg_manifest_holds(const mg_manifest *manifest, const mg_batch *batch, const mg_entries *files)
{
    const mg_entries *listed = &manifest->ledger->entries;
    mg_strings changes = {0};
    mg_inputs_compare(&changes, &manifest->inputs, batch->inputs);
    bool holds = changes.count == 0 && manifest->seed == batch->seed &&
                 listed->count == files->count && mg_manifest_has_options(manifest, batch);
    for (size_t i = 0; holds && i < files->count; i++)
        holds = mg_entries_have(listed, files->items[i]);
    for (size_t i = 0; holds && i < manifest->inputs.count; i++)
        holds = !has_moved(manifest->inputs.items[i].origin);
    mg_strings_free(&changes);
    return holds;
}

static void put_member(mg_buffer *out, const char *key, const char *value)
{
    mg_buffer_printf(out, "      \"%s\": ", key);
    mg_json_put_string(out, value);
    mg_buffer_puts(out, ",\n");
}

static void put_input(mg_buffer *out, const mg_input *input, const char *base)
{
    const mg_provenance *origin = input->origin;
    put_member(out, "role", mg_input_role_names[input->role]);
    put_member(out, "kind", mg_input_kind_names[origin->kind]);
    if (origin->revision)
        put_member(out, "rev", origin->revision);
    if (origin->place) {
        char *path = origin->place[0] == '/' ? mg_path_between(base, origin->place)
                                             : mg_strdup(origin->place);
        put_member(out, "path", *path ? path : ".");
        free(path);
    }
    if (origin->commit.hex[0])
        put_member(out, "commit", origin->commit.hex);
    if (origin->standing != MG_UNTRACKED)
        mg_buffer_printf(out, "      \"dirty\": %s,\n", truth(origin->standing == MG_DIRTY));
    mg_buffer_puts(out, "      \"files\": {");
    for (size_t i = 0; i < origin->files.count; i++) {
        mg_buffer_puts(out, i > 0 ? ",\n        " : "\n        ");
        mg_json_put_string(out, origin->files.items[i].name);
        mg_buffer_printf(out, ": \"%s\"", origin->files.items[i].blob.hex);
    }
    mg_buffer_puts(out, "\n      }\n");
}

void mg_manifest_put(mg_buffer *out, const mg_batch *batch, const mg_entries *files,
                     const char *base)
{
    int64_t levels = 0;
    for (size_t i = 0; i < files->count; i++)
        levels += files->items[i].file % 2 == 0;
    mg_buffer_printf(out,
                     "{\n  \"format\": %d,\n  \"tool\": \"mariogen\",\n  \"version\": \"%s\",\n"
                     "  \"revision\": %d,\n  \"seed\": \"%" PRIu64 "\",\n  \"first\": %" PRId64
                     ",\n  \"count\": %" PRId64 ",\n  \"options\": ",
                     MG_JSON_FORMAT, MARIOGEN_VERSION, MG_GENERATOR_REVISION, batch->seed,
                     files->items[0].file / 2, levels);
    put_options(out, batch);
    mg_buffer_puts(out, ",\n  \"inputs\": [");
    for (size_t i = 0; i < batch->inputs->count; i++) {
        mg_buffer_puts(out, i > 0 ? ",\n    {\n" : "\n    {\n");
        put_input(out, &batch->inputs->items[i], base);
        mg_buffer_puts(out, "    }");
    }
    mg_buffer_printf(out, "\n  ],\n  \"recipe\": \"%016" PRIx64 "\",\n  \"files\": {",
                     mg_batch_recipe(batch));
    for (size_t i = 0; i < files->count; i++) {
        char *name = mg_file_name(files->items[i].file);
        mg_buffer_printf(out, "%s\n    \"%s\": \"%016" PRIx64 "\"", i > 0 ? "," : "", name,
                         files->items[i].checksum);
        free(name);
    }
    mg_buffer_puts(out, "\n  }\n}\n");
}
