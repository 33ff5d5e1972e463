/* Gathering a grid's rows, within the limits. grid_finish.c judges them. */
#include "grid.h"

static void stop(mg_grid *grid, mg_status status)
{
    grid->status = status;
    grid->fatal = true;
}

static bool begin_row(mg_grid *grid, mg_location location)
{
    if (grid->status == MG_OK && grid->rows.count == MG_MAX_ROWS)
        stop(grid,
             mg_fail(grid->diag, location,
                     "a level has at most %d rows; put a blank line between levels", MG_MAX_ROWS));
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
    grid->widest = mg_max(grid->widest, row->length);
    if (row->length > MG_MAX_COLUMNS)
        stop(grid, mg_fail(grid->diag, row->location,
                           "a level has at most %d columns; cut it into parts", MG_MAX_COLUMNS));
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

/* The length of the run of symbols that stand for themselves, which is most rows whole. */
static int32_t plain_length(const mg_alphabet *alphabet, const char *text, int32_t most)
{
    int32_t length = 0;
    if (!alphabet)
        while (length < most && mg_tile_is(text[length], MG_TILE_KNOWN))
            length++;
    else
        while (length < most && text[length] &&
               alphabet->ascii[text[length] & 0x7f] == text[length])
            length++;
    return length;
}

void mg_grid_add_row(mg_grid *grid, const char *text, mg_location location)
{
    if (!begin_row(grid, location))
        return;
    const mg_alphabet *alphabet =
        grid->kind == MG_ROWS_OURS && !mg_grid_other_game(grid) ? NULL : grid->alphabet;
    mg_grid_row *row = last_row(grid);
    while (*text && row->length <= MG_MAX_COLUMNS) {
        int32_t plain = plain_length(alphabet, text, MG_MAX_COLUMNS);
        if (plain > 0) {
            mg_buffer_add(&grid->symbols, text, (size_t)plain);
            row->length += plain;
            text += plain;
            continue;
        }
        size_t bytes = (size_t)mg_max(1, (int32_t)mg_utf8_length(text));
        char symbol = mg_alphabet_tile(alphabet, text, bytes);
        if (!symbol) {
            symbol = code_of_unknown(grid, text, bytes);
            row->unknown++;
            row->marks += *text == '{' || *text == '}' || *text == ',';
            row->indent += row->indent == row->length && (*text == ' ' || *text == '\t');
        }
        mg_buffer_putc(&grid->symbols, symbol);
        row->length++;
        text += bytes;
    }
    check_size(grid);
}

void mg_grid_add_numeric_row(mg_grid *grid, mg_location location)
{
    if (!begin_row(grid, location))
        return;
    last_row(grid)->numeric = true;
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
    bool whole = number >= 0 && number < MG_TILE_NUMBERS && number == (int32_t)number;
    if (!whole || !grid->alphabet->numbers[(int32_t)number]) {
        grid->status = mg_fail(grid->diag, location,
                               "%.15g stands for no tile; check --dialect, or map the integers "
                               "with --legend FILE",
                               number);
        return;
    }
    mg_buffer_putc(&grid->symbols, grid->alphabet->numbers[(int32_t)number]);
    last_row(grid)->length++;
    check_size(grid);
}

void mg_grid_clear(mg_grid *grid)
{
    mg_buffer_clear(&grid->symbols);
    grid->kind = MG_ROWS_TEXT;
    grid->rows.count = 0;
    grid->widest = 0;
    grid->other_count = 0;
    grid->status = MG_OK;
    grid->fatal = false;
}

void mg_grid_free(mg_grid *grid)
{
    mg_buffer_free(&grid->symbols);
    free(grid->rows.items);
    *grid = (mg_grid){0};
}
