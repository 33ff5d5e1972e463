/* An affine map of colours, by least squares. It covers what emulators, capture cards and encoders
 * do, and carries over from the tiles, which are easy to find, to the characters, which are not. */
#include "recolour.h"

#include <math.h>

enum {
    BLOCK = 4, /* pixels a side that are averaged, so that blur is not taken for a change */
    INPUTS = MG_PLANES + 1,
    MIDDLE = 128,
};

/* The variance of colour, under which a direction is mostly left as it is. */
#define CAUTION 30.0

static bool average(double *own, double *seen, const mg_template *sprite, const uint8_t *patch,
                    mg_cell corner)
{
    for (int32_t i = 0; i < BLOCK * BLOCK * MG_PLANES; i++) {
        int32_t plane = i / (BLOCK * BLOCK);
        int32_t at = (corner.row + i / BLOCK % BLOCK) * MG_PATCH_LINE + plane * MG_PATCH_WIDTH +
                     corner.column + i % BLOCK;
        if (!sprite->mask[at])
            return false;
        own[plane] += (double)(sprite->pixels[at] - MIDDLE) / (BLOCK * BLOCK);
        seen[plane] += (double)(patch[at] - MIDDLE) / (BLOCK * BLOCK);
    }
    return true;
}

void mg_colour_fit_add(mg_colour_fit *palette, const mg_template *sprite, const mg_picture *picture,
                       int32_t x, int32_t y)
{
    const int32_t across = MG_TILE_PIXELS / BLOCK;
    uint8_t patch[MG_TILE_BYTES];
    mg_copy_patch(patch, picture, x, y, MG_TILE_PIXELS);
    for (int32_t block = 0; block < across * across; block++) {
        double own[INPUTS] = {[MG_PLANES] = 1};
        double seen[MG_PLANES] = {0};
        if (!average(own, seen, sprite, patch,
                     (mg_cell){block % across * BLOCK, block / across * BLOCK}))
            continue;
        for (size_t i = 0; i < INPUTS; i++) {
            for (size_t j = 0; j < INPUTS; j++)
                palette->terms[i][j] += own[i] * own[j];
            for (size_t j = 0; j < MG_PLANES; j++)
                palette->terms[i][INPUTS + j] += own[i] * (seen[j] - own[j]);
        }
    }
}

/* By elimination, which needs no pivoting once the diagonal is raised. */
static void solve(mg_colour_fit *p)
{
    double count = p->terms[MG_PLANES][MG_PLANES];
    for (size_t i = 0; i < INPUTS; i++)
        p->terms[i][i] += 1 + (i < MG_PLANES ? CAUTION * count : 0);
    for (size_t i = 0; i < INPUTS; i++) {
        for (size_t row = 0; row < INPUTS; row++) {
            double share = (p->terms[row][i] - (row == i)) / p->terms[i][i];
            for (size_t j = INPUTS + MG_PLANES; j-- > i;)
                p->terms[row][j] -= share * p->terms[i][j];
        }
    }
}

static void recolour_pixel(uint8_t *pixel, const mg_colour_fit *solved)
{
    double own[INPUTS] = {[MG_PLANES] = 1};
    for (size_t plane = 0; plane < MG_PLANES; plane++)
        own[plane] = pixel[plane * MG_PATCH_WIDTH] - MIDDLE;
    for (size_t plane = 0; plane < MG_PLANES; plane++) {
        double value = MIDDLE + own[plane];
        for (size_t i = 0; i < INPUTS; i++)
            value += own[i] * solved->terms[i][INPUTS + plane];
        pixel[plane * MG_PATCH_WIDTH] = (uint8_t)lrint(fmin(fmax(value, 0), UINT8_MAX));
    }
}

static mg_templates recolour_all(const mg_templates *all, const mg_colour_fit *solved)
{
    mg_templates copy = {0};
    for (size_t i = 0; i < all->count; i++) {
        mg_template sprite = all->items[i];
        for (size_t j = 0; j < sizeof sprite.outline; j++)
            if (sprite.outline[j])
                recolour_pixel(sprite.pixels + j / MG_PATCH_WIDTH * MG_PATCH_LINE +
                                   j % MG_PATCH_WIDTH,
                               solved);
        MG_PUSH(&copy, sprite);
    }
    return copy;
}

mg_sprites *mg_recolour(const mg_sprites *sprites, mg_colour_fit palette)
{
    mg_sprites *copy = MG_NEW(mg_sprites, 1);
    solve(&palette);
    *copy = (mg_sprites){mg_strdup(sprites->folder), recolour_all(&sprites->tiles, &palette),
                         recolour_all(&sprites->characters, &palette)};
    return copy;
}
