/* k-means++ and k-medoids, with K chosen by the distortion ratio of Pham, Dimov and Nguyen. */
#ifndef MARIOGEN_SHAPES_CLUSTERING_H
#define MARIOGEN_SHAPES_CLUSTERING_H

#include <stdint.h>

typedef struct mg_point_set mg_point_set;

struct mg_point_set {
    const double *values; /* point after point */
    int32_t count;        /* 1 or more */
    int32_t dimensions;
    double (*distance)(const mg_point_set *points, const double *a, const double *b);
    const void *context; /* for `distance` */
};

double mg_euclidean(const mg_point_set *points, const double *a, const double *b);

/** Both give each point a label and return K. Labels count from 0 in order of first use. */
int32_t mg_k_means(int32_t *labels, const mg_point_set *points, uint64_t seed);

/** `distances` has a row of `count` for each point, and `dimensions` is that of their space. */
int32_t mg_k_medoids(int32_t *labels, const double *distances, int32_t count, int32_t dimensions,
                     uint64_t seed);

#endif
