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

static void begin_cell(mg_table_writer *records, mg_buffer *out)
{
    size_t column = records->cells % records->column_count;
    if (records->format == MG_AS_JSONL) {
        mg_buffer_putc(out, column == 0 ? '{' : ',');
        mg_json_put_string(out, records->columns[column]);
        mg_buffer_putc(out, ':');
        return;
    }
    for (size_t i = 0; records->cells == 0 && i < records->column_count; i++)
        mg_buffer_printf(out, "%s%c", records->columns[i],
                         i + 1 < records->column_count ? ',' : '\n');
    if (column > 0)
        mg_buffer_putc(out, ',');
}

static void end_cell(mg_table_writer *records, mg_buffer *out)
{
    if (++records->cells % records->column_count == 0)
        mg_buffer_puts(out, records->format == MG_AS_JSONL ? "}\n" : "\n");
}

static void hold_cell(mg_table_writer *records, char *text, bool numeric)
{
    if (!records->numeric)
        records->numeric = MG_NEW(bool, records->column_count);
    records->numeric[records->cells++ % records->column_count] = numeric;
    MG_PUSH(&records->pending, text);
}

void mg_table_put_text(mg_table_writer *records, mg_buffer *out, const char *text)
{
    if (records->format == MG_AS_TABLE) {
        mg_buffer visible = {0};
        mg_buffer_puts(&visible, "");
        mg_buffer_put_visible(&visible, text ? text : "");
        hold_cell(records, visible.data, false);
        return;
    }
    begin_cell(records, out);
    if (records->format == MG_AS_CSV)
        put_csv_text(out, text ? text : "");
    else if (text)
        mg_json_put_string(out, text);
    else
        mg_buffer_puts(out, "null");
    end_cell(records, out);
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

void mg_table_put_number(mg_table_writer *records, mg_buffer *out, double number)
{
    if (records->format == MG_AS_TABLE) {
        hold_cell(records, brief(number), true);
        return;
    }
    begin_cell(records, out);
    if (is_whole(number))
        mg_buffer_put_integer(out, (int64_t)number);
    else if (isfinite(number))
        mg_buffer_printf(out, "%.*g", MG_TABLE_DIGITS, number);
    else if (records->format == MG_AS_JSONL)
        mg_buffer_puts(out, "null");
    end_cell(records, out);
}

void mg_table_put_metric(mg_table_writer *records, mg_buffer *out, const mg_metric *metric,
                         const mg_metric_values *metric_values)
{
    if (metric->type == MG_METRIC_TEXT)
        mg_table_put_text(records, out, mg_metric_text(metric, metric_values));
    else
        mg_table_put_number(records, out, mg_metric_number(metric, metric_values));
}

static int32_t characters(const char *text)
{
    int32_t count = 0;
    for (; *text; text++)
        count += (*text & 0xc0) != 0x80;
    return count;
}

/* Row 0 is the heading. */
static const char *cell_at(const mg_table_writer *records, size_t row, size_t column)
{
    if (row == 0)
        return records->columns[column];
    return records->pending.items[(row - 1) * records->column_count + column];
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
static void put_panel(mg_buffer *out, const mg_table_writer *records, const int32_t *widths,
                      size_t first, size_t end)
{
    for (size_t row = 0; row <= records->pending.count / records->column_count; row++) {
        bool blank = first > 1;
        for (size_t column = first; column < end; column++)
            blank = blank && !*cell_at(records, row, column);
        if (blank)
            continue;
        for (size_t column = 0; column < end; column = column == 0 ? first : column + 1)
            if (widths[column] > 0)
                put_cell(out, cell_at(records, row, column), widths[column],
                         records->numeric[column]);
        while (out->length > 0 && out->data[out->length - 1] == ' ')
            out->length--;
        mg_buffer_putc(out, '\n');
    }
}

/* A column with nothing in it gets no width, and is left out. */
static int32_t *measure_columns(const mg_table_writer *records)
{
    size_t count = records->column_count;
    int32_t *widths = MG_NEW(int32_t, count);
    for (size_t i = 0; i < records->pending.count; i++)
        widths[i % count] = mg_max(widths[i % count], characters(records->pending.items[i]));
    int32_t others = 0;
    for (size_t i = 0; i < count; i++) {
        if (widths[i] > 0 || i == 0)
            widths[i] = mg_max(widths[i], characters(records->columns[i]));
        others += i > 0 && widths[i] > 0 ? widths[i] + GUTTER : 0;
    }
    if (count > 1)
        widths[0] = mg_min(widths[0], mg_max(records->width - others, records->width / 3));
    return widths;
}

void mg_table_flush(mg_table_writer *records, mg_buffer *out)
{
    if (records->pending.count == 0)
        return;
    int32_t *widths = measure_columns(records);
    bool later = records->cells > records->pending.count;
    size_t first = 1;
    do {
        size_t end = first;
        for (int32_t used = widths[0]; end < records->column_count; end++) {
            int32_t more = widths[end] > 0 ? widths[end] + GUTTER : 0;
            if (more > 0 && used > widths[0] && used + more > records->width)
                break;
            used += more;
        }
        mg_buffer_puts(out, later ? "\n" : "");
        put_panel(out, records, widths, first, end);
        later = true;
        first = end;
    } while (first < records->column_count);
    free(widths);
    mg_strings_free(&records->pending);
}

void mg_table_writer_free(mg_table_writer *records)
{
    mg_strings_free(&records->pending);
    free(records->numeric);
    records->numeric = NULL;
}
