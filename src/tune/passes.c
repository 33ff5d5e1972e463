/* The paper's passes toward a difficulty. Each change is drawn by lot, likelier where the player
 * would be bored or frustrated, and is kept only if the cheapest route then gets nearer the aim. */
#include "flow.h"
#include "mariogen/routes/route_tree.h"
#include "tweaks.h"

enum {
    CLOSE_ENOUGH = 1,      /* per cent of the aim, to stop at */
    TOLERANCE = 5,         /* per cent, to count as met */
    STRETCH_SLACK = 50,    /* a price that one stretch of a curve may always be off by */
    MOST_PROBES = 100,     /* changes tried in search of the step past the aim */
    MOST_WORK = 300000000, /* tiles surveyed, so that a vast level ends in seconds */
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
    mg_tweaks tweaks;
    mg_table tried; /* in this pass */
    int32_t traps;
    int64_t work;
} run;

static int32_t count_segments(const mg_tuner *t)
{
    mg_routes routes = {0};
    (void)mg_find_routes(&routes, t->level, t->asked->scale);
    int32_t count = (int32_t)routes.tree.parts.count;
    mg_routes_free(&routes);
    return count;
}

static void set_targets(run *r, int32_t first_price)
{
    const mg_tuning *asked = r->t->asked;
    double price = first_price;
    if (asked->aim != MG_AIM_AS_IT_IS)
        price = asked->amount * (asked->aim == MG_AIM_FACTOR ? r->t->own_price : MG_PRICE_UNIT);
    if (asked->aim == MG_AIM_MEAN)
        price *= count_segments(r->t);
    price = price < MG_NO_WAY / 4 ? price : MG_NO_WAY / 4;
    r->target = (int32_t)(price + 0.5);
    double shares = 0;
    for (size_t i = 0; i < asked->curve_count; i++)
        shares += asked->curve[i];
    MG_ZERO_FILL(&r->flow.stretches, asked->curve_count + (asked->curve_count == 0));
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        r->flow.stretches.items[i].target =
            (int32_t)(price * (shares > 0 ? asked->curve[i] / shares : 1) + 0.5);
    mg_estimate_flow(&r->flow, r->t);
}

static int64_t error_of(const run *r)
{
    int64_t error = 0;
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        error += abs(r->flow.stretches.items[i].price - r->flow.stretches.items[i].target);
    return error;
}

static bool is_within(int32_t price, int32_t target, int32_t percent, int32_t slack)
{
    return abs(price - target) <= slack ||
           100 * (int64_t)abs(price - target) <= (int64_t)percent * target;
}

static bool is_met(const run *r, int32_t percent, int32_t slack)
{
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        if (!is_within(r->flow.stretches.items[i].price, r->flow.stretches.items[i].target, percent,
                       slack))
            return false;
    return is_within(r->t->trail.price, r->target, percent, 0);
}

/* The lowest lot wins. There are far more cells for an enemy than pipes or brinks. */
static double lot_of(const run *r, mg_tweak tweak, uint64_t key)
{
    static const double odds[MG_TWEAK_KINDS] = {
        [MG_ADD_ENEMY] = 1,     [MG_SWAP_ENEMY] = 0.7,   [MG_REMOVE_ENEMY] = 1,
        [MG_ADD_PIRANHA] = 1.8, [MG_REMOVE_PIRANHA] = 1, [MG_ADD_CANNON] = 0.85,
        [MG_REMOVE_CANNON] = 1, [MG_ADD_HAZARD] = 1,     [MG_REMOVE_HAZARD] = 1,
        [MG_WIDEN_GAP] = 2,     [MG_NARROW_GAP] = 0.9,
    };
    double tension = 0.25 + r->flow.moments.items[tweak.leg].tension;
    double chance = 1 + (double)(mg_mix(key, mg_tweak_key(tweak)) >> 48) / 65536;
    /* Among enemies the mild ones are commoner, as in levels that people make. */
    double weight = tweak.kind == MG_ADD_ENEMY ? 1 + tweak.gain / (40 * MG_PRICE_UNIT) : 1;
    return (tweak.gain > 0 ? tension : 1 / tension) * chance * weight / odds[tweak.kind];
}

static bool would_help(const run *r, mg_tweak tweak)
{
    const mg_tuner *t = r->t;
    mg_stretch_aim aim = r->flow.stretches.items[r->flow.moments.items[tweak.leg].stretch];
    return abs(aim.price + tweak.gain - aim.target) < abs(aim.price - aim.target) &&
           !mg_rect_holds(t->settled, tweak.cell) &&
           !mg_table_get(&r->tried, mg_tweak_key(tweak)) &&
           !mg_table_get(&t->refused, mg_cell_key(tweak.cell)) &&
           !mg_table_get(&t->refused, mg_cell_key(mg_shifted(tweak.cell, 0, 1)));
}

static const mg_tweak *draw(run *r)
{
    uint64_t key = mg_random_next(&r->t->random);
    const mg_tweak *best = NULL;
    double lowest = 0;
    for (size_t i = 0; i < r->tweaks.count; i++) {
        const mg_tweak *tweak = &r->tweaks.items[i];
        if (would_help(r, *tweak) && (!best || lot_of(r, *tweak, key) < lowest)) {
            best = tweak;
            lowest = lot_of(r, *tweak, key);
        }
    }
    return best;
}

static bool try_tweak(run *r, mg_tweak tweak, int32_t least_yield)
{
    mg_tuner *t = r->t;
    int64_t before = error_of(r);
    int32_t price = t->trail.price;
    mg_apply_tweak(t, tweak, mg_mood_name(r->flow.moments.items[tweak.leg].tension));
    bool kept =
        t->trail.price != MG_NO_WAY && (!mg_changes_terrain(tweak) || mg_traps(t) <= r->traps);
    if (kept) {
        mg_estimate_flow(&r->flow, t);
        int64_t yield = 100 * (int64_t)(t->trail.price - price) / tweak.gain;
        bool evaded = tweak.kind == MG_ADD_ENEMY && error_of(r) == before;
        kept = yield >= least_yield && (error_of(r) < before || evaded);
    }
    if (!kept) {
        (void)mg_undo_change(t, t->changes.count - 1, NULL);
        mg_survey(t, mg_changes_terrain(tweak));
        mg_estimate_flow(&r->flow, t);
    }
    r->work += (int64_t)t->level->width * t->level->height * (2 - kept);
    return kept;
}

static void run_pass(run *r, size_t pass)
{
    mg_table_free(&r->tried);
    for (bool changed = true; !is_met(r, CLOSE_ENOUGH, 0) && r->work < MOST_WORK;) {
        if (changed)
            mg_list_tweaks(&r->tweaks, r->t, &r->t->trail.legs, passes[pass].spacing);
        const mg_tweak *tweak = draw(r);
        if (!tweak)
            return;
        mg_table_set(&r->tried, mg_tweak_key(*tweak), 1);
        changed = try_tweak(r, *tweak, passes[pass].least_yield);
    }
}

static void put_stretches(mg_buffer *out, const run *r)
{
    for (size_t i = 0; i < r->flow.stretches.count; i++)
        mg_buffer_printf(out, "%s" MG_POINTS " for " MG_POINTS, i > 0 ? ", " : "",
                         mg_points(r->flow.stretches.items[i].price),
                         mg_points(r->flow.stretches.items[i].target));
}

static int32_t price_of_bare_terrain(const mg_tuner *t)
{
    mg_scale bare = *t->asked->scale;
    mg_trail trail = {0};
    memset(bare.threats, 0, sizeof bare.threats);
    mg_find_trail(&trail, &t->graph, t->level, &bare);
    int32_t price = trail.price;
    mg_trail_free(&trail);
    return price;
}

/* The nearest price on the far side of the aim that one more change gives, or MG_NO_WAY. */
static int32_t price_past_aim(run *r)
{
    mg_tuner *t = r->t;
    int32_t way = t->trail.price < r->target ? 1 : -1;
    int32_t short_by = abs(r->target - t->trail.price);
    int32_t nearest = MG_NO_WAY;
    mg_list_tweaks(&r->tweaks, t, &t->trail.legs, passes[MG_COUNT_OF(passes) - 1].spacing);
    for (size_t i = 0, probes = 0; i < r->tweaks.count && probes < MOST_PROBES; i++) {
        mg_tweak tweak = r->tweaks.items[i];
        if (way * tweak.gain < 2 * short_by || mg_rect_holds(t->settled, tweak.cell))
            continue;
        probes++;
        mg_apply_tweak(t, tweak, "");
        int32_t past = way * (t->trail.price - r->target);
        if (t->trail.price != MG_NO_WAY && past >= short_by && past < abs(nearest - r->target))
            nearest = t->trail.price;
        (void)mg_undo_change(t, t->changes.count - 1, NULL);
        mg_survey(t, mg_changes_terrain(tweak));
    }
    return nearest;
}

static double mean_points(int32_t price, int32_t count)
{
    return mg_points((price + count / 2) / count);
}

/* Prices are given as means of `count` segments. */
static void put_why_missed(mg_buffer *why, run *r, int32_t count)
{
    const mg_tuner *t = r->t;
    if (r->work >= MOST_WORK) {
        mg_buffer_puts(why, "a level this large needs more changes than one run makes; tune it "
                            "in parts");
        return;
    }
    int32_t bare = price_of_bare_terrain(t);
    if (bare > r->target) {
        mg_buffer_printf(why,
                         "the bare terrain, with no enemy and such gaps narrowed as can be, "
                         "already has " MG_POINTS "; ask for more",
                         mean_points(bare, count));
        return;
    }
    if (r->flow.stretches.count > 1) {
        mg_buffer_puts(why, "its stretches have ");
        put_stretches(why, r);
        mg_buffer_puts(why, "; flatten --curve");
        return;
    }
    int32_t past = price_past_aim(r);
    if (past != MG_NO_WAY)
        mg_buffer_printf(why,
                         "one more change goes past it, to " MG_POINTS
                         "; ask for one of those, or try another --seed",
                         mean_points(past, count));
    else
        mg_buffer_printf(why, "no further change fits; ask for %s",
                         t->trail.price < r->target ? "less" : "more");
}

static mg_status report_miss(run *r)
{
    const mg_tuner *t = r->t;
    bool mean = t->asked->aim == MG_AIM_MEAN;
    int32_t count = mean ? mg_max(1, count_segments(t)) : 1;
    mg_buffer text = {0};
    mg_buffer_printf(&text, "%sdifficulty " MG_POINTS " was not reached; the nearest is " MG_POINTS,
                     mean ? "mean " : "", mean ? t->asked->amount : mg_points(r->target),
                     mean_points(t->trail.price, count));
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
    if (t->asked->aim == MG_AIM_MEAN) {
        int32_t count = mg_max(1, count_segments(t));
        MG_PUSH(&t->outcome, mg_format("Mean of %d segment%s: " MG_POINTS, count, mg_plural(count),
                                       mean_points(t->trail.price, count)));
    }
}

mg_status mg_run_passes(mg_tuner *t)
{
    run r = {.t = t, .traps = mg_traps(t)};
    size_t first = t->changes.count;
    int32_t first_price = t->trail.price;
    set_targets(&r, first_price);
    for (size_t pass = 0; pass < MG_COUNT_OF(passes) && !is_met(&r, CLOSE_ENOUGH, 0); pass++) {
        size_t before = t->changes.count;
        run_pass(&r, pass);
        if (t->changes.count > before)
            mg_keep_winnable(t, first);
        if (t->trail.price == MG_NO_WAY)
            break;
        set_targets(&r, first_price);
    }
    mg_status status = is_met(&r, TOLERANCE, STRETCH_SLACK) ? MG_OK : report_miss(&r);
    report_outcome(&r);
    mg_table_free(&r.tried);
    free(r.tweaks.items);
    free(r.flow.stretches.items);
    free(r.flow.moments.items);
    return status;
}
