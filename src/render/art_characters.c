/* The enemies: one-eyed jellies, snails, urchins and a flytrap. */
#include "art.h"

/* clang-format off */
static const mg_sprite jelly = {
    "................",
    "................",
    "................",
    ".....######.....",
    "...##111122##...",
    "..#1133332222#..",
    "..#13wwww3222#..",
    ".#13ww#www3223#.",
    ".#13w##www3223#.",
    ".#223wwww32223#.",
    ".#222333322223#.",
    ".#222222222233#.",
    "#223w3w3w222233#",
    "#22233333222333#",
    "#23##233##233#3#",
    ".##..###..###.#.",
};

static const mg_sprite snail = {
    "................",
    "................",
    "###.###.........",
    "#w#.#w#.#####...",
    "###.####11122#..",
    ".#...##1233322#.",
    ".#S#S#123222323#",
    "#sssS#123232323#",
    "#sssS#123233323#",
    "##ssS#223222223#",
    "#sssS##22333233#",
    ".#ssSS#3222333#.",
    ".#sssSS#######..",
    ".#ssssSSSSSSSS#.",
    "#sssssssssssSSS#",
    ".##############.",
};

static const mg_sprite urchin = {
    ".......##.......",
    "......#11#......",
    ".##...#12#...##.",
    ".#1##.#12#.##2#.",
    "..#11#1122#22#..",
    "..#1111222222#..",
    "...#11222222#...",
    "###1222222223###",
    "#112ww22ww22233#",
    ".##2#w22#w223##.",
    "..#2222222223#..",
    ".#222####22333#.",
    "#22332222233333#",
    "####33333333####",
    "....#3####3#....",
    "...####..####...",
};

/* Half of the pair; the other is its mirror image. */
static const mg_sprite wing = {
    "###....",
    "#ww##..",
    "#wwww#.",
    "#awwww#",
    ".#aaww#",
    "..####.",
};

static const mg_sprite flytrap = {
    "..##........##..",
    ".#fg#......#gG#.",
    "#fgr#w....w#rgG#",
    "#fgr#ww..ww#rgG#",
    "#fgrR#....#RrgG#",
    "#fgrR#w..w#RrgG#",
    "#fggrRwwwwRrggG#",
    ".#fgrRR##RRrgG#.",
    ".#fggrrRRrrggG#.",
    "..#fgggrrgggG#..",
    "...##GGGGGG##...",
    ".##..##gG##..##.",
    "#ffg#.#gG#.#gfG#",
    ".#ggg##gG##ggG#.",
    "..###ggggGG###..",
    ".....##gG##.....",
};
/* clang-format on */

static void draw_enemy(const mg_tile_site *site, const mg_sprite body, mg_colour hue, bool winged)
{
    mg_draw_at_site(site, body, hue);
    if (winged) {
        mg_draw_at_site(site, wing, hue);
        mg_draw_mirrored(site->image, site->at, wing, hue);
    }
}

void mg_draw_goomba(const mg_tile_site *site)
{
    draw_enemy(site, jelly, site->symbol == 'E' ? MG_BLUE : MG_VIOLET, site->symbol == 'G');
}

void mg_draw_koopa(const mg_tile_site *site)
{
    mg_colour hue = site->symbol == 'k' || site->symbol == 'K' ? MG_GREEN : MG_RED;
    mg_draw_at_site(site, snail, hue);
    /* A wing in front would hide its eyes. */
    if (site->symbol == 'K' || site->symbol == 'R')
        mg_draw_mirrored(site->image, site->at, wing, hue);
}

void mg_draw_spiky(const mg_tile_site *site)
{
    draw_enemy(site, urchin, MG_ORANGE, site->symbol == 'Y');
}

void mg_draw_piranha(mg_image *image, mg_point at)
{
    mg_draw_sprite(image, mg_point_moved(at, MG_TILE_PIXELS / 2, -MG_TILE_PIXELS), flytrap,
                   MG_GREEN);
}
