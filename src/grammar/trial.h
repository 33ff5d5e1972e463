/* Trying one structure alone, in a little level with plain ground on either side of it. */
#ifndef MARIOGEN_GRAMMAR_TRIAL_H
#define MARIOGEN_GRAMMAR_TRIAL_H

#include "mariogen/grammar/structure.h"
#include "mariogen/metrics/flaw_finder.h"

/** The flaws that a structure's neighbours, or its variants, can cause or cure. */
#define MG_FLAWS_OF_PLACING                                                                        \
    (MG_FLAW_BIT(MG_FLAW_REWARD_OUT_OF_REACH) | MG_FLAW_BIT(MG_FLAW_ENEMY_INTO_PIT))

/** Working memory, and the flaws of the latest trial. All zeros is a new one. */
typedef struct {
    mg_flaws flaws; /* in the structure's own columns and lines */
    mg_level level;
    mg_terrain terrain;
    mg_route_search route_search;
    mg_flaw_finder finder;
} mg_trial;

void mg_trial_free(mg_trial *trial);

typedef struct {
    bool crossed;  /* by fair moves */
    bool has_trap; /* looked for only if it is crossed */
    mg_cell
        stuck; /* the trap, or the furthest place reached; in its columns and the screen's rows */
    unsigned flaws; /* the kinds of MG_FLAWS_OF_PLACING that it has */
} mg_trial_result;

mg_trial_result mg_try_structure(mg_trial *trial, const mg_structure *structure);

/** The difficulty of its cheapest route. */
double mg_trial_difficulty(mg_trial *trial, const mg_structure *structure);

#endif
