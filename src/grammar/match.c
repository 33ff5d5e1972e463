#include "mariogen/grammar/match.h"

#include "mariogen/base/random.h"
#include "mariogen/os/pipeline.h"
#include "usable.h"

enum {
    SAMPLED_PAIRS = 1000000
};

typedef struct {
    mg_matching *matching;
    size_t stride; /* one in so many second pieces is tried */
    size_t next;   /* first piece */
    mg_join_visitor visit;
    void *context;
    const mg_diag *diag;
} search;

typedef struct {
    size_t from;
    mg_joins_found joins;
} job;

static bool fetch(void *context, void *item)
{
    search *s = context;
    ((job *)item)->from = s->next;
    return s->next++ < s->matching->nodes.count;
}

static void find_joins(const void *context, void *worker, void *item)
{
    const search *s = context;
    const mg_grammar *grammar = s->matching->grammar;
    mg_joiner *joiner = worker;
    job *j = item;
    const mg_piece *a = &grammar->pieces.items[j->from];
    joiner->grammar = grammar;
    j->joins.count = 0;
    size_t first = (size_t)(mg_mix(0, j->from) % s->stride);
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++) {
        for (size_t i = first; mg_has_connector(a, side) && i < grammar->pieces.count;
             i += s->stride) {
            const mg_piece *b = &grammar->pieces.items[i];
            mg_alignment alignment;
            if (!mg_might_join(grammar, a, side, b) ||
                mg_try_pair(joiner, a, side, b, &alignment).kind != MG_FITS)
                continue;
            mg_cell corner = alignment.at.corner;
            MG_PUSH(&j->joins,
                    (mg_join){a->index, i, side, {corner.column, corner.row - a->structure->row}});
        }
    }
}

static mg_status deliver(void *context, void *item)
{
    const search *s = context;
    const job *j = item;
    for (size_t i = 0; i < j->joins.count; i++) {
        s->matching->joins += (int64_t)s->stride;
        if (!mg_side_is_horizontal(j->joins.items[i].side))
            s->matching->vertical_joins += (int64_t)s->stride;
    }
    mg_report_progress(s->diag, "trying pairs", (int64_t)j->from,
                       (int64_t)s->matching->nodes.count);
    return s->visit ? s->visit(s->context, &j->joins) : MG_OK;
}

static void free_job(void *item)
{
    free(((job *)item)->joins.items);
}

static void free_joiner(void *joiner)
{
    mg_joiner_free(joiner);
}

static mg_status run(search *s, int32_t threads)
{
    s->matching->joins = s->matching->vertical_joins = 0;
    s->matching->is_estimate = s->stride > 1;
    mg_pipeline pipeline = {s,          sizeof(job), sizeof(mg_joiner), fetch,
                            find_joins, deliver,     free_job,          free_joiner};
    return mg_pipeline_run(&pipeline, threads);
}

mg_status mg_find_joins(mg_matching *matching, int32_t threads, mg_join_visitor visit,
                        void *context, const mg_diag *diag)
{
    return run(&(search){matching, 1, 0, visit, context, diag}, threads);
}

void mg_estimate_joins(mg_matching *matching, int32_t threads, const mg_diag *diag)
{
    size_t stride = 1 + matching->nodes.count * matching->nodes.count / SAMPLED_PAIRS;
    (void)run(&(search){.matching = matching, .stride = stride, .diag = diag}, threads);
}

mg_matching mg_match(const mg_grammar *grammar)
{
    mg_matching matching = {.grammar = grammar, .method = grammar->method};
    char **reasons = mg_find_unusable(grammar, INT64_MAX);
    for (size_t i = 0; i < grammar->pieces.count; i++) {
        const mg_piece *piece = &grammar->pieces.items[i];
        MG_PUSH(&matching.nodes, (mg_match_node){piece->structure, piece->built_in, reasons[i]});
    }
    free(reasons);
    return matching;
}

void mg_matching_free(mg_matching *matching)
{
    for (size_t i = 0; i < matching->nodes.count; i++)
        free(matching->nodes.items[i].unusable);
    free(matching->nodes.items);
    *matching = (mg_matching){0};
}
