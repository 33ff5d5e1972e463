#include "mariogen/render/game_art.h"

#include "mariogen/base/random.h"

/* In pixels. */
typedef struct {
    int32_t spacing; /* between the points whose heights are drawn by lot */
    int32_t lowest;
    int32_t highest;
} hill_range;

static int32_t height_of_point(const hill_range *range, int32_t point)
{
    /* Peaks and valleys take turns, each in its own third of the span. */
    int32_t third = (range->highest - range->lowest) / 3;
    int32_t lot = (int32_t)(mg_mix((uint64_t)range->spacing, (uint64_t)point) % (uint64_t)third);
    return point % 2 == 0 ? range->lowest + lot : range->highest - lot;
}

/* Smoothstep from one point to the next, in integers so that every machine draws the same. */
static int32_t height_at(const hill_range *range, int32_t x)
{
    int32_t from = height_of_point(range, x / range->spacing);
    int32_t to = height_of_point(range, x / range->spacing + 1);
    int64_t whole = range->spacing;
    int64_t part = x % range->spacing;
    return from +
           (int32_t)((to - from) * part * part * (3 * whole - 2 * part) / (whole * whole * whole));
}

static void draw_range(mg_image *image, const hill_range *range, mg_point scroll, mg_colour colour)
{
    /* What lies below every valley is filled by rows, which is much quicker. */
    int32_t foot = image->height + scroll.y;
    int32_t base = mg_min(foot - range->lowest, image->height);
    mg_image_fill(image, (mg_rect){0, base, image->width, image->height}, colour);
    for (int32_t x = 0; x < image->width; x++)
        for (int32_t y = mg_max(0, foot - height_at(range, x + scroll.x)); y < base; y++)
            mg_image_row(image, y)[x] = (uint8_t)colour;
}

void mg_draw_hills(mg_image *image, bool underground, mg_point scroll)
{
    static const hill_range far = {.spacing = 170, .lowest = 70, .highest = 150};
    static const hill_range near = {.spacing = 110, .lowest = 40, .highest = 95};
    draw_range(image, &far, (mg_point){scroll.x / 4, scroll.y / 4},
               underground ? MG_CAVE_FAR : MG_SKY_FAR);
    draw_range(image, &near, (mg_point){scroll.x / 2, scroll.y / 2},
               underground ? MG_CAVE_NEAR : MG_SKY_NEAR);
}

/* A row of discs, cut flat underneath. `at` is the middle of that underside. */
static void draw_cloud(mg_image *image, mg_point at, uint64_t lot)
{
    int32_t discs = 3 + (int32_t)(lot % 3);
    for (int32_t i = 0; i < discs; i++) {
        bool is_end = i == 0 || i == discs - 1;
        int32_t radius = is_end ? 6 : 9 + (int32_t)(mg_mix(lot, (uint64_t)i) % 5);
        mg_image_dot(image, (mg_point){at.x + (2 * i - discs) * 6, at.y - radius / 3}, radius,
                     MG_WHITE);
    }
    mg_image_fill(image, (mg_rect){at.x - 48, at.y + 1, at.x + 48, at.y + 12}, MG_SKY);
}

void mg_draw_clouds(mg_image *image, mg_point scroll)
{
    enum {
        SPACING = 190, /* pixels; each stretch this long has one cloud, well inside it */
        LOWEST = 172,  /* pixels above the level's bottom, which is clear of the hills */
    };
    int32_t left = scroll.x / 8;
    for (int32_t i = left / SPACING; i <= (left + image->width) / SPACING; i++) {
        uint64_t lot = mg_mix(SPACING, (uint64_t)i);
        mg_point at = {i * SPACING + 50 + (int32_t)(lot >> 8 & 0xff) % (SPACING - 100) - left,
                       image->height + scroll.y / 8 - LOWEST - (int32_t)(lot >> 16 & 0xff) % 44};
        draw_cloud(image, at, lot);
    }
}
