/* The ground's period suggests the width of a tile, and a
 * size is right when sprites are recognised all over one grid. */
#include "geometry.h"

#include <math.h>

#include "decoder.h"
#include "recolour.h"

enum {
    EVERY = 24,  /* frames between samples */
    SAMPLES = 8, /* that are kept, of those with a ground */
    JUDGED = 3,  /* of those, for each size that is tried */
    MAX_LOOKED_AT = 1500,
    STEEP = 16,    /* a change of brightness counts for no more, so a bar's edge drowns nothing */
    MIN_TILES = 8, /* across or down a picture */
    MAX_TILES = 32,
    MAX_USES = 2,
    MIN_RECOGNISED = 6, /* tiles a frame */
};

#define PERIODIC 0.2    /* correlation of a row with itself a tile on */
#define CONVINCING 0.85 /* mean likeness */
#define PLAUSIBLE 0.68  /* mean likeness */
#define EXACT 0.97      /* mean likeness; at which sizes a pixel off need not be tried */

typedef struct {
    mg_geometry geometry;
    double score;
    double likeness; /* the mean, of the tiles recognised */
    bool convincing; /* so that other sizes need not be tried */
} trial;

typedef struct {
    mg_pictures samples;
    mg_rect crop;
    mg_recogniser recogniser;
    mg_picture scaled;
    trial best;
} survey;

/* Adds to `sums[lag]` how alike the changes along rows are at that distance, and to `sums[0]` their
 * energy. */
static void correlate(double *sums, int32_t lags, const mg_picture *picture, mg_rect crop)
{
    int32_t width = crop.right - crop.left - 1;
    int16_t *changes = MG_NEW(int16_t, width + 1);
    int32_t step = mg_max(1, (crop.bottom - crop.top) / 60);
    for (int32_t y = crop.top + (crop.bottom - crop.top) / 4; y < crop.bottom; y += step) {
        const uint8_t *luma = mg_picture_at(picture, 0, crop.left, y);
        for (int32_t x = 0; x < width; x++)
            changes[x] = (int16_t)mg_max(-STEEP, mg_min(luma[x + 1] - luma[x], STEEP));
        for (int32_t lag = 0; lag < lags; lag++) {
            int32_t sum = 0;
            for (int32_t x = 0; x + lag < width; x++)
                sum += changes[x] * changes[x + lag];
            sums[lag] += (double)sum * width / mg_max(1, width - lag);
        }
    }
    free(changes);
}

static bool has_ground(const mg_picture *picture)
{
    int32_t lags = picture->width / MIN_TILES + 1;
    double *sums = MG_NEW(double, lags);
    correlate(sums, lags, picture, (mg_rect){0, 0, picture->width, picture->height});
    bool found = false;
    for (int32_t lag = mg_max(4, picture->width / (2 * MAX_TILES)); lag < lags; lag++)
        found |= sums[lag] > PERIODIC * sums[0] && sums[0] > (double)picture->width * STEEP;
    free(sums);
    return found;
}

static mg_status take_samples(mg_pictures *samples, const char *video, const mg_diag *diag)
{
    mg_decoder decoder;
    char *filter = mg_format("select=not(mod(n\\,%d)),scale=" MG_VIDEO_RANGE, EVERY);
    mg_status status = mg_decoder_open(&decoder, video, filter, diag);
    free(filter);
    if (status != MG_OK)
        return status;
    mg_picture next = {0};
    for (int32_t i = 0;
         i < MAX_LOOKED_AT && samples->count < SAMPLES && mg_decoder_next(&decoder, &next); i++) {
        if (has_ground(&next)) {
            MG_PUSH(samples, next);
            next = (mg_picture){0};
        }
    }
    free(next.bytes.items);
    /* Damage is reported when every frame is decoded. */
    return mg_decoder_close(&decoder, NULL, samples->count > 0 ? NULL : diag) != MG_OK &&
                   samples->count == 0
               ? MG_ERROR
               : MG_OK;
}

/* Every frame must agree on the phase down, since the camera moves only across. */
static trial judge(survey *s, int32_t width, int32_t height)
{
    trial result = {.score = 0};
    if (mg_min(width, height) < MIN_TILES * MG_TILE_PIXELS ||
        mg_max(width, height) > MAX_TILES * MG_TILE_PIXELS)
        return result;
    mg_grid_fit by_phase[MG_TILE_PIXELS] = {{0}};
    int32_t judged = mg_min(JUDGED, (int32_t)s->samples.count);
    mg_picture_resize(&s->scaled, width, height);
    for (int32_t i = 0; i < judged; i++) {
        double scores[MG_TILE_PIXELS][MG_TILE_PIXELS] = {{0}};
        mg_resample(
            &s->scaled,
            &s->samples.items[(size_t)(2 * i + 1) * s->samples.count / (size_t)(2 * judged)],
            s->crop);
        (void)mg_find_sky(&s->recogniser, &s->scaled);
        mg_score_all_phases(scores, &s->recogniser, &s->scaled);
        int32_t best = 0;
        for (int32_t j = 0; j < MG_TILE_AREA; j++)
            if (scores[j / MG_TILE_PIXELS][j % MG_TILE_PIXELS] >
                scores[best / MG_TILE_PIXELS][best % MG_TILE_PIXELS])
                best = j;
        mg_grid_fit *sum = &by_phase[best / MG_TILE_PIXELS];
        mg_grid_fit grid = mg_find_grid(&s->recogniser, &s->scaled, best / MG_TILE_PIXELS);
        *sum = (mg_grid_fit){0, sum->count + grid.count, sum->likeness + grid.likeness,
                             sum->score + grid.score, sum->unexplained + grid.unexplained};
    }
    for (int32_t down = 0; down < MG_TILE_PIXELS; down++) {
        mg_grid_fit sum = by_phase[down];
        sum.score /= width * height; /* or a picture drawn twice as large would score more */
        if (sum.score > result.score && sum.count >= MIN_RECOGNISED * judged)
            result =
                (trial){{s->crop, width, height, down},
                        sum.score,
                        sum.likeness / sum.count,
                        sum.likeness >= CONVINCING * sum.count && sum.count > 2 * sum.unexplained};
    }
    return result;
}

static void try_size(survey *s, int32_t width, int32_t height)
{
    trial next = judge(s, width, height);
    if (next.score > s->best.score)
        s->best = next;
}

/* Consoles' own heights come first, and then square pixels. */
static void try_usual_heights(survey *s, int32_t width)
{
    static const int32_t usual[] = {240, 224, 256};
    int32_t square = (int32_t)lrint((double)width * (s->crop.bottom - s->crop.top) /
                                    (s->crop.right - s->crop.left));
    bool tried = false;
    for (size_t i = 0; i < MG_COUNT_OF(usual); i++) {
        try_size(s, width, usual[i]);
        tried |= usual[i] == square;
    }
    if (!tried)
        try_size(s, width, square);
}

/* The widths that the strongest period gives, if it is a tile's or a half or double of that. */
static void try_periods(survey *s)
{
    int32_t width = s->crop.right - s->crop.left;
    int32_t lags = width / 2;
    double *sums = MG_NEW(double, lags + 1);
    for (size_t i = 0; i < s->samples.count; i += 2)
        correlate(sums, lags, &s->samples.items[i], s->crop);
    int32_t best = 0;
    double strongest = 0;
    for (int32_t native = MIN_TILES * MG_TILE_PIXELS; native <= MAX_TILES * MG_TILE_PIXELS;
         native++) {
        double period = (double)width * MG_TILE_PIXELS / native;
        double strength = 0;
        for (int32_t n = 1; n < MIN_TILES / 2; n++) {
            int32_t lag = (int32_t)(n * period);
            strength += sums[lag] + (sums[lag + 1] - sums[lag]) * (n * period - lag);
        }
        best = strength > strongest ? native : best;
        strongest = fmax(strength, strongest);
    }
    free(sums);
    for (int32_t i = 0; i < 3 && !s->best.convincing; i++)
        try_usual_heights(s, i == 0 ? best : (i == 1 ? 2 * best : best / 2));
}

/* Moves one side of the best size for as long as its tiles grow more like the sprites. The score
 * is too coarse for this, since it jumps when a row or a column stops fitting. */
static void refine(survey *s, int32_t wider, int32_t taller)
{
    for (double before = 0; s->best.likeness > before && s->best.likeness < EXACT;) {
        mg_geometry from = s->best.geometry;
        before = s->best.likeness;
        for (int32_t step = -2; step <= 2; step += step == -1 ? 2 : 1) {
            trial next = judge(s, from.width + step * wider, from.height + step * taller);
            if (next.likeness > s->best.likeness && next.score >= 0.8 * s->best.score)
                s->best = next;
        }
    }
}

static void search(survey *s)
{
    const int32_t consoles = 256;
    try_usual_heights(s, consoles);
    if (!s->best.convincing)
        try_periods(s);
    int32_t width = s->best.score > 0 ? s->best.geometry.width : consoles;
    for (int32_t height = width * 5 / 8; !s->best.convincing && height < width * 9 / 8; height += 8)
        try_size(s, width, height);
    refine(s, 1, 0);
    refine(s, 0, 1);
}

/* Each sprite counts only a few times a frame, or the ground's colours would be all that did. */
static void learn_colours(mg_colour_fit *palette, survey *s, const mg_picture *sample)
{
    const mg_geometry *g = &s->best.geometry;
    const mg_recogniser *r = &s->recogniser;
    mg_picture_resize(&s->scaled, g->width, g->height);
    mg_resample(&s->scaled, sample, s->crop);
    (void)mg_find_sky(&s->recogniser, &s->scaled);
    int32_t across = mg_find_grid(r, &s->scaled, g->down).across;
    int32_t *uses = MG_NEW(int32_t, r->tile_images.count);
    for (int32_t y = g->down; y + MG_TILE_PIXELS <= g->height; y += MG_TILE_PIXELS) {
        for (int32_t x = across; x + MG_TILE_PIXELS <= g->width; x += MG_TILE_PIXELS) {
            double likeness = 0;
            int32_t tile_image = mg_recognise(r, &s->scaled, x, y, &likeness);
            if (tile_image >= 0 && likeness >= PLAUSIBLE && uses[tile_image]++ < MAX_USES)
                mg_colour_fit_add(palette, &r->sprites->tiles.items[tile_image], &s->scaled, x, y);
        }
    }
    free(uses);
}

mg_status mg_find_geometry(mg_geometry *out, mg_sprites **recoloured, const char *video,
                           const mg_sprites *sprites, const mg_diag *diag)
{
    survey s = {.recogniser = {.sprites = sprites}};
    mg_status status = take_samples(&s.samples, video, diag);
    if (status == MG_OK && s.samples.count == 0) {
        status = mg_fail(diag, MG_IN_FILE(video),
                         "no frame shows a row of tiles; give a recording of a level being played");
    } else if (status == MG_OK) {
        s.crop = mg_inside_bars(&s.samples);
        search(&s);
        *out = s.best.geometry;
        if (s.best.likeness < PLAUSIBLE)
            status = mg_fail(diag, MG_IN_FILE(video),
                             "the tiles of %s are not in this video at any size; give that game's "
                             "--sprites, or another recording",
                             sprites->folder);
    }
    mg_colour_fit palette = {0};
    for (size_t i = 0; status == MG_OK && i < s.samples.count; i++)
        learn_colours(&palette, &s, &s.samples.items[i]);
    *recoloured = status == MG_OK ? mg_recolour(sprites, palette) : NULL;
    for (size_t i = 0; i < s.samples.count; i++)
        free(s.samples.items[i].bytes.items);
    free(s.samples.items);
    free(s.recogniser.tile_images.items);
    free(s.scaled.bytes.items);
    return status;
}
