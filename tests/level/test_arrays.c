/* NumPy's files, built here byte by byte. tests/e2e/reading.sh reads some that NumPy wrote. */
#include "expect.h"

#define ONE "a:-E-\nXXX\n"
#define TWO "a#0:-E-\nXXX\na#1:---\nXSX\n"

static void expect_array(const char *descr, bool is_fortran, const char *shape,
                         const mg_buffer *items, mg_status status, const char *expected,
                         const char *said)
{
    char *header = mg_format("{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n", descr,
                             is_fortran ? "True" : "False", shape);
    mg_buffer file = {0};
    mg_buffer_add(&file, "\x93NUMPY\1", 8);
    mg_buffer_add(&file, (const char[]){(char)strlen(header), 0}, 2);
    mg_buffer_puts(&file, header);
    mg_buffer_add(&file, items->data, items->length);
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOGAN);
    expect_bytes(&alphabet, file.data, file.length, status, expected, said);
    mg_buffer_free(&file);
    free(header);
}

/* Each item is a byte, given as a digit. */
static void expect_digits(bool is_fortran, const char *shape, const char *digits, mg_status status,
                          const char *expected, const char *said)
{
    mg_buffer items = {0};
    for (; *digits; digits++)
        if (*digits != ' ')
            mg_buffer_putc(&items, (char)(*digits - '0'));
    expect_array("|u1", is_fortran, shape, &items, status, expected, said);
    mg_buffer_free(&items);
}

TEST(items_of_every_type_and_byte_order_are_read)
{
    static const struct {
        const char *type;
        size_t size;
        uint64_t air, goomba, ground;
    } types[] = {
        {"i1", 1, 2, 5, 0},
        {"u2", 2, 2, 5, 0},
        {"i8", 8, 2, 5, 0},
        {"f2", 2, 0x4000, 0x4500, 0x8000},
        {"f4", 4, 0x40000000, 0x40a00000, 0},
        {"f8", 8, 0x4000000000000000, 0x4014000000000000, 0},
        {"U1", 4, '-', 'E', 'X'},
        {"S1", 1, '-', 'E', 'X'},
    };
    for (size_t i = 0; i < 2 * MG_COUNT_OF(types); i++) {
        bool is_big = i % 2;
        size_t size = types[i / 2].size;
        uint64_t air = types[i / 2].air;
        uint64_t ground = types[i / 2].ground;
        const uint64_t values[] = {air, types[i / 2].goomba, air, ground, ground, ground};
        mg_buffer items = {0};
        for (size_t at = 0; at < MG_COUNT_OF(values) * size; at++)
            mg_buffer_putc(&items, (char)(values[at / size] >>
                                          8 * (is_big ? size - 1 - at % size : at % size)));
        char *descr = mg_format("%c%s", is_big ? '>' : '<', types[i / 2].type);
        expect_array(descr, false, "2, 3", &items, MG_OK, ONE, "");
        free(descr);
        mg_buffer_free(&items);
    }
}

TEST(the_axes_are_found_in_any_order)
{
    expect_digits(true, "2, 3", "20 50 20", MG_OK, ONE, "");
    expect_digits(false, "1, 1, 2, 3", "252 000", MG_OK, ONE, "");
    expect_digits(false, "2, 2, 3", "252 000 222 010", MG_OK, TWO, "");
    expect_digits(true, "2, 2, 3", "22 00 52 01 22 00", MG_OK, TWO, "");
    expect_digits(false, "2, 2, 3", "001 010 100 100", MG_OK, "a:-S\nXX\n", "");
    expect_digits(false, "3, 2, 2", "00 11 01 00 10 00", MG_OK, "a:-S\nXX\n", "");
    expect_digits(false, "2, 3, 2, 2", "00 11 01 00 10 00  00 11 00 00 11 00", MG_OK,
                  "a#0:-S\nXX\na#1:--\nXX\n", "");
    expect_array("|S3", false, "2,", &(mg_buffer){(char[]){"-E-XXX"}, 6, 0}, MG_OK, ONE, "");
}

TEST(an_array_that_is_no_level_is_refused_with_its_cause)
{
    expect_digits(false, "2, 2, 2", "10 01 01 10", MG_ERROR, "", "either before or after");
    expect_digits(false, "2, 2, 2, 2", "1111 1111 1111 1111", MG_ERROR, "", "take their argmax");
    expect_digits(false, "2, 2, 2, 3", "001 001 100 100 001 001 100 110", MG_ERROR, "a#0:--\nXX\n",
                  "level 1 is not one-hot at row 1, column 1");
    expect_digits(false, "6,", "252000", MG_ERROR, "", "shape (6) is no level");
    expect_digits(false, "0, 2, 3", "", MG_ERROR, "", "is no level");
    expect_digits(false, "2, 3", "25200", MG_ERROR, "", "cut short");
    expect_digits(false, "2, 3", "2520000", MG_ERROR, "a:-E-\nXXX\n", "damaged");
    expect_digits(false, "99999, 99999", "2", MG_ERROR, "", "over 1 GiB");
    expect_digits(false, "1e300, 2", "2", MG_ERROR, "", "damaged");
    mg_buffer items = {(char[]){"\xff\xff\xff\xff"}, 4, 0};
    expect_array("|i1", false, "2, 2", &items, MG_ERROR, "", "-1 stands for no tile");
    expect_array("|O", false, "2, 2", &items, MG_ERROR, "", "pickle, which is never read");
    expect_array("<c8", false, "2, 2", &items, MG_ERROR, "", "astype(int)");
    expect("PK\3\4", MG_ERROR, "", "this archive is damaged");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(items_of_every_type_and_byte_order_are_read),
        cmocka_unit_test(the_axes_are_found_in_any_order),
        cmocka_unit_test(an_array_that_is_no_level_is_refused_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
