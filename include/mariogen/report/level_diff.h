/* What differs between an old level and a new one, in words and as JSON. */
#ifndef MARIOGEN_REPORT_LEVEL_DIFF_H
#define MARIOGEN_REPORT_LEVEL_DIFF_H

#include "mariogen/level/column_diff.h"
#include "mariogen/metrics/metrics.h"

typedef enum {
    MG_LEVEL_CHANGED,
    MG_LEVEL_ADDED,
    MG_LEVEL_REMOVED,
    MG_LEVEL_SAME,
    MG_DIFF_KINDS,
} mg_diff_kind;

/** All zeros is an empty one. */
typedef struct {
    mg_named_level named[MG_VERSIONS]; /* a level that is not there is empty */
    /* mg_level_diff_explain fills in these. */
    mg_column_changes changes;
    mg_metric_values values[MG_VERSIONS]; /* the verdict and the difficulty */
} mg_level_diff;

void mg_level_diff_free(mg_level_diff *diff);

mg_diff_kind mg_level_diff_kind(const mg_level_diff *diff);

/** The new level's name, or the old one's if it was removed. */
const char *mg_level_diff_name(const mg_level_diff *diff);

/** Such as "changed". */
const char *mg_diff_kind_name(mg_diff_kind kind);

/** Finds the changes, and judges each level with its own options. */
void mg_level_diff_explain(mg_level_diff *diff, mg_analyzer *analyzer,
                           const mg_analyze_options analyses[MG_VERSIONS]);

/** Adds how many levels there are of each kind. */
void mg_put_diff_totals(mg_buffer *out, const int64_t totals[MG_DIFF_KINDS]);

/* The rest take a diff that has been explained. */

/** Whether the verdict changed, or an added level is not known to be won. */
bool mg_level_diff_has_verdict_news(const mg_level_diff *diff);

/** A line for each thing that differs. The caller frees them. */
mg_strings mg_level_diff_lines(const mg_level_diff *diff, const mg_game *game);

/** Adds a line of JSON. */
void mg_level_diff_put_json(mg_buffer *out, const mg_level_diff *diff);

#endif
