/* Best-first search over the simulator, in rounds. A round goes on from the end of the trunk, which
 * is the best path so far, until it wins or stalls; what it found becomes the new trunk. */
#ifndef MARIOGEN_SOLVE_SEARCH_H
#define MARIOGEN_SOLVE_SEARCH_H

#include "heuristics.h"
#include "mariogen/base/heap.h"

enum {
    MG_MAX_STRIDE = 6
};

typedef enum {
    MG_BY_REACH,
    MG_BY_DISTANCE,
    MG_BY_COLUMN, /* simply to the right, for when both guides mislead */
} mg_heuristic;

/** How a round searches. */
typedef struct {
    mg_heuristic heuristic;
    int32_t detours;    /* layers of the reach heuristic beyond the root's that it may stray into */
    bool sees_bodies;   /* tells states apart by the bodies near Mario, so that he can wait */
    bool by_speed;      /* counts a cell's entries apart for each speed, which rewards a run-up */
    int32_t stride;     /* steps for which a move is held */
    int32_t moves;      /* how many of the list of moves are tried */
    int32_t resolution; /* log2 of the pixels within which positions count as the same */
    int32_t revisit_cost; /* added to a cell's cost, in pixels, each time that it is entered */
    int32_t lead;      /* steps of Mario's present speed that count as distance already covered */
    int32_t retry;     /* added to a node's cost, in pixels, for each move that was tried */
    int32_t backtrack; /* steps cut from the trunk before it begins */
    int32_t patience;  /* steps without progress after which it stalls */
} mg_search_settings;

typedef struct {
    size_t snapshot;             /* offset into the store */
    int32_t parent;              /* -1 for the start */
    int32_t depth;               /* steps from the start */
    int32_t cost;                /* the guide's, with the crowding when it was found */
    uint8_t tried;               /* moves */
    uint8_t first;               /* the move to try first */
    uint8_t held[MG_MAX_STRIDE]; /* from its parent */
} mg_search_node;

typedef struct {
    uint32_t round_number; /* the entry is empty unless this is the current one */
    uint32_t value;
} mg_search_slot;

/** All zeros is ready for mg_search_start. */
typedef struct {
    const mg_world *world;
    mg_sim sim;
    mg_reach_heuristic reach_heuristic;
    mg_distance_heuristic distance_heuristic;
    bool has_distance_heuristic;
    int64_t steps;   /* simulated */
    int64_t charged; /* against the budget */
    bool timed_out;  /* some line of play ran out of clock */

    MG_LIST(mg_search_node) nodes; /* between rounds, just the trunk */
    MG_LIST(char) store;
    mg_heap queue;
    mg_search_slot *seen;
    mg_search_slot *visits;
    uint32_t round_number;
} mg_search;

void mg_search_start(mg_search *search, const mg_world *world, mg_form form, int32_t clock);
void mg_search_free(mg_search *search);

/** Makes the buttons the trunk of a search that has just started. */
void mg_search_follow(mg_search *search, const mg_buttons *buttons);

/** Runs a round until `charged` reaches `limit` at the latest. True if the trunk now ends in a win.
 *  `noise` shuffles close choices, unless it is 0. */
bool mg_search_round(mg_search *search, const mg_search_settings *settings, uint64_t noise,
                     int64_t limit);

/** The state at the end of the trunk. */
const mg_sim_state *mg_search_best_state(const mg_search *search);

/** Replaces `out` with the buttons along the trunk. */
void mg_search_buttons(const mg_search *search, mg_buttons *out);

#endif
