/* The player, who is a robot: a head, a trunk and legs, one under another. */
#include "art.h"

/* clang-format off */
static const mg_sprite head = {
    "......rr........",
    "......##........",
    "...##########...",
    "..#wwwwwwwwwa#..",
    "..#ww########a#.",
    "..#ww##f###f#a#.",
    "..#ww##f###f#a#.",
    "..#awwwwwwwwa#..",
};

static const mg_sprite small_trunk = {
    "rr.##########...",
    ".rrrrrrrrrrr#...",
    "r..#11222223#...",
    "..#a#12yy23#a#..",
    "..###122223###..",
};

static const mg_sprite small_legs[] = {
    [MG_POSE_STAND] = {
        "....########....",
        "....#e#..#e#....",
        "....####.####...",
    },
    [MG_POSE_STRIDE] = {
        "...##########...",
        "..#ee#....#e#.#.",
        "..###......####.",
    },
    [MG_POSE_PASS] = {
        "....########....",
        "......#ee#......",
        "......#####.....",
    },
    [MG_POSE_JUMP] = {
        "..###########.#.",
        ".#ee##...##ee##.",
        ".###.......###..",
    },
};

static const mg_sprite large_trunk = {
    "rr.##########...",
    ".rrrrrrrrrrrr#..",
    "r.#RrrrrrrrrR#..",
    ".###11222223###.",
    "#aa#12222223#aa#",
    "#ae#12yyyy23#ae#",
    "#ae#12ylly23#ae#",
    ".###12yyyy23###.",
    "#wa#12222223#wa#",
    "####12222233####",
    "...#EEEyyEEE#...",
};

static const mg_sprite large_legs[] = {
    [MG_POSE_STAND] = {
        "...##########...",
        "...#23#..#23#...",
        "...#ae#..#ae#...",
        "...#ae#..#ae#...",
        "...#EE##.#EE##..",
        "...#####.#####..",
    },
    [MG_POSE_STRIDE] = {
        "...##########...",
        "..#223#..#223#..",
        ".##ae#....#ae#..",
        "#Eae#.....#ae###",
        "#EE#.......#EEE#",
        ".####......####.",
    },
    [MG_POSE_PASS] = {
        "...##########...",
        ".....#2223#.....",
        "....##eae#......",
        "....#E#ae#......",
        "....###EE##.....",
        "......#####.....",
    },
    [MG_POSE_JUMP] = {
        "...###########..",
        "..#223#.#22ae#..",
        "###ae#...##ae##.",
        "#Eae#.....#EEE#.",
        "#EE#......#####.",
        "###.............",
    },
};

/* Ducking, it draws in its trunk and legs. */
static const mg_sprite folded = {
    "rr############..",
    ".rrrrrrrrrrrr##.",
    "#aa#12yyyy23#aa#",
    "###EE##33#EE####",
    "..#####..#####..",
};
/* clang-format on */

/* Draws a part with its lowest row just above `*at`, and moves that up to the part's top. */
static void stack(mg_image *image, mg_point *at, const mg_sprite part, mg_colour hue)
{
    for (int32_t y = 0; y < MG_TILE_PIXELS && part[y][0]; y++)
        at->y--;
    mg_draw_sprite(image, *at, part, hue);
}

void mg_draw_robot(mg_image *image, mg_point at, mg_form form, mg_pose pose)
{
    mg_colour hue = form == MG_FIRE ? MG_ORANGE : MG_BLUE;
    at.y += MG_TILE_PIXELS;
    if (pose == MG_POSE_DUCK) {
        stack(image, &at, folded, hue);
    } else {
        stack(image, &at, form == MG_SMALL ? small_legs[pose] : large_legs[pose], hue);
        stack(image, &at, form == MG_SMALL ? small_trunk : large_trunk, hue);
    }
    stack(image, &at, head, hue);
}

void mg_draw_player(const mg_tile_site *site)
{
    mg_draw_robot(site->image, site->at, MG_SMALL, MG_POSE_STAND);
}
