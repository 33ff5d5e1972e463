#include "scene.h"

#include "art.h"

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
        mg_draw_flagpole(image, corner_of(finish), in_level.row - mg_flagpole_top(in_level));
    }
    for (int32_t row = 0; row < tiles->height; row++)
        for (int32_t column = 0; column < tiles->width; column++)
            if (mg_level_has_piranha(tiles, column, row))
                mg_draw_plant(image, corner_of((mg_cell){column, row}));
}

static mg_status render_scene(mg_image *out, const mg_scene *scene, const mg_diag *diag)
{
    const mg_level *tiles = scene->tiles;
    mg_status status = mg_image_new(out, mg_in_pixels(tiles->width), mg_in_pixels(tiles->height),
                                    scene->underground ? MG_CAVE : MG_SKY, diag);
    if (status != MG_OK)
        return status;

    if (scene->hills)
        mg_draw_hills(out, scene->underground);
    draw_overhangs(out, scene);
    for (int32_t row = 0; row < tiles->height; row++) {
        for (int32_t column = 0; column < tiles->width; column++) {
            mg_cell cell = {column, row};
            mg_draw_tile(out, corner_of(cell), tiles, cell, scene->underground);
        }
    }
    return MG_OK;
}

mg_scene mg_scene_of(const mg_level *level)
{
    int32_t ceiling;
    return (mg_scene){
        .tiles = level, .underground = mg_level_ceiling(level, &ceiling), .hills = true};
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
    mg_scene scene = mg_scene_of(level);
    return render_scene(out, &scene, diag);
}
