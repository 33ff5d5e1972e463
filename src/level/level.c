#include "mariogen/level/level.h"

#include <string.h>

const char *const mg_side_names[MG_SIDES] = {"left", "down", "right", "up"};

static size_t tile_count(const mg_level *level)
{
    return (size_t)level->width * (size_t)level->height;
}

void mg_level_reset(mg_level *level, int32_t width, int32_t height)
{
    free(level->tiles);
    *level = (mg_level){width, height, NULL};
    level->tiles = MG_NEW(char, tile_count(level));
    memset(level->tiles, MG_AIR, tile_count(level));
}

void mg_level_free(mg_level *level)
{
    free(level->tiles);
    *level = (mg_level){0};
}

mg_level mg_level_cut(const mg_level *level, mg_rect area)
{
    mg_level cut = {0};
    mg_level_reset(&cut, area.right - area.left, area.bottom - area.top);
    for (int32_t row = 0; row < cut.height; row++)
        for (int32_t column = 0; column < cut.width; column++)
            mg_level_row(&cut, row)[column] =
                mg_level_at(level, area.left + column, area.top + row);
    return cut;
}

bool mg_level_equal(const mg_level *a, const mg_level *b)
{
    return a->width == b->width && a->height == b->height &&
           (tile_count(a) == 0 || memcmp(a->tiles, b->tiles, tile_count(a)) == 0);
}

bool mg_level_find(const mg_level *level, char symbol, mg_cell *found)
{
    for (int32_t row = level->height - 1; row >= 0; row--) {
        const char *tiles = mg_level_row(level, row);
        if (!memchr(tiles, symbol, (size_t)level->width))
            continue;
        int32_t column = level->width - 1;
        while (tiles[column] != symbol)
            column--;
        *found = (mg_cell){column, row};
        return true;
    }
    return false;
}

int32_t mg_level_floor_depth(const mg_level *level, int32_t column)
{
    char floor = mg_level_at(level, column, level->height - 1);
    if (!mg_tile_is(floor, MG_TILE_SOLID) || mg_tile_is(floor, MG_TILE_PIPE | MG_TILE_CANNON))
        return 0;
    int32_t depth = 1;
    while (mg_level_at(level, column, level->height - 1 - depth) == floor)
        depth++;
    return depth;
}

int32_t mg_level_lowest_place(const mg_level *level, int32_t column)
{
    for (int32_t row = level->height - 2; row >= -1; row--)
        if (mg_tile_is(mg_level_at(level, column, row + 1), MG_TILE_FOOTING) &&
            !mg_tile_is(mg_level_at(level, column, row), MG_TILE_SOLID))
            return row;
    return level->height;
}

bool mg_level_is_roof(const mg_level *level, int32_t column, int32_t row)
{
    if (!mg_tile_is(mg_level_at(level, column, row), MG_TILE_SOLID))
        return false;
    while (++row < level->height)
        if (!mg_tile_is(mg_level_at(level, column, row), MG_TILE_SOLID))
            return true;
    return false;
}

bool mg_level_ceiling(const mg_level *level, int32_t *row)
{
    for (int32_t candidate = 0; candidate < mg_level_ceiling_rows(level); candidate++) {
        int32_t roofed = 0;
        const char *tiles = mg_level_row(level, candidate);
        for (int32_t column = 0; (column = mg_skip_air(tiles, column, level->width)) < level->width;
             column++)
            roofed += mg_level_is_roof(level, column, candidate);
        if (roofed * 5 >= level->width * 3) {
            *row = candidate;
            return true;
        }
    }
    return false;
}

/* The framework's own list, which leaves out `b`, `*` and `L`. */
static bool is_floor(char symbol)
{
    return mg_tile_is(symbol, MG_TILE_FOOTING) && symbol != 'b' && symbol != '*' && symbol != 'L';
}

static mg_cell floor_cell(const mg_level *level, int32_t column)
{
    int32_t row = level->height - 1;
    while (row >= 0 && !is_floor(mg_level_at(level, column, row)))
        row--;
    while (row >= 0 && is_floor(mg_level_at(level, column, row)))
        row--;
    return (mg_cell){column, row};
}

mg_cell mg_level_start(const mg_level *level)
{
    mg_cell start;
    return mg_level_find(level, MG_START, &start) ? start : floor_cell(level, 0);
}

mg_cell mg_level_finish(const mg_level *level)
{
    mg_cell finish;
    return mg_level_find(level, MG_FINISH, &finish) ? finish : floor_cell(level, level->width - 1);
}

int32_t mg_flagpole_top(mg_cell finish)
{
    return mg_max(1, finish.row - 11);
}

static bool is_plain_pipe(const mg_level *level, int32_t column, int32_t row)
{
    char symbol = mg_level_at(level, column, row);
    return symbol == 't' || symbol == 'T';
}

bool mg_level_is_narrow_pipe(const mg_level *level, int32_t column, int32_t row)
{
    return is_plain_pipe(level, column, row) && column > 0 && column < level->width - 1 &&
           !is_plain_pipe(level, column - 1, row) && !is_plain_pipe(level, column + 1, row);
}

bool mg_level_is_left_half(const mg_level *level, int32_t column, int32_t row)
{
    if (mg_level_is_narrow_pipe(level, column, row))
        return false;
    /* Halves alternate along a run of t and T, starting from what stands before the run. */
    int32_t before = column;
    while (is_plain_pipe(level, before, row))
        before--;
    char symbol = mg_level_at(level, before, row);
    bool left_half = symbol == '<' || symbol == '[';
    return left_half != ((column - before) % 2 == 1);
}

bool mg_level_has_piranha(const mg_level *level, int32_t column, int32_t row)
{
    return mg_level_at(level, column, row) == 'T' && !is_plain_pipe(level, column, row - 1) &&
           mg_level_is_left_half(level, column, row);
}

bool mg_level_has_cannon(const mg_level *level, int32_t column, int32_t row)
{
    char symbol = mg_level_at(level, column, row);
    return symbol == 'B' || (symbol == '*' && mg_level_at(level, column, row - 1) != '*' &&
                             mg_level_at(level, column, row - 2) != '*');
}

void mg_level_put_text(mg_buffer *out, const mg_level *level)
{
    for (int32_t row = 0; row < level->height; row++) {
        mg_buffer_add(out, mg_level_row(level, row), (size_t)level->width);
        mg_buffer_putc(out, '\n');
    }
}

void mg_level_write_json(mg_json_writer *json, const char *key, const mg_level *level,
                         mg_json_layout layout)
{
    mg_json_open_array(json, key, layout);
    for (int32_t row = 0; row < level->height; row++)
        mg_json_write_chars(json, NULL, mg_level_row(level, row), (size_t)level->width);
    mg_json_close(json);
}
