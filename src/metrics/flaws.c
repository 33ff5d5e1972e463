#include "mariogen/metrics/flaws.h"

#include "mariogen/level/tiles.h"

static bool is_threat_near(const mg_level *level, int32_t column)
{
    for (int32_t row = 0; row < level->height; row++)
        for (int32_t across = -MG_SAFE_COLUMNS; across <= MG_SAFE_COLUMNS; across++)
            if (mg_tile_is(mg_level_at(level, column + across, row), MG_TILE_THREAT))
                return true;
    return false;
}

const char *mg_flaw_of(const mg_level *level, const mg_metric_values *values)
{
    mg_cell start;
    mg_cell finish;
    if (!mg_level_find(level, MG_START, &start) || !mg_level_find(level, MG_FINISH, &finish))
        return "it has no ground at one end";
    if (is_threat_near(level, start.column))
        return "it has a threat by the start";
    if (values->tiles.broken_pipes > 0 || values->tiles.headless_cannons > 0)
        return "it has a broken pipe or cannon";
    if (values->movement.backtrack < 0)
        return "it has no fair route";
    return values->movement.traps > 0 ? "it has a trap" : NULL;
}

void mg_repair_flaws(mg_level *level)
{
    mg_cell start;
    bool has_start = mg_level_find(level, MG_START, &start);
    for (int32_t row = 0; row < level->height; row++) {
        char *tiles = mg_level_row(level, row);
        for (int32_t column = 0; column < level->width; column++) {
            bool menacing = has_start && abs(column - start.column) <= MG_SAFE_COLUMNS &&
                            mg_tile_is(tiles[column], MG_TILE_THREAT);
            if (menacing || mg_starts_broken_pipe(level, column, row) ||
                mg_is_headless_cannon(level, column, row))
                tiles[column] = mg_tile_is(tiles[column], MG_TILE_SOLID) ? '#' : MG_AIR;
        }
    }
}
