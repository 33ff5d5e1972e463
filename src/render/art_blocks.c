/* Blocks, and the emblems of what they hold: a coin, a bolt for a power-up, a heart for a life. */
#include "art.h"

/* clang-format off */
static const mg_sprite stone = {
    "3333333333333333",
    "3111111111111123",
    "3122222222222223",
    "3122222222222223",
    "3122222222112223",
    "3122222222222223",
    "3122222222222223",
    "3122322222222223",
    "3122222222222223",
    "3122222222222223",
    "3122222222222223",
    "3122222222232223",
    "3122211222322223",
    "3122222222222223",
    "3222222222222223",
    "3333333333333333",
};

static const mg_sprite bricks = {
    "3333333333333333",
    "3111111111131111",
    "3222222222232222",
    "3222222222232222",
    "3222222222232222",
    "3333333333333333",
    "1111131111111111",
    "2222232222222222",
    "2222232222222222",
    "2222232222222222",
    "3333333333333333",
    "3111111111131111",
    "3222222222232222",
    "3222222222232222",
    "3222222222232222",
    "3222222222232222",
};

static const mg_sprite casket = {
    ".##############.",
    "#11111111111112#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#12222222222223#",
    "#23333333333333#",
    ".##############.",
};

/* Half of them; the other half is the mirror image. */
static const mg_sprite corner_caps = {
    "....",
    ".www",
    ".ww.",
    ".w..",
    "....",
    "....",
    "....",
    "....",
    "....",
    "....",
    "....",
    "....",
    ".w..",
    ".ww.",
    ".www",
};

static const mg_sprite hollow = {
    "............",
    "............",
    "............",
    "............",
    "....########",
    "....#3333333",
    "....#3333333",
    "....#3333333",
    "....#3333333",
    "....#3333333",
    "....#3333333",
    "....#3333333",
};

static const mg_sprite dashes = {
    "222..22..22..222",
    "2..............2",
    "2..............2",
    "................",
    "................",
    "2..............2",
    "2..............2",
    "................",
    "................",
    "2..............2",
    "2..............2",
    "................",
    "................",
    "2..............2",
    "2..............2",
    "222..22..22..222",
};

static const mg_sprite coin_emblem = {
    ".............",
    ".............",
    ".............",
    "......####...",
    "....##llyy##.",
    "....#llyyyy#.",
    "...#llyYYyyy#",
    "...#lyY..Yyy#",
    "...#yyY..Yyy#",
    "...#yyyYYyyY#",
    "....#yyyyyY#.",
    "....##yyYY##.",
    "......####...",
};

static const mg_sprite bolt_emblem = {
    ".............",
    ".............",
    ".......#####.",
    "......#wwl#..",
    ".....#wwl#...",
    "....#wwl####.",
    "...#wwlllll#.",
    "...####lll#..",
    ".....#lll#...",
    ".....#ll#....",
    "....#ll#.....",
    "....#l#......",
    "....##.......",
};

static const mg_sprite heart_emblem = {
    "..............",
    "..............",
    "..............",
    "....###..###..",
    "...#www##www#.",
    "..#wprrwwrrrw#",
    "..#wrrrrrrrrw#",
    "..#wrrrrrrrRw#",
    "...#wrrrrrRw#.",
    "....#wrrrRw#..",
    ".....#wrRw#...",
    "......#ww#....",
    ".......##.....",
};

static const mg_sprite coin = {
    "..............",
    "..............",
    "......YYYY....",
    "....YYllyyYY..",
    "...YllyyyyyyY.",
    "...YlyyyyyyyY.",
    "..YlyyYYYYyyyY",
    "..YlyyY..lyyyY",
    "..YyyyY..lyyyY",
    "..YyyyYlllyyyY",
    "...YyyyyyyyyY.",
    "...YyyyyyyyyY.",
    "....YYyyyyYY..",
    "......YYYY....",
};
/* clang-format on */

static void draw_contents(const mg_tile_site *site)
{
    if (mg_tile_is(site->symbol, MG_TILE_COIN))
        mg_draw_at_site(site, coin_emblem, MG_GOLD);
    else if (mg_tile_is(site->symbol, MG_TILE_POWERUP))
        mg_draw_at_site(site, bolt_emblem, MG_GOLD);
    else if (site->symbol == 'L' || site->symbol == '1')
        mg_draw_at_site(site, heart_emblem, MG_RED);
}

void mg_draw_stone(const mg_tile_site *site)
{
    mg_draw_at_site(site, stone, MG_GREY);
}

void mg_draw_used_block(const mg_tile_site *site)
{
    mg_draw_at_site(site, casket, MG_SAND);
    mg_draw_at_site(site, hollow, MG_SAND);
}

void mg_draw_brick(const mg_tile_site *site)
{
    mg_draw_at_site(site, bricks, MG_CLAY);
    draw_contents(site);
}

void mg_draw_question_block(const mg_tile_site *site)
{
    mg_colour hue = mg_tile_is(site->symbol, MG_TILE_COIN) ? MG_BLUE : MG_RED;
    mg_draw_at_site(site, casket, hue);
    if (site->symbol == '!' || site->symbol == '@') {
        mg_draw_at_site(site, corner_caps, hue);
        mg_draw_mirrored(site->image, site->at, corner_caps, hue);
    }
    draw_contents(site);
}

void mg_draw_hidden_block(const mg_tile_site *site)
{
    mg_draw_at_site(site, dashes, site->underground ? MG_GREY : MG_SLATE);
    draw_contents(site);
}

void mg_draw_heart(mg_image *image, mg_point at)
{
    mg_draw_sprite(image, at, heart_emblem, MG_RED);
}

void mg_draw_turned_coin(mg_image *image, mg_point at, int32_t width)
{
    for (int32_t y = 0; y < MG_TILE_PIXELS; y++) {
        char row[MG_TILE_PIXELS + 1] = {0};
        for (int32_t x = 0; x < width; x++)
            row[x] = coin[y][(2 * x + 1) * MG_TILE_PIXELS / (2 * width)];
        mg_draw_pixels(image, mg_point_moved(at, (MG_TILE_PIXELS - width) / 2, y), row, MG_GOLD);
    }
}

void mg_draw_coin(const mg_tile_site *site)
{
    mg_draw_at_site(site, coin, MG_GOLD);
}
