/* Buttons that the page can play by itself, to be watched or raced as a ghost: a proof, the
 * solver's furthest attempt, or a recorded run. */
#ifndef MARIOGEN_PLAY_PLAYER_DEMO_H
#define MARIOGEN_PLAY_PLAYER_DEMO_H

#include "session.h"

typedef struct {
    mg_body mario;
    mg_body_look look;
} mg_demo_frame;

/** All zeros is an empty one. */
typedef struct {
    mg_buttons buttons;
    mg_form form;
    mg_cell start;
    MG_LIST(mg_demo_frame) frames; /* from step 0 */
    size_t head_start;             /* steps that the ghost has played when the player begins */
} mg_demo;

/** Fills in the frames from the first three members. */
void mg_demo_play(mg_demo *demo, const mg_session *session);

/** Lets the ghost begin from where it first comes level with a player who starts in that column. */
void mg_demo_align(mg_demo *demo, int32_t column);

/** The ghost when the player has played that many steps. It stays where its buttons end. */
const mg_demo_frame *mg_demo_frame_at(const mg_demo *demo, size_t steps);

void mg_demo_free(mg_demo *demo);

#endif
