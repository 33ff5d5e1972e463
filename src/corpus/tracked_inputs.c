/* The list of inputs, and the source that records what is read. */
#include "mariogen/base/paths.h"
#include "mariogen/grammar/built_in_libraries.h"
#include "provenance.h"

#define BUILT_IN_PATH "built-in"

const char *const mg_input_kind_names[MG_INPUT_KINDS] = {"folder", "file", "built-in", "stream"};

void mg_tracked_inputs_free(mg_tracked_inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        mg_provenance *provenance = inputs->items[i].provenance;
        for (size_t j = 0; j < provenance->files.count; j++) {
            free(provenance->files.items[j].name);
            mg_buffer_free(&provenance->files.items[j].bytes);
        }
        mg_git_free(provenance->own_git);
        free(provenance->files.items);
        free(provenance->revision);
        free(provenance->full_path);
        free(provenance->folder);
        free(provenance);
        free(inputs->items[i].path);
    }
    free(inputs->items);
    *inputs = (mg_tracked_inputs){0};
}

static bool is_one_file(mg_input_kind kind)
{
    return kind == MG_INPUT_FILE || kind == MG_INPUT_STREAM;
}

static mg_memory_folder built_in_folder(const char *role)
{
    if (strcmp(role, MG_SEGMENTS_ROLE) == 0)
        return mg_memory_folder_of(BUILT_IN_PATH, mg_segment_files, mg_segment_files_count);
    if (strcmp(role, MG_COMPOSED_ROLE) == 0)
        return mg_memory_folder_of(BUILT_IN_PATH, mg_composed_library_files,
                                   mg_composed_library_files_count);
    return mg_memory_folder_of(BUILT_IN_PATH, mg_default_library_files,
                               mg_default_library_files_count);
}

mg_tracked_input *mg_tracked_inputs_push(mg_tracked_inputs *inputs, const char *role,
                                         mg_input_kind kind, const char *path)
{
    mg_provenance *provenance = MG_NEW(mg_provenance, 1);
    provenance->kind = kind;
    if (kind == MG_INPUT_BUILT_IN) {
        path = BUILT_IN_PATH;
        provenance->built_in = built_in_folder(role);
        provenance->store = &provenance->built_in.source;
    }
    provenance->folder = is_one_file(kind) ? mg_path_parent(path) : mg_strdup(path);
    MG_PUSH(inputs, (mg_tracked_input){role, mg_strdup(path), provenance->store, provenance});
    return &inputs->items[inputs->count - 1];
}

void mg_track_input(mg_tracked_inputs *inputs, const char *role, const char *path, mg_git *git)
{
    if (!path) {
        mg_tracked_inputs_push(inputs, role, MG_INPUT_BUILT_IN, BUILT_IN_PATH)->provenance->git =
            git;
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
    mg_tracked_input *input = mg_tracked_inputs_push(inputs, role, kind, spelt);
    input->source = input->provenance->store = source;
    input->provenance->git = git;
    free(spelt);
}

mg_input mg_input_of(const mg_tracked_input *input)
{
    return (mg_input){input->role, input->path, input->source,
                      input->provenance->kind == MG_INPUT_BUILT_IN};
}

static size_t position_of(const mg_provenance *provenance, const char *name)
{
    size_t low = 0;
    for (size_t high = provenance->files.count; low < high;) {
        size_t middle = (low + high) / 2;
        if (mg_natural_compare(provenance->files.items[middle].name, name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

const mg_input_file *mg_provenance_file(const mg_provenance *provenance, const char *name)
{
    size_t at = position_of(provenance, name);
    bool found =
        at < provenance->files.count && strcmp(provenance->files.items[at].name, name) == 0;
    return found ? &provenance->files.items[at] : NULL;
}

void mg_provenance_add_file(mg_provenance *provenance, const char *name, mg_git_id blob)
{
    size_t at = position_of(provenance, name);
    if (!mg_provenance_file(provenance, name)) {
        MG_RESERVE(&provenance->files, provenance->files.count + 1);
        mg_input_file *slot = &provenance->files.items[at];
        memmove(slot + 1, slot, (provenance->files.count++ - at) * sizeof *slot);
        *slot = (mg_input_file){.name = mg_strdup(name)};
    }
    provenance->files.items[at].blob = blob;
}

char *mg_provenance_path(const mg_provenance *provenance, const char *name)
{
    return *provenance->folder ? mg_path_join(provenance->folder, name) : mg_strdup(name);
}

char *mg_provenance_folder(const mg_provenance *provenance)
{
    return is_one_file(provenance->kind) ? mg_path_parent(provenance->full_path)
                                         : mg_strdup(provenance->full_path);
}

static mg_provenance *provenance_of(const mg_source *source)
{
    return ((const mg_provenance_view *)source)->provenance;
}

static mg_path_kind recording_kind(const mg_source *source, const char *path)
{
    const mg_source *store = provenance_of(source)->store;
    return store->kind(store, path);
}

/* The reader gets the very bytes that were hashed, whatever happens to the file meanwhile. */
static mg_status recording_open(const mg_source *source, mg_stream **out, const char *path,
                                const mg_diag *diag)
{
    *out = NULL;
    mg_provenance *provenance = provenance_of(source);
    const char *name = mg_path_within(provenance->folder, path);
    if (!name)
        return mg_fail(diag, MG_IN_FILE(path),
                       "a manifest cannot record a file outside %s; move it there",
                       provenance->folder);
    mg_buffer bytes = {0};
    mg_status status = mg_read_bytes(&bytes, provenance->store, path, MG_MAX_BLOB_BYTES, diag);
    if (status == MG_OK) {
        mg_provenance_add_file(provenance, name, mg_blob_id(&bytes));
        *out = mg_stream_of(&bytes);
    }
    mg_buffer_free(&bytes);
    return status;
}

static mg_status recording_list(const mg_source *source, mg_strings *names, const char *path,
                                const mg_diag *diag)
{
    const mg_source *store = provenance_of(source)->store;
    return store->list(store, names, path, diag);
}

void mg_inputs_record(mg_tracked_inputs *inputs)
{
    for (size_t i = 0; i < inputs->count; i++) {
        mg_provenance *provenance = inputs->items[i].provenance;
        if (!provenance->git)
            continue;
        provenance->view =
            (mg_provenance_view){{recording_kind, recording_open, recording_list}, provenance};
        inputs->items[i].source = &provenance->view.source;
    }
}

static void note_change(mg_strings *changes, const mg_provenance *provenance, const char *name,
                        const char *what)
{
    char *path = mg_provenance_path(provenance, name);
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

void mg_compare_inputs(mg_strings *changes, const mg_tracked_inputs *before,
                       const mg_tracked_inputs *now, const char *role)
{
    bool alike = before->count == now->count;
    for (size_t i = 0; alike && i < now->count; i++)
        alike = strcmp(before->items[i].role, now->items[i].role) == 0;
    if (!alike)
        MG_PUSH(changes, mg_strdup("the list of inputs changed"));
    for (size_t i = 0; alike && i < now->count; i++)
        if (!role || strcmp(now->items[i].role, role) == 0)
            compare_files(changes, before->items[i].provenance, now->items[i].provenance);
}
