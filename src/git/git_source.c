/* The sources that read `REV:path`. */
#include "mariogen/git/git_source.h"

#include "mariogen/base/paths.h"
#include "mariogen/git/repository.h"
#include "mariogen/os/disk.h"

enum {
    MAX_LINKS = 8 /* followed for one path */
};

typedef struct {
    git_filemode_t mode;
    git_oid id;
} tree_entry;

/* A colon in braces, as in `main@{10:30}`, is part of the revision. */
static const char *find_colon(const char *path)
{
    bool braced = false;
    for (const char *c = path; *c; c++) {
        if (*c == ':' && !braced)
            return c > path ? c : NULL;
        braced = *c == '{' || (braced && *c != '}');
    }
    return NULL;
}

const char *mg_revision_end(const char *path)
{
    /* No revision starts with either, so these are paths that happen to have a colon. */
    const char *colon = path[0] == '/' || path[0] == '.' ? NULL : find_colon(path);
    return colon && mg_disk.kind(&mg_disk, path) == MG_PATH_MISSING ? colon : NULL;
}

char *mg_path_for_naming(const char *path)
{
    const char *colon = mg_revision_end(path);
    if (!colon || colon[1] == '.' || strchr(colon, '/'))
        return mg_strdup(path);
    return mg_format("%.*s:/%s", (int)(colon - path), path, colon + 1);
}

static bool walk(mg_git *git, tree_entry *out, const git_oid *root, const char *path,
                 int32_t *links);

/* The tree lasts until the next call. */
static const git_tree *enter(mg_git *git, const git_oid *root, const char *folder, int32_t *links)
{
    mg_git_id id = mg_git_id_of(root);
    char *key = mg_format("%s:%s", id.hex, folder);
    if (git->recent_key && strcmp(key, git->recent_key) == 0) {
        free(key);
        return git->recent;
    }
    tree_entry entry;
    git_tree *tree = NULL;
    if (!walk(git, &entry, root, folder, links) || entry.mode != GIT_FILEMODE_TREE ||
        git_tree_lookup(&tree, git->repository, &entry.id) != 0) {
        free(key);
        return NULL;
    }
    git_tree_free(git->recent);
    free(git->recent_key);
    git->recent = tree;
    git->recent_key = key;
    return tree;
}

static bool follow_link(mg_git *git, tree_entry *link, const git_oid *root, const char *folder,
                        int32_t *links)
{
    mg_buffer target = {0};
    mg_git_id id = mg_git_id_of(&link->id);
    bool found = ++*links <= MAX_LINKS && mg_git_read_blob(git, &target, &id) &&
                 mg_buffer_text(&target)[0] != '/';
    char *path = mg_path_follow(folder, mg_buffer_text(&target));
    found = found && walk(git, link, root, path, links);
    free(path);
    mg_buffer_free(&target);
    return found;
}

/* Finds a tidy path, following links that stay within the tree as a checkout would. */
static bool walk(mg_git *git, tree_entry *out, const git_oid *root, const char *path,
                 int32_t *links)
{
    *out = (tree_entry){GIT_FILEMODE_TREE, *root};
    if (!*path)
        return true;
    char *folder = mg_path_parent(path);
    const git_tree *tree = enter(git, root, folder, links);
    const git_tree_entry *entry = tree ? git_tree_entry_byname(tree, mg_path_name(path)) : NULL;
    if (entry)
        *out = (tree_entry){git_tree_entry_filemode(entry), *git_tree_entry_id(entry)};
    bool found =
        entry && (out->mode != GIT_FILEMODE_LINK || follow_link(git, out, root, folder, links));
    free(folder);
    return found;
}

static mg_status look_up(mg_git *git, tree_entry *out, const char *path, const mg_diag *diag)
{
    mg_location location = MG_IN_FILE(path);
    const char *colon = find_colon(path);
    if (!colon || mg_git_require(git, location, "no such file, and REV:path", diag) != MG_OK)
        return MG_ERROR;
    char *name = mg_strndup(path, (size_t)(colon - path));
    char *inner = mg_git_path(git, colon + 1);
    const mg_revision *revision = mg_git_resolve(git, name, location, diag);
    mg_status status = revision ? MG_OK : MG_ERROR;
    int32_t links = 0;
    if (revision && !walk(git, out, &revision->tree, inner, &links))
        status = mg_fail(diag, location,
                         "%s has no '%s'; give a path from the repository's root, or start it "
                         "with ./ for one from here",
                         name, inner);
    else if (revision && out->mode == GIT_FILEMODE_COMMIT)
        status = mg_fail(diag, location, "this is a submodule; name its checkout on disk instead");
    free(inner);
    free(name);
    return status;
}

static mg_status unreadable(const char *path, const mg_diag *diag)
{
    return mg_fail(diag, MG_IN_FILE(path),
                   "cannot read: %s; if this is a partial clone, clone again without --filter",
                   mg_git_error());
}

/* The repository, locked; or NULL if the path is the disk's. */
static mg_git *lock_for(const mg_source *source, const char *path)
{
    const mg_git_view *view = (const mg_git_view *)source;
    if (view->disk_wins && !mg_revision_end(path))
        return NULL;
    pthread_mutex_lock(&view->git->lock);
    return view->git;
}

static mg_path_kind history_kind(const mg_source *source, const char *path)
{
    mg_git *git = lock_for(source, path);
    if (!git)
        return mg_disk.kind(&mg_disk, path);
    tree_entry entry = {0};
    mg_status status = look_up(git, &entry, path, NULL);
    pthread_mutex_unlock(&git->lock);
    if (status != MG_OK)
        return MG_PATH_MISSING;
    return entry.mode == GIT_FILEMODE_TREE ? MG_PATH_FOLDER : MG_PATH_FILE;
}

static mg_status history_open(const mg_source *source, mg_stream **out, const char *path,
                              const mg_diag *diag)
{
    mg_git *git = lock_for(source, path);
    if (!git)
        return mg_disk.open(&mg_disk, out, path, diag);
    tree_entry entry = {0};
    mg_buffer bytes = {0};
    mg_status status = look_up(git, &entry, path, diag);
    mg_git_id id = mg_git_id_of(&entry.id);
    if (status == MG_OK && entry.mode == GIT_FILEMODE_TREE)
        status = mg_fail(diag, MG_IN_FILE(path), "this is a folder; name a file in it");
    if (status == MG_OK && !mg_git_read_blob(git, &bytes, &id))
        status = unreadable(path, diag);
    pthread_mutex_unlock(&git->lock);
    *out = status == MG_OK ? mg_stream_of(&bytes) : NULL;
    return status;
}

static mg_status history_list(const mg_source *source, mg_strings *names, const char *path,
                              const mg_diag *diag)
{
    mg_git *git = lock_for(source, path);
    if (!git)
        return mg_disk.list(&mg_disk, names, path, diag);
    tree_entry entry = {0};
    git_tree *tree = NULL;
    size_t first = names->count;
    mg_status status = look_up(git, &entry, path, diag);
    if (status == MG_OK && entry.mode != GIT_FILEMODE_TREE)
        status = mg_fail(diag, MG_IN_FILE(path), "this is a file; name a folder");
    if (status == MG_OK && git_tree_lookup(&tree, git->repository, &entry.id) != 0)
        status = unreadable(path, diag);
    for (size_t i = 0; status == MG_OK && i < git_tree_entrycount(tree); i++) {
        const char *name = git_tree_entry_name(git_tree_entry_byindex(tree, i));
        if (name[0] != '.')
            MG_PUSH(names, mg_strdup(name));
    }
    git_tree_free(tree);
    pthread_mutex_unlock(&git->lock);
    mg_sort_names(names, first);
    return status;
}

mg_git *mg_git_new(const char *folder)
{
    const mg_source source = {history_kind, history_open, history_list};
    mg_git *git = MG_NEW(mg_git, 1);
    git->everything = (mg_git_view){source, git, true};
    git->past = (mg_git_view){source, git, false};
    git->folder = mg_strdup(folder);
    pthread_mutex_init(&git->lock, NULL);
    return git;
}

const mg_source *mg_git_source(const mg_git *git)
{
    return &git->everything.source;
}
