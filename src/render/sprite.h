/* Art written as rows of characters, one a pixel:
 *
 *     .  open             #  ink             w  white
 *     1  the light shade, 2 the middle and 3 the dark shade of the hue it is drawn in
 *     l y Y  light, middle and dark gold     p r R  the same of red
 *     f g G  the same of green               a e E  the same of grey
 *     s S    light and middle sand
 */
#ifndef MARIOGEN_RENDER_SPRITE_H
#define MARIOGEN_RENDER_SPRITE_H

#include "mariogen/render/image.h"

/** At most a tile. Rows that are short or missing are open. */
typedef char mg_sprite[MG_TILE_PIXELS][MG_TILE_PIXELS + 1];

/** Draws one row of any length. `hue` is a middle shade, such as MG_TEAL. */
void mg_draw_pixels(mg_image *image, mg_point at, const char *pixels, mg_colour hue);

void mg_draw_sprite(mg_image *image, mg_point at, const mg_sprite sprite, mg_colour hue);

/** The same, with left and right exchanged within the tile. */
void mg_draw_mirrored(mg_image *image, mg_point at, const mg_sprite sprite, mg_colour hue);

static inline mg_point mg_point_moved(mg_point at, int32_t right, int32_t down)
{
    return (mg_point){at.x + right, at.y + down};
}

#endif
