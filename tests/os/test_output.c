#include "support.h"

#include "mariogen/os/disk.h"
#include "mariogen/os/output.h"
#include "scratch.h"
#include <stdio.h>
#include <sys/xattr.h>

static bool exists(const char *path)
{
    return mg_disk.kind(&mg_disk, path) == MG_PATH_FILE;
}

TEST(our_own_output_is_replaced_without_a_backup_until_it_is_renamed)
{
    mg_output output = {0};
    require(mg_output_write(&output, "a", "1", 1) == MG_OK);
    if (getxattr("a", "user.mariogen.checksum", NULL, 0) < 0) {
        print_message("skipped: this file system has no extended attributes\n");
        skip();
    }
    require(mg_output_write(&output, "a", "2", 1) == MG_OK);
    assert_false(exists("a.~1~"));
    require(rename("a", "b") == 0);
    require(mg_output_write(&output, "b", "3", 1) == MG_OK);
    assert_true(exists("b.~1~"));
    mg_output_close(&output);
}

TEST(a_backup_never_replaces_another)
{
    mg_output output = {0};
    for (const char *foreign = "xy"; *foreign; foreign++) {
        require(mg_write_file("c", foreign, 1, NULL) == MG_OK);
        require(mg_output_write(&output, "c", "1", 1) == MG_OK);
    }
    mg_buffer bytes = {0};
    require(mg_read_bytes(&bytes, &mg_disk, "c.~1~", 9, NULL) == MG_OK);
    assert_string_equal(bytes.data, "x");
    assert_true(exists("c.~2~"));
    mg_buffer_free(&bytes);
    mg_output_close(&output);
}

TEST(two_writers_of_one_file_do_not_share_a_scratch_file)
{
    mg_atomic_file first;
    mg_atomic_file second;
    mg_atomic_file_open(&first, "d", NULL);
    mg_atomic_file_open(&second, "d", NULL);
    assert_string_not_equal(first.scratch, second.scratch);
    assert_int_equal(mg_atomic_file_commit(&first, NULL), MG_OK);
    assert_int_equal(mg_atomic_file_commit(&second, NULL), MG_OK);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(our_own_output_is_replaced_without_a_backup_until_it_is_renamed),
        cmocka_unit_test(a_backup_never_replaces_another),
        cmocka_unit_test(two_writers_of_one_file_do_not_share_a_scratch_file),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
