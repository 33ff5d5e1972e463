#include "scene.h"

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

static void draw_range(mg_image *image, const hill_range *range, mg_colour colour)
{
    /* What lies below every valley is filled by rows, which is much quicker. */
    int32_t base = image->height - range->lowest;
    mg_image_fill(image, (mg_rect){0, base, image->width, image->height}, colour);
    for (int32_t x = 0; x < image->width; x++)
        for (int32_t y = mg_max(0, image->height - height_at(range, x)); y < base; y++)
            mg_image_row(image, y)[x] = (uint8_t)colour;
}

void mg_draw_hills(mg_image *image, bool underground)
{
    static const hill_range far = {.spacing = 170, .lowest = 70, .highest = 150};
    static const hill_range near = {.spacing = 110, .lowest = 40, .highest = 95};
    draw_range(image, &far, underground ? MG_CAVE_FAR : MG_SKY_FAR);
    draw_range(image, &near, underground ? MG_CAVE_NEAR : MG_SKY_NEAR);
}
