#include "support.h"

#include <glob.h>

#include "lstm/blas.h"

/* The threads that are left of four, with the OpenBLAS that matches `pattern`. */
static int32_t threads_with(const char *pattern)
{
    glob_t found;
    if (glob(pattern, 0, NULL, &found) != 0) {
        print_message("skipped: there is no %s\n", pattern);
        skip();
    }
    assert_int_equal(setenv("MARIOGEN_OPENBLAS", found.gl_pathv[0], 1), 0);
    globfree(&found);
    mg_sgemm sgemm = NULL;
    int32_t threads = 4;
    assert_int_equal(mg_load_sgemm(&sgemm, &threads, NULL), MG_OK);
    return threads;
}

TEST(only_a_serial_build_is_kept_to_one_thread)
{
    assert_int_equal(threads_with("/usr/lib/*/openblas-serial/libopenblas.so.0"), 1);
    assert_int_equal(threads_with("/usr/lib/*/openblas-pthread/libopenblas.so.0"), 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_a_serial_build_is_kept_to_one_thread),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
