/* A search for the rare play that gets past a hard spot. It needs no guide: it keeps a few states
 * for each situation that Mario has been in, and plays at random from those least tried, most often
 * near where progress stops. Since a power-up or a bounce makes a situation new, it finds what the
 * best-first search would never set out for. */
#ifndef MARIOGEN_SOLVE_EXPLORE_H
#define MARIOGEN_SOLVE_EXPLORE_H

#include "mariogen/base/random.h"
#include "state_archive.h"

/** A point of some play. */
typedef struct {
    mg_play_point point;
    float x; /* Mario's there, as is `y` */
    float y;
} mg_landmark;

/** All zeros is ready for mg_explorer_start. */
typedef struct {
    mg_sim sim;
    MG_LIST(char) start; /* a snapshot */
    mg_state_archive archive;
    mg_random random;
    int64_t steps;        /* simulated */
    int64_t charged;      /* against the budget, as in mg_search */
    mg_landmark furthest; /* of any play, even in mid-air; or the win */
    mg_landmark standing; /* the furthest with Mario on the ground */
    bool won;
} mg_explorer;

void mg_explorer_start(mg_explorer *explorer, const mg_world *world, mg_form form, int32_t clock);
void mg_explorer_free(mg_explorer *explorer);

/** Plays the buttons from the start, and keeps the states along the way. */
void mg_explorer_follow(mg_explorer *explorer, const mg_buttons *buttons);

/** Explores until a play wins, Mario stands beyond `x`, or `charged` reaches `limit`. */
void mg_explore(mg_explorer *explorer, float x, int64_t limit);

#endif
