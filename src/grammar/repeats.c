#include "repeats.h"

enum {
    STRETCH = 8,        /* columns: half a screen */
    MEMORY = 256,       /* columns, after which a player no longer notices a repeat */
    MIN_BUSY_TILES = 6, /* off the floor. With fewer, as with a lone enemy, a stretch is dull */
    TILE_BITS = 5,      /* a column's hash has its count of such tiles in these */
};

#define MULTIPLIER 0x9e3779b1U

void mg_repeat_finder_free(mg_repeat_finder *finder)
{
    free(finder->columns.items);
    free(finder->stretches.items);
}

void mg_repeat_finder_clear(mg_repeat_finder *finder)
{
    finder->columns.count = 0;
    memset(finder->ends, 0, sizeof finder->ends);
}

/* Loose coins are left out, so that adding one to a structure changes nothing else. */
static uint32_t hash_column(mg_placement at, int32_t column)
{
    const mg_level *tiles = &at.piece->structure->tiles;
    uint32_t hash = 0;
    uint32_t busy = 0;
    for (uint32_t lines = at.piece->columns[column].matter; lines; lines &= lines - 1) {
        int32_t line = __builtin_ctz(lines);
        int32_t row = at.corner.row + line;
        hash = (hash ^ (uint32_t)(mg_level_row(tiles, line)[column] * MG_SCREEN_ROWS + row)) *
               MULTIPLIER;
        busy += row < MG_SCREEN_ROWS - 2;
    }
    return (hash ^ hash >> 16) << TILE_BITS | busy;
}

static uint32_t hash_stretch(const uint32_t *columns)
{
    uint32_t hash = 0;
    uint32_t busy = 0;
    uint32_t second = columns[0];
    bool has_third = false; /* kind of column */
    for (int32_t i = 0; i < STRETCH; i++) {
        hash = (hash ^ hash >> 15 ^ columns[i]) * MULTIPLIER;
        busy += columns[i] % (1U << TILE_BITS);
        second = second == columns[0] ? columns[i] : second;
        has_third = has_third || (columns[i] != columns[0] && columns[i] != second);
    }
    return has_third && busy >= MIN_BUSY_TILES ? hash | 1 : 0;
}

static uint32_t slot_of(uint32_t stretch)
{
    return (stretch >> 16) % MG_REPEAT_SLOTS;
}

/* A slot may be left from a piece that was taken back, so it counts only if it is still true. */
bool mg_add_and_find_repeat(mg_repeat_finder *finder, mg_placement at)
{
    int32_t left = at.corner.column;
    int32_t right = left + at.piece->width;
    MG_RESERVE(&finder->columns, (size_t)right);
    MG_RESERVE(&finder->stretches, (size_t)right);
    uint32_t *columns = finder->columns.items;
    uint32_t *stretches = finder->stretches.items;
    for (size_t gap = finder->columns.count; gap < (size_t)left; gap++)
        columns[gap] = stretches[gap] = 0;
    finder->columns.count = (size_t)right;

    bool repeats = false;
    for (int32_t column = left; column < right; column++) {
        columns[column] = hash_column(at, column - left);
        uint32_t stretch = column + 1 < STRETCH ? 0 : hash_stretch(columns + column + 1 - STRETCH);
        stretches[column] = stretch;
        if (stretch == 0)
            continue;
        int32_t *slot = &finder->ends[slot_of(stretch)];
        int32_t earlier = *slot - 1;
        bool is_true = earlier >= 0 && earlier < column && column - earlier <= MEMORY &&
                       stretches[earlier] != 0 && slot_of(stretches[earlier]) == slot_of(stretch);
        if (!is_true)
            *slot = column + 1;
        else if (stretches[earlier] == stretch && column - earlier >= STRETCH)
            repeats = true;
    }
    return repeats;
}
