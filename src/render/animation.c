#include "mariogen/render/animation.h"

#include "art.h"
#include "gif.h"
#include "mariogen/sim/sim.h"
#include "own_art_draw.h"
#include "scene.h"

enum {
    VIEW = 16 * MG_TILE_PIXELS,
    HELD_FRAMES = 15,
    BESIDE = 2, /* columns drawn on either side, for what reaches into the view */
};

static void draw_bodies(mg_own_art *art, mg_image *image, const mg_sim *sim, int32_t camera,
                        bool plants)
{
    for (size_t i = 0; i < sim->bodies.count; i++) {
        const mg_body *body = &sim->bodies.items[i];
        mg_point at = {(int32_t)body->x - camera, (int32_t)body->y};
        if ((body->kind == MG_BODY_PIRANHA) != plants)
            continue;
        if (plants || body->kind == MG_BODY_WALKER) {
            mg_art_draw_figure(art, image, (char)(plants ? 'T' : body->symbol), at.x, at.y);
            continue;
        }
        mg_image_dot(image, mg_point_moved(at, 0, -5), 5, MG_INK);
        mg_image_dot(image, mg_point_moved(at, 0, -5), 4,
                     body->kind == MG_BODY_BULLET ? MG_DARK_GREY : MG_RED);
    }
}

/* Plants go behind the tiles, since they rise out of pipes. */
static void draw_frame(mg_own_art *art, mg_image *image, const mg_level *still, const mg_sim *sim,
                       bool underground)
{
    const mg_body *mario = &sim->state.mario;
    int32_t camera =
        mg_max(0, mg_min((int32_t)mario->x - VIEW / 2, still->width * MG_TILE_PIXELS - VIEW));
    int32_t first = camera / MG_TILE_PIXELS - BESIDE;
    mg_cell finish = sim->world->finish;
    mg_image_fill(image, (mg_rect){0, 0, image->width, image->height},
                  underground ? MG_CAVE : MG_SKY);
    (void)mg_art_draw_sky(art, image, camera);
    mg_art_draw_flagpole(
        art, image,
        (mg_point){finish.column * MG_TILE_PIXELS - camera, finish.row * MG_TILE_PIXELS},
        finish.row - mg_flagpole_top(finish), finish.column + 1 == still->width);
    draw_bodies(art, image, sim, camera, true);
    for (int32_t column = first; column <= first + VIEW / MG_TILE_PIXELS + BESIDE; column++)
        for (int32_t row = 0; row < still->height; row++)
            mg_art_draw_tile(art, image,
                             (mg_point){column * MG_TILE_PIXELS - camera, row * MG_TILE_PIXELS},
                             still, (mg_cell){column, row}, underground);
    draw_bodies(art, image, sim, camera, false);
    mg_art_draw_player(art, image, (mg_point){(int32_t)mario->x - camera, (int32_t)mario->y},
                       sim->state.form);
}

static void apply_changes(mg_level *still, const mg_sim *sim, size_t *applied)
{
    for (; *applied < sim->changes.count; ++*applied) {
        mg_cell cell = sim->changes.items[*applied].cell;
        char symbol = mg_level_at(still, cell.column, cell.row);
        mg_level_set(still, cell.column, cell.row, symbol == 'o' || symbol == 'S' ? MG_AIR : 'D');
    }
}

mg_status mg_render_animation(mg_buffer *gif, const mg_level *level, const mg_recorded_run *run,
                              mg_animation_options options, const mg_diag *diag)
{
    mg_image image;
    if (mg_image_new(&image, VIEW, mg_in_pixels(level->height), MG_SKY, diag) != MG_OK)
        return MG_ERROR;
    mg_level still = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height});
    for (int32_t i = 0; i < still.width * still.height; i++)
        if (mg_tile_is(still.tiles[i], MG_TILE_ENEMY | MG_TILE_HIDDEN) ||
            strchr("Mx", still.tiles[i]))
            still.tiles[i] = MG_AIR;
    int32_t ceiling = 0;
    bool underground = mg_level_ceiling(level, &ceiling);
    mg_world world = {0};
    mg_sim sim = {0};
    const mg_buttons *buttons = &run->buttons;
    size_t applied = 0;
    mg_world_load(&world, level);
    world.start = run->start;
    mg_sim_start(&sim, &world, run->form, 0);
    mg_gif_palette palette = mg_art_gif_palette(options.art);
    mg_gif_begin(gif, &image, &palette);
    size_t frames = buttons->count + HELD_FRAMES;
    for (size_t step = 0; step < frames; step++) {
        apply_changes(&still, &sim, &applied);
        draw_frame(options.art, &image, &still, &sim, underground);
        mg_gif_add(gif, &image, &palette, MG_STEP_MILLISECONDS);
        if (step < buttons->count)
            mg_sim_step(&sim, buttons->items[step]);
        if (options.observe)
            options.observe(options.observer, (int64_t)step + 1, (int64_t)frames);
    }
    mg_gif_end(gif);
    mg_hash_map_free(&palette.nearest);
    mg_sim_free(&sim);
    mg_world_free(&world);
    mg_level_free(&still);
    mg_image_free(&image);
    return MG_OK;
}
