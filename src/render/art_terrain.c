/* Ground, and the trees that serve as platforms. */
#include "art.h"

/* clang-format off */
static const mg_sprite soil = {
    "2222222222222222",
    "2222222222222222",
    "2221122222222222",
    "2223322222222222",
    "2222222222223222",
    "2222222222222222",
    "2222222222222222",
    "2222222221112222",
    "2222222221132222",
    "2222222222332222",
    "2232222222222222",
    "2222222222222222",
    "2222222222222222",
    "2222212222222212",
    "2222222222222222",
    "2222222222222222",
};

static const mg_sprite turf = {
    "3333333333333333",
    "1111111111111111",
    "1211112111121111",
    "2222222222222222",
    "2223222222322222",
    "3233.3223.33.323",
    ".3....33......3.",
};

static const mg_sprite left_cliff = {
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
    "3",
};

/* Half of each; the other half is its mirror image. */
static const mg_sprite canopy_middle = {
    "33333333",
    "11111111",
    "11211112",
    "22222222",
    "22222122",
    "22122222",
    "22222222",
    "32222223",
    ".332233.",
    "...33...",
};

static const mg_sprite canopy_end = {
    "...33333",
    ".3311111",
    ".3111112",
    "31122222",
    "31222122",
    "32222222",
    "32222222",
    ".3222223",
    "..33233.",
    "....3...",
};

static const mg_sprite bark_middle = {
    "22222222",
    "22222222",
    "22322222",
    "22322222",
    "22322212",
    "22322212",
    "22222212",
    "22222222",
    "22222222",
    "22222322",
    "21222322",
    "21222322",
    "21222322",
    "22222322",
    "22222222",
    "22222222",
};

static const mg_sprite bark_end = {
    "...31222",
    "...31222",
    "...31222",
    "...31222",
    "...31232",
    "...31232",
    "...31232",
    "...31222",
    "...31222",
    "...31222",
    "...31222",
    "...31222",
    "...31222",
    "...31222",
    "...31222",
    "...31222",
};
/* clang-format on */

/* The edge of the level is no end: a piece cut from a longer run should not look finished. */
static bool ends_at(const mg_tile_site *site, int32_t right, int32_t down, char symbol)
{
    return mg_level_holds(site->level, site->cell.column + right, site->cell.row + down) &&
           mg_neighbour(site, right, down) != symbol;
}

void mg_draw_ground(const mg_tile_site *site)
{
    mg_colour hue = site->underground ? MG_SLATE : MG_BROWN;
    mg_draw_at_site(site, soil, hue);
    if (ends_at(site, -1, 0, MG_GROUND))
        mg_draw_at_site(site, left_cliff, hue);
    if (ends_at(site, 1, 0, MG_GROUND))
        mg_draw_mirrored(site->image, site->at, left_cliff, hue);
    if (ends_at(site, 0, 1, MG_GROUND))
        mg_draw_pixels(site->image, mg_point_moved(site->at, 0, MG_TILE_PIXELS - 1),
                       "3333333333333333", hue);
    if (mg_neighbour(site, 0, -1) != MG_GROUND)
        mg_draw_at_site(site, turf, site->underground ? MG_TEAL : MG_GREEN);
}

/* One tile of the run of `symbol` that lies `down` rows below the site. */
static void draw_run(const mg_tile_site *site, int32_t down, char symbol, const mg_sprite middle,
                     const mg_sprite end, mg_colour hue)
{
    mg_draw_at_site(site, ends_at(site, -1, down, symbol) ? end : middle, hue);
    mg_draw_mirrored(site->image, site->at, ends_at(site, 1, down, symbol) ? end : middle, hue);
}

/* Pale, since the player walks in front of it. */
static void draw_bark(const mg_tile_site *site, int32_t down)
{
    draw_run(site, down, MG_TRUNK, bark_middle, bark_end, site->underground ? MG_SLATE : MG_SAND);
}

void mg_draw_platform(const mg_tile_site *site)
{
    if (mg_neighbour(site, 0, 1) == MG_TRUNK)
        draw_bark(site, 1);
    draw_run(site, 0, site->symbol, canopy_middle, canopy_end, MG_GREEN);
}

void mg_draw_trunk(const mg_tile_site *site)
{
    draw_bark(site, 0);
}
