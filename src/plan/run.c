/* Running a plan. A node that fails leaves the level and the blackboard as it found them. */
#include <assert.h>
#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/base/union_find.h"
#include "target.h"

enum {
    MAX_STEPS = 1000000,    /* nodes run in all the attempts of one stage */
    STEPS_A_PIECE = 20,     /* what trying to place one counts as */
    STEPS_A_MISS = 200,     /* and failing to, which tries many */
    STEPS_BACK = 6,         /* in one run of a sequence, a repeat or a fill */
    MAX_IDLE_TICKS = 100,   /* that fail in a row */
    DRAWS_A_PIECE = 8,      /* while each is checked, and spoils the level */
    MISSES_A_STEP_BACK = 3, /* of a repeat that has an `until` */
    MAX_LOG_LINES = 10000,
};

/* The chance that a whole level is sound falls with its length, so later stages check each piece
 * and draw it again. The first is all that release 0.1.0 did, and must run out before they begin.
 */
typedef struct {
    mg_piece_check check;
    uint64_t attempts;
} stage;

static const stage stages[] = {{MG_CHECK_NOTHING, 200}, {MG_CHECK_NEARBY, 4}, {MG_CHECK_WHOLE, 12}};

typedef enum {
    SUCCESS,
    FAILURE, /* by the plan's own logic */
    NO_FIT,  /* for want of a piece, which other draws before it might mend */
    SPENT,   /* out of steps, which ends the attempt */
} outcome;

typedef struct {
    size_t target;
    size_t placed;
    size_t overwritten;
} checkpoint;

struct mg_plan_runner {
    const mg_plan *plan;
    mg_plan_target *target;
    mg_random random;
    mg_strings *log;
    int32_t depth;
    int64_t steps;
    mg_piece_check check;
    const char *flaw; /* of the latest attempt that reached the end of the tree */
    bool had_no_fit;  /* an attempt ended so */

    mg_value *blackboard;
    MG_LIST(mg_assignment) overwritten;
    MG_LIST(const mg_structure *) placed;
    size_t most_placed;                    /* in this attempt */
    MG_LIST(const mg_structure *) avoided; /* since then: they spoilt the level, or led nowhere */
    bool *allowed;                         /* by structure: a choice without those */
    mg_assembly shown;                     /* the level so far, for a metric */
    mg_analyzer analyzer;

    const mg_plan_node *stuck; /* the node to blame: the one that failed with most pieces placed */
    size_t stuck_after;
    const mg_structure *stuck_behind; /* the last of those, or NULL */
    const mg_amount *misfit;          /* one whose key was out of range, which ends the level */
    double misfit_value;
    const mg_plan_node *endless; /* the outermost loop that ran out of steps */
};

static outcome run(mg_plan_runner *r, const mg_plan_node *node);

static void tell(const mg_plan_runner *r, const char *format, ...) MG_PRINTF(2, 3);
static void tell(const mg_plan_runner *r, const char *format, ...)
{
    if (!r->log || r->log->count > MAX_LOG_LINES)
        return;
    mg_buffer line = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_printf(&line, "%*s", 2 * r->depth, "");
    mg_buffer_vprintf(&line, format, args);
    va_end(args);
    MG_PUSH(r->log, line.data);
}

static checkpoint checkpoint_of(const mg_plan_runner *r)
{
    return (checkpoint){r->target->mark(r->target), r->placed.count, r->overwritten.count};
}

static void go_back(mg_plan_runner *r, checkpoint to)
{
    r->target->rewind(r->target, to.target);
    r->placed.count = to.placed;
    while (r->overwritten.count > to.overwritten) {
        mg_assignment old = r->overwritten.items[--r->overwritten.count];
        r->blackboard[old.slot] = old.value;
    }
}

static double value_of(const mg_plan_runner *r, const mg_amount *amount)
{
    double value = amount->slot == MG_NO_KEY ? amount->low : r->blackboard[amount->slot].number;
    return amount->is_chance ? value : round(value);
}

static int32_t draw_amount(mg_plan_runner *r, const mg_amount *amount)
{
    return (int32_t)value_of(r, amount) +
           mg_random_below(&r->random, (int32_t)(amount->high - amount->low) + 1);
}

static double measure(mg_plan_runner *r, const mg_test *test)
{
    if (test->subject == MG_OF_PIECES)
        return (double)r->placed.count;
    if (test->subject == MG_OF_COLUMNS)
        return r->target->columns(r->target);
    r->steps += (int64_t)r->placed.count;
    double uses = 0;
    for (size_t i = 0; test->subject == MG_OF_USES && i < r->placed.count; i++)
        uses += r->placed.items[i] && mg_structure_is(r->placed.items[i], test->selector);
    if (test->subject == MG_OF_USES || r->placed.count == 0)
        return uses;
    const mg_metric *metric = test->requirement.metric;
    mg_metric_values values = {0};
    r->target->show(r->target, &r->shown);
    mg_analyze(&r->analyzer, &values, "", &r->shown.level,
               &(mg_analyze_options){.needs = metric->needs});
    return mg_metric_number(metric, &values);
}

static bool holds(mg_plan_runner *r, const mg_test *test)
{
    const mg_requirement *requirement = &test->requirement;
    if (test->subject != MG_OF_BLACKBOARD)
        return mg_requirement_admits(requirement, measure(r, test));
    mg_value value = r->blackboard[test->slot];
    if (!value.text && !isnan(requirement->low))
        return mg_requirement_admits(requirement, value.number);
    bool same = value.text && strcmp(value.text, requirement->value) == 0;
    return requirement->relation == (same ? MG_EQUAL : MG_NOT_EQUAL);
}

static void assign(mg_plan_runner *r, const mg_plan_node *node)
{
    for (size_t i = 0; i < node->assignments.count; i++) {
        mg_assignment next = node->assignments.items[i];
        mg_value old = r->blackboard[next.slot];
        MG_PUSH(&r->overwritten, (mg_assignment){next.slot, old});
        if (node->kind == MG_NODE_ADD && !old.text)
            next.value.number += old.number;
        r->blackboard[next.slot] = next.value;
        r->steps++;
    }
}

static bool checks_pieces(const mg_plan_runner *r)
{
    return r->check != MG_CHECK_NOTHING && r->target->find_flaw;
}

/* A composed level is dealt the piece that is most due, whatever the key, so one that has gone
 * wrong must be passed over. It is still better than none. */
static bool draw_piece(mg_plan_runner *r, const mg_plan_node *node, int32_t widest,
                       mg_level_piece *use)
{
    uint64_t key = mg_random_next(&r->random);
    if (r->avoided.count > 0) {
        mg_plan_node narrowed = *node;
        narrowed.choice.allowed =
            memcpy(r->allowed, node->choice.allowed, r->plan->fact_count * sizeof(bool));
        for (size_t i = 0; i < r->avoided.count; i++)
            r->allowed[r->avoided.items[i] - r->plan->bound.library->items] = false;
        if (r->target->add(r->target, &narrowed, widest, key, use))
            return true;
    }
    return r->target->add(r->target, node, widest, key, use);
}

static void avoid(mg_plan_runner *r, const mg_structure *structure)
{
    for (size_t i = 0; i < r->avoided.count; i++)
        if (r->avoided.items[i] == structure)
            return;
    MG_PUSH(&r->avoided, structure);
}

static void keep_piece(mg_plan_runner *r, const mg_structure *structure)
{
    MG_PUSH(&r->placed, structure);
    if (r->placed.count > r->most_placed) {
        r->most_placed = r->placed.count;
        r->avoided.count = 0;
    }
}

static outcome add_piece(mg_plan_runner *r, const mg_plan_node *node, int32_t widest)
{
    size_t before = r->target->mark(r->target);
    for (int32_t draws = checks_pieces(r) ? DRAWS_A_PIECE : 1; draws > 0; draws--) {
        mg_level_piece use;
        r->steps += STEPS_A_PIECE;
        if (!draw_piece(r, node, widest, &use))
            break;
        const char *name = use.structure ? use.structure->name : "a room";
        const char *flaw =
            checks_pieces(r) ? r->target->find_flaw(r->target, r->check, mg_random_next(&r->random))
                             : NULL;
        if (!flaw) {
            keep_piece(r, use.structure);
            tell(r, "%s at column %d, row %d", name, use.corner.column, use.corner.row);
            return SUCCESS;
        }
        tell(r, "not %s: %s", name, flaw);
        r->target->rewind(r->target, before);
        avoid(r, use.structure);
    }
    if (checks_pieces(r) && widest == 0 && r->placed.count > 0)
        avoid(r, r->placed.items[r->placed.count - 1]);
    r->steps += STEPS_A_MISS;
    return NO_FIT;
}

/* The next part of a sequence, a repeat or a fill. `end` is its count, or the column to fill to. */
static outcome run_part(mg_plan_runner *r, const mg_plan_node *node, size_t index, int32_t end)
{
    if (node->kind != MG_NODE_FILL)
        return run(r, &node->children.items[node->kind == MG_NODE_SEQUENCE ? index : 0]);
    if (r->steps > MAX_STEPS)
        return SPENT;
    outcome result = add_piece(r, node, end - r->target->columns(r->target));
    return result == SUCCESS ? result : add_piece(r, node, 0);
}

static bool is_done(const mg_plan_runner *r, const mg_plan_node *node, size_t parts, int32_t end)
{
    return (node->kind == MG_NODE_FILL ? r->target->columns(r->target) : (int32_t)parts) >= end;
}

/* When nothing fits, the last part that placed anything is drawn again, and then the last two. */
static outcome run_in_turn(mg_plan_runner *r, const mg_plan_node *node, int32_t end)
{
    MG_LIST(checkpoint) before = {0};
    outcome result = SUCCESS;
    size_t furthest = 0;
    for (int32_t backs = 0; result == SUCCESS && !is_done(r, node, before.count, end);) {
        MG_PUSH(&before, checkpoint_of(r));
        result = run_part(r, node, before.count - 1, end);
        if (result == SUCCESS && before.count > furthest) {
            furthest = before.count;
            backs = 0;
        }
        size_t again = before.count - 1;
        for (int32_t undone = 0; result == NO_FIT && again > 0 && undone <= backs / 3; again--)
            undone += before.items[again - 1].placed < before.items[again].placed;
        if (result == NO_FIT && backs++ < STEPS_BACK &&
            before.items[again].placed < r->placed.count) {
            tell(r, "go back, and draw again");
            go_back(r, before.items[again]);
            before.count = again;
            result = SUCCESS;
        }
    }
    free(before.items);
    return result;
}

/* As a game would, it ticks again after a tick that fails. After the first stage it also undoes a
 * tick that nothing will follow. */
static outcome run_until(mg_plan_runner *r, const mg_plan_node *node)
{
    MG_LIST(checkpoint) before = {0}; /* each tick that placed something */
    size_t furthest = 0;
    int32_t misses = 0; /* since the furthest of those */
    outcome result = SUCCESS;
    for (int32_t idle = 0; result != SPENT; idle = result == SUCCESS ? 0 : idle + 1) {
        if (holds(r, &node->test)) {
            result = SUCCESS;
            break;
        }
        if (idle == MAX_IDLE_TICKS)
            break;
        checkpoint start = checkpoint_of(r);
        result = run(r, node->children.items);
        if (r->placed.count > start.placed && r->check != MG_CHECK_NOTHING)
            MG_PUSH(&before, start);
        misses = before.count > furthest ? 0 : misses + (result == NO_FIT);
        furthest = before.count > furthest ? before.count : furthest;
        if (result == NO_FIT && before.count > 0 && misses < MAX_IDLE_TICKS &&
            misses % MISSES_A_STEP_BACK == 0) {
            tell(r, "go back, and draw again");
            go_back(r, before.items[--before.count]);
        }
    }
    r->endless = result == SPENT ? node : r->endless;
    free(before.items);
    return result;
}

/* A selector, a retry or a parallel: children are run until enough succeed, or all have been. */
static outcome run_some(mg_plan_runner *r, const mg_plan_node *node)
{
    bool parallel = node->kind == MG_NODE_PARALLEL;
    int32_t count = (int32_t)node->children.count;
    int32_t tries = node->kind == MG_NODE_RETRY ? draw_amount(r, &node->amount) : count;
    int32_t needed = parallel ? draw_amount(r, &node->amount) : 1;
    int32_t *filter = mg_union_find_new((size_t)count);
    outcome worst = FAILURE;
    for (int32_t i = 0; i < tries && (parallel || needed > 0) && worst != SPENT; i++) {
        int32_t pick = i % count + (node->shuffled ? mg_random_below(&r->random, count - i) : 0);
        outcome result = run(r, &node->children.items[filter[pick]]);
        filter[pick] = filter[i % count];
        needed -= result == SUCCESS;
        worst = result > worst ? result : worst;
    }
    free(filter);
    return needed <= 0 && worst != SPENT ? SUCCESS : worst;
}

static outcome dispatch(mg_plan_runner *r, const mg_plan_node *node)
{
    switch (node->kind) {
    case MG_NODE_SEQUENCE:
        return run_in_turn(r, node, (int32_t)node->children.count);
    case MG_NODE_REPEAT:
        return node->test.typed.text ? run_until(r, node)
                                     : run_in_turn(r, node, draw_amount(r, &node->amount));
    case MG_NODE_FILL:
        return run_in_turn(r, node, r->target->columns(r->target) + draw_amount(r, &node->amount));
    case MG_NODE_INVERT: {
        outcome result = run(r, node->children.items);
        return result == SPENT ? SPENT : (result == SUCCESS ? FAILURE : SUCCESS);
    }
    case MG_NODE_INCLUDE:
        return run(r, node->children.items);
    case MG_NODE_CHANCE:
        return (double)(mg_random_next(&r->random) >> 11) * 0x1p-53 < value_of(r, &node->amount)
                   ? SUCCESS
                   : FAILURE;
    case MG_NODE_TEST:
        return holds(r, &node->test) ? SUCCESS : FAILURE;
    case MG_NODE_PLACE:
    case MG_NODE_ROOM:
        return add_piece(r, node, 0);
    case MG_NODE_SET:
    case MG_NODE_ADD:
        assign(r, node);
        return SUCCESS;
    default:
        return run_some(r, node);
    }
}

static outcome run(mg_plan_runner *r, const mg_plan_node *node)
{
    if (++r->steps > MAX_STEPS)
        return SPENT;
    int32_t slot = node->amount.slot;
    if (slot != MG_NO_KEY && !mg_amount_admits(&node->amount, r->blackboard[slot].number)) {
        r->misfit = &node->amount;
        r->misfit_value = r->blackboard[slot].number;
        r->steps = MAX_STEPS + 1;
        return SPENT;
    }
    checkpoint before = checkpoint_of(r);
    bool condition = node->kind == MG_NODE_CHANCE || node->kind == MG_NODE_TEST;
    if (!condition)
        tell(r, "%s", node->label);
    r->depth++;
    outcome result = dispatch(r, node);
    bool leaf = node->children.count == 0;
    if (result != SUCCESS && !condition)
        tell(r, leaf ? "nothing fits" : "failed, and is undone");
    r->depth--;
    if (condition)
        tell(r, "%s: %s", node->label, result == SUCCESS ? "yes" : "no");
    if (result != SUCCESS && (leaf || node->kind == MG_NODE_INVERT) &&
        r->placed.count >= r->stuck_after) {
        r->stuck = node;
        r->stuck_after = r->placed.count;
        r->stuck_behind = r->placed.count > 0 ? r->placed.items[r->placed.count - 1] : NULL;
    }
    if (result != SUCCESS)
        go_back(r, before);
    return result;
}

/* A bit for the role of each piece that a choice allows. */
static unsigned roles_of(const mg_library *library, const mg_choice *choice)
{
    unsigned roles = 0;
    for (size_t i = 0; i < library->count; i++)
        if (choice->allowed[i])
            roles |= 1U << mg_structure_role(&library->items[i]);
    return roles;
}

static const char *advice_on_pieces(const mg_plan_runner *r)
{
    const char *usual = "add a piece that joins there, or ask for another";
    if (!mg_is_mario(r->plan->bound.game))
        return usual;
    unsigned roles = roles_of(r->plan->bound.library, &r->stuck->choice);
    bool named = r->stuck->choice.names.count > 0;
    if (r->stuck_behind && mg_structure_role(r->stuck_behind) == MG_ROLE_FINISH)
        return "nothing can follow a finish, so place the finish last";
    if (roles == 1U << MG_ROLE_START && named && r->stuck_after > 0)
        return "nothing can come before a start, so place the start first";
    if (roles != 0 && !(roles >> MG_ROLE_BODY & 1) && (!named || r->stuck->kind == MG_NODE_FILL))
        return "only a start or a finish suits it, so \"place\" that by its name";
    return usual;
}

static mg_status give_up(const mg_plan_runner *r, const mg_diag *diag)
{
    const mg_plan_node *root = &r->plan->root;
    if (r->misfit) {
        mg_reject_amount(r->misfit, r->misfit_value, diag);
        return MG_ERROR;
    }
    if (r->endless)
        return mg_unmet(diag, r->endless->place,
                        "gave up on '%s', which did not end in %d steps; give it a condition that "
                        "comes true, or \"times\"",
                        r->endless->label, MAX_STEPS);
    if (r->flaw)
        return mg_unmet(diag, root->place,
                        "gave up on this plan: %s; add pieces to the library, or ask for less",
                        r->flaw);
    if (!r->stuck)
        return mg_unmet(diag, root->place,
                        "gave up on this plan, which did not end in %d steps; repeat less",
                        MAX_STEPS);
    bool places = mg_is_action_on_pieces(r->stuck);
    return mg_unmet(diag, r->stuck->place, "gave up on this plan: '%s' %s after %zu piece%s; %s",
                    r->stuck->label, places ? "found nothing that fits" : "failed", r->stuck_after,
                    mg_plural((int64_t)r->stuck_after),
                    places ? advice_on_pieces(r)
                           : "put it in a selector, with another branch to take");
}

/* Returns why there is no level, or NULL. */
static const char *finish(mg_plan_runner *r, mg_assembly *out)
{
    const char *flaw = "it places nothing";
    for (int32_t draws = checks_pieces(r) ? DRAWS_A_PIECE : 1;
         draws > 0 && flaw && r->placed.count > 0; draws--) {
        r->steps += STEPS_A_PIECE * (int64_t)r->placed.count;
        flaw = r->target->finish(r->target, out, mg_random_next(&r->random));
    }
    return flaw;
}

/* Returns whether it made a level. */
static bool run_stage(mg_plan_runner *r, stage now, mg_assembly *out, uint64_t key,
                      mg_draw_options draw_options)
{
    r->steps = 0;
    r->check = now.check;
    for (uint64_t attempt = 0; attempt < now.attempts && r->steps <= MAX_STEPS; attempt++) {
        go_back(r, (checkpoint){0});
        r->most_placed = r->avoided.count = 0;
        r->target->begin(r->target, draw_options);
        r->random = (mg_random){.seed = mg_mix(key, attempt)};
        outcome result = run(r, &r->plan->root);
        r->had_no_fit |= result == NO_FIT;
        /* A loop is not to blame for the steps that earlier attempts took. */
        if (attempt > 0 && (r->flaw || r->had_no_fit))
            r->endless = NULL;
        if (result != SUCCESS) {
            tell(r, "start again: the tree failed");
            continue;
        }
        r->flaw = finish(r, out);
        if (!r->flaw)
            return true;
        tell(r, "start again: %s", r->flaw);
    }
    return false;
}

mg_status mg_plan_run(mg_plan_runner *r, mg_assembly *out, uint64_t key,
                      mg_draw_options draw_options, const mg_diag *diag)
{
    r->log = draw_options.log;
    draw_options.log = NULL;
    size_t told = r->log ? r->log->count : 0;
    r->stuck = r->endless = NULL;
    r->misfit = NULL;
    r->flaw = NULL;
    r->had_no_fit = false;
    r->stuck_after = 0;
    if (run_stage(r, stages[0], out, key, draw_options))
        return MG_OK;
    /* The later stages make pieces fail that fit, which would hide the cause. */
    const mg_plan_runner first = *r;
    for (size_t i = 1; i < MG_COUNT_OF(stages) && !r->misfit && (r->flaw || r->had_no_fit); i++) {
        /* The attempts so far would fill the log. */
        while (r->log && r->log->count > told)
            free(r->log->items[--r->log->count]);
        tell(r, "no attempt gave a level, so check each piece as it is placed");
        if (run_stage(r, stages[i], out, mg_mix(key, ~(uint64_t)i), draw_options))
            return MG_OK;
    }
    return give_up(r->misfit ? r : &first, diag);
}

mg_plan_runner *mg_plan_runner_new(const mg_plan *plan)
{
    assert(plan->bound.library);

    mg_plan_runner *r = MG_NEW(mg_plan_runner, 1);
    r->plan = plan;
    r->target =
        mg_is_mario(plan->bound.game) ? mg_open_mario_target(plan) : mg_open_screen_map(plan);
    r->allowed = MG_NEW(bool, plan->fact_count);
    r->blackboard = MG_NEW(mg_value, plan->blackboard.count);
    for (size_t i = 0; i < plan->blackboard.count; i++)
        r->blackboard[i] = plan->blackboard.items[i].value;
    return r;
}

void mg_plan_runner_free(mg_plan_runner *r)
{
    r->target->close(r->target);
    free(r->blackboard);
    free(r->overwritten.items);
    free(r->placed.items);
    free(r->avoided.items);
    free(r->allowed);
    mg_assembly_free(&r->shown);
    mg_analyzer_free(&r->analyzer);
    free(r);
}
