#include "effects.h"

/* In steps. */
#define LONGEST_AGE 45.0F
#define KNOCK_AGE 6.0F
#define SPARKLE_AGE 7.0F
#define POP_AGE 13.0F

/* An event happens at the end of its step, and is shown from the start of it. */
static float age_of(const mg_event *event, float time)
{
    return time - (float)(event->step - 1);
}

int32_t mg_coin_width(float time)
{
    static const uint8_t widths[] = {16, 16, 16, 16, 16, 16, 14, 10, 6, 4, 6, 10, 14};
    return widths[(size_t)(time > 0 ? time / 2 : 0) % MG_COUNT_OF(widths)];
}

static void draw_square(mg_image *image, mg_point middle, int32_t half, mg_colour colour)
{
    mg_image_fill(image,
                  (mg_rect){middle.x - half, middle.y - half, middle.x + half, middle.y + half},
                  colour);
}

static void draw_sparkle(mg_image *image, mg_point middle, float age, mg_colour colour)
{
    static const mg_point ways[] = {{3, 0},  {2, 2},   {0, 3},  {-2, 2},
                                    {-3, 0}, {-2, -2}, {0, -3}, {2, -2}};
    int32_t reach = 3 + (int32_t)(age * 1.3F);
    for (size_t i = 0; age >= 0 && age < SPARKLE_AGE && i < MG_COUNT_OF(ways); i++)
        draw_square(image,
                    (mg_point){middle.x + ways[i].x * reach / 3, middle.y + ways[i].y * reach / 3},
                    1, colour);
}

static void draw_shards(mg_image *image, mg_point middle, float age)
{
    for (int32_t i = 0; i < 4; i++) {
        int32_t side = i % 2 == 0 ? -1 : 1;
        mg_point at = {middle.x + side * (4 + (int32_t)(age * 2)),
                       middle.y + (i < 2 ? mg_drop_after(age, 9) - 4 : mg_drop_after(age, 5) + 4)};
        draw_square(image, at, 3, MG_DARK_CLAY);
        draw_square(image, at, 2, MG_LIGHT_CLAY);
    }
}

static void draw_confetti(mg_image *image, mg_point from, float age)
{
    static const mg_colour colours[] = {MG_GOLD, MG_RED, MG_TEAL, MG_VIOLET, MG_ORANGE};
    for (int32_t i = 0; i < 40; i++) {
        float across = (float)(i * 7 % 23 - 11) / 3;
        float up = 9 + (float)(i * 5 % 13) / 1.5F;
        mg_point at = {from.x + (int32_t)(across * age), from.y + mg_drop_after(age, up)};
        draw_square(image, at, 1 + i % 2, colours[(size_t)i % MG_COUNT_OF(colours)]);
    }
}

static void draw_effect(mg_image *image, const mg_event *event, mg_point at, float age)
{
    mg_point middle = {at.x + MG_TILE_PIXELS / 2, at.y + MG_TILE_PIXELS / 2};
    mg_point waist = {at.x, at.y - 8};
    if (event->kind == MG_EVENT_COIN) {
        draw_sparkle(image, middle, age, MG_GOLD);
    } else if (event->kind == MG_EVENT_BLOCK_COIN && age < POP_AGE) {
        mg_draw_turned_coin(image, (mg_point){at.x, at.y - 12 + mg_drop_after(age, 9)},
                            mg_coin_width(age * 5));
    } else if (event->kind == MG_EVENT_BLOCK_COIN) {
        draw_sparkle(image, (mg_point){middle.x, middle.y - 36}, age - POP_AGE, MG_GOLD);
    } else if (event->kind == MG_EVENT_BREAK) {
        draw_shards(image, middle, age);
    } else if (event->kind == MG_EVENT_KILL) {
        mg_body_look look = event->look;
        look.upside_down = true;
        mg_draw_body(image, (mg_point){at.x + (int32_t)age, at.y + mg_drop_after(age, 4)}, look);
    } else if (event->kind == MG_EVENT_BOUNCE) {
        draw_sparkle(image, at, age, MG_WHITE);
    } else if (event->kind == MG_EVENT_GROW) {
        draw_sparkle(image, waist, age, MG_GOLD);
    } else if (event->kind == MG_EVENT_LIFE && age < 2 * POP_AGE) {
        mg_draw_heart(image, (mg_point){at.x - 8, at.y - 36 - (int32_t)age});
    } else if (event->kind == MG_EVENT_WIN) {
        draw_confetti(image, waist, age);
    }
}

/* The index of the first event that is young enough to show. */
static size_t first_recent(const mg_events *events, float time)
{
    size_t first = events->count;
    while (first > 0 && age_of(&events->items[first - 1], time) < LONGEST_AGE)
        first--;
    return first;
}

void mg_draw_effects(mg_game_view *view, const mg_events *events, float time)
{
    for (size_t i = first_recent(events, time); i < events->count; i++) {
        const mg_event *event = &events->items[i];
        draw_effect(&view->image, event, mg_in_view(view, event->at), age_of(event, time));
    }
}

int32_t mg_block_lift(const mg_events *events, mg_cell cell, float time)
{
    for (size_t i = first_recent(events, time); i < events->count; i++) {
        const mg_event *event = &events->items[i];
        float age = age_of(event, time);
        if (event->kind == MG_EVENT_BUMP && age < KNOCK_AGE &&
            event->at.x == cell.column * MG_TILE_PIXELS && event->at.y == cell.row * MG_TILE_PIXELS)
            return (int32_t)(age * (KNOCK_AGE - age) / 2);
    }
    return 0;
}
