#include "support.h"

#include <errno.h>
#include <string.h>
#include <uchar.h>

#include "mariogen/base/line_reader.h"

/* A file that gives one byte at a time, as a slow pipe may, so that everything is split. */
typedef struct {
    mg_stream stream;
    const char *next;
    size_t left;
    bool fails; /* in place of ending */
} trickle;

typedef struct {
    mg_source source;
    trickle *file;
} trickle_source;

static ptrdiff_t trickle_read(mg_stream *stream, void *into, size_t room)
{
    trickle *file = (trickle *)stream;
    assert_true(room > 0);
    if (file->left == 0) {
        errno = EIO;
        return file->fails ? -1 : 0;
    }
    *(char *)into = *file->next++;
    file->left--;
    return 1;
}

static void trickle_close(mg_stream *stream)
{
    (void)stream;
}

static mg_status trickle_open(const mg_source *source, mg_stream **out, const char *path,
                              const mg_diag *diag)
{
    (void)path;
    (void)diag;
    *out = &((const trickle_source *)source)->file->stream;
    return MG_OK;
}

static trickle trickle_of(const char *bytes, size_t length)
{
    return (trickle){{trickle_read, trickle_close}, bytes, length, false};
}

/* `expected` is the text for MG_OK, and otherwise part of the message. */
static void check_source(const mg_source *source, mg_status status, const char *expected)
{
    mg_buffer text = {0};
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    assert_int_equal(mg_read_text(&text, source, "f", 1 << 16, &diag), status);
    if (status == MG_OK)
        assert_string_equal(mg_buffer_text(&text), expected);
    else
        assert_contains(mg_buffer_text(&messages), expected);
    mg_buffer_free(&messages);
    mg_buffer_free(&text);
}

static void check(const char *bytes, size_t length, mg_status status, const char *expected)
{
    mg_memory_file whole = {"f", bytes, length};
    mg_memory_folder folder = mg_memory_folder_of("folder", &whole, 1);
    check_source(&folder.source, status, expected);
    trickle file = trickle_of(bytes, length);
    trickle_source slow = {{.open = trickle_open}, &file};
    check_source(&slow.source, status, expected);
}

#define CHECK(literal, status, expected) check(literal, sizeof(literal) - 1, status, expected)

static void check_utf16(const char16_t *units, const char *expected)
{
    for (size_t big_endian = 0; big_endian <= 1; big_endian++) {
        mg_buffer bytes = {0};
        for (const char16_t *unit = units; *unit; unit++) {
            const uint8_t halves[] = {(uint8_t)*unit, (uint8_t)(*unit >> 8)};
            mg_buffer_add(&bytes, &halves[big_endian], 1);
            mg_buffer_add(&bytes, &halves[1 - big_endian], 1);
        }
        check(bytes.data, bytes.length, MG_OK, expected);
        mg_buffer_free(&bytes);
    }
}

/* The same text in UTF-8 and in both orders of UTF-16, each with and without a mark. */
#define CHECK_EVERY_ENCODING(literal, expected)                                                    \
    do {                                                                                           \
        CHECK(literal, MG_OK, expected);                                                           \
        CHECK("\ufeff" literal, MG_OK, expected);                                                  \
        check_utf16(u"" literal, expected);                                                        \
        check_utf16(u"\ufeff" literal, expected);                                                  \
    } while (0)

TEST(every_encoding_and_line_end_reads_the_same)
{
    static const char expected[] = "a\té\n\n→😀\n";
    CHECK_EVERY_ENCODING("a\té\n\n→😀\n", expected);
    CHECK_EVERY_ENCODING("a\té\r\n\r\n→😀\r\n", expected);
    CHECK_EVERY_ENCODING("a\té\r\r→😀\r", expected);
    CHECK_EVERY_ENCODING("a\té\n\r→😀", expected);
}

TEST(the_shortest_files_are_read)
{
    CHECK("", MG_OK, "");
    CHECK("\ufeff", MG_OK, "");
    CHECK("a", MG_OK, "a\n");
    CHECK("\n", MG_OK, "\n");
}

TEST(half_a_surrogate_pair_is_replaced)
{
    check_utf16((const char16_t[]){'a', 0xd83d, 'b', 0xde00, 0xd83d, 0}, "a\ufffdb\ufffd\ufffd\n");
}

TEST(what_is_not_text_is_named)
{
    CHECK("\x89PNG\r\n", MG_ERROR, "f: this is a PNG picture");
    CHECK("\x1f\x8b", MG_ERROR, "f: this is a gzip archive");
    CHECK("ab\nc\0d", MG_ERROR, "f:2: this is binary data");
}

TEST(a_long_line_is_whole_up_to_the_limit)
{
    mg_buffer text = {0};
    mg_buffer_printf(&text, "%20000s\n", "x");
    check(text.data, text.length, MG_OK, text.data);
    mg_buffer_printf(&text, "%50000s\n", "x");
    check(text.data, text.length, MG_ERROR, "f: over the limit of 64 KiB");
    mg_buffer_free(&text);
}

TEST(a_read_error_is_not_an_end)
{
    trickle file = trickle_of("ab\ncd", 5);
    file.fails = true;
    trickle_source slow = {{.open = trickle_open}, &file};
    check_source(&slow.source, MG_ERROR, "f: cannot read");
}

TEST(a_line_is_returned_without_waiting_for_the_next)
{
    trickle file = trickle_of("ab\r\ncd", 6);
    trickle_source slow = {{.open = trickle_open}, &file};
    mg_line_reader *lines = NULL;
    mg_buffer line = {0};
    assert_int_equal(mg_line_reader_open(&lines, &slow.source, "f", NULL), MG_OK);
    assert_true(mg_line_reader_next(lines, &line));
    assert_int_equal(file.left, strlen("\ncd"));
    assert_true(mg_line_reader_next(lines, &line));
    assert_string_equal(line.data, "cd");
    assert_int_equal(mg_line_reader_number(lines), 2);
    assert_false(mg_line_reader_next(lines, &line));
    assert_int_equal(mg_line_reader_close(lines), MG_OK);
    mg_buffer_free(&line);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_encoding_and_line_end_reads_the_same),
        cmocka_unit_test(the_shortest_files_are_read),
        cmocka_unit_test(half_a_surrogate_pair_is_replaced),
        cmocka_unit_test(what_is_not_text_is_named),
        cmocka_unit_test(a_long_line_is_whole_up_to_the_limit),
        cmocka_unit_test(a_read_error_is_not_an_end),
        cmocka_unit_test(a_line_is_returned_without_waiting_for_the_next),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
