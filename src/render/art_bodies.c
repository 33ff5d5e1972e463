/* The bodies of a game in progress, with the art of those that no symbol stands for. */
#include "art.h"

enum {
    /* A body is drawn in a box one tile wide and two high, and then turned to face its way. */
    BOX_HEIGHT = 2 * MG_TILE_PIXELS,
    WAIST = BOX_HEIGHT - 5, /* the row that a walker leaves out, to bob as it goes */
};

/* clang-format off */
static const mg_sprite shell = {
    "................",
    "................",
    "................",
    "................",
    ".....######.....",
    "...##111122##...",
    "..#1123333222#..",
    "..#1232222322#..",
    ".#123223322323#.",
    ".#123232232323#.",
    ".#223232333323#.",
    ".#223223222233#.",
    "..#2232233333#..",
    "..#2223322333#..",
    "...##333333##...",
    ".....######.....",
};

static const mg_sprite bullet = {
    "................",
    "................",
    "................",
    "................",
    "............###.",
    "....#######.#r#.",
    "..##r#11111##r#.",
    ".#prr#1ww222#R#.",
    "#prrr#2#w2222#yl",
    "#rrrR#2222223#yl",
    ".#rRR#222233#R#.",
    "..##R#33333##R#.",
    "....#######.#R#.",
    "............###.",
};

/* It stands for the mushroom, and has the bolt of the block that it comes from. */
static const mg_sprite battery = {
    "................",
    "......####......",
    "......#aa#......",
    "...##########...",
    "..#waaaaaaaee#..",
    "..############..",
    "..#11222wl223#..",
    "..#1222wl2223#..",
    "..#122wllll23#..",
    "..#12222ll223#..",
    "..#1222ll2223#..",
    "..#1222l22233#..",
    "..############..",
    "..#aaaaaaeeee#..",
    "...##########...",
    "...#E#....#E#...",
};

static const mg_sprite flame = {
    "........#.......",
    ".......#r#......",
    "......#r2#......",
    "......#r2r#.#...",
    "...#.#r22r##r#..",
    "..#r##r222rr2#..",
    "..#rrr22y222r#..",
    ".#r2r22yy2222r#.",
    ".#r222yyly222r#.",
    ".#r22yyllyy22r#.",
    ".#r22ylwwly22r#.",
    ".#r22ylwwly22r#.",
    "..#r22ylly22r#..",
    "..#Rr22yy22rR#..",
    "...##RrrrrR##...",
    ".....######.....",
};

static const mg_sprite fireball = {
    "......RRRR..",
    ".....Rr22rR.",
    "....Rr2yy2rR",
    "....R2ywly2R",
    "....R2ylly2R",
    "....Rr2yy2rR",
    ".....Rr22rR.",
    "......RRRR..",
};
/* clang-format on */

/* Mario comes out facing right, and all others left. */
static void draw_in_box(mg_image *box, mg_body_look look)
{
    mg_point at = {0, MG_TILE_PIXELS};
    switch (look.kind) {
    case MG_BODY_MARIO:
        mg_draw_robot(box, at, look.form, look.pose);
        break;
    case MG_BODY_WALKER:
    case MG_BODY_PIRANHA:
        mg_draw_figure(box, (char)(look.kind == MG_BODY_PIRANHA ? 'T' : look.symbol),
                       MG_TILE_PIXELS / 2, BOX_HEIGHT - 1);
        break;
    case MG_BODY_BULLET:
        mg_draw_sprite(box, at, bullet, MG_SLATE);
        break;
    case MG_BODY_SHELL:
        mg_draw_sprite(box, at, shell,
                       look.symbol == 'r' || look.symbol == 'R' ? MG_RED : MG_GREEN);
        break;
    case MG_BODY_MUSHROOM:
        mg_draw_sprite(box, at, battery, MG_RED);
        break;
    case MG_BODY_LIFE:
        mg_draw_heart(box, mg_point_moved(at, 0, 3));
        break;
    case MG_BODY_FLOWER:
        mg_draw_sprite(box, at, flame, MG_ORANGE);
        break;
    case MG_BODY_FIREBALL:
        mg_draw_sprite(box, mg_point_moved(at, 0, 8), fireball, MG_ORANGE);
        break;
    }
}

void mg_draw_body(mg_image *image, mg_point feet, mg_body_look look)
{
    uint8_t pixels[MG_TILE_PIXELS * BOX_HEIGHT] = {MG_CLEAR};
    mg_image box = {MG_TILE_PIXELS, BOX_HEIGHT, pixels, NULL};
    draw_in_box(&box, look);
    bool mirrored = look.faces_left == (look.kind == MG_BODY_MARIO);
    bool bobs = look.kind != MG_BODY_MARIO && look.pose == MG_POSE_STRIDE;
    for (int32_t y = bobs; y < BOX_HEIGHT; y++) {
        const uint8_t *row = mg_image_row(&box, bobs && y <= WAIST ? y - 1 : y);
        int32_t above_feet = BOX_HEIGHT - 1 - y;
        if (look.upside_down)
            above_feet = MG_TILE_PIXELS - 1 - above_feet;
        for (int32_t x = 0; x < MG_TILE_PIXELS; x++) {
            mg_colour colour = row[mirrored ? MG_TILE_PIXELS - 1 - x : x];
            if (colour != MG_CLEAR)
                mg_image_set(image, feet.x - MG_TILE_PIXELS / 2 + x, feet.y - above_feet, colour);
        }
    }
}
