/* A grid of tile symbols. Columns and rows count from 0, and row 0 is on top. */
#ifndef MARIOGEN_LEVEL_LEVEL_H
#define MARIOGEN_LEVEL_LEVEL_H

#include <stdbool.h>
#include <stdint.h>

#include "mariogen/base/json_writer.h"
#include "mariogen/level/tiles.h"

enum {
    MG_SCREEN_ROWS = 16, /* the height of every generated level */
    MG_TILE_PIXELS = 16,
    MG_MAX_COLUMNS = 100000,
    MG_MAX_ROWS = 1024,
    MG_MAX_TILES = 10000000,
    MG_MAX_CLOCK = 1000000, /* seconds */
};

typedef struct {
    int32_t column;
    int32_t row;
} mg_cell;

/** Columns `left` to `right` - 1 of rows `top` to `bottom` - 1. */
typedef struct {
    int32_t left;
    int32_t top;
    int32_t right;
    int32_t bottom;
} mg_rect;

typedef enum {
    MG_LEFT,
    MG_DOWN,
    MG_RIGHT,
    MG_UP,
    MG_SIDES,
} mg_side;

/** A spot on the edge of a structure where another may join it. */
typedef struct {
    mg_side side;
    int32_t at; /* tiles along that side, from its top or left end */
} mg_connector;

/** All zeros is an empty level. */
typedef struct {
    int32_t width;
    int32_t height;
    char *tiles; /* row after row, with no separators; owned */
} mg_level;

/** Makes `level` that size and all air, releasing what it held. */
void mg_level_reset(mg_level *level, int32_t width, int32_t height);
void mg_level_free(mg_level *level);

/** A copy of `area` that the caller frees. What lies outside `level` is air. */
mg_level mg_level_cut(const mg_level *level, mg_rect area);

static inline char *mg_level_row(const mg_level *level, int32_t row)
{
    return level->tiles + (size_t)row * (size_t)level->width;
}

static inline bool mg_level_holds(const mg_level *level, int32_t column, int32_t row)
{
    return column >= 0 && column < level->width && row >= 0 && row < level->height;
}

/** Air outside the level. */
static inline char mg_level_at(const mg_level *level, int32_t column, int32_t row)
{
    if (!mg_level_holds(level, column, row))
        return MG_AIR;
    return mg_level_row(level, row)[column];
}

/** A write outside the level is dropped. */
static inline void mg_level_set(mg_level *level, int32_t column, int32_t row, char symbol)
{
    if (mg_level_holds(level, column, row))
        mg_level_row(level, row)[column] = symbol;
}

/** The first column of a row from `column` on that is not air; `end` if there is none before it. */
static inline int32_t mg_skip_air(const char *tiles, int32_t column, int32_t end)
{
    const uint64_t all_air = 0x0101010101010101U * MG_AIR;
    if (column >= end || tiles[column] != MG_AIR)
        return column;
    while (end - column >= 8 && memcmp(tiles + column, &all_air, 8) == 0)
        column += 8;
    while (column < end && tiles[column] == MG_AIR)
        column++;
    return column;
}

bool mg_level_equal(const mg_level *a, const mg_level *b);

/** Finds the last `symbol` in reading order. */
bool mg_level_find(const mg_level *level, char symbol, mg_cell *found);

/** How many rows of plain floor, all of one solid tile, are at the bottom of a column. */
int32_t mg_level_floor_depth(const mg_level *level, int32_t column);

/** The lowest row of a column in which the player can stand: -1 for on top of the first row, and
 *  the height for nowhere. */
int32_t mg_level_lowest_place(const mg_level *level, int32_t column);

/** Finds the ceiling of an underground level: the first of the top 3/8 of the rows that roofs open
 *  space in at least 60% of the columns. */
bool mg_level_ceiling(const mg_level *level, int32_t *row);

/** A ceiling is looked for in this many rows from the top. */
static inline int32_t mg_level_ceiling_rows(const mg_level *level)
{
    return level->height * 3 / 8;
}

/** Whether a tile counts toward a ceiling: it is solid, and has an open cell somewhere under it. */
bool mg_level_is_roof(const mg_level *level, int32_t column, int32_t row);

/* The framework's reading of a level. */

/** The last M, or else the floor cell of the first column, whose row is -1 if it has none. */
mg_cell mg_level_start(const mg_level *level);

/** The last F, or else the floor cell of the last column. */
mg_cell mg_level_finish(const mg_level *level);

/** The top row of the flagpole, which empties its column from there down to the finish. */
int32_t mg_flagpole_top(mg_cell finish);

/** Whether the cell is the left half of a pipe two tiles wide. */
bool mg_level_is_left_half(const mg_level *level, int32_t column, int32_t row);

/** Whether the cell is a `t` or `T` that makes a pipe one tile wide. */
bool mg_level_is_narrow_pipe(const mg_level *level, int32_t column, int32_t row);

/** Whether a piranha plant lives in the cell. */
bool mg_level_has_piranha(const mg_level *level, int32_t column, int32_t row);

/** Whether the cell is a cannon's barrel. */
bool mg_level_has_cannon(const mg_level *level, int32_t column, int32_t row);

/** Adds the level as Mario AI text. */
void mg_level_put_text(mg_buffer *out, const mg_level *level);

/** Adds the level in the symbols of the Video Game Level Corpus, which are fewer. Returns how many
 *  tiles play differently for it. */
int32_t mg_level_put_vglc(mg_buffer *out, const mg_level *level);

/** Writes the level as an array with a string for each row. */
void mg_level_write_json(mg_json_writer *json, const char *key, const mg_level *level,
                         mg_json_layout layout);

static inline mg_side mg_opposite(mg_side side)
{
    return (mg_side)((side + 2) % MG_SIDES);
}

static inline mg_cell mg_next_cell(mg_cell cell, mg_side side)
{
    return (mg_cell){cell.column + (side == MG_RIGHT) - (side == MG_LEFT),
                     cell.row + (side == MG_DOWN) - (side == MG_UP)};
}

static inline bool mg_same_cell(mg_cell a, mg_cell b)
{
    return a.column == b.column && a.row == b.row;
}

static inline bool mg_side_is_horizontal(mg_side side)
{
    return side == MG_LEFT || side == MG_RIGHT;
}

/** "left", "down", "right" and "up". */
extern const char *const mg_side_names[MG_SIDES];

static inline bool mg_rects_overlap(mg_rect a, mg_rect b)
{
    return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

static inline mg_rect mg_rect_of(mg_cell cell)
{
    return (mg_rect){cell.column, cell.row, cell.column + 1, cell.row + 1};
}

static inline bool mg_rect_holds(mg_rect area, mg_cell cell)
{
    return mg_rects_overlap(area, mg_rect_of(cell));
}

/** The smallest rectangle around both. */
static inline mg_rect mg_rect_union(mg_rect a, mg_rect b)
{
    return (mg_rect){mg_min(a.left, b.left), mg_min(a.top, b.top), mg_max(a.right, b.right),
                     mg_max(a.bottom, b.bottom)};
}

#endif
