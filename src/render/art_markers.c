/* The finish with its flagpole, and the marks of a path. */
#include "art.h"

enum {
    FLAG_LEFT = 10, /* in pixels from the corner of the pole's top tile */
    FLAG_TOP = 6,
};

static const char pole[] = "......#wa#";

/* clang-format off */
static const mg_sprite pole_foot = {
    "......#wa#.....",
    "......#wa#.....",
    "......#wa#.....",
    "......#wa#.....",
    "......#wa#.....",
    "......#wa#.....",
    "......#wa#.....",
    ".....######....",
    ".....#1223#....",
    ".....#1223#....",
    "....########...",
    "...#11222223#..",
    "...#12222223#..",
    "..############.",
    "..#1122222233#.",
    "..############.",
};

static const mg_sprite pole_tip = {
    ".......##..",
    "......#12#.",
    ".....#1223#",
    ".....#2233#",
    "......####.",
};

static const mg_sprite flag = {
    "################",
    "www###www###www#",
    "www###www###www#",
    "www###www###www#",
    "###www###www####",
    "###www###www####",
    "###www###www####",
    "www###www###www#",
    "www###www###www#",
    "www###www###www#",
    "################",
};

static const mg_sprite path_mark = {
    "...........",
    "...........",
    "...........",
    "...........",
    "...........",
    "......wwww.",
    ".....ww22ww",
    ".....w2222w",
    ".....w2222w",
    ".....ww22ww",
    "......wwww.",
};
/* clang-format on */

void mg_draw_finish(const mg_tile_site *site)
{
    mg_draw_at_site(site, pole_foot, MG_GOLD);
}

void mg_draw_flagpole(mg_image *image, mg_point at, int32_t rows, bool last)
{
    if (rows < 1)
        return;
    mg_point top = mg_point_moved(at, 0, -rows * MG_TILE_PIXELS);
    for (int32_t y = top.y + 1; y < at.y; y++)
        mg_draw_pixels(image, (mg_point){at.x, y}, pole, MG_GREY);
    mg_draw_sprite(image, top, pole_tip, MG_GOLD);
    if (!last)
        mg_draw_sprite(image, mg_point_moved(top, FLAG_LEFT, FLAG_TOP), flag, MG_GREY);
    else
        mg_draw_mirrored(image, mg_point_moved(top, -FLAG_LEFT, FLAG_TOP), flag, MG_GREY);
}

void mg_draw_path_mark(const mg_tile_site *site)
{
    mg_draw_at_site(site, path_mark, MG_RED);
}
