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

static bool is_ledge(const mg_survey *survey, int32_t column, int32_t row)
{
    return mg_survey_has(survey, column, row, MG_TILE_FOOTING) && row >= survey->first_ledge_row &&
           row < mg_survey_ground_row(survey, column) &&
           !mg_survey_has(survey, column, row - 1, MG_TILE_SOLID);
}

static void survey_row(mg_survey *survey, int32_t row)
{
    const char *tiles = mg_level_row(survey->level, row);
    int32_t width = survey->level->width;
    for (int32_t column = 0; column < width; column++) {
        if (tiles[column] == MG_AIR)
            continue;
        if (mg_tile_is(tiles[column], MG_TILE_ENEMY)) {
            MG_PUSH(&survey->enemies, (mg_cell){column, row});
        } else if (is_ledge(survey, column, row)) {
            int32_t left = column;
            while (is_ledge(survey, column + 1, row))
                column++;
            MG_PUSH(&survey->ledges, (mg_ledge){row, left, column + 1});
        }
    }
}

mg_survey mg_survey_of(const mg_level *level)
{
    mg_survey survey = {
        .level = level,
        .ground = MG_NEW(int32_t, level->width),
        .first_ledge_row = first_ledge_row(level),
    };
    for (int32_t column = 0; column < level->width; column++)
        survey.ground[column] = ground_height(level, column);
    for (int32_t row = 0; row < level->height; row++)
        survey_row(&survey, row);
    return survey;
}

void mg_survey_free(mg_survey *survey)
{
    free(survey->ground);
    free(survey->ledges.items);
    free(survey->enemies.items);
    *survey = (mg_survey){0};
}

bool mg_survey_is_pit(const mg_survey *survey, int32_t column)
{
    return survey->ground[column] == 0 &&
           mg_level_at(survey->level, column, survey->level->height - 1) != MG_TRUNK;
}

bool mg_survey_has_low_enemy(const mg_survey *survey, mg_span span)
{
    for (int32_t column = span.left; column < span.right; column++) {
        int32_t row = mg_survey_ground_row(survey, column) - 1;
        while (row > 0 && !mg_survey_has(survey, column, row, MG_TILE_ENEMY | MG_TILE_FOOTING))
            row--;
        if (mg_survey_has(survey, column, row, MG_TILE_ENEMY))
            return true;
    }
    return false;
}

bool mg_survey_is_roofed(const mg_survey *survey, int32_t column, int32_t row)
{
    for (int32_t above = 1; above <= MG_ROOF_ROWS; above++)
        if (mg_survey_has(survey, column, row - above, MG_TILE_SOLID))
            return true;
    return false;
}
