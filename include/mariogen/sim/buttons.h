/* What a player presses, step by step, and its notation: runs such as `12RS 7RSJ 3-`. */
#ifndef MARIOGEN_SIM_BUTTONS_H
#define MARIOGEN_SIM_BUTTONS_H

#include "mariogen/base/text.h"

typedef enum {
    MG_BUTTON_LEFT = 1 << 0,
    MG_BUTTON_RIGHT = 1 << 1,
    MG_BUTTON_DOWN = 1 << 2,
    MG_BUTTON_SPEED = 1 << 3,
    MG_BUTTON_JUMP = 1 << 4,
} mg_button;

enum {
    MG_MAX_STEPS = 10000000
};

/** The mg_button bits held in each step, from step 1. */
typedef MG_LIST(uint8_t) mg_buttons;

/** Replaces `out` with the steps of `runs`. `name` says in messages where the text came from. */
mg_status mg_buttons_parse(mg_buttons *out, const char *runs, const char *name,
                           const mg_diag *diag);

/** Adds the steps as runs. */
void mg_buttons_put(mg_buffer *out, const mg_buttons *buttons);

/** Adds one step's letters, in the order LRDSJ, or `-`. */
void mg_buttons_put_held(mg_buffer *out, uint8_t held);

#endif
