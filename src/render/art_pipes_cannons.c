/* Pipes and cannons. */
#include "art.h"

enum {
    FLANGE_ROWS = 6
};

/* A tile's width of pipe: the flange at its mouth, and the one row that repeats below. */
typedef struct {
    char flange[FLANGE_ROWS][MG_TILE_PIXELS + 1];
    char shaft[MG_TILE_PIXELS + 1];
} pipe_part;

/* clang-format off */
static const pipe_part left_half = {
    {"################",
     "#111111111111111",
     "#22w2222w2222w22",
     "#223222232222322",
     "#333333333333333",
     "################"},
     ".#22111212222222",
};

static const pipe_part right_half = {
    {"################",
     "111111111111112#",
     "22w2222w2222w23#",
     "223222232222323#",
     "333333333333333#",
     "################"},
     "22222222323333#.",
};

static const pipe_part narrow = {
    {"################",
     "#11111111111112#",
     "#22w222ww222w23#",
     "#22322233222323#",
     "#33333333333333#",
     "################"},
     ".#211212222333#.",
};

/* It fires both ways, so it has two muzzles. */
static const mg_sprite barrel = {
    "###...####...###",
    "#l#.##1111##.#l#",
    "#y##11222211##y#",
    "#y#1222rr2221#y#",
    "#y#222rppr222#y#",
    "#y#222rprr222#y#",
    "#y#2222rr2222#y#",
    "#y#3222222223#y#",
    "#Y##33222233##Y#",
    "#Y#.##3333##.#Y#",
    "###..######..###",
    ".....#1223#.....",
    "....#122223#....",
    "...#12222223#...",
    "..#1222222223#..",
    "..############..",
};

static const mg_sprite neck = {
    "...#11222233#...",
    "...##########...",
    "....#122223#....",
    "....#122223#....",
    "...##########...",
    "...#yyyyyyyY#...",
    "...##########...",
    "....#122223#....",
    "....#122223#....",
    "....#122223#....",
    "...#11222233#...",
    "..#1122222233#..",
    ".#112222222233#.",
    "################",
    "#11111111111112#",
    "################",
};

static const mg_sprite stand = {
    "################",
    "#12##......##23#",
    "#12#2#....#2#23#",
    "#12##2#..#2##23#",
    "#12#.#2##2#.#23#",
    "#12#..#22#..#23#",
    "#12#..#22#..#23#",
    "#12#.#2##2#.#23#",
    "#12##2#..#2##23#",
    "#12#2#....#2#23#",
    "#12##......##23#",
    "#12##########23#",
    "#12111111111123#",
    "#12222222222223#",
    "#13333333333333#",
    "################",
};
/* clang-format on */

static const pipe_part *part_at(const mg_tile_site *site)
{
    if (mg_level_is_narrow_pipe(site->level, site->cell.column, site->cell.row))
        return &narrow;
    return mg_level_is_left_half(site->level, site->cell.column, site->cell.row) ? &left_half
                                                                                 : &right_half;
}

void mg_draw_pipe(const mg_tile_site *site)
{
    /* The brackets spell out their part; t and T find theirs from what is above. */
    mg_colour hue = MG_BLUE;
    bool mouth = site->symbol == '<' || site->symbol == '>';
    if (site->symbol == 't' || site->symbol == 'T') {
        hue = site->symbol == 't' ? MG_TEAL : MG_VIOLET;
        mouth = !mg_tile_is(mg_neighbour(site, 0, -1), MG_TILE_PIPE);
    }

    const pipe_part *part = part_at(site);
    for (int32_t y = 0; y < MG_TILE_PIXELS; y++)
        mg_draw_pixels(site->image, mg_point_moved(site->at, 0, y),
                       mouth && y < FLANGE_ROWS ? part->flange[y] : part->shaft, hue);
}

void mg_draw_cannon(const mg_tile_site *site)
{
    mg_colour hue = site->symbol == '*' ? MG_ORANGE : MG_SLATE;
    if (mg_level_has_cannon(site->level, site->cell.column, site->cell.row))
        mg_draw_at_site(site, barrel, hue);
    else if (mg_level_has_cannon(site->level, site->cell.column, site->cell.row - 1))
        mg_draw_at_site(site, neck, hue);
    else
        mg_draw_at_site(site, stand, hue);
}
