/* The paper's passes toward a difficulty. Each change is drawn by lot, likelier where the player
 * would be bored or frustrated, and is kept only if the cheapest route then gets nearer the aim. */
#include "candidates.h"
#include "mariogen/routes/route_tree.h"

enum {
    CLOSE_ENOUGH = 1,     /* per cent of the aim, to stop at */
    TOLERANCE = 5,        /* per cent, to count as met */
    STRETCH_SLACK = 50,   /* a cost that one stretch of a curve may always be off by */
    MAX_RAISES = 3,       /* of the total, for a curve */
    MAX_PROBES = 100,     /* changes tried in search of the step past the aim */
    MAX_WORK = 300000000, /* changes times tiles, so that a vast level ends in seconds */
    TRACKED_WORK = 20,    /* times as much is allowed where each change is followed locally */
};

/* Later passes crowd more, and keep what the cheapest route merely has to go round. */
static const struct {
    int32_t spacing;
    int32_t least_yield; /* per cent of a change's own gain that the level must show */
} passes[] = {{7, 60}, {5, 40}, {5, 0}, {4, 0}, {3, 0}, {3, 0}, {2, 0}, {2, 0}};

typedef struct {
    mg_tuner *t;
    mg_flow flow;
    int32_t target;
    mg_candidates candidates;
    int32_t traps;       /* that the level came with */
    bool keeps_to_traps; /* it had no more when this pass began */
    int64_t work;
    int64_t work_limit;
    int32_t first_cost;
    int32_t own_total; /* that a curve shares out if no other is asked for */
    size_t first_change;
} run;

static int32_t count_segments(const mg_tuner *t)
{
    mg_route_tree routes = {0};
    (void)mg_find_route_tree(&routes, t->level, t->asked->difficulty_model);
    int32_t count = (int32_t)routes.tree.parts.count;
    mg_route_tree_free(&routes);
    return count;
}

static void set_targets(run *r)
{
    const mg_tuning *asked = r->t->asked;
    double cost = r->own_total;
    if (asked->target != MG_TARGET_AS_IT_IS)
        cost = asked->amount *
               (asked->target == MG_TARGET_FACTOR ? r->t->own_cost : MG_COST_PER_DIFFICULTY);
    if (asked->target == MG_TARGET_MEAN)
        cost *= count_segments(r->t);
    cost = cost < MG_NO_ROUTE / 4 ? cost : MG_NO_ROUTE / 4;
    r->target = (int32_t)(cost + 0.5);
    double shares = 0;
    for (size_t i = 0; i < asked->curve_count; i++)
        shares += asked->curve[i];
    MG_ZERO_FILL(&r->flow.stretches, asked->curve_count + (asked->curve_count == 0));
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        r->flow.stretches.items[i].target =
            (int32_t)(cost * (shares > 0 ? asked->curve[i] / shares : 1) + 0.5);
    mg_estimate_flow(&r->flow, r->t);
    r->t->splices.count = 0;
}

static int64_t error_of(const run *r)
{
    int64_t error = 0;
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        error += llabs(r->flow.stretches.items[i].cost - r->flow.stretches.items[i].target);
    return error;
}

static bool is_within(int64_t cost, int32_t target, int32_t percent, int32_t slack)
{
    return llabs(cost - target) <= slack || 100 * llabs(cost - target) <= (int64_t)percent * target;
}

static bool follows_curve(const run *r, int32_t percent, int32_t slack)
{
    for (size_t i = 0; i < r->flow.stretches.count && r->flow.stretches.count > 1; i++)
        if (!is_within(r->flow.stretches.items[i].cost, r->flow.stretches.items[i].target, percent,
                       slack))
            return false;
    return true;
}

static bool is_met(const run *r, int32_t percent, int32_t slack)
{
    return follows_curve(r, percent, slack) &&
           is_within(r->t->cheapest_route.cost, r->target, percent, 0);
}

static void follow_route(run *r)
{
    mg_update_flow(&r->flow, r->t);
    mg_candidates_note_splices(&r->candidates, r->t);
    r->t->splices.count = 0;
}

/* After a change to the terrain that left a route. */
static bool has_more_traps(const run *r)
{
    const mg_route_tracker *tracker = r->t->tracker;
    if (tracker && r->keeps_to_traps && !mg_route_tracker_saw_trap(tracker))
        return false;
    if (tracker && r->traps == 0 && mg_route_tracker_saw_trap(tracker))
        return true;
    return mg_tuner_traps(r->t) > r->traps;
}

static bool try_tweak(run *r, mg_tweak tweak, int32_t least_yield)
{
    mg_tuner *t = r->t;
    int64_t before = error_of(r);
    int32_t cost = t->cheapest_route.cost;
    double tension = mg_flow_tension(&r->flow, &r->flow.points.items[tweak.route_move]);
    mg_apply_tweak(t, tweak, mg_flow_state_name(tension));
    bool kept =
        t->cheapest_route.cost != MG_NO_ROUTE && !(mg_changes_terrain(tweak) && has_more_traps(r));
    if (kept) {
        follow_route(r);
        int64_t yield = 100 * (int64_t)(t->cheapest_route.cost - cost) / tweak.gain;
        bool evaded = tweak.kind == MG_ADD_ENEMY && error_of(r) == before;
        kept = yield >= least_yield && (error_of(r) < before || evaded);
    }
    if (!kept) {
        (void)mg_undo_change(t, t->changes.count - 1, NULL);
        mg_update_route(t, mg_changes_terrain(tweak));
        follow_route(r);
    }
    r->work += (int64_t)t->level->width * t->level->height * (2 - kept);
    return kept;
}

static void run_pass(run *r, size_t pass)
{
    mg_tweak tweak;
    r->keeps_to_traps = mg_tuner_traps(r->t) <= r->traps;
    mg_candidates_reset(&r->candidates, r->t, passes[pass].spacing);
    while (!is_met(r, CLOSE_ENOUGH, 0) && r->work < r->work_limit &&
           mg_draw_candidate(&tweak, &r->candidates, r->t, &r->flow)) {
        if (try_tweak(r, tweak, passes[pass].least_yield))
            mg_candidates_refresh(&r->candidates);
        int64_t whole = llabs(r->target - r->first_cost);
        mg_report_progress(r->t->diag, "changing the difficulty", whole - error_of(r), whole);
    }
}

/* The least total at which no stretch would be too hard for its share. `*hardest` is then the
 * stretch that decides it. 0 if none is too hard, or one that is has no share. */
static int32_t total_that_fits(const run *r, size_t *hardest)
{
    /* A stretch may be a little over its share, as long as the total stays close. */
    int32_t slack = mg_min(STRETCH_SLACK - 1, r->target / 100 * 2 * CLOSE_ENOUGH);
    double total = 0;
    for (size_t i = 0; i < r->flow.stretches.count; i++) {
        mg_flow_stretch stretch = r->flow.stretches.items[i];
        if (stretch.cost < stretch.target ||
            is_within(stretch.cost, stretch.target, TOLERANCE, STRETCH_SLACK))
            continue;
        if (stretch.target == 0)
            return 0;
        double least_share = (double)(stretch.cost - slack);
        if (least_share * r->target / stretch.target > total) {
            total = least_share * r->target / stretch.target;
            *hardest = i;
        }
    }
    return total < MG_NO_ROUTE / 4 ? (int32_t)ceil(total) : 0;
}

static void put_stretches(mg_buffer *out, const run *r)
{
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        mg_buffer_printf(out, "%s" MG_DIFFICULTY_FORMAT " for " MG_DIFFICULTY_FORMAT,
                         i > 0 ? ", " : "",
                         (double)r->flow.stretches.items[i].cost / MG_COST_PER_DIFFICULTY,
                         mg_difficulty_of_cost(r->flow.stretches.items[i].target));
}

static int32_t cost_of_bare_terrain(const mg_tuner *t)
{
    mg_difficulty_model bare = *t->asked->difficulty_model;
    mg_cheapest_route cheapest_route = {0};
    memset(bare.threats, 0, sizeof bare.threats);
    mg_find_cheapest_route(&cheapest_route, &t->graph, t->level, &bare);
    int32_t cost = cheapest_route.cost;
    mg_cheapest_route_free(&cheapest_route);
    return cost;
}

/* The nearest cost on the far side of the aim that one more change gives, or MG_NO_ROUTE. */
static int32_t cost_past_target(run *r)
{
    mg_tuner *t = r->t;
    int32_t way = t->cheapest_route.cost < r->target ? 1 : -1;
    int32_t short_by = abs(r->target - t->cheapest_route.cost);
    int32_t nearest = MG_NO_ROUTE;
    mg_tweaks tweaks = {0};
    mg_list_tweaks(&tweaks, t, &t->cheapest_route.route_moves,
                   passes[MG_COUNT_OF(passes) - 1].spacing);
    for (size_t i = 0, probes = 0; i < tweaks.count && probes < MAX_PROBES; i++) {
        mg_tweak tweak = tweaks.items[i];
        if (way * tweak.gain < 2 * short_by || mg_rect_holds(t->settled, tweak.cell))
            continue;
        probes++;
        mg_apply_tweak(t, tweak, "");
        int32_t past = way * (t->cheapest_route.cost - r->target);
        if (t->cheapest_route.cost != MG_NO_ROUTE && past >= short_by &&
            past < abs(nearest - r->target))
            nearest = t->cheapest_route.cost;
        (void)mg_undo_change(t, t->changes.count - 1, NULL);
        mg_update_route(t, mg_changes_terrain(tweak));
    }
    free(tweaks.items);
    return nearest;
}

static double mean_points(int32_t cost, int32_t count)
{
    return mg_difficulty_of_cost((cost + count / 2) / count);
}

/* Costs are given as means of `count` segments. */
static void put_why_missed(mg_buffer *why, run *r, int32_t count)
{
    const mg_tuner *t = r->t;
    if (r->work >= r->work_limit) {
        mg_buffer_puts(why, "a level this large needs more changes than one run makes; tune it "
                            "in parts");
        return;
    }
    int32_t bare = cost_of_bare_terrain(t);
    if (bare > r->target) {
        mg_buffer_printf(why,
                         "the bare terrain, with no enemy and such gaps narrowed as can be, "
                         "already has " MG_DIFFICULTY_FORMAT "; ask for more",
                         mean_points(bare, count));
        return;
    }
    int32_t past = cost_past_target(r);
    if (past != MG_NO_ROUTE)
        mg_buffer_printf(why,
                         "one more change goes past it, to " MG_DIFFICULTY_FORMAT
                         "; ask for one of those, or try another --seed",
                         mean_points(past, count));
    else
        mg_buffer_printf(why, "no further change fits; ask for %s",
                         t->cheapest_route.cost < r->target ? "less" : "more");
}

static mg_status report_missed_curve(const run *r)
{
    size_t hardest = 0;
    int32_t total = total_that_fits(r, &hardest);
    mg_buffer text = {0};
    mg_buffer_puts(&text, "the curve was not followed: its stretches have ");
    put_stretches(&text, r);
    if (total > 0)
        mg_buffer_printf(&text,
                         ", and no change makes stretch %zu any easier; flatten --curve, or ask "
                         "for --difficulty %.0f",
                         hardest + 1, ceil(mg_difficulty_of_cost(total)));
    else
        mg_buffer_puts(&text,
                       ", and no further change fits; flatten --curve, or try another --seed");
    mg_unmet(r->t->diag, r->t->place, "%s", text.data);
    mg_buffer_free(&text);
    return MG_UNMET;
}

static mg_status report_miss(run *r)
{
    const mg_tuner *t = r->t;
    if (!follows_curve(r, TOLERANCE, STRETCH_SLACK) && r->work < r->work_limit)
        return report_missed_curve(r);
    bool mean = t->asked->target == MG_TARGET_MEAN;
    int32_t count = mean ? mg_max(1, count_segments(t)) : 1;
    mg_buffer text = {0};
    mg_buffer_printf(&text,
                     "%sdifficulty " MG_DIFFICULTY_FORMAT
                     " was not reached; the nearest is " MG_DIFFICULTY_FORMAT,
                     mean ? "mean " : "",
                     mean ? t->asked->amount : mg_difficulty_of_cost(r->target),
                     mean_points(t->cheapest_route.cost, count));
    if (mean)
        mg_buffer_printf(&text, " over %d segment%s", count, mg_plural(count));
    mg_buffer_puts(&text, ", and ");
    put_why_missed(&text, r, count);
    mg_unmet(t->diag, t->place, "%s", text.data);
    mg_buffer_free(&text);
    return MG_UNMET;
}

static void report_outcome(const run *r)
{
    mg_tuner *t = r->t;
    mg_buffer line = {0};
    if (r->flow.stretches.count > 1) {
        mg_buffer_puts(&line, "Stretches: ");
        put_stretches(&line, r);
        MG_PUSH(&t->outcome, line.data);
    }
    if (t->asked->target == MG_TARGET_MEAN) {
        int32_t count = mg_max(1, count_segments(t));
        MG_PUSH(&t->outcome,
                mg_format("Mean of %d segment%s: " MG_DIFFICULTY_FORMAT, count, mg_plural(count),
                          mean_points(t->cheapest_route.cost, count)));
    }
}

static void run_passes(run *r, int64_t work_limit)
{
    mg_tuner *t = r->t;
    r->work_limit = work_limit;
    for (size_t pass = 0; pass < MG_COUNT_OF(passes) && !is_met(r, CLOSE_ENOUGH, 0); pass++) {
        size_t before = t->changes.count;
        run_pass(r, pass);
        if (t->changes.count > before)
            mg_keep_winnable(t, r->first_change);
        if (t->cheapest_route.cost == MG_NO_ROUTE)
            break;
        set_targets(r);
    }
}

/* A stretch is never easier than its bare terrain. With no total to keep to, the others can rise
 * until that is its share. */
static void raise_total_for_curve(run *r)
{
    mg_tuner *t = r->t;
    size_t hardest = 0;
    for (int32_t tries = 0; tries < MAX_RAISES && t->cheapest_route.cost != MG_NO_ROUTE &&
                            !is_met(r, TOLERANCE, STRETCH_SLACK);
         tries++) {
        int32_t total = total_that_fits(r, &hardest);
        if (total == 0)
            break;
        r->own_total = total;
        set_targets(r);
        run_passes(r, r->work_limit);
    }
    if (r->own_total != r->first_cost)
        MG_PUSH(&t->outcome,
                mg_format("Total raised from " MG_DIFFICULTY_FORMAT " to " MG_DIFFICULTY_FORMAT
                          ", since stretch %zu can be made no easier",
                          mg_difficulty_of_cost(r->first_cost), mg_difficulty_of_cost(r->own_total),
                          hardest + 1));
}

mg_status mg_run_passes(mg_tuner *t)
{
    run r = {.t = t,
             .traps = mg_tuner_traps(t),
             .first_cost = t->cheapest_route.cost,
             .own_total = t->cheapest_route.cost,
             .first_change = t->changes.count};
    mg_track_route(t, true);
    set_targets(&r);
    run_passes(&r, MAX_WORK);
    /* A level that the lower limit is enough for must stay as release 0.1.0 made it. */
    if (r.work >= MAX_WORK && t->tracker && t->cheapest_route.cost != MG_NO_ROUTE &&
        !is_met(&r, TOLERANCE, STRETCH_SLACK))
        run_passes(&r, (int64_t)TRACKED_WORK * MAX_WORK);
    if (t->asked->target == MG_TARGET_AS_IT_IS)
        raise_total_for_curve(&r);
    mg_track_route(t, false);
    mg_status status = is_met(&r, TOLERANCE, STRETCH_SLACK) ? MG_OK : report_miss(&r);
    report_outcome(&r);
    mg_candidates_free(&r.candidates);
    free(r.flow.stretches.items);
    free(r.flow.points.items);
    return status;
}
