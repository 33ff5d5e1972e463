/* Finding and opening a repository, and looking up its revisions and objects. */
#include "mariogen/git/repository.h"

#include "mariogen/base/paths.h"
#include "mariogen/os/disk.h"
#include <assert.h>

const char *mg_git_error(void)
{
    const git_error *error = git_error_last();
    return error ? error->message : "libgit2 gives no reason";
}

mg_git_id mg_git_id_of(const git_oid *oid)
{
    mg_git_id id = {0};
    git_oid_tostr(id.hex, sizeof id.hex, oid);
    return id;
}

static bool holds(const char *folder, const char *name)
{
    char *path = mg_path_join(folder, name);
    bool found = mg_disk.kind(&mg_disk, path) != MG_PATH_MISSING;
    free(path);
    return found;
}

/* The nearest folder that looks like a work tree or a bare repository, or NULL. This takes a few
 * system calls, whereas starting libgit2 loads every certificate on the machine. */
static char *find_candidate(const char *start)
{
    char *folder = mg_path_absolute(start);
    while (!holds(folder, ".git") && !(holds(folder, "HEAD") && holds(folder, "objects"))) {
        char *parent = strcmp(folder, "/") == 0 ? NULL : mg_path_parent(folder);
        free(folder);
        if (!parent)
            return NULL;
        folder = parent;
    }
    return folder;
}

/* NULL if there is simply no repository. */
static char *explain_refusal(int error, const char *folder)
{
    const char *cause = mg_git_error();
    /* With no safe.directory at all, only the words tell this from a missing repository. */
    if (error == GIT_EOWNER || strstr(cause, "safe.directory"))
        return mg_format(
            "the repository belongs to another user; if you trust it, run 'git config "
            "--global --add safe.directory %s' (older versions of libgit2 do not take '*')",
            folder);
    /* The words of libgit2 1.5, and those of 1.9. */
    if (strstr(cause, "objectformat") || strstr(cause, "object format 'sha256'"))
        return mg_format("the repository uses SHA-256, which libgit2 cannot read (%s); use one "
                         "made with --object-format=sha1",
                         cause);
    if (strstr(cause, "refstorage"))
        return mg_format("the repository uses reftable, which this libgit2 cannot read (%s); use a "
                         "clone made with --ref-format=files",
                         cause);
    if (error == GIT_ENOTFOUND && strstr(cause, "could not find repository"))
        return NULL;
    return mg_format("libgit2 cannot open the repository (%s); try a plain clone of it", cause);
}

static void open_from(mg_git *git, const char *start, const char *shown)
{
    /* Sparse and partial clones declare these. Neither changes how objects and refs are stored. */
    const char *harmless[] = {"worktreeconfig", "partialclone"};
    int error = git_libgit2_init();
    git->started = error > 0;
    if (git->started)
        error = git_libgit2_opts(GIT_OPT_SET_EXTENSIONS, harmless, MG_COUNT_OF(harmless));
    if (error == 0)
        error =
            git_repository_open_ext(&git->repository, start, GIT_REPOSITORY_OPEN_FROM_ENV, NULL);
    if (error != 0) {
        git->repository = NULL;
        git->refusal = explain_refusal(error, shown);
        return;
    }
    const char *work_tree = git_repository_workdir(git->repository);
    git->root = mg_path_absolute(work_tree ? work_tree : git_repository_path(git->repository));
}

bool mg_git_open(mg_git *git)
{
    if (git->sought)
        return git->repository != NULL;
    git->sought = true;
    const char *named = strcmp(git->folder, ".") == 0 ? getenv("GIT_DIR") : NULL;
    char *candidate = named ? NULL : find_candidate(git->folder);
    if (named) {
        open_from(git, NULL, named);
    } else if (candidate) {
        /* From the folder itself if possible, so that GIT_CEILING_DIRECTORIES has its say. */
        bool exists = mg_disk.kind(&mg_disk, git->folder) == MG_PATH_FOLDER;
        open_from(git, exists ? git->folder : candidate, candidate);
    }
    free(candidate);
    return git->repository != NULL;
}

mg_status mg_git_require(mg_git *git, mg_location location, const char *user, const mg_diag *diag)
{
    if (mg_git_open(git))
        return MG_OK;
    if (git->refusal)
        return mg_fail(diag, location, "%s needs git, but %s", user, git->refusal);
    return mg_fail(diag, location,
                   "%s needs a git repository, and this is not one; run it inside one", user);
}

void mg_git_free(mg_git *git)
{
    if (!git)
        return;
    for (size_t i = 0; i < git->revisions.count; i++)
        free(git->revisions.items[i].name);
    free(git->revisions.items);
    if (git->started) {
        git_tree_free(git->recent);
        git_repository_free(git->repository);
        git_libgit2_shutdown();
    }
    pthread_mutex_destroy(&git->lock);
    free(git->recent_key);
    free(git->refusal);
    free(git->root);
    free(git->folder);
    free(git);
}

void mg_git_pin(mg_git *git, const char *name, const git_commit *commit)
{
    MG_PUSH(&git->revisions, (mg_revision){mg_strdup(name), mg_git_id_of(git_commit_id(commit)),
                                           *git_commit_tree_id(commit)});
}

static void report_unknown(const mg_git *git, const char *name, int error, mg_location location,
                           const mg_diag *diag)
{
    if (error != GIT_ENOTFOUND)
        mg_fail(diag, location, "no such file, and '%s' is no revision (%s); check the path", name,
                mg_git_error());
    else if (git_repository_is_shallow(git->repository) == 1)
        mg_fail(diag, location,
                "no such file, and this shallow clone has no revision '%s'; fetch it, as with 'git "
                "fetch --unshallow --tags'",
                name);
    else if (strcmp(name, "HEAD") == 0)
        mg_fail(diag, location, "HEAD has no commit yet; make one, or name a path on disk");
    else
        mg_fail(diag, location,
                "no such file, and the repository has no revision '%s'; check the spelling, or "
                "fetch it",
                name);
}

const mg_revision *mg_git_resolve(mg_git *git, const char *name, mg_location location,
                                  const mg_diag *diag)
{
    assert(git->repository);
    for (size_t i = git->revisions.count; i-- > 0;)
        if (strcmp(git->revisions.items[i].name, name) == 0)
            return &git->revisions.items[i];
    git_object *object = NULL;
    git_object *peeled = NULL;
    int error = git_revparse_single(&object, git->repository, name);
    if (error == 0 && git_object_peel(&peeled, object, GIT_OBJECT_COMMIT) == 0)
        mg_git_pin(git, name, (const git_commit *)peeled);
    else if (error == 0 && (error = git_object_peel(&peeled, object, GIT_OBJECT_TREE)) == 0)
        MG_PUSH(&git->revisions,
                (mg_revision){.name = mg_strdup(name), .tree = *git_object_id(peeled)});
    if (error != 0)
        report_unknown(git, name, error, location, diag);
    git_object_free(peeled);
    git_object_free(object);
    return error == 0 ? &git->revisions.items[git->revisions.count - 1] : NULL;
}

char *mg_git_path(const mg_git *git, const char *typed)
{
    if (!mg_path_within(".", typed) && !mg_path_within("..", typed))
        return mg_path_follow("", typed);
    char *here = mg_path_absolute(".");
    const char *prefix = mg_path_within(git->root, here);
    char *path = mg_path_follow(prefix ? prefix : "", typed);
    free(here);
    return path;
}

bool mg_git_read_blob(mg_git *git, mg_buffer *bytes, const mg_git_id *id)
{
    git_oid oid;
    git_blob *blob = NULL;
    if (!mg_git_open(git) || git_oid_fromstr(&oid, id->hex) != 0 ||
        git_blob_lookup(&blob, git->repository, &oid) != 0)
        return false;
    mg_buffer_clear(bytes);
    mg_buffer_add(bytes, git_blob_rawcontent(blob), (size_t)git_blob_rawsize(blob));
    git_blob_free(blob);
    return true;
}

bool mg_git_has_object(mg_git *git, const mg_git_id *id)
{
    git_oid oid;
    git_object *object = NULL;
    if (!id->hex[0] || !mg_git_open(git) || git_oid_fromstr(&oid, id->hex) != 0 ||
        git_object_lookup(&object, git->repository, &oid, GIT_OBJECT_ANY) != 0)
        return false;
    git_object_free(object);
    return true;
}
