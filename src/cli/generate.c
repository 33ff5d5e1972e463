#include "generate.h"

#include "common.h"
#include "mariogen/corpus/commit.h"
#include "materials.h"
#include "progress.h"

typedef struct {
    mg_generate_args *args;
    mg_console *console;
    mg_progress progress;
    int64_t done;
    mg_draw_counts yield;
    const mg_manifest *promise; /* of what the levels will be, or NULL */
    int64_t broken;             /* levels that are not as promised */
} audience;

static mg_status print_product(void *context, const mg_generated_level *product)
{
    const audience *a = context;
    if (a->args->format == MG_PRINT_JSONL)
        return mg_console_put(a->console, &product->record);
    if (product->index > a->args->first)
        (void)mg_console_write(a->console, "\n", 1);
    return mg_console_put(a->console, &product->text);
}

static void observe(void *context, const mg_generated_level *product)
{
    audience *a = context;
    for (size_t i = 0; i < product->log.count; i++)
        mg_console_note(a->console, "%s: %s", product->name, product->log.items[i]);
    mg_progress_update(&a->progress, ++a->done);
    a->yield.drawn += product->yield.drawn;
    a->yield.playable += product->yield.playable;
    a->yield.sound += product->yield.sound;
    a->broken += a->promise && !mg_manifest_agrees(a->promise, product);
}

/* Clears the progress bar, and says `summary` if all went well. Frees it. */
static mg_status conclude(audience *a, mg_status status, char *summary)
{
    status = mg_worst(status, mg_console_flush(a->console));
    mg_progress_finish(&a->progress, a->done, status == MG_OK ? summary : NULL);
    free(summary);
    double drawn = (double)a->yield.drawn;
    if (drawn > 0)
        mg_console_note(
            a->console,
            "before rejection, of %" PRId64 " level%s drawn, %.1f%% were proved playable "
            "and %.1f%% were sound",
            a->yield.drawn, mg_plural(a->yield.drawn), 100 * (double)a->yield.playable / drawn,
            100 * (double)a->yield.sound / drawn);
    return status;
}

static void announce_seed(mg_generate_args *args, uint64_t seed, mg_console *console)
{
    if (!args->seeded)
        mg_console_note(console, "using --seed %" PRIu64, seed);
    args->seed = seed;
    args->seeded = true;
}

static mg_status print_levels(audience *a, const mg_batch *batch, const mg_diag *diag)
{
    announce_seed(a->args, batch->seed, a->console);
    mg_status status = mg_batch_run(batch, print_product, a, diag);
    return conclude(a, status, a->done > 1 ? mg_format("made %" PRId64 " levels", a->done) : NULL);
}

static mg_corpus_options corpus_options(const mg_generate_args *args)
{
    return (mg_corpus_options){args->output, args->shard, args->force, !args->seeded};
}

static mg_status write_folder(audience *a, mg_batch *batch, const mg_diag *diag)
{
    mg_corpus *corpus = NULL;
    mg_status status = mg_corpus_open(&corpus, batch, corpus_options(a->args), diag);
    if (status != MG_OK)
        return status;
    announce_seed(a->args, batch->seed, a->console);
    status = mg_corpus_write(corpus);
    mg_corpus_close(corpus);
    return conclude(
        a, status,
        mg_format("wrote %" PRId64 " level%s to %s", a->done, mg_plural(a->done), a->args->output));
}

static mg_status commit_levels(audience *a, const mg_batch *batch, const mg_invocation *call)
{
    const mg_generate_args *args = a->args;
    char *id = NULL;
    mg_status status =
        mg_commit_corpus(&id, call->git, args->commit, batch, corpus_options(args), call->diag);
    if (!id)
        return conclude(
            a, status,
            mg_format("%s:%s is up to date, so no commit was made", args->commit, args->output));
    mg_console_status(a->console, "");
    status = mg_console_printf(a->console, "%s\n", id);
    free(id);
    return conclude(a, status,
                    mg_format("committed %" PRId64 " level%s to %s:%s", a->done, mg_plural(a->done),
                              args->commit, args->output));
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

static mg_status check_levels(audience *a, const mg_batch *batch, const mg_manifest *manifest,
                              const mg_invocation *call)
{
    const char *folder = a->args->output;
    mg_drift drift;
    mg_status status = mg_manifest_check(&drift, manifest, batch, call->source, call->diag);
    mg_console_status(a->console, "");
    if (status == MG_UNMET) {
        print_lines(a->console, "", &drift.files);
        print_lines(a->console, "cause: ", &drift.causes);
        (void)mg_console_flush(a->console);
        mg_unmet(call->diag, MG_IN_FILE(folder),
                 "this is not what its inputs give today; undo the change, or generate it again");
    }
    for (size_t i = 0; status == MG_OK && i < drift.causes.count; i++)
        mg_console_note(a->console, "%s, but the levels agree", drift.causes.items[i]);
    mg_strings_free(&drift.files);
    mg_strings_free(&drift.causes);
    return conclude(a, status,
                    mg_format("checked %" PRId64 " level%s in %s: no drift", a->done,
                              mg_plural(a->done), folder));
}

static mg_status run_batch(mg_generate_args *args, mg_batch batch, const mg_manifest *manifest,
                           const mg_invocation *call)
{
    audience a = {.args = args,
                  .console = call->console,
                  .progress = mg_progress_start(call->console, args->count, !args->output),
                  .promise = args->manifest ? manifest : NULL};
    batch.observe = observe;
    batch.observer = &a;
    if (args->check)
        return check_levels(&a, &batch, manifest, call);
    mg_status status = MG_OK;
    if (args->commit)
        status = commit_levels(&a, &batch, call);
    else if (args->output)
        status = write_folder(&a, &batch, call->diag);
    else
        status = print_levels(&a, &batch, call->diag);
    if (status == MG_OK && a.broken > 0)
        return mg_unmet(call->diag, MG_IN_FILE(manifest->path),
                        "%" PRId64 " level%s came out other than recorded; use mariogen %s, with "
                        "generator revision %d (this is %s, with revision %d)",
                        a.broken, mg_plural(a.broken), manifest->version, manifest->revision,
                        call->program->version, MG_GENERATOR_REVISION);
    return status;
}

mg_status mg_generate(mg_generate_args *args, const mg_invocation *call)
{
    mg_materials in = {0};
    mg_generate_args settled = *args;
    mg_batch batch = {0};
    mg_status status = mg_gather_materials(&in, &batch, &settled, call);
    if (status == MG_OK)
        status = run_batch(&settled, batch, &in.manifest, call);
    args->seed = settled.seed;
    args->seeded = settled.seeded;
    mg_materials_free(&in);
    return status;
}
