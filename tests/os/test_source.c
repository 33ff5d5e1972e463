#include "support.h"

#include "mariogen/base/source.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/files.h"
#include "scratch.h"

static const mg_memory_file files[] = {{"lvl-10", "ten", 3}, {"lvl-2", "two", 3}};

static void check_listing(const mg_source *source)
{
    mg_strings names = {0};
    MG_PUSH(&names, mg_strdup("was here first"));
    assert_int_equal(source->list(source, &names, "folder", NULL), MG_OK);
    require(names.count == 3);
    assert_string_equal(names.items[0], "was here first");
    assert_string_equal(names.items[1], "lvl-2");
    assert_string_equal(names.items[2], "lvl-10");
    assert_int_equal(source->list(source, &names, "elsewhere", NULL), MG_ERROR);
    mg_strings_free(&names);
}

static void check_reading(const mg_source *source)
{
    mg_stream *stream = NULL;
    char bytes[5] = {0};
    assert_int_equal(source->open(source, &stream, "folder/lvl-2", NULL), MG_OK);
    assert_int_equal(stream->read(stream, bytes, 2), 2);
    assert_int_equal(stream->read(stream, bytes + 2, 2), 1);
    assert_int_equal(stream->read(stream, bytes + 3, 1), 0);
    assert_string_equal(bytes, "two");
    stream->close(stream);

    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    assert_int_equal(source->open(source, &stream, "folder/lvl-3", &diag), MG_ERROR);
    assert_null(stream);
    assert_contains(mg_buffer_text(&messages), "folder/lvl-3: cannot read: No such file");
    mg_buffer_free(&messages);
}

/* What every source must do with a folder that holds `files`. */
static void check_source(const mg_source *source)
{
    assert_int_equal(source->kind(source, "folder"), MG_PATH_FOLDER);
    assert_int_equal(source->kind(source, "folder/lvl-2"), MG_PATH_FILE);
    assert_int_equal(source->kind(source, "folder/lvl-3"), MG_PATH_MISSING);
    check_listing(source);
    check_reading(source);
}

TEST(the_disk_is_a_source)
{
    assert_int_equal(mg_make_folder("folder", NULL), MG_OK);
    assert_int_equal(mg_write_file("folder/lvl-10", "ten", 3, NULL), MG_OK);
    assert_int_equal(mg_write_file("folder/lvl-2", "two", 3, NULL), MG_OK);
    assert_int_equal(mg_write_file("folder/.hidden", "", 0, NULL), MG_OK);
    check_source(&mg_disk);
    assert_int_equal(mg_disk.kind(&mg_disk, "-"), MG_PATH_SPECIAL);
}

TEST(memory_is_a_source)
{
    mg_memory_folder folder = mg_memory_folder_of("folder", files, MG_COUNT_OF(files));
    check_source(&folder.source);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_disk_is_a_source),
        cmocka_unit_test(memory_is_a_source),
    };
    return cmocka_run_group_tests(tests, enter_scratch, leave_scratch);
}
