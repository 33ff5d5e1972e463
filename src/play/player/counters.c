#include "counters.h"

enum {
    HURRY = 30, /* seconds left, below which the clock is red */
    /* In pixels. */
    MARGIN = 4,
    RADIUS = 7,
    MIDDLE = MARGIN + RADIUS,
    TEXT_INDENT = 2 * RADIUS + 4,
};

static int32_t plate_width(const char *text)
{
    return TEXT_INDENT + (int32_t)mg_image_text_width(text, 1) + 4;
}

/* A number on a dark plate with round ends, with room for an emblem before it. */
static void draw_plate(mg_image *image, int32_t left, const char *text, mg_colour colour)
{
    int32_t right = left + plate_width(text);
    mg_image_dot(image, (mg_point){left + RADIUS, MIDDLE}, RADIUS, MG_INK);
    mg_image_dot(image, (mg_point){right - RADIUS - 1, MIDDLE}, RADIUS, MG_INK);
    mg_image_fill(image, (mg_rect){left + RADIUS, MARGIN, right - RADIUS, MIDDLE + RADIUS + 1},
                  MG_INK);
    mg_image_text(image, (mg_point){left + TEXT_INDENT, MIDDLE - 3}, text, 1, colour);
}

static void draw_clock(mg_image *image, int32_t milliseconds)
{
    int32_t seconds = (mg_max(0, milliseconds) + 999) / 1000;
    char *text = mg_format("%03d", seconds);
    mg_point dial = {image->width - MARGIN - plate_width(text) + RADIUS, MIDDLE};
    draw_plate(image, dial.x - RADIUS, text, seconds < HURRY ? MG_LIGHT_RED : MG_WHITE);
    mg_image_dot(image, dial, RADIUS - 2, MG_WHITE);
    mg_image_line(image, dial, (mg_point){dial.x, dial.y - 3}, 1, MG_INK);
    mg_image_line(image, dial, (mg_point){dial.x + 2, dial.y}, 1, MG_INK);
    free(text);
}

void mg_draw_counters(mg_image *image, const mg_sim_state *state)
{
    char *coins = mg_format("%02d", state->coins);
    draw_plate(image, MARGIN, coins, MG_WHITE);
    mg_draw_turned_coin(image, (mg_point){MARGIN, MARGIN - 1}, MG_TILE_PIXELS);
    if (state->lives > 0) {
        char *lives = mg_format("%d", state->lives);
        int32_t left = 2 * MARGIN + plate_width(coins);
        draw_plate(image, left, lives, MG_WHITE);
        mg_draw_heart(image, (mg_point){left, MARGIN});
        free(lives);
    }
    draw_clock(image, state->clock);
    free(coins);
}
