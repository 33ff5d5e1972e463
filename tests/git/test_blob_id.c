#include "support.h"

#include "mariogen/git/repository.h"

static void assert_id_is_of(const char *bytes, size_t length, const char *stored,
                            size_t stored_length)
{
    git_oid oid;
    assert_int_equal(git_odb_hash(&oid, stored, stored_length, GIT_OBJECT_BLOB), 0);
    mg_buffer buffer = {0};
    mg_buffer_add(&buffer, bytes, length);
    mg_git_id ours = mg_blob_id(&buffer);
    mg_buffer_free(&buffer);
    assert_string_equal(ours.hex, git_oid_tostr_s(&oid));
}

TEST(ids_are_gits_at_every_length_of_padding)
{
    char bytes[300];
    for (size_t i = 0; i < sizeof bytes; i++)
        bytes[i] = (char)(37 * i);
    for (size_t length = 0; length <= sizeof bytes; length++)
        assert_id_is_of(bytes, length, bytes, length);
}

TEST(cr_lf_counts_as_lf_only_in_text)
{
    assert_id_is_of("a\r\nb\n\r\n", 7, "a\nb\n\n", 5);
    assert_id_is_of("a\r\nb\r", 5, "a\r\nb\r", 5);
    assert_id_is_of("a\r\n\0", 4, "a\r\n\0", 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ids_are_gits_at_every_length_of_padding),
        cmocka_unit_test(cr_lf_counts_as_lf_only_in_text),
    };
    git_libgit2_init();
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    git_libgit2_shutdown();
    return failures;
}
