/* A grid of tiles in its surroundings. */
#ifndef MARIOGEN_RENDER_SCENE_H
#define MARIOGEN_RENDER_SCENE_H

#include "mariogen/render/render.h"

typedef struct {
    const mg_level *tiles;
    int32_t row; /* the level row of its first line */
    bool underground;
    bool hills; /* only a whole level has a horizon to put them on */
    const mg_game *game;
    mg_own_art *art; /* NULL for the built-in art */
} mg_scene;

/** The scene of a whole level, in the built-in art. */
mg_scene mg_scene_of_level(const mg_level *level, const mg_game *game);

/** Draws `scene` with its top left corner at `at`, and nothing outside its tiles. */
mg_status mg_paste_scene(mg_image *image, mg_point at, const mg_scene *scene, const mg_diag *diag);

/* Layouts are measured in 64 bits, so that one too large to draw is refused and does not wrap. */

static inline int64_t mg_in_pixels(int64_t tiles)
{
    return tiles * MG_TILE_PIXELS;
}

static inline int64_t mg_max64(int64_t a, int64_t b)
{
    return a > b ? a : b;
}

#endif
