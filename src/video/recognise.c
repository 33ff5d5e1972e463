/* No one threshold suits every recording, so a sprite is believed if it explains a cell much better
 * than the sky does, and has the same shape. Shape is a correlation, which no palette changes. */
#include "recognise.h"

#include <math.h>

enum {
    UNIT = 1024,      /* the length of a shape */
    FLAT = 4,         /* deviation of brightness, under which there is no shape */
    PLAINLY_SKY = 14, /* mean difference of a pixel's three values */
    OTHER_SKY = 24,   /* mean difference of a pixel's three values */
    SAME_FLAT = 24,   /* mean difference of a pixel's three values */
    BLOCK = 8,        /* pixels a side, in finding the sky */
    COLOUR_BITS = 4,
};

#define SAME_SHAPE 0.5
#define SIMILAR_SHAPE 0.75
#define BETTER_THAN_SKY 0.62
#define COLOUR_ALONE 0.1 /* what a difference counts for if the shapes are the same */

/* Returns the length of the brightness less its mean. */
static double centre(int16_t *restrict out, const uint8_t *luma, size_t stride, int32_t rows)
{
    int32_t sum = 0;
    int32_t squares = 0;
    size_t count = (size_t)rows * MG_PATCH_WIDTH;
    for (size_t row = 0; row < (size_t)rows; row++)
        for (size_t i = 0; i < MG_PATCH_WIDTH; i++)
            out[row * MG_PATCH_WIDTH + i] = luma[row * stride + i];
    for (size_t i = 0; i < count; i++)
        sum += out[i];
    int16_t mean = (int16_t)(sum / (int32_t)count);
    for (size_t i = 0; i < count; i++) {
        out[i] = (int16_t)(out[i] - mean);
        squares += out[i] * out[i];
    }
    return sqrt(squares);
}

static int32_t dot(const int16_t *a, const int16_t *b, size_t count)
{
    int32_t sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

static bool is_flat(double length)
{
    return length < FLAT * MG_TILE_PIXELS;
}

static void make_look(mg_recogniser *r, size_t index)
{
    const mg_template *sprite = &r->sprites->tiles.items[index];
    mg_tile_image *tile_image = &r->tile_images.items[index];
    for (size_t i = 0; i < MG_TILE_BYTES; i++)
        tile_image->pixels[i] = sprite->mask[i] ? sprite->pixels[i] : r->sky_tile[i];
    double length = centre(tile_image->shape, tile_image->pixels, MG_PATCH_LINE, MG_TILE_PIXELS);
    tile_image->is_flat = is_flat(length);
    for (size_t i = 0; !tile_image->is_flat && i < MG_TILE_AREA; i++)
        tile_image->shape[i] = (int16_t)lrint(tile_image->shape[i] * UNIT / length);
    tile_image->is_landmark = !tile_image->is_flat && sprite->role == MG_AS_TILE;
}

static char lookalike_of(const mg_recogniser *r, size_t index)
{
    const mg_template *sprites = r->sprites->tiles.items;
    char symbol = 0;
    double best = SIMILAR_SHAPE * UNIT * UNIT;
    if (sprites[index].role != MG_AS_SCENERY || sprites[index].area < MG_TILE_AREA ||
        r->tile_images.items[index].is_flat)
        return symbol;
    for (size_t i = 0; i < r->tile_images.count; i++) {
        int32_t alike =
            dot(r->tile_images.items[index].shape, r->tile_images.items[i].shape, MG_TILE_AREA);
        if (alike > best && mg_tile_is(sprites[i].symbol, MG_TILE_SOLID)) {
            best = alike;
            symbol = sprites[i].symbol;
        }
    }
    return symbol;
}

static bool is_flat_block(const mg_picture *picture, int32_t x, int32_t y)
{
    const uint8_t *luma = mg_picture_at(picture, 0, x, y);
    int32_t change = 0;
    for (size_t i = 1; i < BLOCK; i++)
        change += abs(luma[i] - luma[0]) + abs(luma[i * (size_t)picture->width + i] - luma[0]);
    return change < 2 * BLOCK * FLAT;
}

/* The commonest colour among flat blocks. */
static mg_yuv commonest_colour(const mg_picture *picture, mg_yuv otherwise)
{
    struct tally {
        int32_t count;
        int32_t sums[MG_PLANES];
    } *tallies = MG_NEW(struct tally, 1 << (MG_PLANES * COLOUR_BITS));
    const struct tally *best = tallies;
    for (int32_t y = 0; y + BLOCK <= picture->height; y += 2 * BLOCK) {
        for (int32_t x = 0; x + BLOCK <= picture->width; x += BLOCK) {
            if (!is_flat_block(picture, x, y))
                continue;
            int32_t bin = 0;
            for (int32_t plane = 0; plane < MG_PLANES; plane++)
                bin = bin << COLOUR_BITS |
                      mg_min(*mg_picture_at(picture, plane, x, y) + BLOCK, UINT8_MAX) >>
                          (8 - COLOUR_BITS);
            for (int32_t plane = 0; plane < MG_PLANES; plane++)
                tallies[bin].sums[plane] += *mg_picture_at(picture, plane, x, y);
            best = ++tallies[bin].count > best->count ? &tallies[bin] : best;
        }
    }
    for (int32_t plane = 0; best->count > 0 && plane < MG_PLANES; plane++)
        otherwise.of[plane] = (uint8_t)((best->sums[plane] + best->count / 2) / best->count);
    free(tallies);
    return otherwise;
}

bool mg_find_sky(mg_recogniser *r, const mg_picture *picture)
{
    mg_yuv sky = commonest_colour(picture, r->sky);
    if (r->tile_images.count > 0 && mg_colour_distance(sky, r->sky) < OTHER_SKY)
        return false;
    r->sky = sky;
    for (size_t i = 0; i < MG_TILE_BYTES; i++)
        r->sky_tile[i] = sky.of[i / MG_PATCH_WIDTH % MG_PLANES];
    MG_ZERO_FILL(&r->tile_images, r->sprites->tiles.count);
    for (size_t i = 0; i < r->tile_images.count; i++)
        make_look(r, i);
    for (size_t i = 0; i < r->tile_images.count; i++)
        r->tile_images.items[i].resembles = lookalike_of(r, i);
    return true;
}

/* The rows of a cell that are in the picture. */
typedef struct {
    int32_t first;
    int32_t rows;
    int16_t shape[MG_TILE_AREA];
    double length;
} sight;

static double likeness_of(const mg_tile_image *tile_image, const sight *seen)
{
    if (tile_image->is_flat)
        return 0;
    if (seen->rows == MG_TILE_PIXELS)
        return dot(seen->shape, tile_image->shape, MG_TILE_AREA) / fmax(1, seen->length * UNIT);
    int16_t own[MG_TILE_AREA];
    double length = centre(own, tile_image->pixels + (size_t)seen->first * MG_PATCH_LINE,
                           MG_PATCH_LINE, seen->rows);
    return dot(seen->shape, own, (size_t)seen->rows * MG_PATCH_WIDTH) /
           fmax(1, seen->length * length);
}

int32_t mg_recognise(const mg_recogniser *r, const mg_picture *picture, int32_t x, int32_t y,
                     double *likeness)
{
    uint8_t patch[MG_TILE_BYTES];
    sight seen;
    seen.first = mg_max(0, -y);
    seen.rows = mg_min(MG_TILE_PIXELS, picture->height - y) - seen.first;
    size_t count = (size_t)seen.rows * MG_PATCH_LINE;
    mg_copy_patch(patch, picture, x, y + seen.first, seen.rows);
    int32_t as_sky = mg_difference(patch, r->sky_tile, count);
    if (as_sky < PLAINLY_SKY * seen.rows * MG_PATCH_WIDTH)
        return MG_SKY_IMAGE;
    seen.length = centre(seen.shape, patch, MG_PATCH_LINE, seen.rows);
    int32_t best = MG_UNKNOWN_IMAGE;
    double least = HUGE_VAL;
    for (size_t i = 0; i < r->tile_images.count; i++) {
        const mg_tile_image *tile_image = &r->tile_images.items[i];
        int32_t error =
            mg_difference(patch, tile_image->pixels + (size_t)seen.first * MG_PATCH_LINE, count);
        if (error >= BETTER_THAN_SKY * as_sky || error * COLOUR_ALONE >= least)
            continue;
        double alike = likeness_of(tile_image, &seen);
        double cost = error * (COLOUR_ALONE + 1 - alike);
        if (cost >= least)
            continue;
        least = cost;
        bool believed = alike >= SAME_SHAPE || error < SAME_FLAT * seen.rows * MG_PATCH_WIDTH;
        best = believed ? (int32_t)i : MG_UNKNOWN_IMAGE;
        if (likeness)
            *likeness = alike;
    }
    return best;
}

double mg_landmark_likeness(const mg_recogniser *r, const mg_picture *picture, int32_t x, int32_t y)
{
    int16_t seen[MG_TILE_AREA];
    double length =
        centre(seen, mg_picture_at(picture, 0, x, y), (size_t)picture->width, MG_TILE_PIXELS);
    int32_t best = 0;
    for (size_t i = 0; !is_flat(length) && i < r->tile_images.count; i++)
        if (r->tile_images.items[i].is_landmark)
            best = mg_max(best, dot(seen, r->tile_images.items[i].shape, MG_TILE_AREA));
    return best / fmax(1, length * UNIT);
}
