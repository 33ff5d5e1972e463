#include "mariogen/base/statistics.h"

#include <assert.h>
#include <math.h>
#include <stdbool.h>

enum {
    MAX_EXACT_SAMPLE = 8 /* where SciPy changes method too */
};

static const mg_rank_test no_test = {(double)NAN, (double)NAN, (double)NAN};

static int compare_tallies(const void *a, const void *b)
{
    double x = ((const mg_tally *)a)->value;
    double y = ((const mg_tally *)b)->value;
    return (x > y) - (x < y);
}

void mg_sample_sort(mg_sample *sample)
{
    if (sample->tallies.count == 0)
        return;
    mg_tally *tallies = sample->tallies.items;
    qsort(tallies, sample->tallies.count, sizeof *tallies, compare_tallies);
    size_t last = 0;
    for (size_t i = 1; i < sample->tallies.count; i++) {
        if (tallies[i].value == tallies[last].value)
            tallies[last].count += tallies[i].count;
        else
            tallies[++last] = tallies[i];
    }
    sample->tallies.count = last + 1;
}

__attribute__((unused)) static bool is_sorted(const mg_sample *sample)
{
    for (size_t i = 1; i < sample->tallies.count; i++)
        if (sample->tallies.items[i - 1].value >= sample->tallies.items[i].value)
            return false;
    return true;
}

void mg_sample_add(mg_sample *sample, double value)
{
    if (!isfinite(value))
        return;
    if (sample->tallies.count == sample->tallies.capacity) {
        mg_sample_sort(sample);
        /* Room in proportion to what is left, or the next sort would come too soon. */
        MG_RESERVE(&sample->tallies, sample->tallies.count * 3 / 2 + 1);
    }
    MG_PUSH(&sample->tallies, (mg_tally){value == 0 ? 0 : value, 1}); /* never -0 */
    sample->size++;
}

void mg_sample_free(mg_sample *sample)
{
    free(sample->tallies.items);
    *sample = (mg_sample){0};
}

/* `location` counts from 0, with repeats. */
static double value_at(const mg_sample *sample, int64_t location)
{
    const mg_tally *tally = sample->tallies.items;
    for (; location >= tally->count; tally++)
        location -= tally->count;
    return tally->value;
}

static double quantile(const mg_sample *sample, double share)
{
    double location = share * (double)(sample->size - 1);
    double below = value_at(sample, (int64_t)floor(location));
    double above = value_at(sample, (int64_t)ceil(location));
    return below + (above - below) * (location - floor(location));
}

mg_description mg_describe(const mg_sample *sample)
{
    assert(is_sorted(sample));
    const double none = (double)NAN;
    if (sample->size == 0)
        return (mg_description){none, none, none, none, none, none, none};
    const mg_tally *tallies = sample->tallies.items;
    double n = (double)sample->size;
    double median = quantile(sample, 0.5);
    /* Summing about the median leaves no rounding error in a constant sample. */
    double excess = 0;
    for (size_t i = 0; i < sample->tallies.count; i++)
        excess += (tallies[i].value - median) * (double)tallies[i].count;
    double mean = median + excess / n;
    double squares = 0;
    for (size_t i = 0; i < sample->tallies.count; i++)
        squares += (tallies[i].value - mean) * (tallies[i].value - mean) * (double)tallies[i].count;
    return (mg_description){
        .mean = mean,
        .deviation = sample->size > 1 ? sqrt(squares / (n - 1)) : none,
        .min = tallies[0].value,
        .q1 = quantile(sample, 0.25),
        .median = median,
        .q3 = quantile(sample, 0.75),
        .max = tallies[sample->tallies.count - 1].value,
    };
}

/* The caller frees the result. */
static mg_sample pool(const mg_sample *samples, size_t count)
{
    mg_sample all = {0};
    for (size_t i = 0; i < count; i++) {
        for (size_t t = 0; t < samples[i].tallies.count; t++)
            MG_PUSH(&all.tallies, samples[i].tallies.items[t]);
        all.size += samples[i].size;
    }
    mg_sample_sort(&all);
    return all;
}

/* How far the sum of the ranks of `part` within `all` is above its expectation. Tied values share
 * the mean of their ranks. */
static double rank_excess(const mg_sample *part, const mg_sample *all)
{
    double excess = 0;
    int64_t below = 0;
    size_t next = 0;
    for (size_t i = 0; i < all->tallies.count && next < part->tallies.count; i++) {
        mg_tally tied = all->tallies.items[i];
        int64_t above = all->size - below - tied.count;
        if (tied.value == part->tallies.items[next].value)
            excess += (double)part->tallies.items[next++].count * (double)(below - above) / 2;
        below += tied.count;
    }
    return excess;
}

/* The variance of the ranks, which ties reduce from n (n + 1) / 12. */
static double rank_variance(const mg_sample *all)
{
    double squares = 0;
    int64_t below = 0;
    for (size_t i = 0; i < all->tallies.count; i++) {
        int64_t tied = all->tallies.items[i].count;
        double from_middle = (double)(2 * below + tied - all->size) / 2;
        squares += (double)tied * from_middle * from_middle;
        below += tied;
    }
    return squares / (double)(all->size - 1);
}

/* With whole degrees of freedom the tail is a finite sum, a term for every two of them. Terms are
 * kept as logarithms, since the first can underflow when the last does not. */
double mg_chi_squared_tail(double x, int64_t degrees)
{
    assert(degrees >= 1);
    if (x <= 0)
        return 1;
    double half = x / 2;
    bool odd = degrees % 2 == 1;
    double tail = odd ? erfc(sqrt(half)) : 0;
    double log_term = odd ? log(2 * sqrt(half / M_PI)) - half : -half;
    for (int64_t reached = odd ? 3 : 2; reached <= degrees; reached += 2) {
        tail += exp(log_term);
        log_term += log(x / (double)reached);
    }
    return fmin(tail, 1);
}

mg_rank_test mg_kruskal_wallis(const mg_sample *samples, size_t count)
{
    mg_sample all = pool(samples, count);
    int64_t groups = 0;
    double between = 0;
    for (size_t i = 0; i < count; i++) {
        if (samples[i].size == 0)
            continue;
        double excess = rank_excess(&samples[i], &all);
        between += excess * excess / (double)samples[i].size;
        groups++;
    }
    mg_rank_test test = no_test;
    if (groups > 1) {
        double h = all.tallies.count > 1 ? between / rank_variance(&all) : 0;
        test = (mg_rank_test){h, mg_chi_squared_tail(h, groups - 1), h / (double)(all.size - 1)};
    }
    mg_sample_free(&all);
    return test;
}

/* The chance that U is at most `u`. The orderings with each U are counted by the coefficients of
 * the product of (1 - q^(large + i)) / (1 - q^i), for i from 1 to `small`. */
static double exact_tail(int64_t small, int64_t large, int64_t u)
{
    double *ways = MG_NEW(double, u + 1);
    double orderings = 1;
    ways[0] = 1;
    for (int64_t i = 1; i <= small; i++) {
        for (int64_t k = u; k >= large + i; k--)
            ways[k] -= ways[k - large - i];
        for (int64_t k = i; k <= u; k++)
            ways[k] += ways[k - i];
        orderings = orderings * (double)(large + i) / (double)i;
    }
    double sum = 0;
    for (int64_t k = 0; k <= u; k++)
        sum += ways[k];
    free(ways);
    return sum / orderings;
}

mg_rank_test mg_mann_whitney(const mg_sample *a, const mg_sample *b)
{
    assert(is_sorted(a) && is_sorted(b));
    if (a->size == 0 || b->size == 0)
        return no_test;
    mg_sample all = pool((const mg_sample[]){*a, *b}, 2);
    int64_t small = a->size < b->size ? a->size : b->size;
    double pairs = (double)a->size * (double)b->size;
    double excess = rank_excess(a, &all);
    double p = 1;
    if (small <= MAX_EXACT_SAMPLE && (int64_t)all.tallies.count == all.size) {
        p = 2 * exact_tail(small, all.size - small, (int64_t)(pairs / 2 - fabs(excess)));
    } else if (all.tallies.count > 1) {
        double variance = rank_variance(&all) * pairs / (double)all.size;
        p = erfc((fabs(excess) - 0.5) / sqrt(2 * variance));
    }
    mg_sample_free(&all);
    return (mg_rank_test){pairs / 2 + excess, fmin(p, 1), 2 * excess / pairs};
}
