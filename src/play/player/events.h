/* What happened in a step, for sounds and animations. It is worked out from the states before and
 * after, so the simulator need not know, and a mistake here cannot change a game. */
#ifndef MARIOGEN_PLAY_PLAYER_EVENTS_H
#define MARIOGEN_PLAY_PLAYER_EVENTS_H

#include "mariogen/render/game_art.h"

/** page/sound.js has a sound for each, in this order. */
typedef enum {
    MG_EVENT_JUMP,
    MG_EVENT_COIN,       /* a loose one */
    MG_EVENT_BLOCK_COIN, /* from a block */
    MG_EVENT_BUMP,
    MG_EVENT_BREAK,
    MG_EVENT_BOUNCE,
    MG_EVENT_KILL,
    MG_EVENT_SHOOT,
    MG_EVENT_GROW,
    MG_EVENT_SHRINK,
    MG_EVENT_LIFE,
    MG_EVENT_LOSE,
    MG_EVENT_WIN,
} mg_event_kind;

typedef struct {
    mg_event_kind kind;
    int32_t step;
    mg_point at;       /* a block's top left corner, or else a body's feet */
    mg_body_look look; /* of the body that was killed */
} mg_event;

typedef MG_LIST(mg_event) mg_events;

/** Appends the events of the step that led from the snapshot `before` to the state of `sim`, and
 *  returns a bit for each kind among them. */
unsigned mg_add_events(mg_events *events, int32_t step, const mg_sim_state *before,
                       const mg_sim *sim, uint8_t held);

#endif
