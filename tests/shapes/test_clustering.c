#include "support.h"

#include "mariogen/base/random.h"
#include "shapes/clustering.h"

enum {
    DIMENSIONS = 6,
    COUNT = 60,
};

/* Point i lies near the end of axis i mod `groups`. */
static mg_point_set plant(double *values, int32_t groups, uint64_t seed)
{
    mg_random random = {.seed = seed};
    for (int32_t i = 0; i < COUNT * DIMENSIONS; i++)
        values[i] = mg_random_below(&random, 100) / 10.0 +
                    (i % DIMENSIONS == i / DIMENSIONS % groups ? 100 : 0);
    return (mg_point_set){values, COUNT, DIMENSIONS, mg_euclidean, NULL};
}

TEST(k_means_finds_planted_clusters_and_their_number)
{
    double values[COUNT * DIMENSIONS];
    int32_t labels[COUNT];
    for (int32_t groups = 2; groups <= DIMENSIONS; groups++) {
        mg_point_set points = plant(values, groups, (uint64_t)groups);
        assert_int_equal(mg_k_means(labels, &points, 0), groups);
        for (int32_t i = 0; i < COUNT; i++)
            assert_int_equal(labels[i], i % groups);
    }
}

TEST(so_does_k_medoids)
{
    double values[COUNT * DIMENSIONS];
    double distances[COUNT * COUNT];
    int32_t labels[COUNT];
    for (int32_t groups = 2; groups <= DIMENSIONS; groups++) {
        mg_point_set points = plant(values, groups, (uint64_t)groups);
        for (size_t i = 0; i < MG_COUNT_OF(distances); i++)
            distances[i] = mg_euclidean(&points, values + i / COUNT * DIMENSIONS,
                                        values + i % COUNT * DIMENSIONS);
        assert_int_equal(mg_k_medoids(labels, distances, COUNT, DIMENSIONS, 0), groups);
        for (int32_t i = 0; i < COUNT; i++)
            assert_int_equal(labels[i], i % groups);
    }
}

TEST(a_cloud_a_heap_and_a_single_point_are_one_cluster_each)
{
    double values[COUNT * DIMENSIONS];
    int32_t labels[COUNT];
    mg_point_set points = plant(values, 1, 0);
    assert_int_equal(mg_k_means(labels, &points, 0), 1);
    memset(values, 0, sizeof values);
    assert_int_equal(mg_k_means(labels, &points, 0), 1);
    points.count = 1;
    assert_int_equal(mg_k_means(labels, &points, 0), 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(k_means_finds_planted_clusters_and_their_number),
        cmocka_unit_test(so_does_k_medoids),
        cmocka_unit_test(a_cloud_a_heap_and_a_single_point_are_one_cluster_each),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
