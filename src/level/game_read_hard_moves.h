/* The "hard_moves" of a game description. */
#ifndef MARIOGEN_LEVEL_GAME_READ_HARD_MOVES_H
#define MARIOGEN_LEVEL_GAME_READ_HARD_MOVES_H

#include "mariogen/base/json.h"
#include "mariogen/level/game.h"

/** Adds them to a description whose tiles and rules have been read with no mistake. */
void mg_read_hard_moves(mg_game *description, mg_json *json, const cJSON *hard_moves);

#endif
