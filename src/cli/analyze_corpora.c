#include "analyze_corpora.h"

#include "guard.h"
#include "mariogen/base/random.h"
#include "mariogen/level/corpus_layout.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"
#include "mariogen/report/report.h"

#define LOOSE_FILES "loose files"
#define NO_CORPUS SIZE_MAX

/* The levels.jsonl of a folder from `generate`, which alone says what its levels are made of. */
typedef struct {
    size_t corpus;
    char *path;
} listing;

struct mg_corpora {
    const mg_analyze_request *plan;
    const mg_invocation *call;
    mg_comparison comparison;
    size_t *by_operand; /* the index of its corpus, once it has one */
    size_t loose;       /* the corpus of the files that hold one level each */
    MG_LIST(listing) listings;
    mg_hash_map listings_sought; /* by the hash of the path and the corpus */
};

static mg_status too_few_to_compare(const mg_diag *diag)
{
    return mg_fail(diag, MG_NOWHERE,
                   "--compare needs two corpora or more, and files of one level count as one "
                   "together; give a folder or a batch file for each");
}

mg_status mg_corpora_prepare(const mg_analyze_request *plan, const mg_invocation *call)
{
    bool compared = plan->outputs & MG_COMPARISON_TESTS;
    bool numeric = false;
    for (size_t i = 0; i < plan->studied.count; i++)
        numeric |= plan->studied.items[i]->type != MG_METRIC_TEXT;
    if (compared && call->operand_count < 2)
        return too_few_to_compare(call->diag);
    if ((compared || plan->plots) && !numeric)
        return mg_fail(call->diag, MG_NOWHERE,
                       "--%s needs a field that is a number; add one to --fields",
                       compared ? "compare" : "plots");
    mg_status status = plan->report ? mg_prepare_report(plan->guard, plan->report) : MG_OK;
    mg_warn_if_named_like_a_file(plan->plots, "--plots writes a file for each plot", call->diag);
    if (status == MG_OK && plan->plots)
        status = mg_make_folder(plan->plots, call->diag);
    return status;
}

mg_corpora *mg_corpora_open(const mg_analyze_request *plan, const mg_invocation *call)
{
    mg_corpora *corpora = MG_NEW(mg_corpora, 1);
    *corpora = (mg_corpora){.plan = plan,
                            .call = call,
                            .comparison = mg_comparison_of(&plan->studied, plan->outputs),
                            .by_operand = MG_NEW(size_t, call->operand_count),
                            .loose = NO_CORPUS};
    for (size_t i = 0; i < call->operand_count; i++)
        corpora->by_operand[i] = NO_CORPUS;
    return corpora;
}

/* The reader adds to the path for a level in a folder or in a batch. */
static bool is_loose(const char *operand, const mg_named_level *named)
{
    return strcmp(named->name, operand) == 0;
}

char *mg_corpus_name(const char *operand, const mg_named_level *named)
{
    if (is_loose(operand, named))
        return mg_strdup(LOOSE_FILES);
    /* A shell's completion leaves a slash after a folder, which is no part of its name. */
    size_t length = strlen(operand);
    while (length > 1 && operand[length - 1] == '/')
        length--;
    return mg_strndup(operand, length);
}

static size_t add_corpus(mg_comparison *comparison, const char *operand,
                         const mg_named_level *named)
{
    char *name = mg_corpus_name(operand, named);
    size_t corpus = mg_comparison_add_corpus(comparison, name);
    free(name);
    return corpus;
}

static void note_listing(mg_corpora *corpora, size_t corpus, const char *level_path)
{
    int64_t number = 0;
    bool picture = false;
    if (!mg_parse_level_file_name(mg_path_name(level_path), &number, &picture))
        return;
    char *path = mg_records_path_beside(level_path);
    const mg_source *source = corpora->call->source;
    bool first =
        mg_hash_map_add(&corpora->listings_sought, mg_mix(mg_hash_text(path), corpus), 1) == 1;
    if (first && source->kind(source, path) == MG_PATH_FILE)
        MG_PUSH(&corpora->listings, (listing){corpus, path});
    else
        free(path);
}

void mg_corpora_add(mg_corpora *corpora, size_t operand, const mg_named_level *named,
                    const mg_metric_values *values)
{
    const char *path = corpora->call->operands[operand];
    bool loose = is_loose(path, named);
    size_t *corpus = loose ? &corpora->loose : &corpora->by_operand[operand];
    if (*corpus == NO_CORPUS)
        *corpus = add_corpus(&corpora->comparison, path, named);
    mg_comparison_add_level(&corpora->comparison, *corpus, &named->level, values);
    mg_comparison_add_pieces(&corpora->comparison, *corpus, &named->pieces);
    if (corpora->plan->outputs & MG_COMPARISON_PLOTS)
        mg_comparison_add_to_cell(&corpora->comparison, *corpus, corpora->plan->cover, named,
                                  values);
    if (!loose && corpora->plan->outputs != MG_COMPARISON_TESTS)
        note_listing(corpora, *corpus, named->name);
}

static mg_status read_listing(mg_comparison *comparison, const listing *listed,
                              const mg_invocation *call)
{
    const char *path = listed->path;
    mg_reader *reader = mg_reader_open(call->source, call->alphabet, &path, 1, call->diag);
    mg_named_level named = {0};
    while (mg_reader_next(reader, &named))
        mg_comparison_add_pieces(comparison, listed->corpus, &named.pieces);
    mg_named_level_free(&named);
    return mg_reader_close(reader);
}

static mg_status print_records(const mg_corpora *corpora)
{
    mg_console *console = corpora->call->console;
    mg_buffer text = {0};
    mg_comparison_put_tables(&text, &corpora->comparison, corpora->plan->format,
                             mg_console_width(console));
    mg_status status = mg_console_put(console, &text);
    mg_buffer_free(&text);
    if (corpora->plan->outputs & MG_COMPARISON_TESTS && corpora->comparison.corpora.count < 2)
        return too_few_to_compare(corpora->call->diag);
    return status;
}

static mg_status write_report(const mg_corpora *corpora)
{
    const mg_invocation *call = corpora->call;
    mg_buffer page = {0};
    mg_status status =
        mg_report_put(&page, &corpora->comparison, call->program->version, call->diag);
    if (status == MG_OK)
        status =
            mg_output_write(corpora->plan->guard, corpora->plan->report, page.data, page.length);
    mg_buffer_free(&page);
    return status;
}

/* Leaves `plot` empty for the next. */
static mg_status write_plot(const mg_corpora *corpora, const char *prefix, const char *name,
                            mg_buffer *plot)
{
    char *file = mg_format("%s%s.svg", prefix, name);
    char *path = mg_path_join(corpora->plan->plots, file);
    mg_status status = mg_output_write(corpora->plan->guard, path, plot->data, plot->length);
    mg_buffer_clear(plot);
    free(path);
    free(file);
    return status;
}

static mg_status write_plots(const mg_corpora *corpora)
{
    const mg_comparison *comparison = &corpora->comparison;
    mg_buffer plot = {0};
    mg_status status = MG_OK;
    if (mg_plot_range(&plot, comparison))
        status = write_plot(corpora, "", "expressive-range", &plot);
    if (status == MG_OK && mg_plot_coverage(&plot, comparison))
        status = write_plot(corpora, "", "coverage", &plot);
    for (size_t i = 0; i < comparison->fields.count && status == MG_OK; i++)
        if (mg_plot_boxes(&plot, comparison, i))
            status = write_plot(corpora, "box-", comparison->fields.items[i]->name, &plot);
    mg_buffer_free(&plot);
    return status;
}

mg_status mg_corpora_publish(mg_corpora *corpora)
{
    const mg_analyze_request *plan = corpora->plan;
    mg_comparison *comparison = &corpora->comparison;
    if (comparison->corpora.count == 0)
        return MG_ERROR; /* the reader has said what is wrong with each operand */
    mg_status status = MG_OK;
    for (size_t i = 0; i < corpora->listings.count; i++)
        status =
            mg_worst(status, read_listing(comparison, &corpora->listings.items[i], corpora->call));
    if (plan->outputs & MG_COMPARISON_PLOTS)
        mg_comparison_add_references(comparison, plan->references, &plan->analysis);
    mg_comparison_finish(comparison, plan->jobs);
    /* Files first, so that they are written even if the reader of the rest stops early. */
    if (plan->report)
        status = mg_worst(status, write_report(corpora));
    if (plan->plots)
        status = mg_worst(status, write_plots(corpora));
    return mg_worst(status, print_records(corpora));
}

void mg_corpora_close(mg_corpora *corpora)
{
    if (!corpora)
        return;
    for (size_t i = 0; i < corpora->listings.count; i++)
        free(corpora->listings.items[i].path);
    free(corpora->listings.items);
    mg_hash_map_free(&corpora->listings_sought);
    mg_comparison_free(&corpora->comparison);
    free(corpora->by_operand);
    free(corpora);
}
