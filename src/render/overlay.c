/* What is drawn on top of a level. */
#include "overlay.h"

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

void mg_mark_path(mg_level *level, const mg_buttons *buttons)
{
    mg_world world = {0};
    mg_game game = {0};
    mg_world_load(&world, level);
    mg_game_start(&game, &world, MG_SMALL, 0);
    for (size_t step = 0; step < buttons->count; step++) {
        mg_game_step(&game, buttons->items[step]);
        mg_point at = middle_of(&game);
        if (at.y >= 0 && mg_level_at(level, at.x / MG_TILE_PIXELS, at.y / MG_TILE_PIXELS) == MG_AIR)
            mg_level_set(level, at.x / MG_TILE_PIXELS, at.y / MG_TILE_PIXELS, 'x');
    }
    mg_game_free(&game);
    mg_world_free(&world);
}

const char *mg_label_within(const char *name, int32_t room)
{
    size_t length = strlen(name);
    return length > (size_t)mg_max(room, 0) ? name + length - (size_t)mg_max(room, 0) : name;
}

/* A name stands over its piece, or at the top of the picture, and may take several lines. */
static void draw_piece(mg_image *image, const char *name, mg_rect tiles, mg_colour colour)
{
    mg_rect area = {tiles.left * MG_TILE_PIXELS, tiles.top * MG_TILE_PIXELS,
                    tiles.right * MG_TILE_PIXELS, tiles.bottom * MG_TILE_PIXELS};
    int32_t room = (area.right - area.left - 2) / MG_FONT_WIDTH;
    mg_image_outline(image, area, 1, colour);
    const char *rest = mg_label_within(name, 3 * room);
    int32_t lines = room > 0 ? ((int32_t)strlen(rest) + room - 1) / room : 0;
    bool on_bottom = area.bottom >= image->height;
    int32_t y = on_bottom ? area.bottom - 1 - lines * MG_FONT_HEIGHT
                          : mg_max(0, area.top - lines * MG_FONT_HEIGHT);
    for (; lines-- > 0; y += MG_FONT_HEIGHT) {
        char *line = mg_format("%.*s", room, rest);
        int32_t right = area.left + 2 + (int32_t)mg_image_text_width(line, 1);
        mg_image_fill(image, (mg_rect){area.left, y - 1, right, y + MG_FONT_HEIGHT}, colour);
        mg_image_text(image, (mg_point){area.left + 2, y}, line, 1, MG_WHITE);
        rest += strlen(line);
        free(line);
    }
}

void mg_draw_overlay(mg_image *image, const mg_level *level, const mg_overlay *overlay)
{
    for (size_t i = 0; i < overlay->piece_count; i++)
        draw_piece(image, overlay->names[i], overlay->areas[i], i % 2 ? MG_DARK_VIOLET : MG_BLUE);
    if (overlay->sketch)
        mg_draw_sketch(image, overlay->sketch);
    if (!overlay->buttons)
        return;
    mg_world world = {0};
    mg_point end = {0};
    mg_world_load(&world, level);
    if (draw_play(image, &world, overlay->buttons, &end) != MG_WIN)
        draw_stop(image, end);
    mg_world_free(&world);
}
