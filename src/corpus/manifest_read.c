/* A manifest may come from anybody, so every value is checked. Keys that a later release adds are
 * passed over, except for options, since the levels would not be the same without them. */
#include <errno.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/corpus/checksums.h"
#include "mariogen/corpus/manifest.h"
#include "mariogen/generate/option_checks.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/generate/recorded_options.h"
#include "mariogen/git/repository.h"
#include "mariogen/os/disk.h"
#include "provenance.h"

static const cJSON *need(mg_json *json, const cJSON *object, const char *key)
{
    const cJSON *value = mg_json_member(object, key);
    if (!value)
        mg_json_reject(json, object, "\"%s\" is missing; restore the manifest, or generate again",
                       key);
    return value;
}

static bool read_truth(mg_json *json, const cJSON *value)
{
    bool truth = false;
    return mg_json_bool(json, value, &truth) && truth;
}

static bool is_object(mg_json *json, const cJSON *value)
{
    return value && (cJSON_IsObject(value) ||
                     mg_json_reject(json, value, "this should be an object; restore the manifest"));
}

static bool read_id(mg_json *json, const cJSON *value, mg_git_id *id)
{
    const char *text = NULL;
    return mg_json_string(json, value, &text) &&
           (mg_git_id_parse(id, text) ||
            mg_json_reject(json, value, "this is no git id; write all 40 digits, in lower case"));
}

static void read_seed(mg_manifest *m, const cJSON *value)
{
    const char *text = NULL;
    if (!mg_json_string(m->json, value, &text))
        return;
    errno = 0;
    m->options.seed = strtoull(text, NULL, 10);
    if (errno != 0 || !*text || text[strspn(text, "0123456789")])
        mg_json_reject(m->json, value, "this is no seed; write a whole number below 2^64");
}

static void read_input_files(mg_json *json, mg_provenance *provenance, const cJSON *files)
{
    if (!is_object(json, files))
        return;
    for (const cJSON *file = files->child; file; file = file->next) {
        char *tidy = mg_path_follow("", file->string);
        mg_git_id blob;
        if (!*tidy || strcmp(tidy, file->string) != 0 || mg_path_within("..", tidy))
            mg_json_reject(json, file,
                           "'%s' is no name of a file within the input; restore the "
                           "manifest",
                           file->string);
        else if (read_id(json, file, &blob))
            mg_provenance_add_file(provenance, tidy, blob);
        free(tidy);
    }
}

/* How somebody in the current folder would type an input's place. */
static char *spell(mg_input_kind kind, const char *revision, const char *full_path)
{
    if (revision)
        return mg_format("%s:%s%s", revision,
                         kind == MG_INPUT_FILE && !strchr(full_path, '/') ? "/" : "", full_path);
    if (kind == MG_INPUT_STREAM)
        return mg_strdup(full_path);
    char *here = mg_path_absolute(".");
    char *path = mg_path_between(here, full_path);
    free(here);
    return path;
}

static bool read_role(mg_json *json, const cJSON *value, const char **role)
{
    const char **roles = mg_input_roles();
    size_t index = 0;
    bool known = mg_json_choice(json, value, roles, mg_word_count(roles), &index);
    *role = roles[index];
    free(roles);
    return known;
}

static void read_input(mg_manifest *m, const cJSON *item)
{
    mg_json *json = m->json;
    size_t kind = 0;
    const char *role = NULL;
    const char *path = "";
    const char *revision = NULL;
    if (!is_object(json, item) || !read_role(json, need(json, item, "role"), &role) ||
        !mg_json_choice(json, need(json, item, "kind"), mg_input_kind_names, MG_INPUT_KINDS,
                        &kind) ||
        (kind != MG_INPUT_BUILT_IN && !mg_json_string(json, need(json, item, "path"), &path)))
        return;
    if (kind == MG_INPUT_FOLDER || kind == MG_INPUT_FILE)
        mg_json_string(json, mg_json_member(item, "rev"), &revision);
    char *full_path = mg_path_follow(revision || kind == MG_INPUT_STREAM ? "" : m->base, path);
    char *spelt = spell((mg_input_kind)kind, revision, full_path);
    mg_provenance *provenance =
        mg_tracked_inputs_push(&m->inputs, role, (mg_input_kind)kind, spelt)->provenance;
    provenance->full_path = kind == MG_INPUT_BUILT_IN ? NULL : mg_strdup(full_path);
    provenance->revision = revision ? mg_strdup(revision) : NULL;
    read_id(json, mg_json_member(item, "commit"), &provenance->commit);
    const cJSON *dirty = mg_json_member(item, "dirty");
    if (dirty)
        provenance->git_state = read_truth(json, dirty) ? MG_DIRTY : MG_CLEAN;
    read_input_files(json, provenance, need(json, item, "files"));
    free(spelt);
    free(full_path);
}

static size_t count_role(const mg_tracked_inputs *inputs, const char *role)
{
    size_t count = 0;
    for (size_t i = 0; i < inputs->count; i++)
        count += strcmp(inputs->items[i].role, role) == 0;
    return count;
}

/* An option that names a file counts as given if it has an input, and takes that input's path.
 * False if the options and the inputs disagree. */
static bool match_options_to_inputs(mg_manifest *m)
{
    size_t libraries = count_role(&m->inputs, MG_LIBRARY_ROLE) +
                       count_role(&m->inputs, MG_SEGMENTS_ROLE) +
                       count_role(&m->inputs, MG_COMPOSED_ROLE);
    MG_EACH_GENERATE_OPTION(option)
    {
        if (option->input == MG_NAMES_NO_INPUT || option->input == MG_NAMES_GAMES)
            continue;
        bool *given = &m->options.given[option - mg_generate_option_table];
        bool present = count_role(&m->inputs, option->name) > 0;
        if (option->recorded != MG_NOT_RECORDED && *given != present)
            return false;
        *given = present;
        for (size_t i = 0; option->kind == MG_ARG_FILE && i < m->inputs.count; i++)
            if (strcmp(m->inputs.items[i].role, option->name) == 0)
                *(const char **)mg_option_field(&m->options, option) = m->inputs.items[i].path;
        libraries += present && option->instead_of_library;
    }
    return libraries == 1;
}

static void read_inputs(mg_manifest *m, const cJSON *inputs)
{
    if (!mg_json_array(m->json, inputs))
        return;
    for (const cJSON *item = inputs->child; item; item = item->next)
        read_input(m, item);
    if (mg_json_status(m->json) == MG_OK && !match_options_to_inputs(m))
        mg_json_reject(m->json, inputs,
                       "a run has one library, one model or some examples, and the other inputs "
                       "that its options need; restore the manifest");
}

static void read_skipped(mg_manifest *m, const cJSON *skipped)
{
    int64_t level = 0;
    for (const cJSON *item = mg_json_array(m->json, skipped) ? skipped->child : NULL; item;
         item = item->next)
        if (mg_json_large_integer(m->json, item, 0, 2 * MG_MAX_LEVELS, &level))
            MG_PUSH(&m->skipped, level);
    mg_numbers_sort(&m->skipped);
}

static void read_levels(mg_manifest *m, const cJSON *files)
{
    if (!is_object(m->json, files))
        return;
    mg_file_entries *entries = &m->files;
    mg_entries_add_listed(entries, files);
    mg_entries_sort(entries);
    for (size_t i = 0; i < entries->count; i++)
        if (entries->items[i].file % 2 == 0)
            MG_PUSH(&m->levels, entries->items[i].file / 2);
    for (size_t i = 0; i < m->skipped.count; i++)
        MG_PUSH(&m->levels, m->skipped.items[i]);
    mg_numbers_sort(&m->levels);
    if (m->levels.count == 0)
        mg_json_reject(m->json, files, "no level is listed; restore the manifest");
}

static mg_status read_members(mg_manifest *m, const mg_diag *diag)
{
    mg_json *json = m->json;
    const cJSON *root = mg_json_root(json);
    const char *tool = cJSON_GetStringValue(mg_json_member(root, "tool"));
    if (!tool || strcmp(tool, "mariogen") != 0)
        return mg_fail(diag, MG_IN_FILE(m->path),
                       "mariogen did not write this; name the " MG_MANIFEST " of a corpus");
    if (!mg_json_check_format(json))
        return MG_ERROR;
    mg_json_string(json, need(json, root, "version"), &m->version);
    mg_json_integer(json, need(json, root, "revision"), 0, INT32_MAX, &m->revision);
    read_seed(m, need(json, root, "seed"));
    mg_read_recorded_options(&m->options, json, need(json, root, "options"));
    read_inputs(m, need(json, root, "inputs"));
    read_skipped(m, mg_json_member(root, "skipped"));
    read_levels(m, need(json, root, "files"));
    if (mg_json_status(json) != MG_OK)
        return MG_ERROR;
    return mg_check_generate_options(&m->options,
                                     mg_json_location(json, mg_json_member(root, "options")), diag);
}

mg_status mg_manifest_load(mg_manifest *out, const mg_source *source, const char *path,
                           const char *base, const mg_diag *diag)
{
    *out = (mg_manifest){
        .path = mg_strdup(path), .base = mg_strdup(base), .options = mg_default_generate_options()};
    mg_status status = mg_read_bytes(&out->bytes, source, path, MG_MAX_BLOB_BYTES, diag);
    /* Decoded from those bytes, since a pipe cannot be read twice. */
    mg_memory_file file = {mg_path_name(path), mg_buffer_text(&out->bytes), out->bytes.length};
    mg_memory_folder copy = mg_memory_folder_of("", &file, 1);
    mg_buffer text = {0};
    if (status == MG_OK)
        status = mg_read_text(&text, &copy.source, path, MG_MAX_BLOB_BYTES, diag);
    if (status == MG_OK)
        status = mg_json_parse(&out->json, mg_buffer_text(&text), MG_IN_FILE(out->path), diag);
    mg_buffer_free(&text);
    return status == MG_OK ? read_members(out, diag) : status;
}

/* A manifest that is read from git is taken to stand where a checkout would put it. */
static char *base_of(mg_git *git, const char *path)
{
    const char *colon = mg_revision_end(path);
    bool in_history = colon && mg_git_open(git);
    char *file = in_history ? mg_git_path(git, colon + 1) : mg_strdup(path);
    char *folder = mg_path_parent(file);
    char *base = in_history ? mg_path_follow(git->root, folder) : mg_path_absolute(folder);
    free(folder);
    free(file);
    return base;
}

mg_status mg_manifest_read(mg_manifest *out, mg_git *git, const char *path, const mg_diag *diag)
{
    *out = (mg_manifest){0};
    const mg_source *source = mg_git_source(git);
    bool folder = source->kind(source, path) == MG_PATH_FOLDER;
    char *file = folder ? mg_path_join(path, MG_MANIFEST) : mg_path_for_naming(path);
    char *base = base_of(git, file);
    mg_status status = MG_OK;
    if (folder && source->kind(source, file) == MG_PATH_MISSING)
        status = mg_fail(diag, MG_IN_FILE(path),
                         "there is no " MG_MANIFEST " here; name a folder that generate finished");
    else
        status = mg_manifest_load(out, source, file, base, diag);
    free(base);
    free(file);
    return status;
}

void mg_manifest_free(mg_manifest *manifest)
{
    free(manifest->files.items);
    free(manifest->levels.items);
    free(manifest->skipped.items);
    mg_tracked_inputs_free(&manifest->inputs);
    mg_release_values(&manifest->options, mg_generate_option_table);
    mg_json_free(manifest->json);
    mg_buffer_free(&manifest->bytes);
    free(manifest->base);
    free(manifest->path);
    *manifest = (mg_manifest){0};
}
