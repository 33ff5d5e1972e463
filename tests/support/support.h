/* What every unit test includes. Tests run in the project's root folder. */
#ifndef MARIOGEN_TEST_SUPPORT_H
#define MARIOGEN_TEST_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "mariogen/level/level.h"

/* cmocka 2 deprecates the first name, and 1.1 lacks the second. */
#ifdef assert_int_in_range
#undef assert_in_range
#define assert_in_range assert_int_in_range
#endif

#define TEST(name) static void name(void **state __attribute__((unused)))

/** The exit status that ctest shows as "skipped". */
enum {
    TEST_SKIPPED = 77
};

/** Ends the test if `condition` is false, in a way that static analysis understands. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

void assert_contains(const char *text, const char *part);

/** A level from rows of equal length, which the caller frees. */
#define LEVEL(...) level_of_rows((const char *const[]){__VA_ARGS__, NULL})
mg_level level_of_rows(const char *const *rows);

/** The same, standing at the bottom of a screen of air. */
#define SCREEN(...) screen_of_rows((const char *const[]){__VA_ARGS__, NULL})
mg_level screen_of_rows(const char *const *rows);

/** A diag that appends each message, and a newline, to `messages`. */
mg_diag collect_into(mg_buffer *messages);

/** The path of `name` under MARIOGEN_REFERENCE_DATA, which the caller frees; or, if it is not
 *  there, NULL, after saying that the test is skipped. */
char *reference_path(const char *name);

#endif
