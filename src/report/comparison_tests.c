/* One field across the corpora of a comparison. */
#include "mariogen/report/comparison.h"

#include <math.h>

static const mg_sample *sample_of(const mg_comparison *comparison, size_t corpus, size_t field)
{
    return &comparison->corpora.items[corpus].samples[field];
}

bool mg_comparison_extent(const mg_comparison *comparison, size_t field, double *low, double *high)
{
    *low = (double)INFINITY;
    *high = -(double)INFINITY;
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        const mg_sample *sample = sample_of(comparison, i, field);
        if (sample->size == 0)
            continue;
        *low = fmin(*low, sample->tallies.items[0].value);
        *high = fmax(*high, sample->tallies.items[sample->tallies.count - 1].value);
    }
    return *low <= *high;
}

mg_rank_test mg_comparison_test_all(const mg_comparison *comparison, size_t field, int64_t *levels)
{
    mg_sample *borrowed = MG_NEW(mg_sample, comparison->corpora.count);
    *levels = 0;
    for (size_t i = 0; i < comparison->corpora.count; i++) {
        borrowed[i] = *sample_of(comparison, i, field);
        *levels += borrowed[i].size;
    }
    mg_rank_test test = mg_kruskal_wallis(borrowed, comparison->corpora.count);
    free(borrowed);
    return test;
}

mg_rank_test mg_comparison_test_pair(const mg_comparison *comparison, size_t field, size_t a,
                                     size_t b, double *p_adjusted)
{
    double groups = 0;
    for (size_t i = 0; i < comparison->corpora.count; i++)
        groups += sample_of(comparison, i, field)->size > 0;
    mg_rank_test test =
        mg_mann_whitney(sample_of(comparison, a, field), sample_of(comparison, b, field));
    *p_adjusted = isnan(test.p) ? test.p : fmin(test.p * groups * (groups - 1) / 2, 1);
    return test;
}
