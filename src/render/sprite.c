#include "sprite.h"

static mg_colour colour_of(char pixel, mg_colour hue)
{
    /* clang-format off */
    static const uint8_t fixed[256] = {
        ['#'] = MG_INK,         ['w'] = MG_WHITE,
        ['l'] = MG_LIGHT_GOLD,  ['y'] = MG_GOLD,  ['Y'] = MG_DARK_GOLD,
        ['p'] = MG_LIGHT_RED,   ['r'] = MG_RED,   ['R'] = MG_DARK_RED,
        ['f'] = MG_LIGHT_GREEN, ['g'] = MG_GREEN, ['G'] = MG_DARK_GREEN,
        ['a'] = MG_LIGHT_GREY,  ['e'] = MG_GREY,  ['E'] = MG_DARK_GREY,
        ['s'] = MG_LIGHT_SAND,  ['S'] = MG_SAND,
    };
    /* clang-format on */
    if (pixel >= '1' && pixel <= '3')
        return (mg_colour)((int)hue + (pixel - '2'));
    return (mg_colour)fixed[(unsigned char)pixel];
}

static void draw_row(mg_image *image, mg_point at, int32_t step, const char *pixels, mg_colour hue)
{
    for (; *pixels; pixels++, at.x += step) {
        mg_colour colour = colour_of(*pixels, hue);
        if (colour != MG_CLEAR)
            mg_image_set(image, at.x, at.y, colour);
    }
}

void mg_draw_pixels(mg_image *image, mg_point at, const char *pixels, mg_colour hue)
{
    draw_row(image, at, 1, pixels, hue);
}

void mg_draw_sprite(mg_image *image, mg_point at, const mg_sprite sprite, mg_colour hue)
{
    for (int32_t y = 0; y < MG_TILE_PIXELS; y++)
        draw_row(image, mg_point_moved(at, 0, y), 1, sprite[y], hue);
}

void mg_draw_mirrored(mg_image *image, mg_point at, const mg_sprite sprite, mg_colour hue)
{
    for (int32_t y = 0; y < MG_TILE_PIXELS; y++)
        draw_row(image, mg_point_moved(at, MG_TILE_PIXELS - 1, y), -1, sprite[y], hue);
}
