#include "commands.h"

#include "common.h"
#include "guard.h"
#include "mariogen/base/diag_buffer.h"
#include "mariogen/level/level_pairs.h"
#include "mariogen/report/diff_page.h"
#include "progress.h"

typedef enum {
    AS_TEXT,
    AS_JSONL,
} output_format;

typedef struct {
    mg_reading_args reading;
    size_t format;
    bool brief;
    const char *report;
    const char *coefficients;
    int64_t clock;
    int64_t budget;
    int64_t jobs;
} arguments;

typedef struct {
    mg_level_diff diff;
    mg_diff_kind kind;
    bool needs_explaining;
    mg_analyze_options analyses[MG_VERSIONS];
    mg_diag_buffer messages;
} job;

typedef struct {
    const arguments *args;
    const mg_invocation *call;
    mg_difficulty_model difficulty_model;

    mg_pair_reader *reader;
    mg_diag_buffer messages; /* the reader's, until they have a job to go with */
    mg_diag held_back;       /* adds to them */
    mg_record_finder records[MG_VERSIONS];

    mg_diff_page page;
    mg_progress progress;
    int64_t done;
    int64_t totals[MG_DIFF_KINDS];
} differ;

static bool fetch(void *context, void *item)
{
    differ *d = context;
    job *j = item;
    if (!mg_pair_reader_next(d->reader, j->diff.named))
        return false;
    j->kind = mg_level_diff_kind(&j->diff);
    j->needs_explaining = j->kind != MG_LEVEL_SAME && (!d->args->brief || d->args->report);
    for (mg_version v = 0; j->needs_explaining && v < MG_VERSIONS; v++) {
        mg_named_level *named = &j->diff.named[v];
        bool has_own_clock = named->name && !mg_given(d->call, "clock");
        int32_t clock =
            has_own_clock ? mg_clock_of(&d->records[v], named) : (int32_t)d->args->clock;
        j->analyses[v] = (mg_analyze_options){.solving = {clock, d->args->budget},
                                              .decides = true,
                                              .difficulty_model = &d->difficulty_model};
    }
    j->messages = d->messages;
    d->messages = (mg_diag_buffer){0};
    return true;
}

static void work(const void *context, void *analyzer, void *item)
{
    (void)context;
    job *j = item;
    if (j->needs_explaining)
        mg_level_diff_explain(&j->diff, analyzer, j->analyses);
}

static void put_text(mg_buffer *out, const job *j, const differ *d)
{
    mg_strings lines = {0};
    if (!d->args->brief)
        lines = mg_level_diff_lines(&j->diff, d->call->game);
    mg_buffer_put_visible(out, mg_level_diff_name(&j->diff));
    mg_buffer_printf(out, ": %s\n", mg_diff_kind_name(j->kind));
    for (size_t i = 0; i < lines.count; i++) {
        mg_buffer_puts(out, "  ");
        mg_buffer_put_visible(out, lines.items[i]);
        mg_buffer_putc(out, '\n');
    }
    mg_strings_free(&lines);
}

static mg_status deliver(void *context, void *item)
{
    differ *d = context;
    job *j = item;
    mg_diag_buffer_flush(&j->messages, d->call->diag);
    d->totals[j->kind]++;
    mg_progress_update(&d->progress, ++d->done);
    if (j->kind == MG_LEVEL_SAME)
        return MG_OK;
    mg_buffer out = {0};
    if (d->args->format == AS_JSONL)
        mg_level_diff_put_json(&out, &j->diff);
    else
        put_text(&out, j, d);
    mg_status status = mg_console_put(d->call->console, &out);
    mg_buffer_free(&out);
    if (status == MG_OK && d->args->report)
        status = mg_diff_page_add(&d->page, &j->diff, d->call->game, d->call->diag);
    return status;
}

static void free_job(void *item)
{
    job *j = item;
    mg_level_diff_free(&j->diff);
    mg_diag_buffer_flush(&j->messages, NULL);
}

static void free_analyzer(void *analyzer)
{
    mg_analyzer_free(analyzer);
}

static mg_status write_page(const differ *d, bool is_complete, mg_output *guard)
{
    mg_buffer page = {0};
    mg_diff_page_put(&page, &d->page, d->call->operands, d->totals, is_complete);
    mg_status status = mg_output_write(guard, d->args->report, page.data, page.length);
    mg_buffer_free(&page);
    return status;
}

static mg_status compare(differ *d, mg_output *guard)
{
    const mg_invocation *call = d->call;
    d->held_back = mg_buffering_diag(&d->messages);
    d->progress = mg_progress_start(call->console, 0, true);
    d->reader = mg_pair_reader_open(call->source, call->alphabet, call->operands, &d->held_back);
    mg_pipeline pipeline = {d,       sizeof(job), sizeof(mg_analyzer), fetch, work,
                            deliver, free_job,    free_analyzer};
    mg_status status = mg_pipeline_run(&pipeline, mg_thread_count(d->args->jobs));
    mg_status read = mg_pair_reader_close(d->reader);
    mg_diag_buffer_flush(&d->messages, call->diag);

    bool has_result = status == MG_OK && (read == MG_OK || d->done > 0);
    mg_buffer summary = {0};
    mg_buffer_puts(&summary, "compared ");
    mg_put_diff_totals(&summary, d->totals);
    mg_progress_finish(&d->progress, 0, has_result && d->done > 1 ? summary.data : NULL);
    mg_buffer_free(&summary);
    if (has_result && d->args->report)
        status = write_page(d, read == MG_OK, guard);
    return mg_worst(mg_worst(status, read), d->totals[MG_LEVEL_SAME] < d->done ? MG_UNMET : MG_OK);
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    if (strcmp(call->operands[MG_BEFORE], "-") == 0 && strcmp(call->operands[MG_AFTER], "-") == 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "standard input can be only one side; save the other in a file");
    if (!mg_is_mario(call->game))
        mg_warn_of_no_effect(call, MG_WORDS("clock", "budget"), "outside Mario");
    differ d = {.args = args,
                .call = call,
                .records = {{.source = call->source}, {.source = call->source}}};
    mg_output guard = mg_guard_inputs(call, args);
    mg_status status = mg_choose_difficulty_model(&d.difficulty_model, args->coefficients, call);
    if (status == MG_OK && args->report)
        status = mg_prepare_report(&guard, args->report);
    if (status == MG_OK)
        status = compare(&d, &guard);
    for (mg_version v = 0; v < MG_VERSIONS; v++)
        mg_record_finder_free(&d.records[v]);
    mg_diff_page_free(&d.page);
    mg_output_close(&guard);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "report",
     .is_output = true,
     .kind = MG_ARG_FILE,
     .offset = FIELD(report),
     .placeholder = "FILE.html",
     .summary = "write a page that shows each level before and after, with the changes marked"},
    {.name = "brief",
     .letter = 'q',
     .offset = FIELD(brief),
     .conflicts = MG_WORDS("format"),
     .summary = "only name the levels that differ"},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "text",
     .choices = MG_WORDS("text", "jsonl"),
     .summary = "how to print the differences"},
    {MG_COEFFICIENTS_OPTION(FIELD(coefficients))},
    {MG_CLOCK_OPTION(FIELD(clock))},
    {MG_BUDGET_OPTION(FIELD(budget))},
    {MG_JOBS_OPTION(FIELD(jobs))},
    {MG_GAME_OPTION(FIELD(reading))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen diff levels/plains.txt levels/pipes.txt || test $? = 1",
     "List how two levels differ, and fail only on an error."},
    {"mariogen diff levels out --brief --report changes.html || test $? = 1",
     "Compare two folders, and make a page to review."},
    {0},
};

const mg_command mg_diff_command = {
    .name = "diff",
    .summary = "list what changed between two levels, or two sets of levels",
    .operands = {"OLD NEW", MG_OPERAND_LEVELS, 2, 2, NULL},
    .description = MG_WORDS(
        "Lists the columns that were inserted or removed and the tiles that changed, with any "
        "change of verdict and difficulty. The files of two folders are paired by name, and the "
        "levels of two files in order. Give `HEAD:corpus corpus` to see what is not yet committed.",
        "The exit status is 0 if all the tiles are the same, 1 if not, and 2 if anything cannot "
        "be read."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
