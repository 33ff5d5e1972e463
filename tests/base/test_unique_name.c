#include "support.h"

#include "mariogen/base/unique_name.h"

TEST(a_numbered_name_is_checked_in_its_turn)
{
    static const char *const wanted[] = {"a_2", "a", "a", "a", "a_3"};
    mg_unique_names taken = {0};
    mg_buffer all = {0};
    for (size_t i = 0; i < MG_COUNT_OF(wanted); i++) {
        char *name = mg_unique_name(&taken, wanted[i]);
        mg_buffer_printf(&all, "%s ", name);
        free(name);
    }
    assert_string_equal(all.data, "a_2 a a_2_2 a_3 a_3_2 ");
    mg_buffer_free(&all);
    mg_hash_map_free(&taken);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_numbered_name_is_checked_in_its_turn),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
