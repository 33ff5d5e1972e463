/* Bars are what never changes at the edges. */
#include "picture.h"

enum {
    NOISE = 16,     /* distance of colours */
    BLACK = 32,     /* brightness */
    RINGING = 4,    /* pixels of a bar that compression may have stirred */
    MIN_WIDTH = 32, /* pixels of picture that are always left */
};

static mg_yuv colour_at(const mg_picture *picture, int32_t x, int32_t y)
{
    return (mg_yuv){{*mg_picture_at(picture, 0, x, y), *mg_picture_at(picture, 1, x, y),
                     *mg_picture_at(picture, 2, x, y)}};
}

typedef struct {
    const mg_pictures *samples;
    mg_yuv shade;
    mg_rect crop;
} framing;

/* The line that is `depth` pixels in from a side of the crop. */
static mg_rect line_at(mg_rect crop, mg_side side, int32_t depth)
{
    if (side == MG_LEFT || side == MG_RIGHT) {
        crop.left = side == MG_LEFT ? crop.left + depth : crop.right - 1 - depth;
        crop.right = crop.left + 1;
    } else {
        crop.top = side == MG_UP ? crop.top + depth : crop.bottom - 1 - depth;
        crop.bottom = crop.top + 1;
    }
    return crop;
}

/* How far the line is from the bars' shade, in all, leaving out noise. */
static int64_t stir(const framing *f, mg_side side, int32_t depth)
{
    mg_rect line = line_at(f->crop, side, depth);
    int64_t sum = 0;
    for (size_t i = 0; i < f->samples->count; i++)
        for (int32_t y = line.top; y < line.bottom; y++)
            for (int32_t x = line.left; x < line.right; x++)
                sum +=
                    mg_max(0, mg_colour_distance(colour_at(&f->samples->items[i], x, y), f->shade) -
                                  NOISE);
    return sum;
}

/* Takes up to `most` lines off a side, and returns how many. */
static int32_t trim(framing *f, mg_side side, int32_t most)
{
    int32_t depth = 0;
    while (depth < most && stir(f, side, depth) == 0)
        depth++;
    int64_t inside = depth > 0 && depth < most ? stir(f, side, depth + RINGING) : 0;
    for (int32_t i = 0; i < RINGING && 2 * stir(f, side, depth) < inside; i++)
        depth++;
    f->crop.left += side == MG_LEFT ? depth : 0;
    f->crop.right -= side == MG_RIGHT ? depth : 0;
    f->crop.top += side == MG_UP ? depth : 0;
    f->crop.bottom -= side == MG_DOWN ? depth : 0;
    return depth;
}

/* A bar on top is told from the sky by having one below it, or one beside it that is not black. */
mg_rect mg_inside_bars(const mg_pictures *samples)
{
    const mg_picture *first = samples->items;
    framing f = {
        samples, colour_at(first, 0, first->height - 1), {0, 0, first->width, first->height}};
    int32_t left = trim(&f, MG_LEFT, f.crop.right - MIN_WIDTH);
    (void)trim(&f, MG_RIGHT, f.crop.right - f.crop.left - MIN_WIDTH);
    int32_t below = trim(&f, MG_DOWN, f.crop.bottom - MIN_WIDTH);
    int32_t most = f.crop.bottom - MIN_WIDTH;
    if (f.shade.of[0] <= BLACK)
        (void)trim(&f, MG_UP, mg_min(below, most));
    else if (below > 0 || left > 0)
        (void)trim(&f, MG_UP, most);
    return f.crop;
}
