/* A host program may set any locale. */
#include "support.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/json.h"
#include "mariogen/base/json_writer.h"

TEST(numbers_keep_their_full_stop)
{
    if (!setlocale(LC_ALL, "de_DE.UTF-8") || strcmp(localeconv()->decimal_point, ",") != 0) {
        print_message("skipped: there is no locale with a decimal comma; install locales\n");
        skip();
    }
    mg_buffer text = {0};
    mg_json_put_number(&text, 0.5);
    mg_buffer_printf(&text, " %.2f", 0.25);
    assert_string_equal(text.data, "0.5 0.25");
    assert_true(mg_plain_number("0.5", 3) == 0.5);
    mg_json *json = NULL;
    require(mg_json_parse(&json, "1.5", MG_IN_FILE("a"), NULL) == MG_OK);
    assert_true(mg_json_root(json)->valuedouble == 1.5);
    mg_json_free(json);
    mg_buffer_free(&text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(numbers_keep_their_full_stop)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
