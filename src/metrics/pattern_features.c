#include "pattern_features.h"

enum {
    SCREEN_COLUMNS = 16,
};

static int32_t ground_height(const mg_level *level, int32_t column)
{
    int32_t row = level->height - 1;
    if (!mg_tile_is(mg_level_at(level, column, row), MG_TILE_FOOTING))
        return 0;
    while (mg_tile_is(mg_level_at(level, column, row - 1), MG_TILE_SOLID))
        row--;
    return level->height - row;
}

static int32_t first_ledge_row(const mg_level *level)
{
    int32_t ceiling = 0;
    if (!mg_level_ceiling(level, &ceiling))
        return 1;
    /* Any high platform covers most of a narrow piece, so there a ceiling must be higher still. */
    if (level->width < SCREEN_COLUMNS && ceiling >= level->height / 4)
        return 1;
    return ceiling + 1;
}

static bool is_ledge(const mg_level_features *features, int32_t column, int32_t row)
{
    return mg_features_has(features, column, row, MG_TILE_FOOTING) &&
           row >= features->first_ledge_row && row < mg_features_ground_row(features, column) &&
           !mg_features_has(features, column, row - 1, MG_TILE_SOLID);
}

static void features_row(mg_level_features *features, int32_t row)
{
    const char *tiles = mg_level_row(features->level, row);
    int32_t width = features->level->width;
    for (int32_t column = 0; (column = mg_skip_air(tiles, column, width)) < width; column++) {
        if (row >= mg_features_ground_row(features, column))
            continue;
        if (mg_tile_is(tiles[column], MG_TILE_ENEMY)) {
            MG_PUSH(&features->enemies, (mg_cell){column, row});
        } else if (is_ledge(features, column, row)) {
            int32_t left = column;
            while (is_ledge(features, column + 1, row))
                column++;
            MG_PUSH(&features->ledges, (mg_ledge){row, left, column + 1});
        }
    }
}

mg_level_features mg_level_features_of(const mg_level *level)
{
    mg_level_features features = {
        .level = level,
        .ground = MG_NEW(int32_t, level->width),
        .first_ledge_row = first_ledge_row(level),
    };
    for (int32_t column = 0; column < level->width; column++)
        features.ground[column] = ground_height(level, column);
    for (int32_t row = 0; row < level->height; row++)
        features_row(&features, row);
    return features;
}

void mg_level_features_free(mg_level_features *features)
{
    free(features->ground);
    free(features->ledges.items);
    free(features->enemies.items);
    *features = (mg_level_features){0};
}

bool mg_features_is_pit(const mg_level_features *features, int32_t column)
{
    return features->ground[column] == 0 &&
           mg_level_at(features->level, column, features->level->height - 1) != MG_TRUNK;
}

bool mg_features_has_low_enemy(const mg_level_features *features, mg_span span)
{
    for (int32_t column = span.left; column < span.right; column++) {
        int32_t row = mg_features_ground_row(features, column) - 1;
        while (row > 0 && !mg_features_has(features, column, row, MG_TILE_ENEMY | MG_TILE_FOOTING))
            row--;
        if (mg_features_has(features, column, row, MG_TILE_ENEMY))
            return true;
    }
    return false;
}

bool mg_features_is_roofed(const mg_level_features *features, int32_t column, int32_t row)
{
    for (int32_t above = 1; above <= MG_ROOF_ROWS; above++)
        if (mg_features_has(features, column, row - above, MG_TILE_SOLID))
            return true;
    return false;
}
