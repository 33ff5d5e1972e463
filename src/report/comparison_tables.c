/* A comparison as rows. CSV and JSON give every row the same columns; for a terminal the rows are
 * split into small tables, each with only the columns that it fills. */
#include "mariogen/report/comparison.h"

#include <math.h>

typedef enum {
    KIND,
    CORPUS,
    NAME,
    N,
    SHARE,
    MEAN,
    DEVIATION,
    MIN,
    Q1,
    MEDIAN,
    Q3,
    MAX,
    OTHER,
    OTHER_N,
    STATISTIC,
    P,
    P_ADJUSTED,
    EFFECT,
    COLUMNS,
} column;

static const char *const column_names[COLUMNS] = {
    "kind",      "corpus",  "name",      "n",      "share",      "mean",
    "deviation", "min",     "q1",        "median", "q3",         "max",
    "other",     "other_n", "statistic", "p",      "p_adjusted", "effect",
};

/* Sets of columns. */
#define ONLY(column) (1U << (column))
#define SPAN(first, last) (ONLY((last) + 1) - ONLY(first))
#define TEXTUAL (SPAN(KIND, NAME) | ONLY(OTHER))

typedef struct {
    const char *text[COLUMNS];
    double number[COLUMNS];
} row;

typedef struct {
    mg_buffer *out;
    mg_table_writer records;
    unsigned shown; /* a set of columns */
    const char *headings[COLUMNS];
} writer;

static void show_columns(writer *w, unsigned shown)
{
    mg_table_writer_free(&w->records);
    w->records = (mg_table_writer){
        .format = w->records.format, .columns = w->headings, .width = w->records.width};
    w->shown = shown;
    for (column c = 0; c < COLUMNS; c++)
        if (shown & ONLY(c))
            w->headings[w->records.column_count++] = column_names[c];
}

/* Ends a terminal's table, and leaves a blank line after it. */
static void end_table(writer *w)
{
    if (w->records.pending.count == 0)
        return;
    mg_table_flush(&w->records, w->out);
    mg_buffer_putc(w->out, '\n');
}

/* `subject` heads the column of names. */
static void begin_table(writer *w, const char *subject, unsigned shown)
{
    if (w->records.format != MG_AS_TABLE)
        return;
    end_table(w);
    show_columns(w, ONLY(NAME) | shown);
    w->headings[0] = subject;
}

MG_PRINTF(2, 3)
static void put_title(writer *w, const char *format, ...)
{
    if (w->records.format != MG_AS_TABLE)
        return;
    end_table(w);
    mg_buffer title = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&title, format, args);
    va_end(args);
    mg_buffer_put_visible(w->out, mg_buffer_text(&title));
    mg_buffer_puts(w->out, "\n\n");
    mg_buffer_free(&title);
}

static row row_of(const char *kind, const char *corpus, const char *name, int64_t n)
{
    row r = {.text = {[KIND] = kind, [CORPUS] = corpus, [NAME] = name}};
    for (column c = 0; c < COLUMNS; c++)
        r.number[c] = c == N ? (double)n : (double)NAN;
    return r;
}

static void put_row(writer *w, const row *r)
{
    for (column c = 0; c < COLUMNS; c++) {
        if (w->shown & ONLY(c) & TEXTUAL)
            mg_table_put_text(&w->records, w->out, r->text[c]);
        else if (w->shown & ONLY(c))
            mg_table_put_number(&w->records, w->out, r->number[c]);
    }
}

static void put_share(writer *w, row r, int64_t whole)
{
    r.number[SHARE] = r.number[N] / (double)whole;
    put_row(w, &r);
}

static void put_description(writer *w, const char *kind, const char *corpus, const char *name,
                            const mg_sample *sample)
{
    row r = row_of(kind, corpus, name, sample->size);
    mg_description d = mg_describe(sample);
    r.number[MEAN] = d.mean;
    r.number[DEVIATION] = d.deviation;
    r.number[MIN] = d.min;
    r.number[Q1] = d.q1;
    r.number[MEDIAN] = d.median;
    r.number[Q3] = d.q3;
    r.number[MAX] = d.max;
    put_row(w, &r);
}

static void put_summary(writer *w, const mg_comparison *comparison, const mg_corpus_stats *summary)
{
    const char *corpus = summary->name;
    put_title(w, "Summary of %s", corpus);
    begin_table(w, "count", SPAN(N, SHARE));
    put_share(w, row_of("count", corpus, "levels", summary->levels), summary->levels);
    for (size_t i = 0; comparison->solved && i < MG_VERDICTS; i++)
        put_share(w, row_of("count", corpus, mg_verdict_names[i], summary->verdicts[i]),
                  summary->levels);
    put_share(w, row_of("count", corpus, "duplicates", summary->duplicates), summary->levels);

    begin_table(w, "metric", ONLY(N) | SPAN(MEAN, MAX));
    for (size_t i = 0; i < comparison->fields.count; i++)
        put_description(w, "metric", corpus, comparison->fields.items[i]->name,
                        &summary->samples[i]);
    begin_table(w, "diversity", ONLY(N) | SPAN(MEAN, MAX));
    put_description(w, "diversity", corpus, "distance", &summary->distances);

    begin_table(w, "structure", SPAN(N, SHARE));
    for (size_t i = 0; i < summary->structures.count; i++) {
        const mg_structure_use *use = &summary->structures.items[i];
        put_share(w, row_of("structure", corpus, use->name, use->count), summary->pieces);
    }
}

static void put_test(writer *w, row r, mg_rank_test test)
{
    r.number[STATISTIC] = test.statistic;
    r.number[P] = test.p;
    r.number[EFFECT] = test.effect;
    put_row(w, &r);
}

static void put_pair(writer *w, const mg_comparison *comparison, size_t a, size_t b)
{
    const mg_corpus_stats *first = &comparison->corpora.items[a];
    const mg_corpus_stats *second = &comparison->corpora.items[b];
    put_title(w, "Mann-Whitney: %s against %s", first->name, second->name);
    begin_table(w, "metric", ONLY(N) | SPAN(OTHER_N, EFFECT));
    for (size_t i = 0; i < comparison->fields.count; i++) {
        const char *metric = comparison->fields.items[i]->name;
        row r = row_of("mann_whitney", first->name, metric, first->samples[i].size);
        r.text[OTHER] = second->name;
        r.number[OTHER_N] = (double)second->samples[i].size;
        mg_rank_test test = mg_comparison_test_pair(comparison, i, a, b, &r.number[P_ADJUSTED]);
        put_test(w, r, test);
    }
}

static void put_comparison(writer *w, const mg_comparison *comparison)
{
    put_title(w, "Kruskal-Wallis across %zu corpora", comparison->corpora.count);
    begin_table(w, "metric", ONLY(N) | SPAN(STATISTIC, P) | ONLY(EFFECT));
    for (size_t i = 0; i < comparison->fields.count; i++) {
        int64_t levels = 0;
        mg_rank_test test = mg_comparison_test_all(comparison, i, &levels);
        put_test(w, row_of("kruskal_wallis", NULL, comparison->fields.items[i]->name, levels),
                 test);
    }
    for (size_t a = 0; a < comparison->corpora.count; a++)
        for (size_t b = a + 1; b < comparison->corpora.count; b++)
            put_pair(w, comparison, a, b);
}

void mg_comparison_put_tables(mg_buffer *out, const mg_comparison *comparison,
                              mg_table_format format, int32_t width)
{
    bool described = comparison->outputs & MG_COMPARISON_SUMMARY;
    bool compared = comparison->outputs & MG_COMPARISON_TESTS;
    writer w = {.out = out, .records = {.format = format, .width = width}};
    show_columns(&w, SPAN(KIND, N) | (described ? SPAN(SHARE, MAX) : 0) |
                         (compared ? SPAN(OTHER, EFFECT) : 0));
    size_t start = out->length;
    for (size_t i = 0; described && i < comparison->corpora.count; i++)
        put_summary(&w, comparison, &comparison->corpora.items[i]);
    if (compared && comparison->corpora.count > 1)
        put_comparison(&w, comparison);
    end_table(&w);
    if (format == MG_AS_TABLE && out->length > start)
        out->data[--out->length] = '\0'; /* the last table needs no blank line */
    mg_table_writer_free(&w.records);
}
