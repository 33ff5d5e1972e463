/* One level being played: the simulator, and every step so far, so that they can be taken back. */
#ifndef MARIOGEN_PLAY_PLAYER_SESSION_H
#define MARIOGEN_PLAY_PLAYER_SESSION_H

#include "events.h"

/** All zeros is an empty one. It points into itself, so it must not be copied. */
typedef struct {
    mg_level level;
    mg_level shown; /* its tiles as they are now, without those that stand for bodies */
    bool underground;
    int32_t clock; /* seconds */
    mg_world world;
    mg_sim sim;
    mg_buttons buttons;
    MG_LIST(mg_sim_state) snapshots; /* of each step from 0; one with bodies takes several items */
    MG_LIST(size_t) first_items;     /* where in those each step's begins */
    mg_events events;
    int32_t steps_after_end; /* which pass only for the animations */
} mg_session;

/** Takes over the level's memory, and starts a game with small Mario. */
void mg_session_load(mg_session *session, mg_level *level, int32_t clock);
void mg_session_free(mg_session *session);

/** Begins again, with Mario in that cell. */
void mg_session_start(mg_session *session, mg_form form, mg_cell start);

/** Plays a step, and returns a bit for each mg_event_kind that happened in it. */
unsigned mg_session_step(mg_session *session, uint8_t held);

/** Takes back the latest step; false if there is none. */
bool mg_session_undo(mg_session *session);

/** The snapshot from that many steps ago, or the first if there have not been so many. */
const mg_sim_state *mg_session_snapshot(const mg_session *session, size_t steps_ago);

/** The step that animations have reached. */
static inline int32_t mg_session_time(const mg_session *session)
{
    return (int32_t)session->buttons.count + session->steps_after_end;
}

#endif
