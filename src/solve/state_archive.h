/* The states that exploring has found, and the buttons that lead to each. A *situation* is Mario's
 * cell and form, and whether he stands, rises, falls or bounces. Each holds the states that have
 * got furthest at each speed, and a changing sample of others that differ in the bodies nearby. */
#ifndef MARIOGEN_SOLVE_STATE_ARCHIVE_H
#define MARIOGEN_SOLVE_STATE_ARCHIVE_H

#include "mariogen/base/hash_map.h"
#include "mariogen/base/heap.h"
#include "mariogen/base/random.h"
#include "mariogen/sim/sim.h"

enum {
    MG_SPEED_SLOTS = 8,
    MG_SAMPLE_SLOTS = 8,
    MG_BOUNCE_BOOST = 8, /* what a state has just after a bounce */
};

/** So many steps into a branch. */
typedef struct {
    int32_t branch;
    int32_t steps;
} mg_play_point;

/** The buttons that were played on from a point. */
typedef struct {
    mg_play_point from; /* its branch is -1 for the start */
    size_t first;       /* index into the archive's `held` */
} mg_play_branch;

typedef struct {
    uint32_t snapshot; /* offset into the store */
    uint32_t room;     /* bytes there; 0 for an empty slot */
    mg_play_point point;
    float merit;     /* in a slot for a speed */
    uint32_t bodies; /* in a slot for a sample: a hash of what is around Mario */
    uint32_t tries;
} mg_kept_state;

typedef struct {
    int32_t column;
    int32_t tries;
    bool in_mid_air;
    uint32_t filled; /* a bit for each slot */
    mg_kept_state slots[MG_SPEED_SLOTS + MG_SAMPLE_SLOTS];
} mg_situation;

/** All zeros is an empty one. */
typedef struct {
    MG_LIST(mg_situation) situations;
    mg_hash_map numbers; /* each situation's index, plus 1 */
    mg_heap queue;       /* of situations, by how soon each is due for a try */
    int32_t front;       /* the column where progress stops */
    MG_LIST(char) store;
    MG_LIST(mg_play_branch) branches;
    mg_buttons held;
} mg_state_archive;

/** Empties it, keeping most of its memory. */
void mg_archive_clear(mg_state_archive *archive);
void mg_archive_free(mg_state_archive *archive);

/** Keeps the game's state if it is new or better than one that is kept, and says whether it did. */
bool mg_archive_offer(mg_state_archive *archive, const mg_sim *sim, mg_play_point point);

/** Chooses a state to play on from, puts the game in it, and returns its point. */
mg_play_point mg_archive_resume(mg_state_archive *archive, mg_sim *sim, mg_random *random);

void mg_archive_set_front(mg_state_archive *archive, int32_t column);

/** Replaces `out` with the buttons from the start to a point. */
void mg_archive_buttons(const mg_state_archive *archive, mg_play_point point, mg_buttons *out);

#endif
