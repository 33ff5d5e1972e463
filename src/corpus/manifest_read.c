/* A manifest may come from anybody, so every value is checked. Keys that a later release adds are
 * passed over, except for options, since the levels would not be the same without them. */
#include <errno.h>

#include "checksums.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/corpus/manifest.h"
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
    if (value && !cJSON_IsBool(value))
        mg_json_reject(json, value, "\"%s\" is neither true nor false; write one of them",
                       value->string);
    return cJSON_IsTrue(value);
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
    m->seed = strtoull(text, NULL, 10);
    if (errno != 0 || !*text || text[strspn(text, "0123456789")])
        mg_json_reject(m->json, value, "this is no seed; write a whole number below 2^64");
}

static void read_list(mg_strings *list, mg_json *json, const cJSON *value)
{
    const char *text = NULL;
    if (mg_json_array(json, value))
        for (const cJSON *item = value->child; item; item = item->next)
            if (mg_json_string(json, item, &text))
                MG_PUSH(list, mg_strdup(text));
}

static void read_options(mg_manifest *m, const cJSON *options)
{
    static const char *const keys[] = {
        "pieces",  "width", "redo", "air_overlap", "paper",       "png",  "budget", "require",
        "dialect", "plan",  "game", "set",         "temperature", "path", "style",  "coherence"};
    mg_json *json = m->json;
    if (!mg_json_object(json, options, keys, MG_COUNT_OF(keys)))
        return;
    const cJSON *pieces = mg_json_member(options, "pieces");
    const cJSON *width = mg_json_member(options, "width");
    const cJSON *redo = mg_json_member(options, "redo");
    m->planned = read_truth(json, mg_json_member(options, "plan"));
    if ((pieces != NULL) + (width != NULL) + (redo != NULL) + m->planned != 1)
        mg_json_reject(json, options, "give one of \"pieces\", \"width\", \"redo\" and \"plan\"");
    mg_json_string(json, mg_json_member(options, "game"), &m->game);
    mg_json_integer(json, pieces, 1, MG_MAX_PIECES, &m->assembly.pieces);
    mg_json_integer(json, width, MG_MIN_WIDTH, MG_MAX_COLUMNS, &m->assembly.width);
    mg_json_string(json, redo, &m->redo);
    m->assembly.air_overlap = read_truth(json, mg_json_member(options, "air_overlap"));
    m->paper = read_truth(json, mg_json_member(options, "paper"));
    m->pictures = read_truth(json, mg_json_member(options, "png"));
    if (m->paper && !pieces && !width)
        mg_json_reject(json, options, "\"paper\" goes only with \"pieces\" or \"width\"; drop it");
    mg_json_choice(json, mg_json_member(options, "dialect"), mg_dialect_names, MG_DIALECTS,
                   &m->dialect);
    double budget = 0;
    mg_json_number(json, mg_json_member(options, "budget"), 1, MG_MAX_BUDGET, &budget);
    m->budget = (int64_t)budget;
    m->sampling = (mg_sampling){-1, read_truth(json, mg_json_member(options, "path")), -1, -1};
    mg_json_number(json, mg_json_member(options, "temperature"), MG_MIN_TEMPERATURE,
                   MG_MAX_TEMPERATURE, &m->sampling.temperature);
    mg_json_number(json, mg_json_member(options, "style"), 0, 1, &m->sampling.style);
    mg_json_number(json, mg_json_member(options, "coherence"), 0, 1, &m->sampling.coherence);
    read_list(&m->required, json, mg_json_member(options, "require"));
    read_list(&m->settings, json, mg_json_member(options, "set"));
}

static void read_input_files(mg_json *json, mg_provenance *origin, const cJSON *files)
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
            mg_provenance_note(origin, tidy, blob);
        free(tidy);
    }
}

/* How somebody in the current folder would type an input's place. */
static char *spell(mg_input_kind kind, const char *revision, const char *place)
{
    if (revision)
        return mg_format("%s:%s%s", revision,
                         kind == MG_INPUT_FILE && !strchr(place, '/') ? "/" : "", place);
    if (kind == MG_INPUT_STREAM)
        return mg_strdup(place);
    char *here = mg_path_absolute(".");
    char *path = mg_path_between(here, place);
    free(here);
    return path;
}

static void read_input(mg_manifest *m, const cJSON *item)
{
    mg_json *json = m->json;
    size_t role = 0;
    size_t kind = 0;
    const char *path = "";
    const char *revision = NULL;
    if (!is_object(json, item) ||
        !mg_json_choice(json, need(json, item, "role"), mg_input_role_names, MG_INPUT_ROLES,
                        &role) ||
        !mg_json_choice(json, need(json, item, "kind"), mg_input_kind_names, MG_INPUT_KINDS,
                        &kind) ||
        (kind != MG_INPUT_BUILT_IN && !mg_json_string(json, need(json, item, "path"), &path)))
        return;
    if (kind == MG_INPUT_FOLDER || kind == MG_INPUT_FILE)
        mg_json_string(json, mg_json_member(item, "rev"), &revision);
    char *place = mg_path_follow(revision || kind == MG_INPUT_STREAM ? "" : m->base, path);
    char *spelt = spell((mg_input_kind)kind, revision, place);
    mg_provenance *origin =
        mg_inputs_push(&m->inputs, (mg_input_role)role, (mg_input_kind)kind, spelt)->origin;
    origin->place = kind == MG_INPUT_BUILT_IN ? NULL : mg_strdup(place);
    origin->revision = revision ? mg_strdup(revision) : NULL;
    read_id(json, mg_json_member(item, "commit"), &origin->commit);
    const cJSON *dirty = mg_json_member(item, "dirty");
    if (dirty)
        origin->standing = read_truth(json, dirty) ? MG_DIRTY : MG_CLEAN;
    read_input_files(json, origin, need(json, item, "files"));
    free(spelt);
    free(place);
}

static void read_inputs(mg_manifest *m, const cJSON *inputs)
{
    if (!mg_json_array(m->json, inputs))
        return;
    for (const cJSON *item = inputs->child; item; item = item->next)
        read_input(m, item);
    size_t with[MG_INPUT_ROLES] = {0};
    for (size_t i = 0; i < m->inputs.count; i++)
        with[m->inputs.items[i].role]++;
    if (mg_json_status(m->json) == MG_OK &&
        (with[MG_INPUT_LIBRARY] + with[MG_INPUT_SEGMENTS] + with[MG_INPUT_MODEL] +
                 (with[MG_INPUT_FROM] > 0) !=
             1 ||
         (with[MG_INPUT_MODEL] > 0 && (m->planned || m->redo)) ||
         with[MG_INPUT_PLAN] != m->planned || with[MG_INPUT_KEEP] != (m->redo != NULL)))
        mg_json_reject(
            m->json, inputs,
            "a run has one library, one model or some examples, and the other inputs that its "
            "options need; restore the manifest");
}

static void read_levels(mg_manifest *m, const cJSON *files)
{
    if (!is_object(m->json, files))
        return;
    mg_entries *entries = &m->ledger->entries;
    mg_entries_add_listed(entries, files);
    mg_entries_sort(entries);
    for (size_t i = 0; i < entries->count; i++)
        if (entries->items[i].file % 2 == 0)
            MG_PUSH(&m->levels, entries->items[i].file / 2);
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
    read_options(m, need(json, root, "options"));
    read_inputs(m, need(json, root, "inputs"));
    read_levels(m, need(json, root, "files"));
    return mg_json_status(json);
}

mg_status mg_manifest_load(mg_manifest *out, const mg_source *source, const char *path,
                           const char *base, const mg_diag *diag)
{
    *out = (mg_manifest){
        .path = mg_strdup(path), .base = mg_strdup(base), .ledger = MG_NEW(mg_ledger, 1)};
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

/* A manifest in history is taken to stand where a checkout would put it. */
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
    if (manifest->ledger)
        free(manifest->ledger->entries.items);
    free(manifest->ledger);
    free(manifest->levels.items);
    mg_inputs_free(&manifest->inputs);
    mg_strings_free(&manifest->required);
    mg_strings_free(&manifest->settings);
    mg_json_free(manifest->json);
    mg_buffer_free(&manifest->bytes);
    free(manifest->base);
    free(manifest->path);
    *manifest = (mg_manifest){0};
}
