/* The list of inputs, and the source that records what is read. */
#include "mariogen/base/paths.h"
#include "mariogen/grammar/built_in_libraries.h"
#include "provenance.h"

#define BUILT_IN_PATH "built-in"

const char *const mg_input_role_names[MG_INPUT_ROLES] = {
    "library", "from", "keep", "legend", "plan", "game", "segments", "model", "seed-level"};
const char *const mg_input_kind_names[MG_INPUT_KINDS] = {"folder", "file", "built-in", "stream"};

void mg_inputs_free(mg_inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        mg_provenance *origin = inputs->items[i].origin;
        for (size_t j = 0; j < origin->files.count; j++) {
            free(origin->files.items[j].name);
            mg_buffer_free(&origin->files.items[j].bytes);
        }
        mg_git_free(origin->own_git);
        free(origin->files.items);
        free(origin->revision);
        free(origin->place);
        free(origin->folder);
        free(origin);
        free(inputs->items[i].path);
    }
    free(inputs->items);
    *inputs = (mg_inputs){0};
}

static bool is_one_file(mg_input_kind kind)
{
    return kind == MG_INPUT_FILE || kind == MG_INPUT_STREAM;
}

mg_input *mg_inputs_push(mg_inputs *inputs, mg_input_role role, mg_input_kind kind,
                         const char *path)
{
    mg_provenance *origin = MG_NEW(mg_provenance, 1);
    origin->kind = kind;
    if (kind == MG_INPUT_BUILT_IN) {
        path = BUILT_IN_PATH;
        origin->built_in = role == MG_INPUT_SEGMENTS
                               ? mg_memory_folder_of(path, mg_segment_files, mg_segment_files_count)
                               : mg_memory_folder_of(path, mg_default_library_files,
                                                     mg_default_library_files_count);
        origin->store = &origin->built_in.source;
    }
    origin->folder = is_one_file(kind) ? mg_path_parent(path) : mg_strdup(path);
    MG_PUSH(inputs, (mg_input){role, mg_strdup(path), origin->store, origin});
    return &inputs->items[inputs->count - 1];
}

void mg_inputs_add(mg_inputs *inputs, mg_input_role role, const char *path, mg_git *git)
{
    if (!path) {
        mg_inputs_push(inputs, role, MG_INPUT_BUILT_IN, BUILT_IN_PATH)->origin->git = git;
        return;
    }
    const mg_source *source = mg_git_source(git);
    mg_path_kind found = source->kind(source, path);
    mg_input_kind kind = found == MG_PATH_FOLDER ? MG_INPUT_FOLDER : MG_INPUT_FILE;
    /* These name a descriptor, even when the shell has opened a plain file on it. */
    if (found == MG_PATH_SPECIAL || strcmp(path, "/dev/stdin") == 0 ||
        mg_path_within("/dev/fd", path))
        kind = MG_INPUT_STREAM;
    char *spelt = found == MG_PATH_FILE ? mg_path_for_naming(path) : mg_strdup(path);
    mg_input *input = mg_inputs_push(inputs, role, kind, spelt);
    input->source = input->origin->store = source;
    input->origin->git = git;
    free(spelt);
}

const mg_input *mg_inputs_find(const mg_inputs *inputs, mg_input_role role)
{
    for (size_t i = 0; i < inputs->count; i++)
        if (inputs->items[i].role == role)
            return &inputs->items[i];
    return NULL;
}

bool mg_input_is_built_in(const mg_input *input)
{
    return input->origin->kind == MG_INPUT_BUILT_IN;
}

static size_t position_of(const mg_provenance *origin, const char *name)
{
    size_t low = 0;
    for (size_t high = origin->files.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (mg_natural_compare(origin->files.items[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const mg_input_file *mg_provenance_file(const mg_provenance *origin, const char *name)
{
    size_t at = position_of(origin, name);
    bool found = at < origin->files.count && strcmp(origin->files.items[at].name, name) == 0;
    return found ? &origin->files.items[at] : NULL;
}

void mg_provenance_note(mg_provenance *origin, const char *name, mg_git_id blob)
{
    size_t at = position_of(origin, name);
    if (!mg_provenance_file(origin, name)) {
        MG_RESERVE(&origin->files, origin->files.count + 1);
        mg_input_file *slot = &origin->files.items[at];
        memmove(slot + 1, slot, (origin->files.count++ - at) * sizeof *slot);
        *slot = (mg_input_file){.name = mg_strdup(name)};
    }
    origin->files.items[at].blob = blob;
}

char *mg_provenance_path(const mg_provenance *origin, const char *name)
{
    return *origin->folder ? mg_path_join(origin->folder, name) : mg_strdup(name);
}

char *mg_provenance_home(const mg_provenance *origin)
{
    return is_one_file(origin->kind) ? mg_path_parent(origin->place) : mg_strdup(origin->place);
}

static mg_provenance *origin_of(const mg_source *source)
{
    return ((const mg_provenance_view *)source)->origin;
}

static mg_path_kind recording_kind(const mg_source *source, const char *path)
{
    const mg_source *store = origin_of(source)->store;
    return store->kind(store, path);
}

/* The reader gets the very bytes that were hashed, whatever happens to the file meanwhile. */
static mg_status recording_open(const mg_source *source, mg_stream **out, const char *path,
                                const mg_diag *diag)
{
    *out = NULL;
    mg_provenance *origin = origin_of(source);
    const char *name = mg_path_within(origin->folder, path);
    if (!name)
        return mg_fail(diag, MG_IN_FILE(path),
                       "a manifest cannot record a file outside %s; move it there", origin->folder);
    mg_buffer bytes = {0};
    mg_status status = mg_read_bytes(&bytes, origin->store, path, MG_MAX_BLOB_BYTES, diag);
    if (status == MG_OK) {
        mg_provenance_note(origin, name, mg_blob_id(&bytes));
        *out = mg_stream_of(&bytes);
    }
    mg_buffer_free(&bytes);
    return status;
}

static mg_status recording_list(const mg_source *source, mg_strings *names, const char *path,
                                const mg_diag *diag)
{
    const mg_source *store = origin_of(source)->store;
    return store->list(store, names, path, diag);
}

void mg_inputs_record(mg_inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        mg_provenance *origin = inputs->items[i].origin;
        if (!origin->git)
            continue;
        origin->view =
            (mg_provenance_view){{recording_kind, recording_open, recording_list}, origin};
        inputs->items[i].source = &origin->view.source;
    }
}

static void note_change(mg_strings *changes, const mg_provenance *origin, const char *name,
                        const char *what)
{
    char *path = mg_provenance_path(origin, name);
    MG_PUSH(changes, mg_format("%s %s", path, what));
    free(path);
}

static void compare_files(mg_strings *changes, const mg_provenance *before,
                          const mg_provenance *now)
{
    for (size_t i = 0; i < now->files.count; i++) {
        const mg_input_file *file = &now->files.items[i];
        const mg_input_file *old = mg_provenance_file(before, file->name);
        if (!old || !mg_git_id_equal(&old->blob, &file->blob))
            note_change(changes, now, file->name, old ? "changed" : "was added");
    }
    for (size_t i = 0; i < before->files.count; i++)
        if (!mg_provenance_file(now, before->files.items[i].name))
            note_change(changes, now, before->files.items[i].name, "was removed");
}

void mg_inputs_compare(mg_strings *changes, const mg_inputs *before, const mg_inputs *now)
{
    bool alike = before->count == now->count;
    for (size_t i = 0; alike && i < now->count; i++)
        alike = before->items[i].role == now->items[i].role;
    if (!alike)
        MG_PUSH(changes, mg_strdup("the list of inputs changed"));
    for (size_t i = 0; alike && i < now->count; i++)
        compare_files(changes, before->items[i].origin, now->items[i].origin);
}
