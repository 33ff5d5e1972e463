#include "column_runs.h"

/* The first row under a ceiling that is several rows thick. */
static int32_t first_open_row(const mg_level *tiles, int32_t ceiling)
{
    int32_t row = mg_max(0, ceiling + 1);
    for (; ceiling >= 0 && row < tiles->height / 2; row++)
        for (int32_t column = 0; column < tiles->width; column++)
            if (mg_tile_is(mg_level_at(tiles, column, ceiling), MG_TILE_SOLID) &&
                !mg_tile_is(mg_level_at(tiles, column, row), MG_TILE_SOLID))
                return row;
    return mg_max(0, ceiling + 1);
}

static mg_column_run describe_column(const mg_level *tiles, int32_t column, int32_t ceiling,
                                     int32_t open)
{
    mg_column_run run = {.left = column,
                         .width = 1,
                         .floor = mg_level_floor_depth(tiles, column),
                         .top = MG_AIR,
                         .highest = MG_AIR,
                         .roofed = mg_tile_is(mg_level_at(tiles, column, ceiling), MG_TILE_SOLID)};
    bool busy = false;
    for (int32_t row = tiles->height - 1; row >= open; row--) {
        char symbol = mg_level_at(tiles, column, row);
        if (symbol == MG_AIR)
            continue;
        if (row == tiles->height - 1 - run.stack && run.top != '%' &&
            mg_tile_is(symbol, MG_TILE_FOOTING | MG_TILE_ROOTED)) {
            run.stack++;
            run.top = symbol;
        }
        run.highest = symbol;
        run.has_footing |= mg_tile_is(symbol, MG_TILE_FOOTING);
        busy = busy || row < tiles->height - run.floor;
    }
    bool is_wall = open > 0 && run.floor >= tiles->height - open;
    run.kind = busy || is_wall ? MG_RUN_BUSY : run.floor > 0 ? MG_RUN_REST : MG_RUN_PIT;
    return run;
}

static bool is_like_the_last(const mg_level *tiles, int32_t column, int32_t ceiling)
{
    for (int32_t row = mg_max(0, ceiling); row < tiles->height; row++)
        if (mg_level_at(tiles, column, row) != mg_level_at(tiles, column - 1, row))
            return false;
    return column > 0;
}

mg_column_runs mg_find_column_runs(const mg_level *tiles, int32_t ceiling)
{
    int32_t open = first_open_row(tiles, ceiling);
    mg_column_runs runs = {0};
    for (int32_t column = 0; column < tiles->width; column++) {
        if (runs.count > 0 && is_like_the_last(tiles, column, ceiling))
            runs.items[runs.count - 1].width++;
        else
            MG_PUSH(&runs, describe_column(tiles, column, ceiling, open));
    }
    return runs;
}

bool mg_is_mostly_pits(const mg_column_runs *runs)
{
    int32_t balance = 0;
    for (size_t i = 0; i < runs->count; i++)
        balance += runs->items[i].floor > 0 ? -runs->items[i].width : runs->items[i].width;
    return balance > 0;
}
