#include "clustering.h"

#include <math.h>
#include <stdbool.h>

#include "mariogen/base/memory.h"
#include "mariogen/base/random.h"

enum {
    MAX_CLUSTERS = 12,
    POINTS_A_CLUSTER = 4, /* at least, on average: a cluster for each point has no distortion */
    RESTARTS = 3,         /* for each K, of which the best is kept */
    MAX_ROUNDS = 20,
};

/* A ratio above this is what evenly spread points give by chance. */
static const double telling_ratio = 0.85;

typedef struct {
    const mg_point_set *points; /* rows of distances, for medoids */
    bool by_medoids;
    int32_t k;
    int32_t medoids[MAX_CLUSTERS];
    double *means;
    int32_t *labels;
    double *errors; /* each point's squared distance from its centre */
} clustering;

double mg_euclidean(const mg_point_set *points, const double *a, const double *b)
{
    double sum = 0;
    for (int32_t i = 0; i < points->dimensions; i++)
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    return sqrt(sum);
}

static const double *point_at(const mg_point_set *points, int32_t index)
{
    return points->values + (size_t)index * (size_t)points->dimensions;
}

static double *mean_at(const clustering *c, int32_t label)
{
    return c->means + (size_t)label * (size_t)c->points->dimensions;
}

/* Gives a centre the points that are nearer to it than to those before it. */
static void attract(clustering *c, int32_t label)
{
    const mg_point_set *points = c->points;
    for (int32_t i = 0; i < points->count; i++) {
        const double *point = point_at(points, i);
        double distance = c->by_medoids ? point[c->medoids[label]]
                                        : points->distance(points, point, mean_at(c, label));
        if (label == 0 || distance * distance < c->errors[i]) {
            c->errors[i] = distance * distance;
            c->labels[i] = label;
        }
    }
}

static double distortion_of(const clustering *c)
{
    double sum = 0;
    for (int32_t i = 0; i < c->points->count; i++)
        sum += c->errors[i];
    return sum;
}

/* k-means++: a point becomes a centre in proportion to its error. */
static void seed_centres(clustering *c, mg_random *random)
{
    const mg_point_set *points = c->points;
    for (int32_t label = 0; label < c->k; label++) {
        int32_t chosen = 0;
        if (label == 0) {
            chosen = mg_random_below(random, points->count);
        } else {
            double left = distortion_of(c) * (double)(mg_random_next(random) >> 11) * 0x1p-53;
            while (chosen + 1 < points->count && left >= c->errors[chosen])
                left -= c->errors[chosen++];
        }
        c->medoids[label] = chosen;
        memcpy(mean_at(c, label), point_at(points, chosen),
               (size_t)points->dimensions * sizeof(double));
        attract(c, label);
    }
}

static void move_mean(clustering *c, int32_t label)
{
    const mg_point_set *points = c->points;
    double *mean = mean_at(c, label);
    int32_t members = 0;
    for (int32_t i = 0; i < points->count; i++) {
        if (c->labels[i] != label)
            continue;
        const double *point = point_at(points, i);
        for (int32_t j = 0; j < points->dimensions; j++)
            mean[j] = members > 0 ? mean[j] + point[j] : point[j];
        members++;
    }
    for (int32_t j = 0; members > 0 && j < points->dimensions; j++)
        mean[j] /= members;
}

static void move_medoid(clustering *c, int32_t label)
{
    double least = HUGE_VAL;
    for (int32_t i = 0; i < c->points->count; i++) {
        if (c->labels[i] != label)
            continue;
        const double *distances = point_at(c->points, i);
        double sum = 0;
        for (int32_t j = 0; j < c->points->count; j++)
            sum += c->labels[j] == label ? distances[j] * distances[j] : 0;
        if (sum < least) {
            least = sum;
            c->medoids[label] = i;
        }
    }
}

/* Lloyd's rounds, until one gains nothing. Returns the distortion. */
static double settle(clustering *c, mg_random *random)
{
    seed_centres(c, random);
    for (int32_t round = 0; round < MAX_ROUNDS; round++) {
        double before = distortion_of(c);
        for (int32_t label = 0; label < c->k; label++)
            (c->by_medoids ? move_medoid : move_mean)(c, label);
        for (int32_t label = 0; label < c->k; label++)
            attract(c, label);
        if (round > 0 && distortion_of(c) >= before)
            break;
    }
    return distortion_of(c);
}

static double best_of_restarts(int32_t *labels, clustering *c, mg_random *random)
{
    double least = HUGE_VAL;
    for (int32_t restart = 0; restart < RESTARTS; restart++) {
        double distortion = settle(c, random);
        if (distortion < least) {
            least = distortion;
            memcpy(labels, c->labels, (size_t)c->points->count * sizeof *labels);
        }
    }
    return least;
}

/* This also drops any cluster that lost all its points. */
static int32_t renumber(int32_t *labels, int32_t count)
{
    int32_t numbers[MAX_CLUSTERS] = {0}; /* from 1 */
    int32_t used = 0;
    for (int32_t i = 0; i < count; i++) {
        if (numbers[labels[i]] == 0)
            numbers[labels[i]] = ++used;
        labels[i] = numbers[labels[i]] - 1;
    }
    return used;
}

static int32_t cluster(int32_t *labels, const mg_point_set *points, bool by_medoids,
                       int32_t dimensions, uint64_t seed)
{
    clustering c = {.points = points,
                    .by_medoids = by_medoids,
                    .k = 1,
                    .means = MG_NEW(double, MAX_CLUSTERS *(size_t)points->dimensions),
                    .labels = MG_NEW(int32_t, points->count),
                    .errors = MG_NEW(double, points->count)};
    int32_t *trial = MG_NEW(int32_t, points->count);
    mg_random random = {.seed = seed};
    int32_t most = mg_min(MAX_CLUSTERS, points->count / POINTS_A_CLUSTER);
    double before = best_of_restarts(labels, &c, &random);
    /* The share of the distortion that one more cluster would leave, were the points even. */
    double expected = 1 - 0.75 / mg_max(dimensions, 2);
    double lowest = telling_ratio;
    for (c.k = 2; c.k <= most && before > 0; c.k++) {
        double distortion = best_of_restarts(trial, &c, &random);
        double ratio = distortion / (expected * before);
        if (ratio < lowest) {
            lowest = ratio;
            memcpy(labels, trial, (size_t)points->count * sizeof *labels);
        }
        before = distortion;
        expected += (1 - expected) / 6;
    }
    free(trial);
    free(c.means);
    free(c.labels);
    free(c.errors);
    return renumber(labels, points->count);
}

int32_t mg_k_means(int32_t *labels, const mg_point_set *points, uint64_t seed)
{
    int32_t varying = 0;
    for (int32_t j = 0; j < points->dimensions; j++) {
        int32_t i = 1;
        while (i < points->count && point_at(points, i)[j] == points->values[j])
            i++;
        varying += i < points->count;
    }
    return cluster(labels, points, false, varying, seed);
}

int32_t mg_k_medoids(int32_t *labels, const double *distances, int32_t count, int32_t dimensions,
                     uint64_t seed)
{
    mg_point_set rows = {.values = distances, .count = count, .dimensions = count};
    return cluster(labels, &rows, true, dimensions, seed);
}
