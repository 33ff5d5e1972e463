/* The player: the part of a page that is compiled to WebAssembly. These are all the functions that
 * its script can call, and page/game.js is their only caller. They take and give only numbers and
 * addresses. A result that is an address is good until the next call. */
#ifndef MARIOGEN_PLAY_PLAYER_PLAYER_H
#define MARIOGEN_PLAY_PLAYER_PLAYER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#pragma GCC visibility push(default)

typedef struct mg_player mg_player;

/** page/game.js reads the members by their order. */
typedef struct {
    int32_t outcome; /* an mg_outcome */
    int32_t form;    /* an mg_form */
    int32_t steps;
    int32_t coins;
    int32_t x; /* of Mario's feet, in pixels */
    int32_t y;
    int32_t start_column;
    int32_t start_row;
    int32_t starts_elsewhere; /* than at the level's own start: 0 or 1 */
    int32_t finish_column;
    int32_t camera_x; /* in the latest picture */
    int32_t camera_y;
    int32_t demo_steps;
    int32_t ghost_x;
    int32_t ghost_y;
} mg_player_status;

mg_player *mg_player_new(void);
void mg_player_free(mg_player *player);

/** Room for the script to write `length` bytes of input in. The functions that say so read it. */
char *mg_player_input(mg_player *player, size_t length);

/** The input is the level's tiles, row after row. `clock` is in seconds. */
void mg_player_load(mg_player *player, int32_t width, int32_t height, int32_t clock);

/** The input is the demo's buttons, as runs. A negative `column` means the level's own start. */
void mg_player_load_demo(mg_player *player, int32_t form, int32_t column, int32_t row);

/** Begins a game at the place to stand that is nearest to a cell; or, if `column` is negative or
 *  there is no such place, at the level's own start. */
void mg_player_start(mg_player *player, int32_t form, int32_t column, int32_t row);

/** Begins a game as the demo does. */
void mg_player_start_demo(mg_player *player);

/* These play a step, and return a bit for each mg_event_kind that happened in it. */
uint32_t mg_player_step(mg_player *player, uint32_t held);
uint32_t mg_player_step_demo(mg_player *player);

/** The input is buttons, as runs. Plays them until they or the game end. */
void mg_player_play(mg_player *player);

/** Takes back the latest step; false if there is none. */
bool mg_player_undo(mg_player *player);

const mg_player_status *mg_player_read_status(mg_player *player);

/** The buttons so far, as runs. */
const char *mg_player_buttons(mg_player *player);

/** The line that `replay --trace` prints for the latest step. */
const char *mg_player_trace(mg_player *player);

/* These return a picture, with bytes for red, green, blue and alpha in each pixel. */

/** The game, `part` of the way from the step before to the latest. */
const uint8_t *mg_player_draw(mg_player *player, int32_t width, int32_t height, float part,
                              bool shows_ghost, bool shows_secrets);

/** The input is the tiles of any level, which need not be the one in play. */
const uint8_t *mg_player_draw_map(mg_player *player, int32_t columns, int32_t rows, int32_t width,
                                  int32_t height);

#pragma GCC visibility pop

#endif
