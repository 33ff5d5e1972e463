/* The levels are made and stored once. All that depends on the branch's tip (the check for edits,
 * the records of other shards, the manifest and the trees) is done again if a race is lost. */
#include "mariogen/corpus/commit.h"

#include <strings.h>

#include "commit_message.h"
#include "folder.h"
#include "mariogen/base/paths.h"
#include "mariogen/git/branch.h"
#include "mariogen/git/signature.h"

enum {
    MAX_RACES = 1000 /* each that is lost was won by another job, so they all get through */
};

typedef struct {
    mg_file_entry entry;
    git_oid blob;
} stored_file;

typedef struct {
    mg_git *git;
    const mg_diag *diag;
    mg_branch branch;
    char *path;       /* from the root; "" for the root itself */
    char *folder;     /* BRANCH:PATH */
    mg_corpus corpus; /* as it is at the tip */
    git_signature *author;
    git_signature *committer;
    MG_LIST(stored_file) stored;
    mg_buffer records; /* of the batch's levels */
} job;

static mg_status stored_or_not(const job *j, int error)
{
    if (error == 0)
        return MG_OK;
    return mg_fail(j->diag, MG_IN_FILE(j->folder),
                   "cannot write to the repository: %s; check its permissions and free space",
                   mg_git_error());
}

/* From a buffer, so that no filter and no setting touches the bytes. */
static mg_status store(const job *j, git_oid *id, const mg_buffer *bytes)
{
    return stored_or_not(j, git_blob_create_from_buffer(id, j->branch.repository,
                                                        mg_buffer_text(bytes), bytes->length));
}

static mg_status store_level(void *context, const mg_generated_level *level)
{
    job *j = context;
    if (level->is_skipped) {
        MG_PUSH(&j->corpus.skipped, level->index);
        return MG_OK;
    }
    mg_status status = MG_OK;
    for (int32_t picture = 0; picture <= j->corpus.batch->pictures && status == MG_OK; picture++) {
        stored_file file = {.entry = {mg_file_of(level->index, picture),
                                      mg_generated_level_checksum(level, picture)}};
        status = store(j, &file.blob, picture ? &level->picture : &level->text);
        MG_PUSH(&j->stored, file);
    }
    mg_buffer_add(&j->records, level->record.data, level->record.length);
    return status;
}

static mg_status check_tip(job *j)
{
    mg_corpus_unload(&j->corpus);
    mg_status status = mg_branch_read_tip(&j->branch, j->diag);
    if (status != MG_OK || !j->branch.tip)
        return status;
    mg_git_pin(j->git, j->branch.name, j->branch.tip);
    if (j->corpus.source->kind(j->corpus.source, j->folder) == MG_PATH_MISSING)
        return MG_OK;
    status = mg_corpus_load(&j->corpus);
    return status == MG_OK ? mg_corpus_check_overwrite(&j->corpus) : status;
}

static mg_status insert(const job *j, git_treebuilder *folder, mg_file_entry entry,
                        const git_oid *blob)
{
    char *name = mg_file_name(entry.file);
    int error = git_treebuilder_insert(NULL, folder, name, blob, GIT_FILEMODE_BLOB);
    free(name);
    return stored_or_not(j, error);
}

static mg_status append_record(void *context, const mg_buffer *line)
{
    mg_buffer_add(context, line->data, line->length);
    return MG_OK;
}

static mg_status put_records(const job *j, git_treebuilder *folder, mg_file_entries *files)
{
    const mg_corpus *corpus = &j->corpus;
    const mg_batch *batch = corpus->batch;
    mg_buffer merged = {0};
    mg_status status = mg_corpus_keep_records(corpus, 0, batch->first, append_record, &merged);
    if (corpus->options.shard)
        mg_buffer_add(&merged, j->records.data, j->records.length);
    if (status == MG_OK)
        status = mg_corpus_keep_records(corpus, batch->first + batch->count, INT64_MAX,
                                        append_record, &merged);
    const mg_buffer *records = corpus->options.shard ? &merged : &j->records;
    mg_file_entry entry = {MG_RECORDS_FILE, mg_checksum_lines(0, records)};
    MG_PUSH(files, entry);
    git_oid blob;
    if (status == MG_OK && !mg_entries_have(&corpus->found, entry)) {
        status = store(j, &blob, records);
        if (status == MG_OK)
            status = insert(j, folder, entry, &blob);
    }
    mg_buffer_free(&merged);
    return status;
}

/* Turns the corpus's folder as it is at the tip into the new one, and lists its `files`. */
static mg_status fill_folder(const job *j, git_treebuilder *folder, mg_file_entries *files)
{
    const mg_corpus *corpus = &j->corpus;
    mg_status status = put_records(j, folder, files);
    for (size_t i = 0; i < j->stored.count && status == MG_OK; i++) {
        const stored_file *file = &j->stored.items[i];
        MG_PUSH(files, file->entry);
        if (!mg_entries_have(&corpus->found, file->entry))
            status = insert(j, folder, file->entry, &file->blob);
    }
    for (size_t i = 0; i < corpus->found.count && status == MG_OK; i++) {
        mg_file_entry entry = corpus->found.items[i];
        mg_file_outcome outcome = mg_outcome_of_file(corpus, entry, j->diag);
        char *name = mg_file_name(entry.file);
        if (outcome == MG_CARRIED_OVER)
            MG_PUSH(files, entry);
        else if (outcome == MG_REMOVED)
            status = stored_or_not(j, git_treebuilder_remove(folder, name));
        free(name);
    }
    mg_entries_sort(files);
    mg_buffer manifest = {0};
    git_oid blob;
    mg_corpus_put_manifest(&manifest, corpus, files);
    if (status == MG_OK)
        status = store(j, &blob, &manifest);
    if (status == MG_OK)
        status = stored_or_not(
            j, git_treebuilder_insert(NULL, folder, MG_MANIFEST, &blob, GIT_FILEMODE_BLOB));
    mg_buffer_free(&manifest);
    return status;
}

/* Writes a copy of the tree `old`, or a new one for NULL, with the corpus at `path` within it. */
static mg_status put_corpus_in_tree(const job *j, git_oid *out, const git_oid *old,
                                    const char *path, mg_file_entries *files)
{
    git_tree *tree = NULL;
    git_treebuilder *folder = NULL;
    char *name = mg_strndup(path, strcspn(path, "/"));
    mg_status status =
        stored_or_not(j, old ? git_tree_lookup(&tree, j->branch.repository, old) : 0);
    if (status == MG_OK)
        status = stored_or_not(j, git_treebuilder_new(&folder, j->branch.repository, tree));
    const git_tree_entry *next = tree ? git_tree_entry_byname(tree, name) : NULL;
    if (status == MG_OK && next && git_tree_entry_type(next) != GIT_OBJECT_TREE)
        status = mg_fail(j->diag, MG_IN_FILE(j->folder),
                         "'%s' is no folder on that branch; give -o another path", name);
    if (status == MG_OK && !*path) {
        status = fill_folder(j, folder, files);
    } else if (status == MG_OK) {
        git_oid inner;
        status = put_corpus_in_tree(j, &inner, next ? git_tree_entry_id(next) : NULL,
                                    mg_path_within(name, path), files);
        if (status == MG_OK)
            status = stored_or_not(
                j, git_treebuilder_insert(NULL, folder, name, &inner, GIT_FILEMODE_TREE));
    }
    if (status == MG_OK)
        status = stored_or_not(j, git_treebuilder_write(out, folder));
    git_treebuilder_free(folder);
    git_tree_free(tree);
    free(name);
    return status;
}

/* Makes a commit on the tip, which no branch has yet; or gives the tip, if nothing changed. */
static mg_status write_commit(const job *j, git_oid *commit)
{
    const git_commit *tip = j->branch.tip;
    mg_file_entries files = {0};
    mg_buffer message = {0};
    git_oid root;
    git_tree *tree = NULL;
    mg_status status =
        put_corpus_in_tree(j, &root, tip ? git_commit_tree_id(tip) : NULL, j->path, &files);
    if (status == MG_OK)
        status = stored_or_not(j, git_tree_lookup(&tree, j->branch.repository, &root));
    if (status == MG_OK && tip && git_oid_equal(&root, git_commit_tree_id(tip))) {
        *commit = *git_commit_id(tip);
    } else if (status == MG_OK) {
        mg_put_commit_message(&message, &j->corpus, j->path, &files);
        status = stored_or_not(j, git_commit_create(commit, j->branch.repository, NULL, j->author,
                                                    j->committer, NULL, message.data, tree,
                                                    tip ? 1 : 0, &tip));
    }
    git_tree_free(tree);
    mg_buffer_free(&message);
    free(files.items);
    return status;
}

/* Even with nothing to commit the branch is swapped, which makes it if only origin had it and shows
 * that the tip did not move during the run. */
static mg_status publish(job *j, char **id)
{
    for (int32_t race = 0; race < MAX_RACES; race++) {
        git_oid commit;
        bool moved = false;
        mg_status status = race > 0 ? check_tip(j) : MG_OK;
        if (status == MG_OK)
            status = write_commit(j, &commit);
        if (status == MG_OK)
            status = mg_branch_move(&j->branch, &moved, &commit, j->diag);
        if (moved && !(j->branch.tip && git_oid_equal(&commit, git_commit_id(j->branch.tip))))
            *id = mg_strdup(git_oid_tostr_s(&commit));
        if (moved || status != MG_OK)
            return status;
    }
    return mg_fail(j->diag, MG_NOWHERE,
                   "the branch '%s' moved %d times during this run; try again when it is quieter",
                   j->branch.name, MAX_RACES);
}

static bool may_be_in_a_tree(const char *path)
{
    for (const char *name = path; *name;) {
        size_t length = strcspn(name, "/");
        if ((length == 2 && strncmp(name, "..", length) == 0) ||
            (length == 4 && strncasecmp(name, ".git", length) == 0))
            return false;
        name += length + (name[length] == '/');
    }
    return path[0] != '/';
}

/* Whatever can be refused is refused here, before any time goes into levels. */
static mg_status begin(job *j, const char *branch)
{
    const char *typed = j->corpus.options.folder;
    if (!may_be_in_a_tree(typed))
        return mg_fail(j->diag, MG_IN_FILE(typed),
                       "with --commit, -o is a path from the root of the branch; give one such as "
                       "corpus, without .. or .git");
    mg_status status = mg_branch_open(&j->branch, j->git, branch, j->diag);
    if (status != MG_OK)
        return status;
    j->path = mg_path_follow("", typed);
    j->folder = mg_format("%s:%s", j->branch.name, j->path);
    j->corpus.options.folder = j->folder;
    j->corpus.base = mg_path_follow(j->git->root, j->path);
    status = mg_signature_new(&j->author, j->branch.repository, MG_AUTHOR, j->diag);
    if (status == MG_OK)
        status = mg_signature_new(&j->committer, j->branch.repository, MG_COMMITTER, j->diag);
    return status == MG_OK ? check_tip(j) : status;
}

mg_status mg_commit_corpus(char **id, mg_git *git, const char *branch, const mg_batch *batch,
                           mg_corpus_options options, const mg_diag *diag)
{
    *id = NULL;
    job j = {
        .git = git,
        .diag = diag,
        .corpus = {.batch = batch, .options = options, .source = &git->past.source, .diag = diag}};
    mg_status status = begin(&j, branch);
    if (status == MG_OK)
        status = mg_batch_run(batch, store_level, &j, diag);
    if (status == MG_OK)
        status = publish(&j, id);
    mg_corpus_unload(&j.corpus);
    mg_branch_free(&j.branch);
    git_signature_free(j.author);
    git_signature_free(j.committer);
    mg_buffer_free(&j.records);
    free(j.stored.items);
    free(j.corpus.skipped.items);
    free(j.corpus.base);
    free(j.folder);
    free(j.path);
    return status;
}
