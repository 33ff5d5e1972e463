#include "scene.h"

#include "art.h"
#include "own_art_draw.h"

static mg_point corner_of(mg_cell cell)
{
    return (mg_point){cell.column * MG_TILE_PIXELS, cell.row * MG_TILE_PIXELS};
}

/* What reaches into other cells goes behind the tiles, so that it never hides a symbol. */
static void draw_overhangs(mg_image *image, const mg_scene *scene)
{
    const mg_level *tiles = scene->tiles;
    mg_cell finish;
    if (mg_level_find(tiles, MG_FINISH, &finish)) {
        mg_cell in_level = {finish.column, scene->row + finish.row};
        mg_art_draw_flagpole(scene->art, image, corner_of(finish),
                             in_level.row - mg_flagpole_top(in_level),
                             finish.column + 1 == tiles->width);
    }
    for (int32_t row = 0; row < tiles->height; row++)
        for (int32_t column = 0; column < tiles->width; column++)
            if (mg_level_has_piranha(tiles, column, row))
                mg_art_draw_piranha(scene->art, image, corner_of((mg_cell){column, row}));
}

static void draw_mario(mg_image *image, const mg_scene *scene)
{
    const mg_level *tiles = scene->tiles;
    if (!mg_art_draw_sky(scene->art, image, 0) && scene->hills)
        mg_draw_hills(image, scene->underground, (mg_point){0, 0});
    draw_overhangs(image, scene);
    for (int32_t row = 0; row < tiles->height; row++) {
        for (int32_t column = 0; column < tiles->width; column++) {
            mg_cell cell = {column, row};
            mg_art_draw_tile(scene->art, image, corner_of(cell), tiles, cell, scene->underground);
        }
    }
}

static bool is_marios(const mg_game *game, char symbol)
{
    return strcmp(game->games[mg_symbol_of(game, symbol)->game].name, MG_MARIO_NAME) == 0;
}

/* In a blend, Mario's tiles keep their own art. */
static void draw_described(mg_image *image, const mg_scene *scene)
{
    const mg_level *tiles = scene->tiles;
    mg_level own = {0};
    mg_level_reset(&own, tiles->width, tiles->height);
    for (int32_t i = 0; i < tiles->width * tiles->height; i++)
        if (is_marios(scene->game, tiles->tiles[i]))
            own.tiles[i] = mg_symbol_of(scene->game, tiles->tiles[i])->own;
    draw_mario(image, &(mg_scene){.tiles = &own});
    for (int32_t i = 0; i < tiles->width * tiles->height; i++) {
        mg_cell cell = {i % tiles->width, i / tiles->width};
        if (!is_marios(scene->game, tiles->tiles[i]))
            mg_draw_other_game_tile(
                &(mg_tile_site){image, corner_of(cell), tiles, cell, tiles->tiles[i], true},
                scene->game);
    }
    mg_level_free(&own);
}

static mg_status render_scene(mg_image *out, const mg_scene *scene, const mg_diag *diag)
{
    const mg_level *tiles = scene->tiles;
    bool mario = mg_is_mario(scene->game);
    mg_status status = mg_image_new(out, mg_in_pixels(tiles->width), mg_in_pixels(tiles->height),
                                    mario && scene->underground ? MG_CAVE : MG_SKY, diag);
    if (status == MG_OK && mario)
        draw_mario(out, scene);
    else if (status == MG_OK)
        draw_described(out, scene);
    return status;
}

mg_status mg_paste_scene(mg_image *image, mg_point at, const mg_scene *scene, const mg_diag *diag)
{
    mg_image picture;
    mg_status status = render_scene(&picture, scene, diag);
    if (status == MG_OK)
        mg_image_paste(image, at, &picture);
    mg_image_free(&picture);
    return status;
}

mg_status mg_render_level(mg_image *out, const mg_level *level, const mg_diag *diag)
{
    return mg_render_game_level(out, level, &mg_mario, diag);
}

mg_status mg_render_game_level(mg_image *out, const mg_level *level, const mg_game *game,
                               const mg_diag *diag)
{
    return mg_render_in_art(out, level, game, NULL, diag);
}

mg_scene mg_scene_of_level(const mg_level *level, const mg_game *game)
{
    int32_t ceiling;
    return (mg_scene){.tiles = level,
                      .underground = mg_level_ceiling(level, &ceiling),
                      .hills = true,
                      .game = game};
}

mg_status mg_render_in_art(mg_image *out, const mg_level *level, const mg_game *game,
                           mg_own_art *art, const mg_diag *diag)
{
    mg_scene scene = mg_scene_of_level(level, game);
    scene.art = art;
    return render_scene(out, &scene, diag);
}
