#include "support.h"

#include "mariogen/base/paths.h"

static void assert_path(char *path, const char *expected)
{
    assert_string_equal(path, expected);
    free(path);
}

TEST(following_a_path_tidies_it)
{
    assert_path(mg_path_follow("/a/b", "../c//./d/"), "/a/c/d");
    assert_path(mg_path_follow("/a", "../../b"), "/b");
    assert_path(mg_path_follow("a", ".."), "");
    assert_path(mg_path_follow("a", "../../../b"), "../../b");
    assert_path(mg_path_follow("", "/a"), "a");
}

TEST(the_way_between_two_paths_goes_by_whole_names)
{
    assert_path(mg_path_between("/a/corpus", "/a/corpus-lib"), "../corpus-lib");
    assert_path(mg_path_between("/a/b", "/a/b"), ".");
    assert_path(mg_path_between("/a/b", "/"), "../..");
    assert_path(mg_path_between("/", "/a/b"), "a/b");
}

TEST(a_folder_holds_only_what_is_under_it)
{
    assert_string_equal(mg_path_within("lib", "lib/a"), "a");
    assert_string_equal(mg_path_within("lib/", "lib/a"), "a");
    assert_string_equal(mg_path_within("lib", "lib"), "");
    assert_null(mg_path_within("lib", "library/a"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(following_a_path_tidies_it),
        cmocka_unit_test(the_way_between_two_paths_goes_by_whole_names),
        cmocka_unit_test(a_folder_holds_only_what_is_under_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
