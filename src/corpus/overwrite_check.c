#include "folder.h"

#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/base/paths.h"
#include "mariogen/level/record.h"
#include "mariogen/os/files.h"

enum {
    MAX_FILES_NAMED = 10
};

static mg_status lock_folder(mg_corpus *corpus)
{
    const char *folder = corpus->options.folder;
    corpus->lock = mg_lock_folder(folder, corpus->options.shard);
    if (corpus->lock < 0 && errno == EWOULDBLOCK)
        return mg_fail(corpus->diag, MG_IN_FILE(folder),
                       "another run is writing here; let it finish, or choose another folder");
    return corpus->lock < 0 ? mg_cannot("open", folder, errno, corpus->diag) : MG_OK;
}

/* Release 0.1.0 left game descriptions out of the recipe, but its manifests list them as inputs. */
static bool has_same_recipe(const mg_corpus *corpus)
{
    const mg_generation *generation = corpus->batch->generation;
    if (corpus->known.recipe == mg_recipe(generation))
        return true;
    mg_strings changes = {0};
    if (corpus->previous.json)
        mg_compare_inputs(&changes, &corpus->previous.inputs, corpus->options.inputs, "game");
    bool same =
        changes.count == 0 && corpus->known.recipe == mg_recipe_without_game_files(generation);
    mg_strings_free(&changes);
    return same;
}

static bool is_same_run(const mg_corpus *corpus)
{
    const mg_known_files *known = &corpus->known;
    return known->kind == MG_UNFINISHED && known->first == corpus->batch->first &&
           known->count == corpus->batch->count && has_same_recipe(corpus);
}

mg_status mg_corpus_load(mg_corpus *corpus)
{
    const char *folder = corpus->options.folder;
    char *path = mg_path_join(folder, MG_MANIFEST);
    bool valid =
        corpus->source->kind(corpus->source, path) == MG_PATH_FILE &&
        mg_manifest_load(&corpus->previous, corpus->source, path, corpus->base, NULL) == MG_OK;
    mg_status status = mg_known_files_read(&corpus->known, corpus->source, folder,
                                           corpus->previous.json, corpus->diag);
    if (!valid)
        mg_manifest_free(&corpus->previous);
    free(path);
    return status;
}

void mg_corpus_unload(mg_corpus *corpus)
{
    mg_manifest_free(&corpus->previous);
    free(corpus->known.entries.items);
    free(corpus->known.skipped.items);
    free(corpus->found.items);
    corpus->known = (mg_known_files){0};
    corpus->found = (mg_file_entries){0};
}

mg_status mg_corpus_open(mg_corpus **out, mg_batch *batch, mg_corpus_options options,
                         const mg_diag *diag)
{
    mg_corpus *corpus = MG_NEW(mg_corpus, 1);
    *corpus = (mg_corpus){
        .batch = batch, .options = options, .source = &mg_disk, .diag = diag, .lock = -1};
    mg_status status = mg_make_folder(options.folder, diag);
    corpus->base = mg_path_absolute(options.folder);
    if (status == MG_OK)
        status = lock_folder(corpus);
    if (status == MG_OK)
        status = mg_corpus_load(corpus);
    if (status == MG_OK && options.any_seed && is_same_run(corpus))
        batch->seed = corpus->known.seed;
    *out = status == MG_OK ? corpus : NULL;
    if (status != MG_OK)
        mg_corpus_close(corpus);
    return status;
}

void mg_corpus_close(mg_corpus *corpus)
{
    if (!corpus)
        return;
    if (corpus->lock >= 0)
        (void)close(corpus->lock);
    mg_corpus_unload(corpus);
    free(corpus->skipped.items);
    free(corpus->base);
    free(corpus);
}

static mg_status check_shard(mg_corpus *corpus)
{
    mg_known_files *known = &corpus->known;
    mg_location location = MG_IN_FILE(corpus->options.folder);
    bool same = known->seed == corpus->batch->seed && has_same_recipe(corpus);
    if (known->kind < MG_FINISHED || (same && (known->kind == MG_FINISHED || is_same_run(corpus))))
        return MG_OK;
    if (corpus->options.force) {
        known->entries.count = 0; /* the other levels stay, as no part of this corpus */
        known->skipped.count = 0;
        return MG_OK;
    }
    if (same)
        return mg_fail(corpus->diag, location,
                       "the run of --first %" PRId64 " --count %" PRId64
                       " here is unfinished; run it again first, or add --force",
                       known->first, known->count);
    return mg_fail(corpus->diag, location,
                   "the levels here are from another seed, library or options, and a shard would "
                   "mix with them; leave out --first to replace them, or choose another folder");
}

static mg_status add_to_checksum(void *context, const mg_buffer *line)
{
    uint64_t *checksum = context;
    *checksum = mg_checksum_lines(*checksum, line);
    return MG_OK;
}

/* A shard that was killed while appending leaves records of its own after those that are known. */
static uint64_t checksum_of_records(const mg_corpus *corpus)
{
    uint64_t whole = mg_file_checksum(corpus->source, corpus->options.folder, MG_RECORDS_FILE);
    const mg_known_files *known = &corpus->known;
    if (known->kind != MG_UNFINISHED ||
        mg_entries_have(&known->entries, (mg_file_entry){MG_RECORDS_FILE, whole}))
        return whole;
    uint64_t before = 0;
    (void)mg_corpus_read_records(corpus, 0, known->first, add_to_checksum, &before);
    return mg_entries_have(&known->entries, (mg_file_entry){MG_RECORDS_FILE, before}) ? before
                                                                                      : whole;
}

static mg_status find_files(mg_corpus *corpus)
{
    const char *folder = corpus->options.folder;
    mg_status status = mg_entries_add_found(&corpus->found, corpus->source, folder, corpus->diag);
    for (size_t i = 0; i < corpus->found.count; i++) {
        mg_file_entry *entry = &corpus->found.items[i];
        /* A shard has no business with the rest, and there may be a great many. */
        const mg_file_entry *listed = mg_entries_find(&corpus->known.entries, entry->file);
        bool is_records = entry->file == MG_RECORDS_FILE;
        if (is_records ? corpus->appends
                       : corpus->options.shard && !mg_batch_has(corpus->batch, entry->file / 2))
            entry->checksum = listed ? listed->checksum : 0;
        else if (is_records)
            entry->checksum = checksum_of_records(corpus);
        else
            entry->checksum = mg_file_checksum(corpus->source, folder, entry->file);
    }
    return status;
}

typedef struct {
    const mg_corpus *corpus;
    mg_file_entries same; /* files that are already what the run would write */
    uint64_t records;
} dry_run;

static mg_status compare_level(void *context, const mg_generated_level *level)
{
    dry_run *r = context;
    if (level->is_skipped)
        return MG_OK;
    r->records = mg_checksum_lines(r->records, &level->record);
    for (int32_t picture = 0; picture <= r->corpus->batch->pictures; picture++) {
        mg_file_entry entry = {mg_file_of(level->index, picture),
                               mg_generated_level_checksum(level, picture)};
        if (mg_entries_have(&r->corpus->found, entry))
            MG_PUSH(&r->same, entry);
    }
    return MG_OK;
}

/* With no manifest to vouch for a file, it is still safe to replace with the same bytes. */
static mg_status adopt_identical_files(mg_corpus *corpus)
{
    mg_batch quiet = *corpus->batch;
    dry_run r = {.corpus = corpus};
    quiet.observe = NULL;
    mg_status status = mg_batch_run(&quiet, compare_level, &r, corpus->diag);
    MG_PUSH(&r.same, (mg_file_entry){MG_RECORDS_FILE, r.records});
    for (size_t i = 0; i < r.same.count; i++)
        MG_PUSH(&corpus->known.entries, r.same.items[i]);
    mg_entries_sort(&corpus->known.entries);
    free(r.same.items);
    return status;
}

static size_t count_in_the_way(const mg_corpus *corpus, const mg_diag *diag)
{
    size_t count = 0;
    for (size_t i = 0; i < corpus->found.count; i++) {
        mg_file_entry entry = corpus->found.items[i];
        if (!mg_batch_writes(corpus->batch, entry.file) ||
            mg_entries_have(&corpus->known.entries, entry) || ++count > MAX_FILES_NAMED)
            continue;
        char *name = mg_file_name(entry.file);
        char *path = mg_path_join(corpus->options.folder, name);
        bool listed = corpus->known.kind >= MG_FINISHED &&
                      mg_entries_find(&corpus->known.entries, entry.file);
        mg_fail(diag, MG_IN_FILE(path), "%s; move it away, or add --force to overwrite it",
                listed ? "this was edited since it was generated" : "no earlier run made this");
        free(path);
        free(name);
    }
    if (count > MAX_FILES_NAMED)
        mg_fail(diag, MG_IN_FILE(corpus->options.folder), "%zu more files are in the way",
                count - MAX_FILES_NAMED);
    return count;
}

mg_status mg_corpus_check_overwrite(mg_corpus *corpus)
{
    if (corpus->known.kind == MG_FOREIGN_MANIFEST && !corpus->options.force)
        return mg_fail(corpus->diag, MG_IN_FILE(corpus->options.folder),
                       "the " MG_MANIFEST " here is not one that mariogen wrote; move it away, or "
                       "add --force to overwrite it");
    mg_status status = corpus->options.shard ? check_shard(corpus) : MG_OK;
    if (status == MG_OK)
        status = find_files(corpus);
    if (status != MG_OK || corpus->options.force || count_in_the_way(corpus, NULL) == 0)
        return status;
    status = adopt_identical_files(corpus);
    return status == MG_OK && count_in_the_way(corpus, corpus->diag) > 0 ? MG_ERROR : status;
}

mg_file_outcome mg_outcome_of_file(const mg_corpus *corpus, mg_file_entry entry,
                                   const mg_diag *diag)
{
    if (mg_batch_writes(corpus->batch, entry.file) &&
        !mg_numbers_have(&corpus->skipped, entry.file / 2))
        return MG_REPLACED;
    bool listed = mg_entries_find(&corpus->known.entries, entry.file) != NULL;
    if (corpus->options.shard && !mg_batch_has(corpus->batch, entry.file / 2))
        return listed ? MG_CARRIED_OVER : MG_LEFT_ALONE;
    if (mg_entries_have(&corpus->known.entries, entry) || (listed && corpus->options.force))
        return MG_REMOVED;
    char *name = mg_file_name(entry.file);
    mg_warn(diag, MG_IN_FILE(corpus->options.folder),
            "%s is no part of this run, but %s, so it stays; remove it if it is not wanted", name,
            listed ? "it was edited" : "no earlier run made it");
    free(name);
    return MG_LEFT_ALONE;
}

mg_level_numbers mg_corpus_skipped_by_others(const mg_corpus *corpus)
{
    mg_level_numbers skipped = {0};
    const mg_level_numbers *known = &corpus->known.skipped;
    for (size_t i = 0; corpus->options.shard && i < known->count; i++)
        if (!mg_batch_has(corpus->batch, known->items[i]))
            MG_PUSH(&skipped, known->items[i]);
    return skipped;
}

void mg_corpus_put_manifest(mg_buffer *out, const mg_corpus *corpus, const mg_file_entries *files)
{
    const mg_manifest *previous = &corpus->previous;
    const mg_tracked_inputs *inputs = corpus->options.inputs;
    mg_level_numbers skipped = mg_corpus_skipped_by_others(corpus);
    for (size_t i = 0; i < corpus->skipped.count; i++)
        MG_PUSH(&skipped, corpus->skipped.items[i]);
    mg_numbers_sort(&skipped);
    if (previous->json && mg_manifest_holds(previous, corpus->batch, inputs, files, &skipped))
        mg_buffer_add(out, previous->bytes.data, previous->bytes.length);
    else
        mg_manifest_put(out, corpus->batch, inputs, files, &skipped, corpus->base);
    free(skipped.items);
}
