/* Cutting an example into whole screens. */
#ifndef MARIOGEN_GRAMMAR_SCREENS_H
#define MARIOGEN_GRAMMAR_SCREENS_H

#include "mariogen/grammar/structure.h"
#include "mariogen/reach/route_search.h"

/** The top left corners of a map's screens, on the grid that best fits its outline. */
mg_cells mg_find_screens(const mg_level *map, const mg_game *game, int32_t width, int32_t height);

/** Counts the tiles, empty ones aside, that lie in none of those screens; `*area` gets their
 * bounds. */
int32_t mg_count_left_out(mg_rect *area, const mg_level *map, const mg_game *game,
                          const mg_cells *corners, int32_t width, int32_t height);

/** A screen of a map, without its start or goal. A few missing rows or columns repeat the last. */
mg_level mg_cut_screen(const mg_level *map, const mg_game *game, mg_rect area);

/** Adds a tag for each open side and, outside Mario, for what is in it. */
void mg_tag_screen(mg_structure *segment, const mg_game *game);

#endif
