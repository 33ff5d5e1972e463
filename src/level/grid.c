/* Gathering a grid's rows, within the limits. grid_finish.c judges them. */
#include "grid.h"

#include <math.h>

#include "wrong_alphabet.h"

static void stop(mg_grid *grid, mg_status status)
{
    grid->status = status;
    grid->fatal = true;
}

static bool looks_transposed(const mg_grid *grid)
{
    mg_level so_far = {grid->widest, (int32_t)grid->rows.count, grid->symbols.data};
    return grid->symbols.length == (size_t)so_far.width * grid->rows.count &&
           mg_lies_on_its_side(&so_far);
}

/* `in_rows` tells which of the level's two limits has been passed. */
static void stop_at_limit(mg_grid *grid, bool in_rows, mg_location location)
{
    const mg_diag *diag = grid->diag;
    if (!in_rows)
        mg_fail(diag, location, "a level has at most %d columns; cut it into parts",
                MG_MAX_COLUMNS);
    else if (mg_grid_is_transposed(grid))
        mg_fail(diag, location,
                "a level has at most %d rows, and --transpose makes this line a column; leave it "
                "out if each line is a row",
                MG_MAX_ROWS);
    else if (looks_transposed(grid))
        mg_fail(diag, grid->rows.items[0].location, "%s", mg_sideways_message);
    else
        mg_fail(diag, location, "a level has at most %d rows; put a blank line between levels",
                MG_MAX_ROWS);
    stop(grid, MG_ERROR);
}

static bool begin_row(mg_grid *grid, mg_location location)
{
    bool transposed = mg_grid_is_transposed(grid);
    if (grid->status == MG_OK && grid->rows.count == (transposed ? MG_MAX_COLUMNS : MG_MAX_ROWS))
        stop_at_limit(grid, !transposed, location);
    if (grid->status != MG_OK)
        return false;
    MG_PUSH(&grid->rows, (mg_grid_row){.location = location, .offset = grid->symbols.length});
    return true;
}

static mg_grid_row *last_row(const mg_grid *grid)
{
    return &grid->rows.items[grid->rows.count - 1];
}

static void check_size(mg_grid *grid)
{
    const mg_grid_row *row = last_row(grid);
    bool transposed = mg_grid_is_transposed(grid);
    grid->widest = mg_max(grid->widest, row->length);
    if (row->length > (transposed ? MG_MAX_ROWS : MG_MAX_COLUMNS))
        stop_at_limit(grid, transposed, row->location);
    else if ((size_t)grid->widest * grid->rows.count > MG_MAX_TILES)
        stop(grid, mg_fail(grid->diag, row->location,
                           "a level has at most %d tiles; cut it into parts", MG_MAX_TILES));
}

static char code_of_unknown(mg_grid *grid, const char *text, size_t length)
{
    if ((unsigned char)*text < MG_UNKNOWN_ASCII)
        return (char)(*text | MG_UNKNOWN_ASCII);
    uint32_t bytes = mg_pack_character(text, length);
    for (size_t i = 0; i < grid->other_count; i++)
        if (grid->others[i] == bytes)
            return (char)(i + 1);
    if (grid->other_count < MG_MAX_OTHERS)
        grid->others[grid->other_count++] = bytes;
    return (char)grid->other_count;
}

void mg_grid_add_row(mg_grid *grid, const char *text, size_t bytes, mg_location location)
{
    if (!begin_row(grid, location))
        return;
    const mg_alphabet *alphabet =
        grid->kind == MG_ROWS_OURS && !mg_other_game(grid->alphabet) ? NULL : grid->alphabet;
    mg_grid_row *row = last_row(grid);
    for (const char *end = text + bytes; text < end && row->length <= MG_MAX_COLUMNS;) {
        size_t size = mg_alphabet_plain_length(alphabet, text);
        if (size > 0) {
            size = size < (size_t)(end - text) ? size : (size_t)(end - text);
            mg_buffer_add(&grid->symbols, text, size);
            row->length += (int32_t)size;
            text += size;
            continue;
        }
        size = (size_t)mg_max(1, (int32_t)mg_utf8_length(text));
        char symbol = mg_alphabet_tile(alphabet, text, size);
        if (!symbol) {
            symbol = code_of_unknown(grid, text, size);
            row->unknown++;
            row->indent += row->indent == row->length && (*text == ' ' || *text == '\t');
        }
        mg_buffer_putc(&grid->symbols, symbol);
        row->length++;
        text += size;
    }
    check_size(grid);
}

void mg_grid_add_tiles(mg_grid *grid, const char *tiles, int32_t count, mg_location location)
{
    if (!begin_row(grid, location))
        return;
    mg_buffer_add(&grid->symbols, tiles, (size_t)count);
    last_row(grid)->length = count;
    check_size(grid);
}

void mg_grid_add_cells(mg_grid *grid, const mg_buffer *characters, mg_location location)
{
    mg_grid_add_row(grid, mg_buffer_text(characters), characters->length, location);
    if (grid->status == MG_OK)
        last_row(grid)->in_cells = true;
}

void mg_grid_add_numeric_row(mg_grid *grid, mg_location location)
{
    if (!begin_row(grid, location))
        return;
    grid->is_not_one_hot |= grid->rows.count > 1 && grid->ones != 1;
    grid->ones = 0;
    last_row(grid)->numeric = last_row(grid)->in_cells = true;
    if (!grid->alphabet || !grid->alphabet->has_numbers)
        stop(grid, mg_fail(grid->diag, location,
                           "this is a grid of integers, which each project numbers its own way; "
                           "add --dialect mariogan, gamegan or mariodiffusion, or --legend FILE"));
    else
        check_size(grid);
}

void mg_grid_add_number(mg_grid *grid, double number, mg_location location)
{
    if (grid->status != MG_OK)
        return;
    char tile = mg_alphabet_tile_of_number(grid->alphabet, number);
    if (tile) {
        grid->ones += number == 1;
        grid->is_not_one_hot |= number != 0 && number != 1;
        mg_buffer_putc(&grid->symbols, tile);
        last_row(grid)->length++;
        check_size(grid);
    } else if (number == floor(number)) {
        grid->status = mg_fail(grid->diag, location,
                               "%.15g stands for no tile; check --dialect, or map the integers "
                               "with --legend FILE",
                               number);
    } else {
        grid->status = mg_fail(grid->diag, location,
                               "%.9g stands for no tile; give a whole number, as by taking the "
                               "argmax of a model's scores",
                               number);
    }
}

void mg_grid_clear(mg_grid *grid)
{
    mg_buffer_clear(&grid->symbols);
    grid->kind = MG_ROWS_TEXT;
    grid->rows.count = 0;
    grid->widest = 0;
    grid->other_count = 0;
    grid->spaces_are_air = false;
    grid->is_not_one_hot = false;
    grid->ones = 0;
    grid->status = MG_OK;
    grid->fatal = false;
}

void mg_grid_free(mg_grid *grid)
{
    mg_buffer_free(&grid->symbols);
    free(grid->rows.items);
    *grid = (mg_grid){0};
}
