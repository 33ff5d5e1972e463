/* The changes that would make a route harder or easier. */
#ifndef MARIOGEN_TUNE_TWEAKS_H
#define MARIOGEN_TUNE_TWEAKS_H

#include "tuner.h"

typedef enum {
    MG_ADD_ENEMY,
    MG_SWAP_ENEMY,
    MG_REMOVE_ENEMY,
    MG_ADD_PIRANHA,
    MG_REMOVE_PIRANHA,
    MG_ADD_CANNON, /* from here on they change the graph */
    MG_REMOVE_CANNON,
    MG_ADD_HAZARD,
    MG_REMOVE_HAZARD,
    MG_WIDEN_GAP,
    MG_NARROW_GAP,
    MG_TWEAK_KINDS,
} mg_tweak_kind;

typedef struct {
    mg_tweak_kind kind;
    mg_cell cell;
    char symbol;    /* that it puts there */
    int32_t toward; /* the gap, from a cell at its brink: 1 or -1 */
    int32_t gain;   /* in cost, if the route stays where it is */
    size_t route_move;
} mg_tweak;

typedef MG_LIST(mg_tweak) mg_tweaks;

/** Replaces `out` with what could be done along the moves, keeping anything new `spacing` columns
 *  from other threats. */
void mg_list_tweaks(mg_tweaks *out, const mg_tuner *t, const mg_route_moves *route_moves,
                    int32_t spacing);

/** Adds those along one of the moves. `spacing` is at most MG_SPLICE_MARGIN. */
void mg_add_tweaks_of_move(mg_tweaks *out, const mg_tuner *t, const mg_route_moves *route_moves,
                           size_t index, int32_t spacing);

/** The rows under a brink that lie beside its gap; 0 unless they are plain enough to change. */
int32_t mg_gap_depth(const mg_tuner *t, mg_cell brink, int32_t toward);

/** Makes it the latest change, and brings the route up to date. `why` ends its line in the account.
 */
void mg_apply_tweak(mg_tuner *t, mg_tweak tweak, const char *why);

static inline bool mg_changes_terrain(mg_tweak tweak)
{
    return tweak.kind >= MG_ADD_CANNON;
}

static inline uint64_t mg_tweak_key(mg_tweak tweak)
{
    return mg_mix(mg_cell_key(tweak.cell), (uint64_t)tweak.kind << 16 |
                                               (uint64_t)(tweak.toward + 1) << 8 |
                                               (unsigned char)tweak.symbol);
}

#endif
