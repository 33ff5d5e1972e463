#include "grid.h"

#include <inttypes.h>
#include <string.h>

enum {
    NOT_ASCII = 0x7f, /* stands for any character of several bytes */
    FOREIGN_PERCENT = 5,
};

void mg_grid_add_row(mg_grid *grid, const char *text, mg_place place, const mg_diag *diag)
{
    if (grid->status != MG_OK)
        return;
    if (grid->rows.count == MG_MAX_ROWS) {
        grid->status =
            mg_fail(diag, place, "a level has at most %d rows; put a blank line between levels",
                    MG_MAX_ROWS);
        return;
    }
    mg_grid_row row = {place, grid->symbols.length, 0, 0};
    while (*text && row.length <= MG_MAX_COLUMNS) {
        int32_t known = 0;
        while (known <= MG_MAX_COLUMNS && mg_tile_is(text[known], MG_TILE_KNOWN))
            known++;
        mg_buffer_add(&grid->symbols, text, (size_t)known);
        row.length += known;
        text += known;
        if (!*text)
            break;
        size_t bytes = mg_utf8_length(text);
        mg_buffer_putc(&grid->symbols, (char)(bytes == 1 ? *text : NOT_ASCII));
        row.length++;
        row.unknown++;
        text += bytes > 1 ? bytes : 1;
    }
    if (row.length > MG_MAX_COLUMNS)
        grid->status = mg_fail(diag, place, "a level has at most %d columns; cut it into parts",
                               MG_MAX_COLUMNS);
    MG_PUSH(&grid->rows, row);
}

/* Lines of prose above the grid: not as long as its last row, and not all tiles. */
static size_t count_title_lines(const mg_grid *grid)
{
    const mg_grid_row *rows = grid->rows.items;
    const mg_grid_row *last = &rows[grid->rows.count - 1];
    size_t count = 0;
    while (rows[count].length != last->length && rows[count].unknown * 10 > rows[count].length)
        count++;
    return count;
}

static void name_symbol(mg_buffer *out, unsigned char symbol)
{
    mg_buffer_clear(out);
    if (symbol == NOT_ASCII)
        mg_buffer_puts(out, "a character outside ASCII");
    else if (symbol == ' ')
        mg_buffer_puts(out, "a space");
    else
        mg_buffer_printf(out, "'%c'", symbol);
}

/* Makes unknown symbols air, as the framework does, and reports each kind once. */
static mg_status clear_unknown(mg_level *level, const mg_grid_row *rows, const mg_diag *diag)
{
    struct {
        int64_t count;
        mg_place first;
    } seen[NOT_ASCII + 1] = {{0}};
    int64_t total = 0;
    unsigned char commonest = 0;
    for (int32_t row = 0; row < level->height; row++) {
        char *tiles = mg_level_row(level, row);
        for (int32_t column = 0; rows[row].unknown > 0 && column < level->width; column++) {
            if (mg_tile_is(tiles[column], MG_TILE_KNOWN))
                continue;
            unsigned char symbol = (unsigned char)tiles[column];
            if (seen[symbol].count++ == 0) {
                seen[symbol].first = rows[row].place;
                seen[symbol].first.column += column;
            }
            if (seen[symbol].count > seen[commonest].count)
                commonest = symbol;
            tiles[column] = MG_AIR;
            total++;
        }
    }
    mg_status status = MG_OK;
    mg_buffer name = {0};
    int64_t tiles = (int64_t)level->width * level->height;
    if (total * 100 > tiles * FOREIGN_PERCENT) {
        name_symbol(&name, commonest);
        status = mg_fail(diag, seen[commonest].first,
                         "%s is no Mario AI tile, and %" PRId64 " of these %" PRId64
                         " symbols are unknown; give a grid of the symbols %s",
                         name.data, total, tiles, mg_tile_symbols);
    }
    for (unsigned char symbol = 0; status == MG_OK && symbol <= NOT_ASCII; symbol++) {
        if (seen[symbol].count == 0)
            continue;
        name_symbol(&name, symbol);
        mg_warn(diag, seen[symbol].first,
                "%s is no tile (%" PRId64 " in this level) and is read as air; write '-' for air",
                name.data, seen[symbol].count);
    }
    mg_buffer_free(&name);
    return status;
}

static void warn_if_ragged(const mg_grid_row *rows, const mg_level *level, const mg_diag *diag)
{
    int32_t usual = rows[level->height / 2].length;
    for (int32_t row = 0; row < level->height; row++) {
        if (rows[row].length == usual)
            continue;
        mg_place place = rows[row].place;
        place.column += mg_min(usual, rows[row].length);
        mg_warn(diag, place,
                "row %d has %d tiles where others have %d, so short rows are padded with air; "
                "make them equal, or the Mario AI Framework would crash on this file",
                row, rows[row].length, usual);
        return;
    }
}

static mg_status build(const mg_grid *grid, mg_level *level, const mg_diag *diag)
{
    size_t titles = count_title_lines(grid);
    const mg_grid_row *rows = grid->rows.items + titles;
    int32_t height = (int32_t)(grid->rows.count - titles);
    int32_t width = 0;
    for (int32_t row = 0; row < height; row++)
        width = mg_max(width, rows[row].length);
    if (height < 2 || width == 0)
        return mg_fail(diag, rows[0].place,
                       "this is no grid of tiles; a level has two or more rows, one to a line");
    mg_level_reset(level, width, height);
    for (int32_t row = 0; row < height; row++)
        memcpy(mg_level_row(level, row), mg_buffer_text(&grid->symbols) + rows[row].offset,
               (size_t)rows[row].length);
    mg_status status = clear_unknown(level, rows, diag);
    if (status == MG_OK)
        warn_if_ragged(rows, level, diag);
    return status;
}

mg_status mg_grid_finish(mg_grid *grid, mg_level *level, const mg_diag *diag)
{
    mg_status status = grid->status == MG_OK ? build(grid, level, diag) : grid->status;
    mg_buffer_clear(&grid->symbols);
    grid->rows.count = 0;
    grid->status = MG_OK;
    return status;
}

void mg_grid_free(mg_grid *grid)
{
    mg_buffer_free(&grid->symbols);
    free(grid->rows.items);
    *grid = (mg_grid){0};
}
