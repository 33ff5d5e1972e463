/* Telling the user of --manifest that the levels do not come from the inputs as they are today. */
#include "mariogen/base/paths.h"
#include "mariogen/corpus/manifest.h"
#include "mariogen/generate/watched_files.h"
#include "mariogen/git/repository.h"
#include "mariogen/os/disk.h"
#include "provenance.h"

enum {
    MAX_CHANGES_NAMED = 3
};

static void list_changed(mg_strings *changes, const mg_provenance *provenance,
                         const mg_source *today)
{
    mg_buffer bytes = {0};
    for (size_t i = 0; i < provenance->files.count; i++) {
        const mg_input_file *file = &provenance->files.items[i];
        char *path = mg_provenance_path(provenance, file->name);
        bool is_there = today->kind(today, path) == MG_PATH_FILE &&
                        mg_read_bytes(&bytes, today, path, MG_MAX_BLOB_BYTES, NULL) == MG_OK;
        mg_git_id id = mg_blob_id(&bytes);
        if (!is_there || !mg_git_id_equal(&id, &file->blob))
            MG_PUSH(changes, mg_format("%s %s", path, is_there ? "changed" : "was removed"));
        free(path);
    }
    mg_buffer_free(&bytes);
}

static void list_added(mg_strings *changes, const mg_tracked_input *input)
{
    bool is_library = strcmp(input->role, MG_LIBRARY_ROLE) == 0;
    mg_strings paths = {0};
    mg_list_files_of_input(
        &paths,
        &(mg_typed_input){input->role, is_library ? MG_NAMES_FILE : MG_NAMES_LEVELS, input->path});
    for (size_t i = 0; i < paths.count; i++) {
        const char *name = mg_path_within(input->provenance->folder, paths.items[i]);
        if (name && !mg_provenance_file(input->provenance, name) &&
            (!is_library || mg_ends_with(name, ".json") || mg_ends_with(name, ".txt")))
            MG_PUSH(changes, mg_format("%s was added", paths.items[i]));
    }
    mg_strings_free(&paths);
}

static void list_changes(mg_strings *changes, const mg_tracked_input *input, mg_git *git)
{
    const mg_provenance *provenance = input->provenance;
    const mg_source *history = mg_git_source(git);
    if (provenance->kind == MG_INPUT_BUILT_IN) {
        list_changed(changes, provenance, provenance->store);
    } else if (provenance->revision) {
        /* The revision may be of another repository than the current one. */
        if (mg_git_has_object(git, &provenance->commit))
            list_changed(changes, provenance, history);
    } else if (provenance->kind != MG_INPUT_STREAM) {
        list_changed(changes, provenance, &mg_disk);
        if (mg_disk.kind(&mg_disk, input->path) == MG_PATH_FOLDER)
            list_added(changes, input);
    }
}

void mg_note_old_inputs(const mg_manifest *manifest, mg_git *git, const mg_diag *diag)
{
    mg_strings changes = {0};
    for (size_t i = 0; i < manifest->inputs.count; i++)
        list_changes(&changes, &manifest->inputs.items[i], git);
    mg_buffer text = {0};
    for (size_t i = 0; i < changes.count && i < MAX_CHANGES_NAMED; i++)
        mg_buffer_printf(&text, "%s%s", i > 0 ? ", " : "", changes.items[i]);
    if (changes.count > MAX_CHANGES_NAMED)
        mg_buffer_printf(&text, ", and %zu more", changes.count - MAX_CHANGES_NAMED);
    if (changes.count > 0)
        mg_note(diag,
                "using the old inputs that the manifest records (since then, %s); for "
                "today's, use --update",
                text.data);
    mg_buffer_free(&text);
    mg_strings_free(&changes);
}
