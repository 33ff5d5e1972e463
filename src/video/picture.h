/* Frames as Y, U and V planes, and the small pieces of them that are compared. The loops here are
 * flat runs of bytes, which compilers turn into vector code. */
#ifndef MARIOGEN_VIDEO_PICTURE_H
#define MARIOGEN_VIDEO_PICTURE_H

#include "mariogen/level/level.h"

enum {
    MG_PLANES = 3,
    MG_PATCH_WIDTH = MG_TILE_PIXELS,
    MG_PATCH_LINE = MG_PLANES * MG_PATCH_WIDTH, /* bytes: a row of each plane in turn */
    MG_MAX_SPRITE_HEIGHT = 32,
    MG_TILE_BYTES = MG_TILE_PIXELS * MG_PATCH_LINE,
    MG_TILE_AREA = MG_TILE_PIXELS * MG_TILE_PIXELS,
};

typedef struct {
    uint8_t of[MG_PLANES];
} mg_yuv;

/** All zeros is an empty one. */
typedef struct {
    int32_t width;
    int32_t height;
    MG_LIST(uint8_t) bytes; /* plane after plane */
} mg_picture;

typedef MG_LIST(mg_picture) mg_pictures;

/** What is left of some frames, at least one, once the bars around them are cut off. */
mg_rect mg_inside_bars(const mg_pictures *samples);

static inline void mg_picture_resize(mg_picture *picture, int32_t width, int32_t height)
{
    picture->width = width;
    picture->height = height;
    picture->bytes.count = (size_t)width * (size_t)height * MG_PLANES;
    MG_RESERVE(&picture->bytes, picture->bytes.count);
}

static inline uint8_t *mg_picture_at(const mg_picture *picture, int32_t plane, int32_t x, int32_t y)
{
    return picture->bytes.items +
           ((size_t)plane * (size_t)picture->height + (size_t)y) * (size_t)picture->width +
           (size_t)x;
}

/** Fills `out`, at the size that it has. Each pixel is the mean of the area that it covers, as in
 *  ffmpeg's own scaling. */
void mg_resample(mg_picture *out, const mg_picture *in, mg_rect crop);

/** Copies `rows` rows, from the top left corner (x, y), all of which must be in the picture. */
static inline void mg_copy_patch(uint8_t *restrict patch, const mg_picture *picture, int32_t x,
                                 int32_t y, int32_t rows)
{
    for (int32_t plane = 0; plane < MG_PLANES; plane++) {
        const uint8_t *from = mg_picture_at(picture, plane, x, y);
        for (size_t row = 0; row < (size_t)rows; row++)
            memcpy(patch + row * MG_PATCH_LINE + (size_t)plane * MG_PATCH_WIDTH,
                   from + row * (size_t)picture->width, MG_PATCH_WIDTH);
    }
}

static inline int32_t mg_difference(const uint8_t *a, const uint8_t *b, size_t count)
{
    int32_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += abs(a[i] - b[i]);
    return sum;
}

/** `b` is 0 wherever the mask is. */
static inline int32_t mg_masked_difference(const uint8_t *a, const uint8_t *mask, const uint8_t *b,
                                           size_t count)
{
    int32_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += abs((uint8_t)(a[i] & mask[i]) - b[i]);
    return sum;
}

static inline int32_t mg_colour_distance(mg_yuv a, mg_yuv b)
{
    return mg_difference(a.of, b.of, MG_PLANES);
}

#endif
