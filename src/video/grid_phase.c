/* Finding the tile grid: landmarks are slid over a few of the picture's busiest places. */
#include "recognise.h"

enum {
    PROBES = 10,
    PROBES_A_ROW = 2,
    BUSY = 80, /* total change along a probe's rows, under which it is plain */
};

#define CHANCE_LIKENESS 0.55

typedef struct {
    int32_t x;
    int32_t y;
    int32_t change;
} probe;

typedef struct {
    probe items[PROBES + 1];
    size_t count;
} probes;

static void keep_if_busy(probes *best, probe next, size_t most)
{
    size_t at = best->count++;
    for (; at > 0 && best->items[at - 1].change < next.change; at--)
        best->items[at] = best->items[at - 1];
    best->items[at] = next;
    best->count -= best->count > most;
}

/* Each is two tiles wide, and `height` tall. They are spread over the rows, since ground is the
 * busiest thing and says least about what is above it. */
static probes choose_probes(const mg_picture *picture, int32_t top, int32_t height)
{
    probes best = {.count = 0};
    for (int32_t y = top; y + height <= picture->height; y += MG_TILE_PIXELS) {
        probes in_row = {.count = 0};
        for (int32_t x = 0; x + 2 * MG_TILE_PIXELS <= picture->width; x += MG_TILE_PIXELS) {
            probe next = {x, y, 0};
            for (int32_t row = 2; row < height; row += 4) {
                const uint8_t *luma = mg_picture_at(picture, 0, x + MG_TILE_PIXELS / 2, y + row);
                next.change += mg_difference(luma, luma + 1, MG_TILE_PIXELS);
            }
            if (next.change >= BUSY)
                keep_if_busy(&in_row, next, PROBES_A_ROW);
        }
        /* The score line is busy too, and is never at the bottom. */
        for (size_t i = 0; i < in_row.count; i++) {
            in_row.items[i].change =
                in_row.items[i].change / 16 * (picture->height + 4 * y) / picture->height;
            keep_if_busy(&best, in_row.items[i], PROBES);
        }
    }
    return best;
}

static void score_row(double scores[MG_TILE_PIXELS], const mg_recogniser *r,
                      const mg_picture *picture, int32_t x, int32_t y)
{
    for (int32_t across = 0; across < MG_TILE_PIXELS; across++) {
        double beyond_chance = mg_landmark_likeness(r, picture, x + across, y) - CHANCE_LIKENESS;
        scores[across] += beyond_chance > 0 ? beyond_chance * beyond_chance : 0;
    }
}

void mg_score_phases(double scores[MG_TILE_PIXELS], const mg_recogniser *r,
                     const mg_picture *picture, int32_t down)
{
    probes chosen = choose_probes(picture, down, MG_TILE_PIXELS);
    memset(scores, 0, MG_TILE_PIXELS * sizeof *scores);
    for (size_t i = 0; i < chosen.count; i++)
        score_row(scores, r, picture, chosen.items[i].x, chosen.items[i].y);
}

void mg_score_all_phases(double scores[MG_TILE_PIXELS][MG_TILE_PIXELS], const mg_recogniser *r,
                         const mg_picture *picture)
{
    const int32_t height = 2 * MG_TILE_PIXELS - 1;
    probes chosen = choose_probes(picture, (picture->height - height) % MG_TILE_PIXELS, height);
    for (size_t i = 0; i < chosen.count; i++)
        for (int32_t y = chosen.items[i].y; y < chosen.items[i].y + MG_TILE_PIXELS; y++)
            score_row(scores[y % MG_TILE_PIXELS], r, picture, chosen.items[i].x, y);
}

static mg_grid_fit try_grid(const mg_recogniser *r, const mg_picture *picture, int32_t across,
                            int32_t down)
{
    mg_grid_fit grid = {.across = across};
    for (int32_t y = down; y + MG_TILE_PIXELS <= picture->height; y += MG_TILE_PIXELS) {
        for (int32_t x = across; x + MG_TILE_PIXELS <= picture->width; x += MG_TILE_PIXELS) {
            double likeness = 0;
            int32_t tile_image = mg_recognise(r, picture, x, y, &likeness);
            grid.unexplained += tile_image == MG_UNKNOWN_IMAGE;
            if (likeness <= 0 || !mg_tile_is(mg_symbol_of_image(r, tile_image), MG_TILE_FOOTING))
                continue;
            double square = likeness * likeness;
            grid.count++;
            grid.likeness += likeness;
            grid.score += square * square;
        }
    }
    return grid;
}

mg_grid_fit mg_find_grid(const mg_recogniser *r, const mg_picture *picture, int32_t down)
{
    mg_grid_fit best = {0};
    for (int32_t across = 0; across < MG_TILE_PIXELS; across++) {
        mg_grid_fit next = try_grid(r, picture, across, down);
        best = next.score > best.score ? next : best;
    }
    return best;
}
