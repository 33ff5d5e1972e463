/* The tweaks along the cheapest route that one pass has yet to try, and the draw among them. */
#ifndef MARIOGEN_TUNE_CANDIDATES_H
#define MARIOGEN_TUNE_CANDIDATES_H

#include "flow.h"
#include "tweaks.h"

/** Those of one move. */
typedef struct {
    mg_tweak *tweaks;
    uint32_t count;
    bool listed;
    float least_factors[2]; /* of a lot, for those that make it easier and harder; or infinity */
} mg_move_candidates;

/** All zeros is an empty one. */
typedef struct {
    MG_LIST(mg_move_candidates) moves;
    int32_t spacing;
    mg_route_splices splices; /* that `moves` has yet to follow */
    mg_hash_map tried;
    mg_tweaks listing; /* working memory */
} mg_candidates;

/** Begins a pass, in which new threats keep `spacing` columns from others. */
void mg_candidates_reset(mg_candidates *candidates, const mg_tuner *t, int32_t spacing);

/** Notes the tuner's splices. */
void mg_candidates_note_splices(mg_candidates *candidates, const mg_tuner *t);

/** Has the tweaks listed again wherever the noted splices say. Call it after a change is kept. */
void mg_candidates_refresh(mg_candidates *candidates);

/** Draws a tweak that would bring its stretch nearer the target, and never draws it again in this
 *  pass. False if there is none. */
bool mg_draw_candidate(mg_tweak *out, mg_candidates *candidates, mg_tuner *t, const mg_flow *flow);

void mg_candidates_free(mg_candidates *candidates);

#endif
