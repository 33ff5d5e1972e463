#include "maker.h"

#include "mariogen/base/random.h"
#include "mariogen/metrics/flaws.h"

enum {
    MAX_UNPROVED = 20, /* draws of one level that the solver does not win */
    MIN_DRAWS = 60,
    MAX_DRAWS = 1000,
    MAX_UNCHECKED = 200,       /* in place of that, since such draws are slow */
    UNMENDED = 20,             /* of those */
    COLUMNS_OF_DRAWS = 400000, /* in all, past the fewest, so that wide levels give up in time */
};

typedef enum {
    ACCEPTED,
    UNSOUND,
    OFF_TARGET,
    UNPROVED,
    JUDGEMENTS,
} judgement;

void mg_maker_free(mg_maker *maker)
{
    mg_assembler_free(maker->assembler);
    if (maker->worker)
        maker->close_worker(maker->worker);
    mg_analyzer_free(&maker->analyzer);
    mg_steering_state_free(&maker->pursuit);
    mg_assembly_free(&maker->assembly);
    mg_metric_values_free(&maker->values);
}

static void measure(mg_maker *m, const mg_batch *batch, const mg_generated_level *product,
                    unsigned needs)
{
    mg_analyze_options analysis = {
        .needs = needs, .solving = {0, batch->budget}, .difficulty_model = batch->difficulty_model};
    mg_analyze(&m->analyzer, &m->values, product->name, &m->assembly.level, &analysis);
}

static void inspect(mg_maker *m, const mg_batch *batch, const mg_generated_level *product)
{
    bool unchecked = batch->generator.unchecked || batch->paper;
    measure(m, batch, product, MG_NEEDS_SOLVER | (unchecked ? MG_NEEDS_FOR_FLAWS : 0));
    m->flaw = unchecked ? mg_flaw_of(&m->assembly.level, &m->values) : NULL;
}

/* Each of a model's draws is solved as it came, so that its yield is known. A new draw looks better
 * than a mended one, so mending is only for a model that seldom draws a sound level. */
static void appraise(mg_maker *m, const mg_batch *batch, mg_generated_level *product)
{
    inspect(m, batch, product);
    product->yield.drawn++;
    product->yield.playable += !m->values.reason;
    product->yield.sound += !m->values.reason && !m->flaw;
    if (m->flaw && !batch->paper && product->yield.drawn > UNMENDED) {
        mg_repair_flaws(&m->assembly.level);
        inspect(m, batch, product);
    }
}

/* The solver comes last, unless a requirement needs it. */
static judgement judge(mg_maker *m, const mg_batch *batch, mg_generated_level *product)
{
    if (batch->redo && !mg_redo_apply(batch->redo, &m->assembly, &m->analyzer.graph)) {
        m->flaw = "it does not fit what is kept";
        return UNSOUND;
    }
    if (batch->sampling)
        appraise(m, batch, product);
    if (batch->sampling && m->flaw && !batch->paper)
        return UNSOUND;
    unsigned needs = batch->targets ? mg_steering_needs(batch->targets) : 0;
    if (batch->targets) {
        measure(m, batch, product, needs | (batch->sampling ? MG_NEEDS_SOLVER : 0));
        if (!mg_steering_judge(&m->pursuit, &m->assembly, &m->values))
            return OFF_TARGET;
    }
    if (!(needs & MG_NEEDS_SOLVER) && !batch->sampling)
        measure(m, batch, product, MG_NEEDS_SOLVER);
    return batch->paper || !m->values.reason ? ACCEPTED : UNPROVED;
}

static char *verdict_line(const mg_maker *m, judgement outcome)
{
    const mg_solution *solution = &m->values.solution;
    if (outcome == UNSOUND)
        return mg_format("draw again: %s", m->flaw);
    if (outcome == OFF_TARGET)
        return mg_format("draw again, steering: it has %s", m->pursuit.latest.data);
    if (!m->values.buttons && !m->values.reason)
        return mg_strdup("its goal is reachable");
    if (solution->verdict == MG_PLAYABLE)
        return mg_format("proved in %zu steps", solution->buttons.count);
    return mg_format("%s%s: %s", outcome == UNPROVED ? "draw again, " : "", m->values.verdict,
                     m->values.reason);
}

static const char *piece_in_column(const mg_assembly *assembly, int32_t column)
{
    const char *name = "the start";
    for (size_t i = 0; i < assembly->pieces.count; i++)
        if (assembly->pieces.items[i].corner.column <= column)
            name = assembly->pieces.items[i].structure->name;
    return name;
}

static mg_status give_up(const mg_maker *m, const mg_batch *batch, const char *name,
                         const int32_t *tally, const mg_diag *diag)
{
    const mg_solution *solution = &m->values.solution;
    if (batch->generator.unchecked && tally[OFF_TARGET] == 0)
        return mg_unmet(
            diag, MG_NOWHERE,
            "gave up on %s: none of %d samples was sound (of the last, %s); train the "
            "model further, lower --temperature or --width, or take them raw with --paper",
            name, tally[UNSOUND] + tally[UNPROVED], m->flaw ? m->flaw : "no win was found");
    if (tally[UNPROVED] == MAX_UNPROVED && batch->redo)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws could be won (%s); make --redo cover that "
                        "place",
                        name, MAX_UNPROVED, mg_buffer_text(&solution->reason));
    if (tally[UNPROVED] == MAX_UNPROVED)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws could be won, and the last stops in or "
                        "after '%s' (%s); ease that piece, or raise --budget",
                        name, MAX_UNPROVED, piece_in_column(&m->assembly, solution->furthest),
                        mg_buffer_text(&solution->reason));
    if (tally[OFF_TARGET] > 0)
        return mg_unmet(diag, MG_NOWHERE,
                        "gave up on %s: none of %d draws met the requirements, and the nearest had "
                        "%s; ease --require%s",
                        name, tally[OFF_TARGET], m->pursuit.missed.data,
                        batch->sampling ? "" : ", or add structures that help");
    return mg_unmet(
        diag, MG_NOWHERE,
        "gave up on %s: every draw spoilt the fair route or made a trap in what is kept; "
        "widen --redo",
        name);
}

static void *worker_of(mg_maker *m, const mg_generator *generator)
{
    if (!m->worker)
        m->worker = generator->open(generator->shared);
    m->close_worker = generator->close;
    return m->worker;
}

static mg_status draw_level(mg_maker *m, const mg_batch *batch, uint64_t key,
                            mg_draw_options draw_options, const mg_diag *diag)
{
    const mg_generator *generator = &batch->generator;
    if (!generator->draw) {
        if (!m->assembler)
            m->assembler = mg_assembler_new(batch->grammar, batch->assembly);
        return mg_assemble(m->assembler, &m->assembly, key, draw_options, diag);
    }
    return generator->draw(worker_of(m, generator), &m->assembly, key, draw_options, diag);
}

static uint64_t key_of(const mg_batch *batch, const mg_generated_level *product)
{
    return mg_mix(batch->seed, (uint64_t)product->index);
}

void mg_maker_foresee(mg_maker *maker, const mg_batch *batch, const mg_generated_level *products,
                      size_t count)
{
    uint64_t keys[MG_MAX_AT_ONCE];
    if (!batch->generator.foresee)
        return;
    for (size_t i = 0; i < count; i++)
        keys[i] = key_of(batch, &products[i]);
    batch->generator.foresee(worker_of(maker, &batch->generator), keys, count);
}

mg_status mg_make_level(mg_maker *maker, const mg_batch *batch, mg_generated_level *product,
                        const mg_diag *diag)
{
    mg_draw_options draw_options = {.log = batch->explain ? &product->log : NULL};
    if (batch->targets) {
        mg_steering_start(&maker->pursuit, batch->targets);
        draw_options.weight_factors = maker->pursuit.weight_factors.items;
    }
    uint64_t key = key_of(batch, product);
    uint64_t most = batch->generator.unchecked ? MAX_UNCHECKED : MAX_DRAWS;
    uint64_t fewest = batch->generator.unchecked ? 1 : MIN_DRAWS;
    product->yield = (mg_draw_counts){0};
    int32_t tally[JUDGEMENTS] = {0};
    int64_t columns = 0;
    for (uint64_t draw = 0; tally[UNPROVED] < MAX_UNPROVED && draw < most &&
                            (draw < fewest || columns < COLUMNS_OF_DRAWS);
         draw++) {
        mg_status status =
            draw_level(maker, batch, draw == 0 ? key : mg_mix(~key, draw), draw_options, diag);
        if (status != MG_OK)
            return status;
        judgement outcome = judge(maker, batch, product);
        if (draw_options.log)
            MG_PUSH(draw_options.log, verdict_line(maker, outcome));
        if (outcome == ACCEPTED)
            return MG_OK;
        tally[outcome]++;
        columns += maker->assembly.level.width;
    }
    return give_up(maker, batch, product->name, tally, diag);
}
