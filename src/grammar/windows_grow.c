/* Section III-A of Hauck and Aranha (2020), with the disc covering of Gauglitz et al. (2011). */
#include "mariogen/grammar/windows.h"

#include <string.h>

#include "mariogen/base/random.h"

void mg_windows_free(mg_windows *layout)
{
    free(layout->windows.items);
    free(layout->meetings.items);
    *layout = (mg_windows){0};
}

static size_t index_of(const mg_level *level, int32_t column, int32_t row)
{
    return (size_t)row * (size_t)level->width + (size_t)column;
}

static mg_cells shuffled_tiles(const mg_level *level, uint64_t seed)
{
    mg_cells tiles = {0};
    mg_random random = {.seed = seed};
    for (int32_t column = 0; column < level->width; column++) {
        for (int32_t row = 0; row < level->height; row++) {
            if (mg_level_at(level, column, row) == MG_AIR)
                continue;
            MG_PUSH(&tiles, (mg_cell){column, row});
            int32_t other = mg_random_below(&random, (int32_t)tiles.count);
            tiles.items[tiles.count - 1] = tiles.items[other];
            tiles.items[other] = (mg_cell){column, row};
        }
    }
    return tiles;
}

/* Takes each tile that no earlier one's disc covers. */
static void cover(mg_cells *points, const mg_level *level, const mg_cells *tiles,
                  int64_t radius_squared)
{
    bool *covered = MG_NEW(bool, index_of(level, 0, level->height));
    int32_t radius = 0;
    while ((int64_t)radius * radius < radius_squared)
        radius++;
    points->count = 0;
    for (size_t i = 0; i < tiles->count; i++) {
        mg_cell tile = tiles->items[i];
        if (covered[index_of(level, tile.column, tile.row)])
            continue;
        MG_PUSH(points, tile);
        int32_t last = mg_min(tile.column + radius, level->width - 1);
        for (int32_t row = 0; row < level->height; row++) {
            for (int32_t column = mg_max(tile.column - radius, 0); column <= last; column++) {
                int64_t across = column - tile.column;
                int64_t down = row - tile.row;
                if (across * across + down * down <= radius_squared)
                    covered[index_of(level, column, row)] = true;
            }
        }
    }
    free(covered);
}

static int compare_cells(const void *a, const void *b)
{
    const mg_cell *x = a;
    const mg_cell *y = b;
    return x->column != y->column ? x->column - y->column : x->row - y->row;
}

void mg_choose_points(mg_cells *points, const mg_level *level, int32_t count, uint64_t seed)
{
    mg_cells tiles = shuffled_tiles(level, seed);
    /* Points further apart than this could not be `count` in number. */
    int64_t apart = level->width / mg_max(count - 1, 1) + level->height + 1;
    int64_t enough = 0;
    int64_t too_large = apart * apart;
    while (too_large - enough > 1) {
        int64_t middle = (enough + too_large) / 2;
        cover(points, level, &tiles, middle);
        if (points->count >= (size_t)count)
            enough = middle;
        else
            too_large = middle;
    }
    cover(points, level, &tiles, enough);
    if (points->count > 0)
        qsort(points->items, points->count, sizeof(mg_cell), compare_cells);
    free(tiles.items);
}

typedef struct {
    const mg_level *level;
    mg_windows layout;
    uint32_t *owners; /* a tile's window, counted from 1 */
    uint8_t *halted;  /* a bit for each side of each window */
} growth;

static mg_rect strip_beyond(mg_rect area, mg_side side)
{
    switch (side) {
    case MG_LEFT:
        return (mg_rect){area.left - 1, area.top, area.left, area.bottom};
    case MG_RIGHT:
        return (mg_rect){area.right, area.top, area.right + 1, area.bottom};
    case MG_UP:
        return (mg_rect){area.left, area.top - 1, area.right, area.top};
    default:
        return (mg_rect){area.left, area.bottom, area.right, area.bottom + 1};
    }
}

/* Side by side they meet at their lowest shared row, and otherwise in the middle. */
static void meet(growth *g, size_t from, size_t to, mg_side side)
{
    mg_rect a = g->layout.windows.items[from].area;
    mg_rect b = g->layout.windows.items[to].area;
    int32_t line = mg_side_is_horizontal(side)
                       ? mg_min(a.bottom, b.bottom) - 1
                       : (mg_max(a.left, b.left) + mg_min(a.right, b.right) - 1) / 2;
    MG_PUSH(&g->layout.meetings, (mg_window_contact){from, to, side, line});
    g->halted[from] |= (uint8_t)(1U << side);
    g->halted[to] |= (uint8_t)(1U << mg_opposite(side));
}

static void grow(growth *g, size_t index, mg_side side)
{
    mg_rect *area = &g->layout.windows.items[index].area;
    mg_rect strip = strip_beyond(*area, side);
    if ((g->halted[index] >> side & 1) || !mg_level_holds(g->level, strip.left, strip.top))
        return;
    uint32_t met = 0;
    for (int32_t row = strip.top; row < strip.bottom; row++) {
        for (int32_t column = strip.left; column < strip.right; column++) {
            uint32_t owner = g->owners[index_of(g->level, column, row)];
            if (owner != 0 && owner != met) {
                meet(g, index, owner - 1, side);
                met = owner;
            }
        }
    }
    if (met != 0)
        return;
    for (int32_t row = strip.top; row < strip.bottom; row++)
        for (int32_t column = strip.left; column < strip.right; column++)
            g->owners[index_of(g->level, column, row)] = (uint32_t)index + 1;
    *area = mg_rect_union(*area, strip);
}

mg_windows mg_grow_windows(const mg_level *level, const mg_cells *points, int32_t reach)
{
    growth g = {.level = level,
                .owners = MG_NEW(uint32_t, index_of(level, 0, level->height)),
                .halted = MG_NEW(uint8_t, points->count)};
    for (size_t i = 0; i < points->count; i++) {
        mg_cell at = points->items[i];
        MG_PUSH(&g.layout.windows, (mg_window){at, {at.column, at.row, at.column + 1, at.row + 1}});
        g.owners[index_of(level, at.column, at.row)] = (uint32_t)i + 1;
    }
    for (int32_t round = 0; round < reach; round++)
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            for (size_t i = 0; i < points->count; i++)
                grow(&g, i, side);
    free(g.owners);
    free(g.halted);
    return g.layout;
}
