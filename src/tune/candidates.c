/* Every draw gives each tweak a new lot, and the lowest wins. A lot is a product of the tension at
 * its move, a factor of its own and a chance from 1 to 2. The first two are known beforehand, so a
 * draw passes over each move whose tweaks would all lose even with the best chance. */
#include "candidates.h"

#include <assert.h>

#define LEAST_TENSION 0.25
#define ROUNDING 0.999999 /* keeps a bound under the lots that it stands for */

/* There are far more cells for an enemy than pipes or brinks. */
static const double odds[MG_TWEAK_KINDS] = {
    [MG_ADD_ENEMY] = 1,      [MG_SWAP_ENEMY] = 0.7,  [MG_REMOVE_ENEMY] = 1,  [MG_ADD_PIRANHA] = 1.8,
    [MG_REMOVE_PIRANHA] = 1, [MG_ADD_CANNON] = 0.85, [MG_REMOVE_CANNON] = 1, [MG_ADD_HAZARD] = 1,
    [MG_REMOVE_HAZARD] = 1,  [MG_WIDEN_GAP] = 2,     [MG_NARROW_GAP] = 0.9,
};

/* Among enemies the mild ones are commoner, as in levels that people make. */
static double weight_of(const mg_tweak *tweak)
{
    return tweak->kind == MG_ADD_ENEMY ? 1 + tweak->gain / (40 * MG_COST_PER_DIFFICULTY) : 1;
}

static double lot_of(const mg_tweak *tweak, double tension, uint64_t key)
{
    double chance = 1 + (double)(mg_mix(key, mg_tweak_key(*tweak)) >> 48) / 65536;
    return (tweak->gain > 0 ? tension : 1 / tension) * chance * weight_of(tweak) /
           odds[tweak->kind];
}

static void find_least_factors(mg_move_candidates *move)
{
    move->least_factors[false] = move->least_factors[true] = INFINITY;
    for (const mg_tweak *tweak = move->tweaks; tweak < move->tweaks + move->count; tweak++) {
        float factor = (float)(ROUNDING * weight_of(tweak) / odds[tweak->kind]);
        if (factor < move->least_factors[tweak->gain > 0])
            move->least_factors[tweak->gain > 0] = factor;
    }
}

static void list_move(mg_candidates *candidates, const mg_tuner *t, size_t index)
{
    mg_tweaks *listing = &candidates->listing;
    listing->count = 0;
    mg_add_tweaks_of_move(listing, t, &t->cheapest_route.route_moves, index, candidates->spacing);
    mg_move_candidates *move = &candidates->moves.items[index];
    *move = (mg_move_candidates){.tweaks = MG_NEW(mg_tweak, listing->count),
                                 .count = (uint32_t)listing->count,
                                 .listed = true};
    for (size_t i = 0; i < listing->count; i++)
        move->tweaks[i] = listing->items[i];
    find_least_factors(move);
}

static void forget(mg_candidates *candidates, mg_route_splice splice)
{
    for (size_t i = 0; i < splice.removed; i++)
        free(candidates->moves.items[splice.first + i].tweaks);
    memset(MG_SPLICE(&candidates->moves, splice), 0, splice.added * sizeof(mg_move_candidates));
}

void mg_candidates_reset(mg_candidates *candidates, const mg_tuner *t, int32_t spacing)
{
    assert(spacing <= MG_SPLICE_MARGIN);
    forget(candidates,
           (mg_route_splice){0, candidates->moves.count, t->cheapest_route.route_moves.count});
    candidates->spacing = spacing;
    candidates->splices.count = 0;
    mg_hash_map_free(&candidates->tried);
}

void mg_candidates_note_splices(mg_candidates *candidates, const mg_tuner *t)
{
    for (size_t i = 0; i < t->splices.count; i++)
        MG_PUSH(&candidates->splices, t->splices.items[i]);
}

void mg_candidates_refresh(mg_candidates *candidates)
{
    for (size_t i = 0; i < candidates->splices.count; i++)
        forget(candidates, candidates->splices.items[i]);
    candidates->splices.count = 0;
}

static bool is_ruled_out(const mg_candidates *candidates, const mg_tuner *t, const mg_tweak *tweak)
{
    return mg_rect_holds(t->settled, tweak->cell) ||
           mg_hash_map_get(&candidates->tried, mg_tweak_key(*tweak)) ||
           mg_hash_map_get(&t->refused, mg_cell_key(tweak->cell)) ||
           mg_hash_map_get(&t->refused, mg_cell_key(mg_shifted(tweak->cell, 0, 1)));
}

typedef struct {
    uint64_t key;
    double lowest; /* lot so far */
    mg_tweak best;
} draw;

/* `lack` is the cost that the move's stretch is short of. */
static void draw_in_move(draw *d, mg_candidates *candidates, const mg_tuner *t, size_t index,
                         double tension, int64_t lack)
{
    mg_move_candidates *move = &candidates->moves.items[index];
    for (mg_tweak *tweak = move->tweaks; tweak < move->tweaks + move->count;) {
        double lot =
            llabs(lack - tweak->gain) < llabs(lack) ? lot_of(tweak, tension, d->key) : HUGE_VAL;
        if (lot < d->lowest && is_ruled_out(candidates, t, tweak)) {
            memmove(tweak, tweak + 1,
                    (size_t)(move->tweaks + --move->count - tweak) * sizeof *tweak);
            find_least_factors(move);
            continue;
        }
        if (lot < d->lowest) {
            d->lowest = lot;
            d->best = *tweak;
            d->best.route_move = index;
        }
        tweak++;
    }
}

bool mg_draw_candidate(mg_tweak *out, mg_candidates *candidates, mg_tuner *t, const mg_flow *flow)
{
    draw d = {.key = mg_random_next(&t->random), .lowest = HUGE_VAL};
    /* A change that is taken back may leave another route of the same cost, and of fewer moves. */
    size_t count =
        candidates->moves.count < flow->points.count ? candidates->moves.count : flow->points.count;
    for (size_t i = 0; i < count; i++) {
        const mg_move_candidates *move = &candidates->moves.items[i];
        if (!move->listed)
            list_move(candidates, t, i);
        const mg_flow_point *point = &flow->points.items[i];
        const mg_flow_stretch *stretch = &flow->stretches.items[point->stretch];
        int64_t lack = stretch->target - stretch->cost;
        double factor = (double)move->least_factors[lack > 0];
        /* The tension times `wanted`, which saves a division for each move. */
        double scaled = LEAST_TENSION * stretch->wanted + point->felt;
        if (lack > 0 ? factor * scaled < d.lowest * stretch->wanted
                     : factor * stretch->wanted < d.lowest * scaled)
            draw_in_move(&d, candidates, t, i, LEAST_TENSION + mg_flow_tension(flow, point), lack);
    }
    if (isinf(d.lowest))
        return false;
    *out = d.best;
    mg_hash_map_set(&candidates->tried, mg_tweak_key(d.best), 1);
    return true;
}

void mg_candidates_free(mg_candidates *candidates)
{
    for (size_t i = 0; i < candidates->moves.count; i++)
        free(candidates->moves.items[i].tweaks);
    free(candidates->moves.items);
    free(candidates->splices.items);
    free(candidates->listing.items);
    mg_hash_map_free(&candidates->tried);
}
