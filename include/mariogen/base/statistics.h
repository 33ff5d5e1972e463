/* Descriptions of samples, and rank tests between them. docs/evaluation.md names the NumPy and
 * SciPy calls that give the same numbers. */
#ifndef MARIOGEN_BASE_STATISTICS_H
#define MARIOGEN_BASE_STATISTICS_H

#include "mariogen/base/memory.h"

typedef struct {
    double value;
    int64_t count;
} mg_tally;

/** Numbers in which a repeat takes no more room. All zeros is an empty one. */
typedef struct {
    MG_LIST(mg_tally) tallies; /* ascending and distinct, once sorted */
    int64_t size;              /* with repeats */
} mg_sample;

/** A value that is not finite is missing, and is left out. */
void mg_sample_add(mg_sample *sample, double value);

/** Call it after the last value is added: every function below takes sorted samples. */
void mg_sample_sort(mg_sample *sample);

void mg_sample_free(mg_sample *sample);

/** All NaN for an empty sample. */
typedef struct {
    double mean;
    double deviation; /* with n - 1 degrees of freedom, so NaN for one value */
    double min;
    double q1; /* quartiles interpolate linearly between the two nearest values */
    double median;
    double q3;
    double max;
} mg_description;

mg_description mg_describe(const mg_sample *sample);

/** All NaN unless two samples have values. If all values are equal, `p` is 1 and `effect` 0. */
typedef struct {
    double statistic;
    double p;
    double effect;
} mg_rank_test;

/** H, corrected for ties, and epsilon squared, from 0 to 1. Empty samples take no part. */
mg_rank_test mg_kruskal_wallis(const mg_sample *samples, size_t count);

/** The U of `a`, and the rank-biserial correlation: 1 if all of `a` is above all of `b`, and -1 if
 *  below. `p` is two-sided. It is exact if there are no ties and a sample has at most 8 values, and
 *  otherwise normal, corrected for ties and for continuity. */
mg_rank_test mg_mann_whitney(const mg_sample *a, const mg_sample *b);

/** The chance that a chi-squared variate with `degrees` (1 or more) of freedom exceeds `x`. */
double mg_chi_squared_tail(double x, int64_t degrees);

#endif
