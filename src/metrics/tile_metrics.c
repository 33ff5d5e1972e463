#include "mariogen/metrics/tile_metrics.h"

#include <math.h>

static bool has(const mg_level *level, int32_t column, int32_t row, unsigned traits)
{
    return mg_tile_is(mg_level_at(level, column, row), traits);
}

static bool is_surface(const mg_level *level, int32_t column, int32_t row)
{
    return row > 0 && has(level, column, row, MG_TILE_FOOTING) &&
           !has(level, column, row - 1, MG_TILE_SOLID);
}

static bool is_plain_pipe(char symbol)
{
    return symbol == 't' || symbol == 'T';
}

bool mg_starts_broken_pipe(const mg_level *level, int32_t column, int32_t row)
{
    char symbol = mg_level_at(level, column, row);
    char left = mg_level_at(level, column - 1, row);
    char right = mg_level_at(level, column + 1, row);
    if (!is_plain_pipe(symbol))
        return (symbol == '<' && right != '>') || (symbol == '>' && left != '<') ||
               (symbol == '[' && right != ']') || (symbol == ']' && left != '[');
    if (is_plain_pipe(left))
        return false;
    int32_t end = column;
    while (is_plain_pipe(mg_level_at(level, end, row)))
        end++;
    return (end - column) % 2 == 1;
}

bool mg_starts_floating_pipe(const mg_level *level, int32_t column, int32_t row)
{
    if (row == 0 || has(level, column, row - 1, MG_TILE_SOLID))
        return false;
    while (has(level, column, row, MG_TILE_PIPE))
        row++;
    return row < level->height && !has(level, column, row, MG_TILE_FOOTING);
}

bool mg_is_headless_cannon(const mg_level *level, int32_t column, int32_t row)
{
    return mg_level_at(level, column, row) == 'b' && !has(level, column, row - 1, MG_TILE_CANNON);
}

static void count_pipe(mg_tile_metrics *m, const mg_level *level, int32_t column, int32_t row)
{
    m->broken_pipes += mg_starts_broken_pipe(level, column, row);
    m->floating_pipes += mg_starts_floating_pipe(level, column, row);
    m->piranhas += mg_level_has_piranha(level, column, row);
    m->pipes +=
        !has(level, column, row - 1, MG_TILE_PIPE) && mg_level_is_left_half(level, column, row);
}

typedef struct {
    int64_t footing;
    int64_t surfaces;
    int64_t interactive;
} tally;

static void count_tile(mg_tile_metrics *m, tally *t, const mg_level *level, int32_t column,
                       int32_t row)
{
    char symbol = mg_level_row(level, row)[column];
    m->enemies += mg_tile_is(symbol, MG_TILE_ENEMY);
    m->coins += mg_tile_is(symbol, MG_TILE_COIN);
    m->powerups += mg_tile_is(symbol, MG_TILE_POWERUP);
    t->interactive += mg_tile_is(symbol, MG_TILE_INTERACTIVE);
    if (!mg_tile_is(symbol, MG_TILE_FOOTING))
        return;
    t->footing++;
    t->surfaces += is_surface(level, column, row);
    if (mg_tile_is(symbol, MG_TILE_PIPE))
        count_pipe(m, level, column, row);
    if (mg_tile_is(symbol, MG_TILE_CANNON)) {
        m->cannons += mg_level_has_cannon(level, column, row);
        m->headless_cannons += mg_is_headless_cannon(level, column, row);
    }
    if (symbol == MG_GROUND && row + 1 < level->height)
        m->hollows += !has(level, column, row + 1, MG_TILE_SOLID);
}

/* Most tiles are ground that lies on ground, which can only be footing and a surface. */
static void count_row(mg_tile_metrics *m, tally *t, const mg_level *level, int32_t row)
{
    const char *tiles = mg_level_row(level, row);
    const char *above = mg_level_row(level, mg_max(row - 1, 0));
    const char *below = mg_level_row(level, mg_min(row + 1, level->height - 1));
    const int32_t width = level->width;
    for (int32_t column = 0; (column = mg_skip_air(tiles, column, width)) < width; column++) {
        if (tiles[column] == MG_GROUND && below[column] == MG_GROUND) {
            t->footing++;
            t->surfaces += !mg_tile_is(above[column], MG_TILE_SOLID);
        } else {
            count_tile(m, t, level, column, row);
        }
    }
}

static void count_gaps(mg_tile_metrics *m, const mg_level *level)
{
    const char *bottom = mg_level_row(level, level->height - 1);
    int32_t columns = 0;
    bool in_gap = false;
    for (int32_t column = 0; column < level->width; column++) {
        bool open = !mg_tile_is(bottom[column], MG_TILE_FOOTING) && bottom[column] != MG_TRUNK;
        m->gaps += open && !in_gap;
        columns += open;
        in_gap = open;
    }
    m->gap_width = m->gaps > 0 ? (double)columns / m->gaps : 0;
}

static void fit_line(mg_tile_metrics *m, const int32_t *highest, int32_t width)
{
    double count = 0;
    double mean_x = 0;
    double mean_y = 0;
    for (int32_t x = 0; x < width; x++) {
        count += highest[x] > 0;
        mean_x += highest[x] > 0 ? x : 0;
        mean_y += highest[x];
    }
    if (count < 2)
        return;
    mean_x /= count;
    mean_y /= count;
    double xx = 0;
    double xy = 0;
    double yy = 0;
    for (int32_t x = 0; x < width; x++) {
        if (highest[x] == 0)
            continue;
        xx += (x - mean_x) * (x - mean_x);
        xy += (x - mean_x) * (highest[x] - mean_y);
        yy += (highest[x] - mean_y) * (highest[x] - mean_y);
    }
    for (int32_t x = 0; x < width; x++)
        if (highest[x] > 0)
            m->linearity_error += fabs(highest[x] - mean_y - xy / xx * (x - mean_x));
    m->linearity_error /= count;
    m->linearity_r2 = yy > 0 ? xy * xy / (xx * yy) : 1;
}

/* The top of a ceiling would be every column's highest surface, so the ceiling is taken off. */
static void measure_linearity(mg_tile_metrics *m, const mg_level *level)
{
    mg_level open = {0};
    for (int32_t row; mg_level_ceiling(level, &row); level = &open) {
        if (!open.tiles)
            open = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height});
        for (int32_t column = 0; column < open.width; column++)
            if (has(&open, column, row, MG_TILE_SOLID))
                mg_level_set(&open, column, row, MG_AIR);
    }
    int32_t *highest = MG_NEW(int32_t, level->width); /* 0 for a column with no surface */
    for (int32_t row = level->height - 1; row > 0; row--) {
        const char *tiles = mg_level_row(level, row);
        const char *above = mg_level_row(level, row - 1);
        const int32_t width = level->width;
        for (int32_t column = 0; (column = mg_skip_air(tiles, column, width)) < width; column++)
            if (mg_tile_is(tiles[column], MG_TILE_FOOTING) &&
                !mg_tile_is(above[column], MG_TILE_SOLID))
                highest[column] = row;
    }
    fit_line(m, highest, level->width);
    free(highest);
    mg_level_free(&open);
}

mg_tile_metrics mg_measure_tiles(const mg_level *level)
{
    mg_tile_metrics m = {0};
    tally t = {0};
    for (int32_t row = 0; row < level->height; row++)
        count_row(&m, &t, level, row);
    count_gaps(&m, level);
    measure_linearity(&m, level);
    double tiles = (double)level->width * level->height;
    m.leniency = m.powerups - m.enemies - m.gap_width - (m.gaps + m.cannons + m.piranhas) / 2.0;
    m.density = (double)t.surfaces / level->width;
    m.empty = (tiles - (double)t.footing) / tiles;
    m.interactive = (double)(m.enemies + m.cannons + t.interactive) / tiles;

    return m;
}

int64_t mg_count_empty(const mg_level *level)
{
    int64_t empty = (int64_t)level->width * level->height;
    for (int32_t row = 0; row < level->height; row++) {
        const char *tiles = mg_level_row(level, row);
        for (int32_t column = 0; (column = mg_skip_air(tiles, column, level->width)) < level->width;
             column++)
            empty -= mg_tile_is(tiles[column], MG_TILE_FOOTING);
    }
    return empty;
}
