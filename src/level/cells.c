#include "cells.h"

#include <math.h>

#include "mariogen/base/number.h"

enum {
    MIN_CELLS = 3,
    MAX_NUMBER_BYTES = 40,
    MAX_QUOTE = 20, /* bytes of a cell that a message repeats */
    SURE_COUNT = 8, /* no level has that many tiles in the order of their numbers */
    LETTERS = 26,
};

typedef struct {
    const char *text;
    size_t bytes;
} cell;

/* Goes along a line. */
typedef struct {
    const char *next; /* NULL at the end */
    char separator;
} cell_walk;

static bool is_padding(char c, char separator)
{
    return c == ' ' || (c == '\t' && separator != '\t');
}

static cell_walk walk_cells(const char *text, char separator)
{
    return (cell_walk){separator == '|' ? text + strspn(text, " |") : text, separator};
}

static cell unwrapped(cell c, char separator)
{
    while (c.bytes > 0 && is_padding(c.text[c.bytes - 1], separator))
        c.bytes--;
    if (c.bytes >= 2 && strchr("\"'", c.text[0]) && c.text[c.bytes - 1] == c.text[0])
        return (cell){c.text + 1, c.bytes - 2};
    return c;
}

static bool next_cell(cell_walk *walk, cell *out)
{
    const char *at = walk->next;
    char separator = walk->separator;
    while (at && is_padding(*at, separator))
        at++;
    if (!at || (!*at && (separator == ' ' || separator == '|')))
        return false;
    const char *end = at;
    while (*end && *end != separator && !(separator == ' ' && *end == '\t'))
        end++;
    *out = unwrapped((cell){at, (size_t)(end - at)}, separator);
    walk->next = *end ? end + 1 : NULL;
    return true;
}

/* NaN unless it is one. A comma within a cell can only be a decimal point. */
static double number_in(cell c)
{
    if (c.bytes == 1)
        return c.text[0] >= '0' && c.text[0] <= '9' ? (double)(c.text[0] - '0') : (double)NAN;
    char text[MAX_NUMBER_BYTES];
    if (c.bytes == 0 || c.bytes >= sizeof text)
        return (double)NAN;
    for (size_t i = 0; i < c.bytes; i++) {
        if (!strchr("0123456789+-.,eE", c.text[i]))
            return (double)NAN;
        text[i] = (char)(c.text[i] == ',' ? '.' : c.text[i]);
    }
    text[c.bytes] = '\0';
    char *end = NULL;
    double number = mg_strtod(text, &end);
    return *end ? (double)NAN : number;
}

static bool is_character(cell c)
{
    return c.bytes == 1 || (c.bytes > 0 && c.bytes == mg_utf8_length(c.text));
}

static char find_separator(const char *text, const mg_alphabet *alphabet)
{
    if (!*text)
        return 0;
    const char *start = text + strspn(text, " \t");
    if (strncmp(start, "| ", 2) == 0 && mg_ends_with(start, " |") && strstr(start + 2, " | "))
        return '|';
    for (const char *mark = ";,\t "; *mark; mark++) {
        const char *found = strchr(*start && *mark != '\t' ? start : text, *mark);
        if (found && strchr(found + 1, *mark) && !mg_alphabet_tile(alphabet, mark, 1) &&
            !(*mark == '\t' && strchr(start, ' ') && !strchr(start, '\t')))
            return *mark;
    }
    return 0;
}

bool mg_find_cells(mg_text_line *line, const char *text, const mg_alphabet *alphabet)
{
    char separator = find_separator(text, alphabet);
    int32_t count = 0;
    int32_t filled = 0;
    int32_t numbers = 0;
    int32_t characters = 0;
    int32_t likely = 0; /* tiles, or the same as the cell before */
    cell before = {"", 0};
    cell c;
    if (!separator)
        return false;
    for (cell_walk walk = walk_cells(text, separator); next_cell(&walk, &c);) {
        count++;
        filled += c.bytes > 0;
        numbers += !isnan(number_in(c));
        if (!is_character(c))
            continue;
        characters++;
        likely += mg_alphabet_tile(alphabet, c.text, c.bytes) ||
                  (c.bytes == before.bytes && memcmp(c.text, before.text, c.bytes) == 0);
        before = c;
    }
    bool of_characters = characters * 4 >= filled * 3 && likely * 2 >= characters;
    if (count < MIN_CELLS || (numbers * 4 < filled * 3 && !of_characters))
        return false;
    line->separator = separator;
    line->width = count;
    line->has_gaps = filled + 2 < count;
    line->is_empty = filled == 0;
    return true;
}

typedef struct {
    mg_grid *grid;
    const mg_text_line *lines;
    size_t count;
    const char *text;
    char separator;
    int32_t margin;  /* columns at the left that hold no tiles */
    int32_t width;   /* up to the last cell that holds something */
    bool is_numeric; /* most of its cells are numbers */
    bool has_gaps;   /* it has characters, and leaves the cells of air empty */
} table;

static cell_walk walk_row(const table *t, size_t row)
{
    return walk_cells(t->text + t->lines[row].offset, t->separator);
}

static cell cell_at(const table *t, size_t row, int32_t column)
{
    cell c = {"", 0};
    cell_walk walk = walk_row(t, row);
    for (int32_t i = 0; i <= column; i++)
        if (!next_cell(&walk, &c))
            return (cell){"", 0};
    return c;
}

static void measure(table *t)
{
    int64_t lead = 0; /* of numbers */
    int32_t widest = 0;
    t->margin = INT32_MAX;
    for (size_t row = 0; row < t->count; row++) {
        cell c;
        int32_t column = 0;
        for (cell_walk walk = walk_row(t, row); next_cell(&walk, &c); column++) {
            if (c.bytes == 0)
                continue;
            /* The first row and column may be numbers in any table. */
            if (row > 0 && column > 0)
                lead += isnan(number_in(c)) ? -1 : 1;
            t->margin = mg_min(t->margin, column);
            t->width = mg_max(t->width, column + 1);
        }
        widest = mg_max(widest, column);
        t->has_gaps |= t->lines[row].has_gaps && !t->lines[row].is_empty;
    }
    t->is_numeric = lead > 0 || (lead == 0 && !isnan(number_in(cell_at(t, 0, 1))));
    t->has_gaps &= !t->is_numeric;
    t->margin = t->has_gaps ? 0 : mg_min(t->margin, t->width);
    t->width = t->has_gaps ? widest : t->width;
}

/* Whether cells count up from 0, 1 or A, and whether they could be tiles all the same. */
typedef struct {
    int32_t count;
    double first;
    bool is_broken;
    bool has_no_tile;
} sequence;

static void extend(sequence *s, const table *t, cell c)
{
    const mg_alphabet *alphabet = t->grid->alphabet;
    double number = number_in(c);
    bool is_letter = c.bytes > 0 && c.text[0] >= 'A' && c.text[0] <= 'Z';
    if (is_letter && (s->count == 0 || s->first == 'A'))
        number = s->count < LETTERS ? c.text[0] : 'A' + s->count;
    if (s->count == 0)
        s->first = number;
    s->is_broken |= number != s->first + s->count++;
    if (t->is_numeric)
        s->has_no_tile |= !mg_alphabet_tile_of_number(alphabet, number_in(c));
    else
        s->has_no_tile |= !is_character(c) || !mg_alphabet_tile(alphabet, c.text, c.bytes);
}

/* `what` is "header" or "index", and `part` what else it could be. */
static bool is_numbering(const table *t, const sequence *s, bool has_corner, const char *what,
                         const char *part)
{
    if (s->is_broken || s->count < 2 || (s->first != 0 && s->first != 1 && s->first != 'A'))
        return false;
    if (has_corner || s->has_no_tile || s->count >= SURE_COUNT)
        return true;
    if (s->first == 0 && s->count >= MIN_CELLS && t->grid->status == MG_OK)
        t->grid->status = mg_fail(t->grid->diag, t->lines[0].location,
                                  "the first %s counts from 0 to %d, so it is either a table's %s "
                                  "or a %s of tiles; remove the %s, or give the level as JSON",
                                  part, s->count - 1, what, part, what);
    return false;
}

static sequence first_column(const table *t, size_t first_row)
{
    sequence index = {0};
    for (size_t row = first_row; row < t->count && !index.is_broken; row++)
        extend(&index, t, cell_at(t, row, t->margin));
    return index;
}

/* pandas leaves the corner empty in CSV, and out altogether when it prints. */
static void drop_header_and_index(table *t)
{
    sequence header = {0};
    cell corner = cell_at(t, 0, t->margin);
    bool has_corner = !is_character(corner) && isnan(number_in(corner));
    cell c;
    int32_t column = 0;
    for (cell_walk walk = walk_row(t, 0); next_cell(&walk, &c); column++)
        if (column >= t->margin + has_corner && column < t->width)
            extend(&header, t, c);
    sequence index = first_column(t, 1);
    bool has_header = has_corner && is_numbering(t, &index, true, "index", "column");
    has_corner |= column + 1 == t->width;
    if (has_header || (t->count > 1 && is_numbering(t, &header, has_corner, "header", "row"))) {
        t->lines++;
        t->count--;
    } else {
        index = first_column(t, 0);
        has_corner = false;
    }
    t->margin += is_numbering(t, &index, has_corner, "index", "column");
}

/* A spreadsheet saves the empty rows above and below a table too. */
static void drop_empty_rows(table *t)
{
    while (t->count > 1 && t->lines[t->count - 1].is_empty)
        t->count--;
    for (; t->count > 1 && t->lines[0].is_empty && !t->has_gaps; t->count--)
        t->lines++;
}

static mg_status refuse_cell(const table *t, cell c, mg_location location)
{
    const mg_diag *diag = t->grid->diag;
    if (c.bytes == 0)
        return mg_fail(diag, location, "this cell is empty; fill it in");
    if (strncmp(c.text, "..", 2) == 0)
        return mg_fail(diag, location,
                       "part of this table was left out when it was printed; save it with "
                       "to_csv or np.savetxt");
    return mg_fail(diag, location, "'%.*s' is not %s, as the other cells are; mend it",
                   (int)(c.bytes < MAX_QUOTE ? c.bytes : MAX_QUOTE), c.text,
                   t->is_numeric ? "a number" : "one character");
}

static void add_row(const table *t, size_t row, mg_buffer *characters)
{
    mg_grid *grid = t->grid;
    const mg_text_line *line = &t->lines[row];
    mg_location location = line->location;
    mg_buffer_clear(characters);
    if (t->is_numeric)
        mg_grid_add_numeric_row(grid, location);
    cell c;
    cell_walk walk = walk_row(t, row);
    for (int32_t column = 0; column < t->width && grid->status == MG_OK && next_cell(&walk, &c);
         column++) {
        if (column < t->margin)
            continue;
        location.column = line->location.column + (c.text - (t->text + line->offset));
        double number = t->is_numeric ? number_in(c) : (double)NAN;
        if (!isnan(number))
            mg_grid_add_number(grid, number, location);
        else if (!t->is_numeric && is_character(c))
            mg_buffer_add(characters, c.text, c.bytes);
        else if (t->has_gaps && c.bytes == 0)
            mg_buffer_putc(characters, MG_AIR);
        else
            grid->status = refuse_cell(t, c, location);
    }
    if (!t->is_numeric)
        mg_grid_add_cells(grid, characters, line->location);
}

void mg_add_table(mg_grid *grid, const mg_text_line *lines, size_t count, const char *text)
{
    table t = {.grid = grid, .lines = lines, .count = count, .text = text};
    for (size_t row = 0; row < count; row++)
        if (lines[row].kind == MG_LINE_CELLS)
            t.separator = lines[row].separator;
    measure(&t);
    drop_empty_rows(&t);
    drop_header_and_index(&t);
    grid->spaces_are_air = t.has_gaps;
    mg_buffer characters = {0};
    for (size_t row = 0; row < t.count && grid->status == MG_OK; row++)
        add_row(&t, row, &characters);
    mg_buffer_free(&characters);
}
