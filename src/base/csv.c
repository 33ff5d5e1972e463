#include "mariogen/base/csv.h"

#include <math.h>
#include <string.h>
#include <strings.h>

#include "mariogen/base/line_reader.h"

enum {
    MAX_NUMBERS = 30000000,
    MAX_CELLS = 100000, /* in a line */
};

static const char digits[] = "0123456789";

typedef struct {
    const char *const *names;
    size_t *columns; /* where each name is among the cells */
    size_t count;
    size_t width;   /* cells in the header; 0 until it is read */
    char separator; /* 0 until one is seen */
    MG_LIST(char *) cells;
    mg_location location;
    const mg_diag *diag;
} csv;

static char *trimmed(char *cell)
{
    cell[mg_trimmed_length(cell, strlen(cell))] = '\0';
    return cell + strspn(cell, " \t");
}

static bool separates(csv *table, char c)
{
    if (!table->separator && table->width == 0 && strchr(",;\t", c))
        table->separator = c;
    return c == table->separator;
}

/* Cuts a line in place, and drops its quotes. Only a quote that starts a cell protects it. */
static mg_status split_cells(csv *table, char *line)
{
    char *cell = line;
    char *to = line;
    bool opened = false;
    bool quoted = false;
    bool blank = true;
    table->cells.count = 0;
    for (const char *from = line; *from && table->cells.count < MAX_CELLS; from++) {
        if (*from == '"' && (opened || blank)) {
            opened = true;
            quoted = !quoted;
        } else if (!quoted && separates(table, *from)) {
            *to++ = '\0';
            MG_PUSH(&table->cells, trimmed(cell));
            cell = to;
            opened = false;
            blank = true;
        } else {
            blank = blank && *from == ' ';
            *to++ = *from;
        }
    }
    if (quoted)
        return mg_fail(table->diag, table->location,
                       "a quote is not closed; close it on this line");
    if (table->cells.count == MAX_CELLS)
        return mg_fail(table->diag, table->location, "a line has at most %d cells; remove some",
                       MAX_CELLS);
    *to = '\0';
    MG_PUSH(&table->cells, trimmed(cell));
    return MG_OK;
}

static mg_status read_header(csv *table)
{
    table->width = table->cells.count;
    for (size_t i = 0; i < table->count; i++) {
        size_t found = 0;
        for (size_t column = 0; column < table->width; column++) {
            if (strcasecmp(table->cells.items[column], table->names[i]) == 0) {
                table->columns[i] = column;
                found++;
            }
        }
        if (found == 0)
            return mg_fail(table->diag, table->location,
                           "there is no column '%s'; name it here, or remove what is above the "
                           "header",
                           table->names[i]);
        if (found > 1)
            return mg_fail(table->diag, table->location, "%zu columns are called '%s'; keep one",
                           found, table->names[i]);
    }
    return MG_OK;
}

/* Whether `mark` could be what parts a number's thousands from its units. */
static bool may_group(const char *cell, char mark)
{
    const char *number = cell + strspn(cell, "+-");
    size_t whole = strspn(number, digits);
    return whole >= 1 && whole <= 3 && number[0] != '0' && number[whole] == mark &&
           strspn(number + whole + 1, digits) == 3;
}

/* Spreadsheets part cells with semicolons in the countries that write 1.002,5 for 1,002.5. */
static mg_status read_number(double *out, const csv *table, const char *name, const char *cell)
{
    if (may_group(cell, ',') || (table->separator == ';' && may_group(cell, '.')))
        return mg_fail(table->diag, table->location,
                       "%s is '%s', which could be thousands or a fraction; save it without "
                       "thousands separators, and with fewer than three decimals",
                       name, cell);
    char *plain = mg_strdup(cell);
    char *comma = strchr(plain, ',');
    if (comma)
        *comma = '.';
    *out = mg_plain_number(plain, strlen(plain));
    free(plain);
    if (isnan(*out) || fabs(*out) > MG_MAX_CSV_NUMBER)
        return mg_fail(table->diag, table->location,
                       "%s is '%s'; give a plain number up to %d, or remove this line", name, cell,
                       MG_MAX_CSV_NUMBER);
    return MG_OK;
}

static mg_status read_row(mg_numbers *out, const csv *table)
{
    for (size_t column = table->width; column < table->cells.count; column++)
        if (table->cells.items[column][0])
            return mg_fail(table->diag, table->location,
                           "this line has more cells than the header's %zu; remove the extra "
                           "ones, or quote any that holds a separator",
                           table->width);
    for (size_t i = 0; i < table->count; i++) {
        size_t column = table->columns[i];
        const char *cell = column < table->cells.count ? table->cells.items[column] : "";
        double number = 0;
        if (read_number(&number, table, table->names[i], cell) != MG_OK)
            return MG_ERROR;
        MG_PUSH(out, number);
    }
    if (out->count > MAX_NUMBERS)
        return mg_fail(table->diag, table->location,
                       "a table has at most %d numbers; cut it into parts", MAX_NUMBERS);
    return MG_OK;
}

static mg_status read_line(mg_numbers *out, csv *table, mg_buffer *line)
{
    const char *text = mg_buffer_text(line);
    bool is_hint = table->width == 0 && strncmp(text, "sep=", strlen("sep=")) == 0; /* Excel's */
    if (is_hint || !text[strspn(text, " ,;\t\"")])
        return MG_OK;
    if (split_cells(table, line->data) != MG_OK)
        return MG_ERROR;
    return table->width == 0 ? read_header(table) : read_row(out, table);
}

mg_status mg_read_columns(mg_numbers *out, const mg_source *source, const char *path,
                          const char *const *names, size_t count, const mg_diag *diag)
{
    csv table = {.names = names, .columns = MG_NEW(size_t, count), .count = count, .diag = diag};
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    mg_status status = mg_line_reader_open(&lines, source, path, diag);
    out->count = 0;
    while (status == MG_OK && mg_line_reader_next(lines, &line)) {
        table.location = (mg_location){path, mg_line_reader_number(lines), 1};
        status = read_line(out, &table, &line);
    }
    status = mg_worst(status, mg_line_reader_close(lines));
    if (status == MG_OK && table.width == 0)
        status =
            mg_fail(diag, MG_IN_FILE(path), "this table is empty; save it again, or remove it");
    mg_buffer_free(&line);
    free(table.cells.items);
    free(table.columns);
    return status;
}
