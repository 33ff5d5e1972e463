#include "generate.h"

#include "common.h"
#include "mariogen/corpus/advice.h"
#include "mariogen/corpus/commit.h"
#include "mariogen/corpus/drift.h"
#include "mariogen/corpus/run.h"
#include "mariogen/generate/coverage.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/play/watched_page.h"
#include "progress.h"

typedef struct {
    mg_generate_options *options;
    mg_run *run;
    mg_console *console;
    mg_progress progress;
    int64_t seen; /* levels, with those that were skipped */
    int64_t done;
    int64_t missed; /* the level that gave up on its requirements, or -1 */
    mg_coverage coverage;
    mg_draw_counts counts;
    const mg_manifest *recorded; /* to compare the levels with, or NULL */
    int64_t mismatches;          /* levels that are not as recorded */
    mg_strings *records;         /* or NULL */
} reporter;

static mg_status print_level(void *context, const mg_generated_level *level)
{
    const reporter *r = context;
    if (level->is_skipped)
        return MG_OK;
    if (r->options->format == MG_PRINT_JSONL)
        return mg_console_put(r->console, &level->record);
    if (r->done > 1)
        (void)mg_console_write(r->console, "\n", 1);
    return mg_console_put(r->console, &level->text);
}

static void observe(void *context, const mg_generated_level *level)
{
    reporter *r = context;
    for (size_t i = 0; i < level->log.count; i++)
        mg_console_note(r->console, "%s: %s", level->name, level->log.items[i]);
    mg_progress_update(&r->progress, ++r->seen);
    r->done += !level->is_skipped;
    if (level->missed_requirements)
        r->missed = level->index;
    if (r->run->generation.cover)
        mg_coverage_add(&r->coverage, level);
    r->counts.drawn += level->counts.drawn;
    r->counts.playable += level->counts.playable;
    r->counts.flawless += level->counts.flawless;
    r->mismatches += r->recorded && !mg_manifest_agrees(r->recorded, level);
    if (r->records && !level->is_skipped && r->records->count < MG_MAX_WATCHED_LEVELS)
        MG_PUSH(r->records, mg_strdup(mg_buffer_text(&level->record)));
}

/* Clears the progress bar, and says `summary` if all went well. Frees it. */
static mg_status finish_report(reporter *r, mg_status status, char *summary)
{
    status = mg_worst(status, mg_console_flush(r->console));
    mg_progress_finish(&r->progress, r->done, status == MG_OK ? summary : NULL);
    free(summary);
    mg_strings coverage = mg_describe_coverage(&r->coverage);
    for (size_t i = 0; status == MG_OK && !r->options->check && i < coverage.count; i++)
        mg_console_note(r->console, "%s", coverage.items[i]);
    mg_strings_free(&coverage);
    double drawn = (double)r->counts.drawn;
    if (drawn > 0)
        mg_console_note(
            r->console,
            "before rejection, of %" PRId64 " level%s drawn, %.1f%% were proved playable "
            "and %.1f%% were sound",
            r->counts.drawn, mg_plural(r->counts.drawn), 100 * (double)r->counts.playable / drawn,
            100 * (double)r->counts.flawless / drawn);
    return status;
}

static void announce_seed(const reporter *r)
{
    if (!r->run->corpus.any_seed)
        return;
    r->options->seed = r->run->batch.seed;
    r->options->given[mg_generate_option_index("seed")] = true;
    mg_console_note(r->console, "using --seed %" PRIu64, r->options->seed);
}

static mg_status print_levels(reporter *r, const mg_batch *batch, const mg_diag *diag)
{
    announce_seed(r);
    mg_status status = mg_batch_run(batch, print_level, r, diag);
    return finish_report(r, status,
                         r->done > 1 ? mg_format("made %" PRId64 " levels", r->done) : NULL);
}

static mg_status write_folder(reporter *r, mg_batch *batch, const mg_diag *diag)
{
    mg_corpus *corpus = NULL;
    mg_status status = mg_corpus_open(&corpus, batch, r->run->corpus, diag);
    if (status != MG_OK)
        return status;
    announce_seed(r);
    status = mg_corpus_write(corpus);
    mg_corpus_close(corpus);
    const char *folder = r->options->output;
    return finish_report(
        r, status,
        r->options->update
            ? mg_format("updated %s: %" PRId64 " of %" PRId64 " level%s changed", folder,
                        r->mismatches, r->seen, mg_plural(r->seen))
            : mg_format("wrote %" PRId64 " level%s to %s", r->done, mg_plural(r->done), folder));
}

static mg_status commit_levels(reporter *r, const mg_batch *batch, const mg_invocation *call)
{
    const mg_generate_options *options = r->options;
    char *id = NULL;
    mg_status status =
        mg_commit_corpus(&id, call->git, options->commit, batch, r->run->corpus, call->diag);
    if (!id)
        return finish_report(r, status,
                             mg_format("%s:%s is up to date, so no commit was made",
                                       options->commit, options->output));
    mg_console_status(r->console, "");
    status = mg_console_printf(r->console, "%s\n", id);
    free(id);
    return finish_report(r, status,
                         mg_format("committed %" PRId64 " level%s to %s:%s", r->done,
                                   mg_plural(r->done), options->commit, options->output));
}

static void print_lines(mg_console *console, const char *prefix, const mg_strings *lines)
{
    mg_buffer text = {0};
    for (size_t i = 0; i < lines->count; i++) {
        mg_buffer_puts(&text, prefix);
        mg_buffer_put_visible(&text, lines->items[i]);
        mg_buffer_putc(&text, '\n');
    }
    (void)mg_console_put(console, &text);
    mg_buffer_free(&text);
}

static mg_status check_levels(reporter *r, const mg_batch *batch, const mg_manifest *manifest,
                              const mg_invocation *call)
{
    const char *folder = r->options->output;
    mg_drift drift;
    mg_status status =
        mg_manifest_check(&drift, manifest, batch, r->run->corpus.inputs, call->source, call->diag);
    mg_console_status(r->console, "");
    if (status == MG_UNMET) {
        print_lines(r->console, "", &drift.files);
        print_lines(r->console, "cause: ", &drift.causes);
        (void)mg_console_flush(r->console);
        mg_buffer command = {0};
        mg_put_update_command(&command, folder, drift.has_edits);
        mg_unmet(call->diag, MG_IN_FILE(folder),
                 "this is not what its inputs give today; undo the change, or generate it again "
                 "with: %s",
                 command.data);
        mg_buffer_free(&command);
    }
    for (size_t i = 0; status == MG_OK && i < drift.causes.count; i++)
        mg_console_note(r->console, "%s, but the levels agree", drift.causes.items[i]);
    mg_strings_free(&drift.files);
    mg_strings_free(&drift.causes);
    return finish_report(r, status,
                         mg_format("checked %" PRId64 " level%s in %s: no drift", r->done,
                                   mg_plural(r->done), folder));
}

static mg_status run_batch(mg_generate_options *options, mg_run *run, mg_strings *records,
                           const mg_invocation *call)
{
    const mg_manifest *manifest = &run->manifest;
    mg_batch *batch = &run->batch;
    reporter r = {.options = options,
                  .run = run,
                  .missed = -1,
                  .coverage = {.grid = &run->generation.grid},
                  .console = call->console,
                  .progress = mg_progress_start(call->console, batch->count, !options->output),
                  .recorded = options->manifest || options->update ? manifest : NULL,
                  .records = mg_is_mario(&run->generation.context.game) ? records : NULL};
    batch->observe = observe;
    batch->observer = &r;
    mg_status status = MG_OK;
    if (options->check)
        status = check_levels(&r, batch, manifest, call);
    else if (options->commit)
        status = commit_levels(&r, batch, call);
    else if (options->output)
        status = write_folder(&r, batch, call->diag);
    else
        status = print_levels(&r, batch, call->diag);
    batch->observer = NULL;
    mg_coverage_free(&r.coverage);
    char *help = r.missed >= 0 ? mg_find_helpful_option(run, options, r.missed) : NULL;
    if (help)
        mg_console_note(call->console, "that level meets the requirements %s", help);
    free(help);
    if (status == MG_OK && options->manifest && r.mismatches > 0)
        return mg_unmet(call->diag, MG_IN_FILE(manifest->path),
                        "%" PRId64 " level%s came out other than recorded; use mariogen %s, with "
                        "generator revision %d (this is %s, with revision %d)",
                        r.mismatches, mg_plural(r.mismatches), manifest->version,
                        manifest->revision, call->program->version, MG_GENERATOR_REVISION);
    return status;
}

mg_status mg_generate(mg_generate_options *options, mg_strings *records, const mg_invocation *call)
{
    mg_run run;
    mg_status status = mg_run_open(&run, options, call->git, call->diag);
    if (status == MG_OK)
        status = run_batch(options, &run, records, call);
    mg_run_free(&run);
    return status;
}
