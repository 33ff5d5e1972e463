/* Listing the flaws of a level, each with its place. docs/metrics.md has the definitions. */
#ifndef MARIOGEN_METRICS_FLAW_FINDER_H
#define MARIOGEN_METRICS_FLAW_FINDER_H

#include "mariogen/reach/graph.h"
#include "mariogen/reach/jump_reach.h"

enum {
    MG_CALM_COLUMNS_AHEAD = 12, /* of the start, in which a threat is a flaw */
    MG_CALM_COLUMNS_BEHIND = 4,
    MG_PIT_WALK_COLUMNS = 7, /* that an enemy is followed for, counting its own */
};

/** Each comment says which cell stands for the flaw. */
typedef enum {
    MG_FLAW_REWARD_OUT_OF_REACH, /* the coin or the block */
    MG_FLAW_THREAT_AT_START,     /* the enemy, or the top left of the pipe or cannon */
    MG_FLAW_ENEMY_INTO_PIT,      /* the enemy */
    MG_FLAW_BROKEN_PIPE,         /* the top of a half with no partner, or of a body with no top */
    MG_FLAW_FLOATING_PIPE,       /* the top left of the part that floats */
    MG_FLAW_PIPE_WITHOUT_BODY,   /* the `<` of a top with nothing under it */
    MG_FLAW_HEADLESS_CANNON,     /* the top of the stand */
    MG_FLAW_TRAP,                /* the leftmost of its lowest places */
    MG_FLAW_KINDS,
} mg_flaw_kind;

/* Sets of kinds. */
#define MG_FLAW_BIT(kind) (1U << (kind))
#define MG_ALL_FLAWS (MG_FLAW_BIT(MG_FLAW_KINDS) - 1)
#define MG_PIPE_FLAWS                                                                              \
    (MG_FLAW_BIT(MG_FLAW_BROKEN_PIPE) | MG_FLAW_BIT(MG_FLAW_FLOATING_PIPE) |                       \
     MG_FLAW_BIT(MG_FLAW_PIPE_WITHOUT_BODY))

typedef struct {
    mg_flaw_kind kind;
    mg_cell cell;
} mg_flaw;

/** All zeros is an empty list. The owner frees `items`. */
typedef MG_LIST(mg_flaw) mg_flaws;

/** Working memory that is reused from level to level. One to a thread; all zeros is a new one. */
typedef struct {
    mg_jump_reach reach;
    mg_graph graph;
    mg_indexes queue;
    MG_LIST(bool) settled; /* by vertex */
} mg_flaw_finder;

void mg_flaw_finder_free(mg_flaw_finder *finder);

/** Replaces `out` with a Mario level's flaws of those `kinds`, from left to right. Only traps need
 *  the movement graph, which takes longer to build than all else here: pass the level's own from
 *  mg_graph_build if there is one, or else NULL. A level too large for a graph shows no traps. */
void mg_find_flaws(mg_flaw_finder *finder, mg_flaws *out, const mg_level *level,
                   const mg_graph *graph, unsigned kinds);

/** Whether the cell is the `<` of a pipe's top that has neither a body nor footing under it. */
bool mg_is_pipe_without_body(const mg_level *level, mg_cell cell);

/** A few words for the kind, such as "reward out of reach". */
const char *mg_flaw_name(mg_flaw_kind kind);

/** Adds "what; the fix" for one of the level's flaws, without its place. */
void mg_flaw_put(mg_buffer *out, const mg_level *level, mg_flaw flaw);

#endif
