/* Ways to look at an image in a test. */
#ifndef MARIOGEN_TEST_PICTURES_H
#define MARIOGEN_TEST_PICTURES_H

#include <string.h>

#include "mariogen/render/render.h"
#include "support.h"

/** The caller frees it. */
static inline mg_image blank(int32_t width, int32_t height, mg_colour colour)
{
    mg_image image;
    require(mg_image_new(&image, width, height, colour, NULL) == MG_OK);
    return image;
}

static inline mg_rect whole(const mg_image *image)
{
    return (mg_rect){0, 0, image->width, image->height};
}

static inline int32_t count_of(const mg_image *image, mg_rect area, mg_colour colour)
{
    int32_t count = 0;
    for (int32_t y = area.top; y < area.bottom; y++)
        for (int32_t x = area.left; x < area.right; x++)
            count += mg_image_row(image, y)[x] == colour;
    return count;
}

/** The smallest rectangle that holds every pixel of `colour`, of which there must be some. */
static inline mg_rect bounds_of(const mg_image *image, mg_colour colour)
{
    mg_rect bounds = {image->width, image->height, 0, 0};
    for (int32_t y = 0; y < image->height; y++)
        for (int32_t x = 0; x < image->width; x++)
            if (mg_image_row(image, y)[x] == colour)
                bounds = (mg_rect){mg_min(bounds.left, x), mg_min(bounds.top, y),
                                   mg_max(bounds.right, x + 1), mg_max(bounds.bottom, y + 1)};
    require(bounds.left < bounds.right);
    return bounds;
}

/** How many pixels differ between two images of one size. */
static inline int32_t difference(const mg_image *a, const mg_image *b)
{
    require(a->width == b->width && a->height == b->height);
    int32_t count = 0;
    for (int32_t i = 0; i < a->width * a->height; i++)
        count += a->pixels[i] != b->pixels[i];
    return count;
}

static inline bool holds_at(const mg_image *image, mg_point at, const mg_image *part)
{
    for (int32_t y = 0; y < part->height; y++)
        if (memcmp(mg_image_row(image, at.y + y) + at.x, mg_image_row(part, y),
                   (size_t)part->width) != 0)
            return false;
    return true;
}

/** Where `part` first appears in `image`; the test fails if it does not. */
static inline mg_point locate(const mg_image *image, const mg_image *part)
{
    for (int32_t y = 0; y + part->height <= image->height; y++)
        for (int32_t x = 0; x + part->width <= image->width; x++)
            if (holds_at(image, (mg_point){x, y}, part))
                return (mg_point){x, y};
    fail_msg("%s", "the picture lacks a part");
    abort();
}

#endif
