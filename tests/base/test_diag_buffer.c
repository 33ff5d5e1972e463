#include "support.h"

#include "mariogen/base/diag_buffer.h"

static void keep_location(void *context, mg_severity severity, mg_location location,
                          const char *message)
{
    mg_buffer_printf(context, "%d %s %d %d %s", severity, location.file, (int)location.line,
                     (int)location.column, message);
}

TEST(a_message_keeps_its_location)
{
    mg_diag_buffer held = {0};
    mg_diag holding = mg_buffering_diag(&held);
    char file[] = "a.txt";
    mg_warn(&holding, (mg_location){file, 3, 4}, "odd");
    file[0] = 'b';
    mg_buffer seen = {0};
    mg_diag_buffer_flush(&held, &(mg_diag){.emit = keep_location, .context = &seen});
    assert_string_equal(seen.data, "1 a.txt 3 4 a.txt:3:4: warning: odd");
    mg_buffer_free(&seen);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_message_keeps_its_location),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
