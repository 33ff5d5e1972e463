#include "support.h"

#include <fcntl.h>
#include <glob.h>
#include <sys/stat.h>
#include <unistd.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"
#include "scratch.h"

static void assert_made(char *made, const char *expected)
{
    assert_string_equal(made, expected);
    free(made);
}

TEST(paths_join_and_split)
{
    assert_made(mg_path_join("a", "b"), "a/b");
    assert_made(mg_path_join("a/", "b"), "a/b");
    assert_string_equal(mg_path_name("a/b/c.txt"), "c.txt");
    assert_string_equal(mg_path_name("c.txt"), "c.txt");
    assert_made(mg_path_stem("a.d/b.tar.gz"), "b.tar");
    assert_made(mg_path_stem("a.d/b"), "b");
    assert_made(mg_path_stem(".hidden"), ".hidden");
}

TEST(folders_are_made_with_their_parents)
{
    assert_int_equal(mg_make_folder("x/y//z/", NULL), MG_OK);
    assert_int_equal(mg_disk.kind(&mg_disk, "x/y/z"), MG_PATH_FOLDER);
    assert_int_equal(mg_make_folder("x/y", NULL), MG_OK);
}

TEST(a_file_in_the_way_of_a_folder_is_reported)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    assert_int_equal(mg_write_file("plain", "", 0, &diag), MG_OK);
    assert_int_equal(mg_make_folder("plain", &diag), MG_ERROR);
    assert_int_equal(mg_make_folder("plain/under", &diag), MG_ERROR);
    assert_contains(mg_buffer_text(&messages), "plain: this is a file");
    assert_contains(mg_buffer_text(&messages), "plain/under: cannot make this folder");
    mg_buffer_free(&messages);
}

TEST(a_reader_of_the_old_file_never_sees_the_new)
{
    assert_int_equal(mg_write_file("level", "old text", 8, NULL), MG_OK);
    int reader = open("level", O_RDONLY);
    assert_int_equal(mg_write_file("level", "new", 3, NULL), MG_OK);
    char old[16] = {0};
    assert_int_equal(read(reader, old, sizeof old - 1), 8);
    assert_string_equal(old, "old text");
    assert_int_equal(close(reader), 0);

    mg_buffer text = {0};
    assert_int_equal(mg_read_text(&text, &mg_disk, "level", 100, NULL), MG_OK);
    assert_string_equal(text.data, "new\n");
    mg_buffer_free(&text);
}

TEST(a_failed_write_leaves_no_draft)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    assert_int_equal(mg_make_folder("taken", &diag), MG_OK);
    assert_int_equal(mg_write_file("taken", "x", 1, &diag), MG_ERROR);
    assert_contains(mg_buffer_text(&messages), "taken: cannot write");
    glob_t drafts;
    assert_int_equal(glob(".taken*", 0, NULL, &drafts), GLOB_NOMATCH);
    globfree(&drafts);
    mg_buffer_free(&messages);
}

TEST(a_pipe_is_written_in_place)
{
    assert_int_equal(mkfifo("pipe", 0600), 0);
    int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    assert_int_equal(mg_write_file("pipe", "abc", 3, NULL), MG_OK);
    char bytes[8];
    assert_int_equal(read(reader, bytes, sizeof bytes), 3);
    assert_int_equal(mg_disk.kind(&mg_disk, "pipe"), MG_PATH_SPECIAL);
    assert_int_equal(close(reader), 0);
}

TEST(removing_twice_is_no_error)
{
    assert_int_equal(mg_write_file("gone", "x", 1, NULL), MG_OK);
    assert_int_equal(mg_remove_file("gone", NULL), MG_OK);
    assert_int_equal(mg_disk.kind(&mg_disk, "gone"), MG_PATH_MISSING);
    assert_int_equal(mg_remove_file("gone", NULL), MG_OK);
    assert_int_equal(mg_remove_file(".", NULL), MG_ERROR);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(paths_join_and_split),
        cmocka_unit_test(folders_are_made_with_their_parents),
        cmocka_unit_test(a_file_in_the_way_of_a_folder_is_reported),
        cmocka_unit_test(a_reader_of_the_old_file_never_sees_the_new),
        cmocka_unit_test(a_failed_write_leaves_no_draft),
        cmocka_unit_test(a_pipe_is_written_in_place),
        cmocka_unit_test(removing_twice_is_no_error),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
