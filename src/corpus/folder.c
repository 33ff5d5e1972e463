/* Each file is noted in the journal before it appears, so whenever a run stops, everything that it
 * left is known to be ours. */
#include "folder.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include "loss.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"

typedef struct {
    mg_corpus *corpus;
    char *journal_path;
    char *records_path;
    char *scratch; /* fixed names, so that the next run reuses what a killed one left */
    char *records_scratch;
    int journal; /* -1 until the first level is made: a run that gives up at once changes nothing */
    mg_atomic_file records;
    int appended;      /* in place of `records`, the file that is there; or -1 */
    off_t size_before; /* of that file */
    mode_t
        manifest_mode; /* of the old one, which is removed long before the new is written; or 0 */
    uint64_t records_checksum;
    mg_file_entries files; /* of the new manifest */
    mg_buffer text;
} writer;

static mg_status write_whole(const writer *w, const char *name, const mg_buffer *bytes)
{
    char *path = mg_path_join(w->corpus->options.folder, name);
    mg_atomic_file file;
    mg_atomic_file_open(&file, path, w->scratch);
    mg_atomic_file_add(&file, bytes->data, bytes->length);
    free(path);
    return mg_atomic_file_commit(&file, w->corpus->diag);
}

static mg_status remove_named(const writer *w, const char *name)
{
    char *path = mg_path_join(w->corpus->options.folder, name);
    mg_status status = mg_remove_file(path, w->corpus->diag);
    free(path);
    return status;
}

static mg_status note(writer *w, mg_file_entry entry)
{
    mg_buffer_clear(&w->text);
    mg_journal_put_entry(&w->text, entry);
    int error = mg_write_all(w->journal, w->text.data, w->text.length);
    return error ? mg_cannot("write", w->journal_path, error, w->corpus->diag) : MG_OK;
}

static mg_status add_record(void *context, const mg_buffer *line)
{
    writer *w = context;
    w->records_checksum = mg_checksum_lines(w->records_checksum, line);
    if (w->appended >= 0) {
        int error = mg_write_all(w->appended, line->data, line->length);
        return error ? mg_cannot("write", w->records_path, error, w->corpus->diag) : MG_OK;
    }
    return mg_atomic_file_add(&w->records, line->data, line->length)
               ? MG_OK
               : mg_atomic_file_commit(&w->records, w->corpus->diag);
}

static mg_status open_records(writer *w)
{
    const mg_corpus *corpus = w->corpus;
    if (!corpus->appends) {
        mg_atomic_file_open(&w->records, w->records_path, w->records_scratch);
        return mg_corpus_keep_records(corpus, 0, corpus->batch->first, add_record, w);
    }
    w->records_checksum = mg_entries_find(&corpus->previous.files, MG_RECORDS_FILE)->checksum;
    w->appended = open(w->records_path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (w->appended < 0)
        return mg_cannot("write", w->records_path, errno, corpus->diag);
    w->size_before = lseek(w->appended, 0, SEEK_END);
    return MG_OK;
}

/* An update that is being resumed has no previous manifest, and has its copy already. */
static mg_status set_manifest_aside(const writer *w)
{
    const mg_corpus *corpus = w->corpus;
    mg_status status = MG_OK;
    if (!corpus->options.update)
        status = remove_named(w, MG_MANIFEST_BEING_UPDATED);
    else if (corpus->previous.json)
        status = write_whole(w, MG_MANIFEST_BEING_UPDATED, &corpus->previous.bytes);
    return status == MG_OK ? remove_named(w, MG_MANIFEST) : status;
}

static mg_status begin(writer *w)
{
    const mg_corpus *corpus = w->corpus;
    mg_journal_put_head(&w->text, corpus->batch);
    for (size_t i = 0; i < corpus->found.count; i++) {
        mg_file_entry entry = corpus->found.items[i];
        const mg_file_entry *listed = mg_entries_find(&corpus->known.entries, entry.file);
        if (listed)
            mg_journal_put_entry(&w->text,
                                 mg_entries_have(&corpus->known.entries, entry) ? entry : *listed);
    }
    mg_level_numbers skipped = mg_corpus_skipped_by_others(corpus);
    for (size_t i = 0; i < skipped.count; i++)
        mg_journal_put_skipped(&w->text, skipped.items[i]);
    free(skipped.items);
    mg_status status = write_whole(w, MG_JOURNAL, &w->text);
    if (status != MG_OK)
        return status;
    w->journal = open(w->journal_path, O_WRONLY | O_APPEND | O_CLOEXEC);
    if (w->journal < 0)
        return mg_cannot("write", w->journal_path, errno, corpus->diag);
    struct stat manifest;
    if (corpus->previous.path && stat(corpus->previous.path, &manifest) == 0)
        w->manifest_mode = manifest.st_mode & 0777;
    status = set_manifest_aside(w);
    return status == MG_OK ? open_records(w) : status;
}

static mg_status write_file(writer *w, const mg_generated_level *level, bool picture)
{
    mg_file_entry entry = {mg_file_of(level->index, picture),
                           mg_generated_level_checksum(level, picture)};
    MG_PUSH(&w->files, entry);
    mg_status status = note(w, entry);
    if (status != MG_OK || mg_entries_have(&w->corpus->found, entry))
        return status;
    char *name = mg_file_name(entry.file);
    status = write_whole(w, name, picture ? &level->picture : &level->text);
    free(name);
    return status;
}

static mg_status write_level(void *context, const mg_generated_level *level)
{
    writer *w = context;
    if (level->is_skipped) {
        MG_PUSH(&w->corpus->skipped, level->index);
        return MG_OK;
    }
    mg_status status = w->journal < 0 ? begin(w) : MG_OK;
    if (status == MG_OK)
        status = write_file(w, level, false);
    if (status == MG_OK && w->corpus->batch->pictures)
        status = write_file(w, level, true);
    return status == MG_OK ? add_record(w, &level->record) : status;
}

/* Deals with a file that was there before. */
static mg_status settle(writer *w, mg_file_entry entry)
{
    mg_file_outcome outcome = mg_outcome_of_file(w->corpus, entry, w->corpus->diag);
    if (outcome == MG_CARRIED_OVER)
        MG_PUSH(&w->files, entry);
    if (outcome != MG_REMOVED)
        return MG_OK;
    char *name = mg_file_name(entry.file);
    mg_status status = remove_named(w, name);
    free(name);
    return status;
}

static mg_status finish(writer *w)
{
    const mg_corpus *corpus = w->corpus;
    mg_status status =
        corpus->appends
            ? MG_OK
            : mg_corpus_keep_records(corpus, corpus->batch->first + corpus->batch->count, INT64_MAX,
                                     add_record, w);
    mg_file_entry records = {MG_RECORDS_FILE, w->records_checksum};
    MG_PUSH(&w->files, records);
    if (status == MG_OK)
        status = note(w, records);
    if (status == MG_OK && !corpus->appends)
        status = mg_atomic_file_commit(&w->records, corpus->diag);
    for (size_t i = 0; i < corpus->found.count && status == MG_OK; i++)
        status = settle(w, corpus->found.items[i]);
    if (status != MG_OK)
        return status;
    mg_entries_sort(&w->files);
    mg_buffer_clear(&w->text);
    mg_corpus_put_manifest(&w->text, corpus, &w->files);
    status = write_whole(w, MG_MANIFEST, &w->text);
    if (status == MG_OK && w->manifest_mode != 0)
        (void)chmod(corpus->previous.path, w->manifest_mode);
    if (status == MG_OK)
        status = remove_named(w, MG_MANIFEST_BEING_UPDATED);
    return status == MG_OK ? remove_named(w, MG_JOURNAL) : status;
}

mg_status mg_corpus_write(mg_corpus *corpus)
{
    const char *folder = corpus->options.folder;
    writer w = {.corpus = corpus,
                .journal_path = mg_path_join(folder, MG_JOURNAL),
                .records_path = mg_path_join(folder, MG_RECORDS),
                .scratch = mg_path_join(folder, ".file.part"),
                .records_scratch = mg_path_join(folder, ".records.part"),
                .journal = -1,
                .appended = -1};
    corpus->appends = mg_corpus_can_append(corpus);
    mg_status status = mg_corpus_check_overwrite(corpus);
    if (status == MG_OK)
        status = mg_check_for_loss(corpus);
    if (status == MG_OK)
        status = mg_batch_run(corpus->batch, write_level, &w, corpus->diag);
    if (status == MG_OK && w.journal < 0) /* every level was skipped */
        status = begin(&w);
    if (status == MG_OK)
        status = finish(&w);
    if (status == MG_OK)
        mg_report_loss(corpus);
    if (w.appended >= 0 && status != MG_OK && ftruncate(w.appended, w.size_before) != 0)
        mg_cannot("restore", w.records_path, errno, corpus->diag);
    if (w.appended >= 0)
        (void)close(w.appended);
    if (w.journal >= 0)
        (void)close(w.journal);
    mg_atomic_file_discard(&w.records);
    free(w.journal_path);
    free(w.records_path);
    free(w.scratch);
    free(w.records_scratch);
    free(w.files.items);
    mg_buffer_free(&w.text);
    return status;
}
