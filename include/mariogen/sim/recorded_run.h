/* A recorded run: the buttons in a level's record, with how and where Mario began. They are a
 * proof, or what a player pressed in a page from `play`. docs/playing.md describes the record. */
#ifndef MARIOGEN_SIM_RECORDED_RUN_H
#define MARIOGEN_SIM_RECORDED_RUN_H

#include "mariogen/level/named_level.h"
#include "mariogen/level/player_path.h"
#include "mariogen/sim/sim.h"

/** All zeros is an empty one. */
typedef struct {
    mg_buttons buttons;
    mg_form form;
    mg_cell start; /* for mg_world's; the level's own, unless the player began elsewhere */
} mg_recorded_run;

/** Sets the form and the start, and leaves the buttons alone. Any level will do. */
mg_status mg_recorded_run_read_start(mg_recorded_run *out, const mg_named_level *named,
                                     const mg_diag *diag);

/** Sets everything. The level must have buttons. The caller frees `out` whatever the status. */
mg_status mg_recorded_run_read(mg_recorded_run *out, const mg_named_level *named,
                               const mg_diag *diag);

/** How a run ends. */
typedef struct {
    mg_outcome outcome;
    size_t steps;
    int32_t coins;
    size_t last_step_on_ground;
} mg_run_result;

/** Plays a run with its level's clock. Unless `path` is NULL, it is replaced with where Mario is in
 *  each step from 0. */
mg_run_result mg_recorded_run_play(const mg_recorded_run *run, const mg_named_level *named,
                                   mg_player_path *path);

/** Whether the record is of a run in which the player rewound, or started at a later place. */
static inline bool mg_is_assisted(const mg_named_level *named)
{
    return named->run.rewinds > 0 || named->run.has_start;
}

/** Warns if the record says how the run ended, and its buttons end otherwise. */
void mg_recorded_run_check(const mg_recorded_run *run, const mg_named_level *named,
                           const mg_diag *diag);

void mg_recorded_run_free(mg_recorded_run *run);

#endif
