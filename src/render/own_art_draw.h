/* Drawing in a user's art. Each function is like the one without `art` in its name, and draws the
 * built-in picture if `art` is NULL or has nothing for the job. */
#ifndef MARIOGEN_RENDER_OWN_ART_DRAW_H
#define MARIOGEN_RENDER_OWN_ART_DRAW_H

#include "gif.h"
#include "mariogen/render/game_art.h"
#include "mariogen/render/own_art.h"

void mg_art_draw_tile(mg_own_art *art, mg_image *image, mg_point at, const mg_level *level,
                      mg_cell cell, bool underground);
void mg_art_draw_figure(mg_own_art *art, mg_image *image, char symbol, int32_t x, int32_t y);
void mg_art_draw_piranha(mg_own_art *art, mg_image *image, mg_point at);
void mg_art_draw_flagpole(mg_own_art *art, mg_image *image, mg_point at, int32_t rows, bool last);

/** `feet` is the middle of the lowest row of pixels. */
void mg_art_draw_player(mg_own_art *art, mg_image *image, mg_point feet, mg_form form);

/** Covers the image with the sprite for air, which starts `scroll` pixels to its left. False, with
 *  nothing drawn, if there is none. */
bool mg_art_draw_sky(const mg_own_art *art, mg_image *image, int32_t scroll);

/** A palette with the art's commonest colours. */
mg_gif_palette mg_art_gif_palette(const mg_own_art *art);

#endif
