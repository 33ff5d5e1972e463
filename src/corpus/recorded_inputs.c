/* Getting back the files that a manifest lists, and the source that serves them. */
#include <errno.h>

#include "mariogen/base/paths.h"
#include "mariogen/corpus/manifest.h"
#include "mariogen/git/repository.h"
#include "mariogen/os/files.h"
#include "provenance.h"

enum {
    MAX_LOSSES_NAMED = 10,
    PLACES = 3, /* whose repositories are tried: the input's, the manifest's and the current one */
};

static const mg_provenance *provenance_of(const mg_source *source)
{
    return ((const mg_provenance_view *)source)->provenance;
}

static mg_status recorded_list(const mg_source *source, mg_strings *names, const char *path,
                               const mg_diag *diag)
{
    const mg_provenance *provenance = provenance_of(source);
    const char *folder = mg_path_within(provenance->folder, path);
    size_t first = names->count;
    for (size_t i = 0; folder && i < provenance->files.count; i++) {
        const char *rest = mg_path_within(folder, provenance->files.items[i].name);
        if (rest && *rest)
            MG_PUSH(names, mg_strndup(rest, strcspn(rest, "/")));
    }
    mg_sort_names(names, first);
    size_t kept = first; /* a subfolder is there once for each of its files */
    for (size_t i = first; i < names->count; i++)
        if (kept > first && strcmp(names->items[kept - 1], names->items[i]) == 0)
            free(names->items[i]);
        else
            names->items[kept++] = names->items[i];
    names->count = kept;
    return names->count > first ? MG_OK : mg_cannot("read", path, ENOENT, diag);
}

static const mg_input_file *recorded_file(const mg_source *source, const char *path)
{
    const char *name = mg_path_within(provenance_of(source)->folder, path);
    return name ? mg_provenance_file(provenance_of(source), name) : NULL;
}

static mg_path_kind recorded_kind(const mg_source *source, const char *path)
{
    if (recorded_file(source, path))
        return MG_PATH_FILE;
    mg_strings names = {0};
    mg_status status = recorded_list(source, &names, path, NULL);
    mg_strings_free(&names);
    return status == MG_OK ? MG_PATH_FOLDER : MG_PATH_MISSING;
}

static mg_status recorded_open(const mg_source *source, mg_stream **out, const char *path,
                               const mg_diag *diag)
{
    *out = NULL;
    const mg_input_file *file = recorded_file(source, path);
    if (!file)
        return mg_fail(diag, MG_IN_FILE(path),
                       "the manifest does not list this file; restore the manifest");
    mg_buffer copy = {0};
    mg_buffer_add(&copy, mg_buffer_text(&file->bytes), file->bytes.length);
    *out = mg_stream_of(&copy);
    return MG_OK;
}

typedef struct {
    mg_provenance *provenance;
    char *home; /* of the input, as mg_provenance_folder; or NULL */
    mg_git *repositories[PLACES];
} search;

static bool read_if_same(mg_input_file *file, const mg_source *source, const char *folder)
{
    char *path = mg_path_join(folder, file->name);
    bool read = source->kind(source, path) == MG_PATH_FILE &&
                mg_read_bytes(&file->bytes, source, path, MG_MAX_BLOB_BYTES, NULL) == MG_OK;
    free(path);
    mg_git_id id = mg_blob_id(&file->bytes);
    return read && mg_git_id_equal(&id, &file->blob);
}

/* A file that was committed with CR LF has another id in git, but its commit leads to it. */
static bool read_from_commit(const search *s, mg_input_file *file, mg_git *git)
{
    if (!s->home || !mg_git_has_object(git, &s->provenance->commit))
        return false;
    const char *inner = s->provenance->revision ? s->home : mg_path_within(git->root, s->home);
    char *folder = mg_format("%s:%s", s->provenance->commit.hex, inner ? inner : "");
    bool found = read_if_same(file, &git->past.source, folder);
    free(folder);
    return found;
}

static bool find_file(const search *s, mg_input_file *file)
{
    const mg_provenance *provenance = s->provenance;
    if (provenance->kind == MG_INPUT_BUILT_IN &&
        read_if_same(file, provenance->store, provenance->folder))
        return true;
    if (s->home && !provenance->revision && read_if_same(file, &mg_disk, s->home))
        return true;
    for (size_t i = 0; i < PLACES; i++)
        if (mg_git_read_blob(s->repositories[i], &file->bytes, &file->blob) ||
            read_from_commit(s, file, s->repositories[i]))
            return true;
    return false;
}

/* Why no repository has a file, and the fix. The caller frees it. */
static char *explain_loss(const search *s, const mg_manifest *manifest)
{
    const mg_provenance *provenance = s->provenance;
    bool any = false;
    bool has_commit = false;
    for (size_t i = 0; i < PLACES; i++) {
        if (s->repositories[i]->refusal)
            return mg_strdup(s->repositories[i]->refusal);
        any |= s->repositories[i]->repository != NULL;
        has_commit |= mg_git_has_object(s->repositories[i], &provenance->commit);
    }
    if (provenance->kind == MG_INPUT_BUILT_IN)
        return mg_format("it was built into mariogen %s; use that release, or run this in a clone "
                         "of mariogen",
                         manifest->version);
    if (provenance->kind == MG_INPUT_STREAM)
        return mg_strdup("it came through a pipe and was never committed; commit a file with the "
                         "same contents");
    if (!any)
        return mg_strdup("there is no repository to take it from; restore the file, or run this in "
                         "a clone that has it");
    if (provenance->commit.hex[0] && !has_commit)
        return mg_format(
            "it is not in this clone; fetch commit %s, as with 'git fetch --unshallow'",
            provenance->commit.hex);
    if (provenance->git_state == MG_CLEAN)
        return mg_strdup("it is not in this clone; clone again without --filter");
    return mg_strdup("it was never committed, or is not in this clone; restore the file, or fetch "
                     "a commit that has it");
}

static mg_status load_recorded(mg_tracked_input *input, const mg_manifest *manifest,
                               mg_git *current, const mg_diag *diag)
{
    mg_provenance *provenance = input->provenance;
    bool placed = provenance->kind == MG_INPUT_FOLDER || provenance->kind == MG_INPUT_FILE;
    char *home = placed ? mg_provenance_folder(provenance) : NULL;
    search s = {provenance,
                home,
                {mg_git_new(home && !provenance->revision ? home : manifest->base),
                 mg_git_new(manifest->base), current}};
    size_t lost = 0;
    for (size_t i = 0; i < provenance->files.count; i++) {
        mg_input_file *file = &provenance->files.items[i];
        if (find_file(&s, file) || ++lost > MAX_LOSSES_NAMED)
            continue;
        char *path = mg_provenance_path(provenance, file->name);
        char *why = explain_loss(&s, manifest);
        mg_fail(diag, MG_IN_FILE(path), "cannot find the recorded blob %s: %s", file->blob.hex,
                why);
        free(why);
        free(path);
    }
    if (lost > MAX_LOSSES_NAMED)
        mg_fail(diag, MG_IN_FILE(input->path), "%zu more of its files cannot be found",
                lost - MAX_LOSSES_NAMED);
    mg_git_free(s.repositories[0]);
    mg_git_free(s.repositories[1]);
    free(home);
    provenance->view =
        (mg_provenance_view){{recorded_kind, recorded_open, recorded_list}, provenance};
    input->source = &provenance->view.source;
    return lost > 0 ? MG_ERROR : MG_OK;
}

mg_status mg_load_recorded_inputs(mg_manifest *manifest, mg_git *git, const mg_diag *diag)
{
    mg_status status = MG_OK;
    for (size_t i = 0; i < manifest->inputs.count; i++)
        status = mg_worst(status, load_recorded(&manifest->inputs.items[i], manifest, git, diag));
    return status;
}

/* A revision was typed in some repository: the corpus's own, unless only the current one fits. */
static void load_current_revision(mg_tracked_inputs *inputs, const mg_tracked_input *then,
                                  const mg_manifest *manifest, mg_git *current)
{
    const mg_git_id *commit = &then->provenance->commit;
    mg_git *own = mg_git_new(manifest->base);
    bool fits =
        mg_git_open(own) && (mg_git_has_object(own, commit) || !mg_git_has_object(current, commit));
    mg_track_input(inputs, then->role, then->path, fits ? own : current);
    inputs->items[inputs->count - 1].provenance->own_git = own;
}

static mg_status load_current(mg_tracked_inputs *inputs, const mg_tracked_input *then,
                              const mg_manifest *manifest, mg_git *git, const mg_diag *diag)
{
    const mg_provenance *provenance = then->provenance;
    if (provenance->kind == MG_INPUT_STREAM) {
        mg_tracked_input *input =
            mg_tracked_inputs_push(inputs, then->role, provenance->kind, then->path);
        for (size_t i = 0; i < provenance->files.count; i++)
            mg_provenance_add_file(input->provenance, provenance->files.items[i].name,
                                   provenance->files.items[i].blob);
        return load_recorded(input, manifest, git, diag);
    }
    if (provenance->revision) {
        load_current_revision(inputs, then, manifest, git);
        return MG_OK;
    }
    /* Nothing may wait on a device or a pipe just because a manifest names it. */
    mg_path_kind kind = provenance->full_path ? mg_disk.kind(&mg_disk, then->path) : MG_PATH_FOLDER;
    if (kind == MG_PATH_MISSING || kind == MG_PATH_SPECIAL)
        return mg_fail(diag, MG_IN_FILE(then->path),
                       "this input of %s is gone; put it back, or generate the corpus again from "
                       "where it is now",
                       manifest->path);
    mg_track_input(inputs, then->role, provenance->full_path ? then->path : NULL, git);
    return MG_OK;
}

mg_status mg_load_current_inputs(mg_tracked_inputs *inputs, const mg_manifest *manifest,
                                 mg_git *git, const mg_diag *diag)
{
    mg_status status = MG_OK;
    for (size_t i = 0; i < manifest->inputs.count; i++)
        status =
            mg_worst(status, load_current(inputs, &manifest->inputs.items[i], manifest, git, diag));
    return status;
}
