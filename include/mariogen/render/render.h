/* Pictures of levels and of structures, at MG_TILE_PIXELS a tile.
 *
 * Each mg_render function overwrites `*out`. On MG_OK the caller frees it; otherwise, when there is
 * nothing to draw or the picture would be too large, it is empty. */
#ifndef MARIOGEN_RENDER_RENDER_H
#define MARIOGEN_RENDER_RENDER_H

#include <stdbool.h>
#include <stddef.h>

#include "mariogen/level/game.h"
#include "mariogen/level/player_path.h"
#include "mariogen/render/annotations.h"
#include "mariogen/render/own_art.h"

/** The picture is exactly the level: tile (0, 0) starts at pixel (0, 0). A level with a ceiling is
 *  drawn as a cave. */
mg_status mg_render_level(mg_image *out, const mg_level *level, const mg_diag *diag);

/** The same for any game.  */
mg_status mg_render_game_level(mg_image *out, const mg_level *level, const mg_game *game,
                               const mg_diag *diag);

/** The same in a user's art, or in the built-in art if `art` is NULL. */
mg_status mg_render_in_art(mg_image *out, const mg_level *level, const mg_game *game,
                           mg_own_art *art, const mg_diag *diag);

/** What to draw on top of a level. All zeros is nothing. */
typedef struct {
    const mg_player_path *path;
    bool stops;               /* the path ends short of a win, and gets a mark there */
    const char *const *names; /* of pieces to outline */
    const mg_rect *areas;     /* theirs, in tiles */
    size_t piece_count;
    const mg_annotations *annotations; /* in pictures only */
} mg_overlay;

/** Draws on a picture from mg_render_level. */
void mg_draw_overlay(mg_image *image, const mg_overlay *overlay);

/** Adds the level for a terminal, in strips of `width` columns. */
void mg_render_text(mg_buffer *out, const mg_level *level, const mg_game *game,
                    const mg_overlay *overlay, int32_t width, bool colour);

/** Levels one under the other, each below its name. `art`, `names`, any one of them, and
 *  `overlays` may be NULL. */
mg_status mg_render_stack(mg_image *out, const mg_level *levels, const mg_game *game,
                          mg_own_art *art, const char *const *names, const mg_overlay *overlays,
                          size_t count, const mg_diag *diag);

/** A structure as a contact sheet shows it. Nothing here is owned. */
typedef struct {
    const char *name;
    const char *note; /* a second, smaller line; may be NULL */
    const mg_level *tiles;
    int32_t row; /* the level row of its first line */
    bool underground;
    const mg_connector *connectors;
    size_t connector_count;
    const mg_game *game;
    mg_own_art *art; /* may be NULL */
} mg_sheet_entry;

/** The cards in reading order, on shelves. Along a shelf, equal level rows are equally high. */
mg_status mg_render_sheet(mg_image *out, const mg_sheet_entry *entries, size_t count,
                          const mg_diag *diag);

/** Draws one cell of `level`, shaped by its neighbours, in the square whose top left corner is
 *  `at`. Pixels that the art leaves open are not touched, and nor is any outside that square. */
void mg_draw_tile(mg_image *image, mg_point at, const mg_level *level, mg_cell cell,
                  bool underground);

#endif
