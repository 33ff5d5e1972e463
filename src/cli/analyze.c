#include "analyze.h"

#include "analyze_corpora.h"
#include "analyze_flaws.h"
#include "common.h"
#include "mariogen/base/diag_buffer.h"
#include "mariogen/base/json.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/routes/route_tree.h"
#include "progress.h"
#include <inttypes.h>

enum {
    TABLE_ROWS = 1000 /* laid out together */
};

typedef struct {
    mg_named_level named;
    size_t operand; /* the index of the one that it came from */
    bool live;      /* it came down a pipe, whose writer may be waiting for the answer */
    int32_t clock;
    char *corpus; /* its name, if a field needs it */
    mg_diag_buffer messages;
    mg_metric_values values;
    mg_buffer graph;
} job;

typedef struct {
    const mg_analyze_request *plan;
    const mg_invocation *call;

    size_t operand;
    mg_reader *reader;       /* of that operand alone; NULL between two */
    mg_diag_buffer messages; /* the reader's, until they have a job to go with */
    mg_diag held_back;       /* adds to them */
    mg_status read_status;
    mg_record_finder finder;

    mg_table_writer records;
    mg_flaw_writer flaws;
    mg_corpora *corpora; /* NULL if the plan has no use for them */
    mg_buffer out;
    mg_progress progress;
    int64_t done;
    mg_status status;
} run;

static void close_reader(run *r)
{
    if (r->reader)
        r->read_status = mg_worst(r->read_status, mg_reader_close(r->reader));
    r->reader = NULL;
}

static bool read_next(run *r, mg_named_level *out)
{
    for (; r->operand < r->call->operand_count; r->operand++) {
        if (!r->reader)
            r->reader = mg_reader_open(r->call->source, r->call->alphabet,
                                       &r->call->operands[r->operand], 1, &r->held_back);
        if (mg_reader_step(r->reader, out))
            return true;
        close_reader(r);
    }
    return false;
}

static void identify(run *r, job *j)
{
    mg_find_record(&r->finder, &j->named);
    free(j->corpus);
    j->corpus = mg_corpus_name(r->call->operands[j->operand], &j->named);
    j->values.corpus.text = j->corpus;
    j->values.identifiers = j->named.identifiers;
}

static bool fetch(void *context, void *item)
{
    run *r = context;
    job *j = item;
    if (!read_next(r, &j->named))
        return false;
    j->operand = r->operand;
    /* These parse JSON, so they belong here and not in `work`, which many threads run at once. */
    bool needs_own_clock = !r->plan->clock_given && r->plan->analysis.needs & MG_NEEDS_SOLVER;
    j->clock =
        needs_own_clock ? mg_clock_of(&r->finder, &j->named) : r->plan->analysis.solving.clock;
    if (r->plan->analysis.needs & MG_NEEDS_RECORD || r->plan->outputs & MG_COMPARISON_PLOTS)
        identify(r, j);
    j->live = mg_reader_is_live(r->reader);
    j->messages = r->messages;
    r->messages = (mg_diag_buffer){0};
    return true;
}

static void put_graph(job *j, const mg_analyze_request *plan, int32_t cost)
{
    mg_route_tree routes = {0};
    bool fits = mg_find_route_tree(&routes, &j->named.level, plan->analysis.difficulty_model);
    if (fits && plan->graph == MG_GRAPH_AS_DOT)
        mg_route_tree_put_dot(&j->graph, &routes, j->named.name);
    else if (fits)
        mg_route_tree_put_json(&j->graph, &routes, j->named.name, cost);
    mg_route_tree_free(&routes);
}

static void work(const void *context, void *analyzer, void *item)
{
    const mg_analyze_request *plan = ((const run *)context)->plan;
    job *j = item;
    mg_analyze_options analysis = plan->analysis;
    analysis.solving.clock = j->clock;
    mg_buffer_clear(&j->graph);
    if (j->named.level.width == 0)
        return;
    mg_analyze(analyzer, &j->values, j->named.name, &j->named.level, &analysis);
    if (plan->graph)
        put_graph(j, plan, ((const mg_analyzer *)analyzer)->cheapest_route.cost);
}

static void check_requirements(run *r, const mg_metric_values *values)
{
    for (size_t i = 0; i < r->plan->requirements.count; i++) {
        const mg_requirement *requirement = &r->plan->requirements.items[i];
        if (mg_requirement_holds(requirement, values))
            continue;
        mg_buffer value = {0};
        mg_metric_put(&value, requirement->metric, values);
        if (requirement->metric->needs & MG_NEEDS_SOLVER && values->reason)
            mg_buffer_printf(&value, " (%s)", values->reason);
        if (requirement->metric->needs & MG_NEEDS_FLAW_LIST && !r->plan->flaws &&
            values->flaw_count > 0)
            mg_buffer_puts(&value, "; add --flaws to list them");
        mg_unmet(r->call->diag, MG_IN_FILE(values->name), "%s does not hold: %s is %s",
                 requirement->typed, requirement->field, value.data);
        mg_buffer_free(&value);
        r->status = mg_worst(r->status, MG_UNMET);
    }
}

/* A program that waits for a line for each of its own must get one for a bad line too. */
static void put_failure(mg_buffer *out, const job *j)
{
    const mg_diag_buffer *messages = &j->messages;
    mg_json_writer json = {.out = out};
    mg_json_open_object(&json, NULL, MG_JSON_COMPACT);
    mg_json_write_string(&json, "name", j->named.name);
    mg_json_write_string(&json, "error",
                         messages->count > 0 ? messages->items[messages->count - 1].text : "");
    mg_json_finish(&json);
}

static mg_status deliver(void *context, void *item)
{
    run *r = context;
    job *j = item;
    const mg_metric_list *fields = &r->plan->fields;
    bool read = j->named.level.width > 0;
    mg_buffer_clear(&r->out);
    bool as_lines =
        r->plan->graph == MG_GRAPH_AS_JSON || (fields->count > 0 && r->plan->format == MG_AS_JSONL);
    if (!read && j->live && as_lines)
        put_failure(&r->out, j);
    mg_diag_buffer_flush(&j->messages, r->call->diag);
    for (size_t i = 0; read && i < fields->count; i++)
        mg_table_put_metric(&r->records, &r->out, fields->items[i], &j->values);
    if (r->plan->flaws)
        mg_flaw_writer_put(&r->flaws, &r->out, &j->named, &j->values.flaws);
    if (read && r->plan->graph && j->graph.length == 0)
        r->status = mg_fail(r->call->diag, MG_IN_FILE(j->named.name), MG_TOO_MANY_MOVES);
    mg_buffer_puts(&r->out, mg_buffer_text(&j->graph));
    if (r->records.pending.count >= TABLE_ROWS * fields->count)
        mg_table_flush(&r->records, &r->out);
    mg_status status = mg_console_put(r->call->console, &r->out);
    if (read)
        check_requirements(r, &j->values);
    if (read && r->corpora)
        mg_corpora_add(r->corpora, j->operand, &j->named, &j->values);
    if (read)
        mg_progress_update(&r->progress, ++r->done);
    return j->live ? mg_console_flush(r->call->console) : status;
}

static void free_job(void *item)
{
    job *j = item;
    mg_named_level_free(&j->named);
    free(j->corpus);
    mg_diag_buffer_flush(&j->messages, NULL);
    mg_metric_values_free(&j->values);
    mg_buffer_free(&j->graph);
}

static void free_analyzer(void *analyzer)
{
    mg_analyzer_free(analyzer);
}

mg_status mg_analyze_levels(const mg_analyze_request *plan, const mg_invocation *call)
{
    const char **names = MG_NEW(const char *, plan->fields.count);
    for (size_t i = 0; i < plan->fields.count; i++)
        names[i] = plan->fields.items[i]->name;
    run r = {.plan = plan, .call = call, .finder = {.source = call->source}};
    r.records = (mg_table_writer){.format = plan->format,
                                  .columns = names,
                                  .column_count = plan->fields.count,
                                  .width = mg_console_width(call->console)};
    r.flaws = mg_flaw_writer_start(plan->format, call);
    r.progress =
        mg_progress_start(call->console, 0, plan->fields.count > 0 || plan->graph || plan->flaws);
    r.held_back = mg_buffering_diag(&r.messages);
    r.corpora = plan->outputs ? mg_corpora_open(plan, call) : NULL;
    mg_pipeline pipeline = {&r,      sizeof(job), sizeof(mg_analyzer), fetch, work,
                            deliver, free_job,    free_analyzer};
    mg_status status = mg_pipeline_run(&pipeline, plan->jobs);
    bool complete = status == MG_OK;
    char *summary = mg_format("analysed %" PRId64 " levels", r.done);
    mg_progress_finish(&r.progress, r.done,
                       complete && r.progress.wanted && r.done > 1 ? summary : NULL);
    free(summary);
    close_reader(&r);
    mg_buffer_clear(&r.out);
    mg_table_flush(&r.records, &r.out);
    status = mg_worst(status, mg_console_put(call->console, &r.out));
    mg_diag_buffer_flush(&r.messages, call->diag);
    if (r.corpora && complete)
        status = mg_worst(status, mg_corpora_publish(r.corpora));
    mg_corpora_close(r.corpora);
    mg_record_finder_free(&r.finder);
    mg_table_writer_free(&r.records);
    mg_flaw_writer_free(&r.flaws);
    mg_buffer_free(&r.out);
    free(names);
    return mg_worst(status, mg_worst(r.read_status, r.status));
}
