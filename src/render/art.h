/* The art of each kind of tile. Where symbols share a shape, its hue tells them apart. */
#ifndef MARIOGEN_RENDER_ART_H
#define MARIOGEN_RENDER_ART_H

#include "mariogen/level/game.h"
#include "mariogen/render/game_art.h"
#include "sprite.h"

/** A cell of a level, and where to draw it. */
typedef struct {
    mg_image *image;
    mg_point at;
    const mg_level *level;
    mg_cell cell;
    char symbol;
    bool underground;
} mg_tile_site;

static inline char mg_neighbour(const mg_tile_site *site, int32_t right, int32_t down)
{
    return mg_level_at(site->level, site->cell.column + right, site->cell.row + down);
}

static inline void mg_draw_at_site(const mg_tile_site *site, const mg_sprite sprite, mg_colour hue)
{
    mg_draw_sprite(site->image, site->at, sprite, hue);
}

/* These stay inside the tile. */

void mg_draw_ground(const mg_tile_site *site);
void mg_draw_platform(const mg_tile_site *site);
void mg_draw_trunk(const mg_tile_site *site);

void mg_draw_stone(const mg_tile_site *site);
void mg_draw_used_block(const mg_tile_site *site);
void mg_draw_brick(const mg_tile_site *site);
void mg_draw_question_block(const mg_tile_site *site);
void mg_draw_hidden_block(const mg_tile_site *site);
void mg_draw_coin(const mg_tile_site *site);

void mg_draw_pipe(const mg_tile_site *site);
void mg_draw_cannon(const mg_tile_site *site);

void mg_draw_player(const mg_tile_site *site);
void mg_draw_goomba(const mg_tile_site *site);
void mg_draw_koopa(const mg_tile_site *site);
void mg_draw_spiky(const mg_tile_site *site);

void mg_draw_finish(const mg_tile_site *site);
void mg_draw_path_mark(const mg_tile_site *site);

/** A tile of a game other than Mario, with its background. */
void mg_draw_other_game_tile(const mg_tile_site *site, const mg_game *game);

/** The art of an enemy or of the player, with (x, y) at the middle of its feet. */
void mg_draw_figure(mg_image *image, char symbol, int32_t x, int32_t y);

/** Above the left half of a pipe, whose top left corner is `at`. */
void mg_draw_piranha(mg_image *image, mg_point at);

/** Mario, standing on the bottom of the tile whose top left corner is `at`. */
void mg_draw_robot(mg_image *image, mg_point at, mg_form form, mg_pose pose);

#endif
