/* Metric values as lines of CSV or JSON, or as a table for a terminal. */
#ifndef MARIOGEN_REPORT_TABLE_WRITER_H
#define MARIOGEN_REPORT_TABLE_WRITER_H

#include "mariogen/metrics/metrics.h"

typedef enum {
    MG_AS_TABLE,
    MG_AS_CSV,
    MG_AS_JSONL,
} mg_table_format;

enum {
    MG_TABLE_DIGITS = 10 /* significant ones, in CSV and JSON */
};

/** Writes rows of named cells in one of the formats. Set `format`, `columns` and, for a table,
 *  `width`; the rest begins as zeros. */
typedef struct {
    mg_table_format format;
    const char *const *columns; /* their names */
    size_t column_count;
    int32_t width; /* characters that a table may take; more columns go in further panels */

    size_t cells;       /* written so far, in all rows */
    mg_strings pending; /* a table's cells, until it is laid out */
    mg_json_writer json;
    bool *numeric; /* by column, to align it on the right */
} mg_table_writer;

/* Each adds the next cell. CSV and JSON reach `out` at once, and a table with mg_table_flush. */

/** NULL is a missing value. */
void mg_table_put_text(mg_table_writer *table, mg_buffer *out, const char *text);

/** NaN is a missing value. */
void mg_table_put_number(mg_table_writer *table, mg_buffer *out, double number);

void mg_table_put_metric(mg_table_writer *table, mg_buffer *out, const mg_metric *metric,
                         const mg_metric_values *metric_values);

/** Lays out the rows of a table that are pending. */
void mg_table_flush(mg_table_writer *table, mg_buffer *out);

void mg_table_writer_free(mg_table_writer *table);

#endif
