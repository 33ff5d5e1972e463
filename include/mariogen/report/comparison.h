/* Summaries of corpora, gathered a level at a time, and the tests between them.
 * docs/evaluation.md has the definitions. */
#ifndef MARIOGEN_REPORT_COMPARISON_H
#define MARIOGEN_REPORT_COMPARISON_H

#include "mariogen/base/hash_map.h"
#include "mariogen/base/statistics.h"
#include "mariogen/report/cell_counts.h"
#include "mariogen/report/table_writer.h"

enum {
    MG_AXES = 2,             /* of the expressive range: across, then up */
    MG_SAMPLED_LEVELS = 200, /* kept whole from each corpus */
    MG_KEPT_FAILURES = 3,
    MG_VERDICTS = MG_UNKNOWN + 1,
};

/** A level kept whole, with what was found in it. All zeros is none. */
typedef struct {
    int64_t number; /* in its corpus, from 0 */
    char *name;
    mg_level level;
    double *values;     /* by field of the comparison */
    mg_buttons buttons; /* the proof, or the way to where progress stops */
    mg_form form;       /* in which Mario starts those */
    char *failure;      /* the verdict and its reason; NULL unless the solver found no win */
} mg_sampled_level;

/** A level's values on the axes of the expressive range. */
typedef struct {
    double on[MG_AXES];
} mg_plot_point;

typedef MG_LIST(mg_plot_point) mg_plot_points;

typedef struct {
    char *name;
    int64_t count;
} mg_structure_use;

/** What is known of one corpus. It owns all that it points to. */
typedef struct {
    char *name;
    int64_t levels;
    int64_t verdicts[MG_VERDICTS];
    mg_sample *samples; /* by field of the comparison */
    MG_LIST(uint64_t) hashes;
    MG_LIST(mg_structure_use) structures; /* the most used first, once finished */
    mg_hash_map structure_places;         /* from the hash of a name to its index + 1 */
    int64_t pieces;                       /* uses of all structures */
    MG_LIST(mg_sampled_level) sampled;    /* at random, and in random order */

    /* Only if the comparison is illustrated. */
    mg_plot_points plot_points;
    mg_cell_counts cells;
    mg_sampled_level lowest[MG_AXES];
    mg_sampled_level highest[MG_AXES];
    MG_LIST(mg_sampled_level) failures; /* the first few */

    /* Only once it is finished. */
    int64_t duplicates;
    mg_sample distances; /* only if the comparison is described or illustrated */
} mg_corpus_stats;

/** What a comparison is for, as bits, so that it gathers no more than that needs. */
typedef enum {
    MG_COMPARISON_SUMMARY = 1 << 0,
    MG_COMPARISON_TESTS = 1 << 1,
    MG_COMPARISON_PLOTS = 1 << 2,
} mg_comparison_output;

/** All zeros is an empty one. */
typedef struct {
    unsigned outputs;      /* mg_comparison_output bits */
    mg_metric_list fields; /* numeric ones only */
    bool solved;           /* the values hold verdicts */
    size_t axes[MG_AXES];  /* indexes of fields */
    size_t axis_count;     /* fewer than MG_AXES only if there are fewer fields */
    MG_LIST(mg_corpus_stats) corpora;
    mg_plot_points references;
} mg_comparison;

/** A comparison of `fields`, which the caller frees. Its axes are `linearity_error` and `leniency`
 * if both are there, and otherwise the first two that are numeric. */
mg_comparison mg_comparison_of(const mg_metric_list *fields, unsigned outputs);

void mg_comparison_free(mg_comparison *comparison);

/** Adds an empty corpus, and returns its index. */
size_t mg_comparison_add_corpus(mg_comparison *comparison, const char *name);

/** `metric_values` must hold every field that the comparison was given. Nothing is pointed to
 * afterwards. */
void mg_comparison_add_level(mg_comparison *comparison, size_t corpus, const mg_level *level,
                             const mg_metric_values *metric_values);

/** Counts the level that was just added in its cell of the corpus's grid. That grid has `axes`, or
 * if there are none, the axes that the corpus's first level was made to cover. */
void mg_comparison_add_to_cell(mg_comparison *comparison, size_t corpus, const mg_strings *axes,
                               const mg_named_level *named, const mg_metric_values *metric_values);

/** Counts a use of each structure that is named. */
void mg_comparison_add_pieces(mg_comparison *comparison, size_t corpus, const mg_strings *pieces);

/** Measures levels to be marked in the expressive range. */
void mg_comparison_add_references(mg_comparison *comparison, const mg_levels *levels,
                                  const mg_analyze_options *analysis);

/** Call it once, after all is added and before anything below. `threads` never changes a result. */
void mg_comparison_finish(mg_comparison *comparison, int32_t threads);

/** A field's lowest and highest value in any corpus; false if it has no values. */
bool mg_comparison_extent(const mg_comparison *comparison, size_t field, double *low, double *high);

/** Kruskal-Wallis across all the corpora. `*levels` is how many have a value. */
mg_rank_test mg_comparison_test_all(const mg_comparison *comparison, size_t field, int64_t *levels);

/** Mann-Whitney between two corpora. `*p_adjusted` has Bonferroni's correction for all the pairs
 *  that can be tested on this field. */
mg_rank_test mg_comparison_test_pair(const mg_comparison *comparison, size_t field, size_t a,
                                     size_t b, double *p_adjusted);

/** Adds the summaries if the comparison is described, then the tests if it is compared. `width` is
 * the characters that a table may take. */
void mg_comparison_put_tables(mg_buffer *out, const mg_comparison *comparison,
                              mg_table_format format, int32_t width);

#endif
