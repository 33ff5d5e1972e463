#include "mariogen/report/table_writer.h"

#include <math.h>

#include "mariogen/base/json.h"

enum {
    GUTTER = 2 /* spaces between a table's columns */
};

/* A spreadsheet takes text that starts with one of = + - @ for a formula, unless after a quote. */
static void put_csv_text(mg_buffer *out, const char *text)
{
    mg_buffer visible = {0};
    mg_buffer_puts(&visible, *text && strchr("=+-@", *text) ? "'" : "");
    mg_buffer_put_visible(&visible, text);
    bool quoted = strpbrk(visible.data, "\",;") != NULL;
    mg_buffer_puts(out, quoted ? "\"" : "");
    for (const char *rest = visible.data; *rest;) {
        size_t length = strcspn(rest, "\"");
        mg_buffer_add(out, rest, length);
        mg_buffer_puts(out, rest[length] ? "\"\"" : "");
        rest += length + (rest[length] != '\0');
    }
    mg_buffer_puts(out, quoted ? "\"" : "");
    mg_buffer_free(&visible);
}

static void begin_cell(mg_table_writer *table, mg_buffer *out)
{
    size_t column = table->cells % table->column_count;
    if (table->format == MG_AS_JSONL) {
        table->json.out = out;
        if (column == 0)
            mg_json_open_object(&table->json, NULL, MG_JSON_COMPACT);
        mg_json_begin_value(&table->json, table->columns[column]);
        return;
    }
    for (size_t i = 0; table->cells == 0 && i < table->column_count; i++)
        mg_buffer_printf(out, "%s%c", table->columns[i], i + 1 < table->column_count ? ',' : '\n');
    if (column > 0)
        mg_buffer_putc(out, ',');
}

static void end_cell(mg_table_writer *table, mg_buffer *out)
{
    if (++table->cells % table->column_count != 0)
        return;
    if (table->format == MG_AS_JSONL)
        mg_json_finish(&table->json);
    else
        mg_buffer_putc(out, '\n');
}

static void hold_cell(mg_table_writer *table, char *text, bool numeric)
{
    if (!table->numeric)
        table->numeric = MG_NEW(bool, table->column_count);
    table->numeric[table->cells++ % table->column_count] = numeric;
    MG_PUSH(&table->pending, text);
}

void mg_table_put_text(mg_table_writer *table, mg_buffer *out, const char *text)
{
    if (table->format == MG_AS_TABLE) {
        mg_buffer visible = {0};
        mg_buffer_puts(&visible, "");
        mg_buffer_put_visible(&visible, text ? text : "");
        hold_cell(table, visible.data, false);
        return;
    }
    begin_cell(table, out);
    if (table->format == MG_AS_CSV)
        put_csv_text(out, text ? text : "");
    else if (text)
        mg_json_put_string(out, text);
    else
        mg_buffer_puts(out, "null");
    end_cell(table, out);
}

static bool is_whole(double number)
{
    return fabs(number) < 1e15 && number == floor(number);
}

static char *brief(double number)
{
    if (isnan(number))
        return mg_strdup("-");
    return mg_format(is_whole(number) || fabs(number) >= 1000 ? "%.0f" : "%.4g", number);
}

void mg_table_put_number(mg_table_writer *table, mg_buffer *out, double number)
{
    if (table->format == MG_AS_TABLE) {
        hold_cell(table, brief(number), true);
        return;
    }
    begin_cell(table, out);
    if (is_whole(number))
        mg_buffer_put_integer(out, (int64_t)number);
    else if (isfinite(number))
        mg_buffer_printf(out, "%.*g", MG_TABLE_DIGITS, number);
    else if (table->format == MG_AS_JSONL)
        mg_buffer_puts(out, "null");
    end_cell(table, out);
}

static void put_digits(mg_table_writer *table, mg_buffer *out, const char *digits)
{
    begin_cell(table, out);
    mg_buffer_puts(out, digits);
    end_cell(table, out);
}

void mg_table_put_metric(mg_table_writer *table, mg_buffer *out, const mg_metric *metric,
                         const mg_metric_values *metric_values)
{
    if (table->format != MG_AS_TABLE && mg_metric_is_digits(metric, metric_values))
        put_digits(table, out, mg_metric_text(metric, metric_values));
    else if (metric->type == MG_METRIC_TEXT)
        mg_table_put_text(table, out, mg_metric_text(metric, metric_values));
    else
        mg_table_put_number(table, out, mg_metric_number(metric, metric_values));
}

static int32_t characters(const char *text)
{
    int32_t count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

/* Row 0 is the heading. */
static const char *cell_at(const mg_table_writer *table, size_t row, size_t column)
{
    if (row == 0)
        return table->columns[column];
    return table->pending.items[(row - 1) * table->column_count + column];
}

/* Text that is too long keeps its end, which is where paths differ. */
static void put_cell(mg_buffer *out, const char *text, int32_t width, bool numeric)
{
    int32_t spare = width - characters(text);
    if (spare < 0) {
        mg_buffer_puts(out, "...");
        for (spare -= 3; spare < 0; spare++)
            text += mg_utf8_length(text);
    }
    mg_buffer_printf(out, "%*s%s%*s", numeric ? spare : 0, "", text, (numeric ? 0 : spare) + GUTTER,
                     "");
}

/* The first column, then those from `first` up to `end`. A later panel leaves out blank rows. */
static void put_panel(mg_buffer *out, const mg_table_writer *table, const int32_t *widths,
                      size_t first, size_t end)
{
    for (size_t row = 0; row <= table->pending.count / table->column_count; row++) {
        bool blank = first > 1;
        for (size_t column = first; column < end; column++)
            blank = blank && !*cell_at(table, row, column);
        if (blank)
            continue;
        for (size_t column = 0; column < end; column = column == 0 ? first : column + 1)
            if (widths[column] > 0)
                put_cell(out, cell_at(table, row, column), widths[column], table->numeric[column]);
        while (out->length > 0 && out->data[out->length - 1] == ' ')
            out->length--;
        mg_buffer_putc(out, '\n');
    }
}

/* A column with nothing in it gets no width, and is left out. */
static int32_t *measure_columns(const mg_table_writer *table)
{
    size_t count = table->column_count;
    int32_t *widths = MG_NEW(int32_t, count);
    for (size_t i = 0; i < table->pending.count; i++)
        widths[i % count] = mg_max(widths[i % count], characters(table->pending.items[i]));
    int32_t others = 0;
    for (size_t i = 0; i < count; i++) {
        if (widths[i] > 0 || i == 0)
            widths[i] = mg_max(widths[i], characters(table->columns[i]));
        others += i > 0 && widths[i] > 0 ? widths[i] + GUTTER : 0;
    }
    if (count > 1)
        widths[0] = mg_min(widths[0], mg_max(table->width - others, table->width / 3));
    return widths;
}

void mg_table_flush(mg_table_writer *table, mg_buffer *out)
{
    if (table->pending.count == 0)
        return;
    int32_t *widths = measure_columns(table);
    bool later = table->cells > table->pending.count;
    size_t first = 1;
    do {
        size_t end = first;
        for (int32_t used = widths[0]; end < table->column_count; end++) {
            int32_t more = widths[end] > 0 ? widths[end] + GUTTER : 0;
            if (more > 0 && used > widths[0] && used + more > table->width)
                break;
            used += more;
        }
        mg_buffer_puts(out, later ? "\n" : "");
        put_panel(out, table, widths, first, end);
        later = true;
        first = end;
    } while (first < table->column_count);
    free(widths);
    mg_strings_free(&table->pending);
}

void mg_table_writer_free(mg_table_writer *table)
{
    mg_strings_free(&table->pending);
    free(table->numeric);
    table->numeric = NULL;
}
