/* Where each input stands in git. Only inputs are compared with the commit, so an edit elsewhere in
 * the work tree makes nothing dirty, and the index is never read. */
#include "mariogen/base/paths.h"
#include "mariogen/git/repository.h"
#include "mariogen/grammar/library.h"
#include "mariogen/level/folder_walk.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"
#include "provenance.h"

/* Whether a committed folder has a file that would have been read, but was not. */
static bool has_more(const mg_tracked_input *input, const mg_source *past, const char *top,
                     const char *folder)
{
    mg_strings names = {0};
    bool more = false;
    (void)past->list(past, &names, folder, NULL);
    for (size_t i = 0; i < names.count && !more; i++) {
        const char *name = names.items[i];
        if (mg_is_companion_file(name) || strcmp(name, MG_GRAMMAR_FILE) == 0)
            continue;
        char *path = mg_path_join(folder, name);
        char *on_disk = mg_path_join(input->provenance->full_path, mg_path_within(top, path));
        bool gone = mg_disk.kind(&mg_disk, on_disk) == MG_PATH_MISSING;
        if (strcmp(input->role, MG_LIBRARY_ROLE) == 0)
            more = gone && (mg_ends_with(name, ".json") || mg_ends_with(name, ".txt"));
        else
            more = gone ||
                   (past->kind(past, path) == MG_PATH_FOLDER && has_more(input, past, top, path));
        free(on_disk);
        free(path);
    }
    mg_strings_free(&names);
    return more;
}

static bool differs(const mg_tracked_input *input, const mg_source *past, const char *committed)
{
    const mg_provenance *provenance = input->provenance;
    mg_buffer bytes = {0};
    bool same = true;
    for (size_t i = 0; i < provenance->files.count && same; i++) {
        char *path = mg_path_join(committed, provenance->files.items[i].name);
        same = mg_read_bytes(&bytes, past, path, MG_MAX_BLOB_BYTES, NULL) == MG_OK;
        mg_git_id id = mg_blob_id(&bytes);
        same = same && mg_git_id_equal(&id, &provenance->files.items[i].blob);
        free(path);
    }
    mg_buffer_free(&bytes);
    return !same ||
           (provenance->kind == MG_INPUT_FOLDER && has_more(input, past, committed, committed));
}

static void compare_with_head(const mg_tracked_input *input, mg_git *git)
{
    mg_provenance *provenance = input->provenance;
    const char *inner = mg_path_within(git->root, git->folder);
    if (!inner || git_repository_is_bare(git->repository))
        return;
    const mg_revision *head = mg_git_resolve(git, "HEAD", MG_NOWHERE, NULL);
    if (head)
        provenance->commit = head->commit;
    char *committed = mg_format("HEAD:%s", inner);
    provenance->git_state =
        !head || differs(input, &git->past.source, committed) ? MG_DIRTY : MG_CLEAN;
    free(committed);
}

/* `*latest` is the repository of the input before, which is usually this one's too. */
static void locate_on_disk(const mg_tracked_input *input, mg_git **latest, const mg_diag *diag)
{
    mg_provenance *provenance = input->provenance;
    /* A file keeps its own name even if it is a link, since its structures are named after it. */
    char *home = mg_path_absolute(provenance->folder);
    provenance->full_path = provenance->kind == MG_INPUT_FILE
                                ? mg_path_join(home, mg_path_name(input->path))
                                : mg_strdup(home);
    if (!*latest || strcmp((*latest)->folder, home) != 0) {
        mg_git *next = mg_git_new(home);
        if (!mg_git_open(next) && next->refusal)
            mg_warn(diag, MG_IN_FILE(input->path), "the manifest will name no commit, because %s",
                    next->refusal);
        mg_git_free(*latest); /* only now, so that libgit2 stays started */
        *latest = next;
    }
    if (mg_git_open(*latest))
        compare_with_head(input, *latest);
    free(home);
}

static void locate_in_history(const mg_tracked_input *input, const char *colon)
{
    mg_provenance *provenance = input->provenance;
    provenance->revision = mg_strndup(input->path, (size_t)(colon - input->path));
    provenance->full_path = mg_git_path(provenance->git, colon + 1);
    const mg_revision *revision =
        mg_git_resolve(provenance->git, provenance->revision, MG_NOWHERE, NULL);
    if (revision)
        provenance->commit = revision->commit;
    provenance->git_state = MG_CLEAN;
}

void mg_find_input_commits(mg_tracked_inputs *inputs, const mg_diag *diag)
{
    mg_git *latest = NULL;
    for (size_t i = 0; i < inputs->count; i++) {
        const mg_tracked_input *input = &inputs->items[i];
        mg_provenance *provenance = input->provenance;
        if (provenance->full_path || provenance->kind == MG_INPUT_BUILT_IN)
            continue;
        const char *colon = mg_revision_end(input->path);
        if (provenance->kind == MG_INPUT_STREAM)
            provenance->full_path = mg_strdup(mg_path_name(input->path));
        else if (colon && mg_git_open(provenance->git))
            locate_in_history(input, colon);
        else
            locate_on_disk(input, &latest, diag);
    }
    mg_git_free(latest);
}
