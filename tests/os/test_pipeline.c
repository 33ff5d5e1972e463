#include "support.h"

#include "mariogen/os/pipeline.h"

typedef struct {
    int64_t fetched;
    int64_t delivered;
    int64_t fails_at;
    bool in_order;
} counter;

static bool fetch(void *context, void *job)
{
    counter *c = context;
    *(int64_t *)job = c->fetched++;
    return c->fetched <= 5000;
}

static void square(const void *context, void *worker, void *job)
{
    (void)context;
    (void)worker;
    *(int64_t *)job *= *(int64_t *)job;
}

static mg_status deliver(void *context, void *job)
{
    counter *c = context;
    c->in_order &= *(int64_t *)job == c->delivered * c->delivered;
    return ++c->delivered == c->fails_at ? MG_UNMET : MG_OK;
}

static void free_nothing(void *item)
{
    (void)item;
}

static counter run(int64_t fails_at, int32_t threads, mg_status expected)
{
    counter c = {.fails_at = fails_at, .in_order = true};
    mg_pipeline pipeline = {&c,      sizeof(int64_t), 1,           fetch, square,
                            deliver, free_nothing,    free_nothing};
    assert_int_equal(mg_pipeline_run(&pipeline, threads), expected);
    assert_true(c.in_order);
    return c;
}

TEST(every_job_is_delivered_in_order)
{
    for (int32_t threads = 1; threads <= 8; threads *= 2)
        assert_int_equal(run(-1, threads, MG_OK).delivered, 5000);
}

TEST(a_failure_ends_the_run)
{
    counter c = run(100, 4, MG_UNMET);
    assert_int_equal(c.delivered, 100);
    assert_true(c.fetched < 5000);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_job_is_delivered_in_order),
        cmocka_unit_test(a_failure_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
