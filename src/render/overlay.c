/* What is drawn on top of a level. */
#include "mariogen/render.h"

#include "mariogen/sim.h"

static mg_point middle_of(const mg_game *game)
{
    const mg_body *mario = &game->state.mario;
    return (mg_point){(int32_t)mario->x, (int32_t)mario->y - 6};
}

/* In two passes, so that a pale edge sets the line off from any background. */
static mg_outcome draw_play(mg_image *image, const mg_world *world, const mg_buttons *buttons,
                            mg_point *end)
{
    static const struct {
        int32_t thickness;
        mg_colour colour;
    } pens[] = {{4, MG_WHITE}, {2, MG_RED}};
    mg_game game = {0};
    for (size_t pass = 0; pass < MG_COUNT_OF(pens); pass++) {
        mg_game_start(&game, world, MG_SMALL, 0);
        *end = middle_of(&game);
        for (size_t step = 0; step < buttons->count; step++) {
            mg_game_step(&game, buttons->items[step]);
            mg_image_line(image, *end, middle_of(&game), pens[pass].thickness, pens[pass].colour);
            *end = middle_of(&game);
        }
    }
    mg_outcome outcome = game.state.outcome;
    mg_game_free(&game);
    return outcome;
}

static void draw_stop(mg_image *image, mg_point at)
{
    at.y = mg_max(10, mg_min(at.y, image->height - 11));
    mg_image_dot(image, at, 10, MG_WHITE);
    mg_image_dot(image, at, 8, MG_RED);
    for (int32_t slope = -4; slope <= 4; slope += 8)
        mg_image_line(image, (mg_point){at.x - 4, at.y - slope}, (mg_point){at.x + 4, at.y + slope},
                      2, MG_WHITE);
}

void mg_draw_overlay(mg_image *image, const mg_level *level, const mg_overlay *overlay)
{
    if (!overlay->buttons)
        return;
    mg_world world = {0};
    mg_point end = {0};
    mg_world_load(&world, level);
    if (draw_play(image, &world, overlay->buttons, &end) != MG_WIN)
        draw_stop(image, end);
    mg_world_free(&world);
}
