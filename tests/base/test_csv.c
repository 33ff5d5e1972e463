#include "support.h"

#include <string.h>

#include "mariogen/base/csv.h"

/* `expected` is the numbers of x and y for MG_OK, and otherwise part of the message. */
static void check(const char *text, mg_status status, const char *expected)
{
    const mg_memory_file file = {"t.csv", text, strlen(text)};
    const mg_memory_folder folder = mg_memory_folder_of("d", &file, 1);
    const char *const names[] = {"x", "y"};
    mg_buffer said = {0};
    mg_diag diag = collect_into(&said);
    mg_numbers numbers = {0};
    assert_int_equal(mg_read_columns(&numbers, &folder.source, "d/t.csv", names, 2, &diag), status);
    if (status == MG_OK) {
        for (size_t i = 0; i < numbers.count; i++)
            mg_buffer_printf(&said, "%s%g", i > 0 ? " " : "", numbers.items[i]);
        assert_string_equal(mg_buffer_text(&said), expected);
    } else {
        assert_contains(mg_buffer_text(&said), expected);
    }
    free(numbers.items);
    mg_buffer_free(&said);
}

TEST(columns_are_found_by_name)
{
    check("frame,x,y\n0,1,2\n1,3.5,-4\n", MG_OK, "1 2 3.5 -4");
    check("Y , X\r\n 2 , 1 \r\n,\r\n", MG_OK, "1 2");
    check("x,y\n1,\t2\n", MG_OK, "1 2");
    check("x,y\n1,2,,\n", MG_OK, "1 2");
    check("x,y\n", MG_OK, "");
}

TEST(only_the_headers_separator_parts_cells)
{
    check("seconds;x;y\n1,57;2;3\n", MG_OK, "2 3");
    check("note\tx\ty\na, b; c\t2\t3\n", MG_OK, "2 3");
    check("note,x,y\na;b,2,3\n", MG_OK, "2 3");
    check("sep=;\nx;y\n2;3\n", MG_OK, "2 3");
}

TEST(quotes_protect_a_cell)
{
    check("\"a;b\",\"x\",y\n\"say \"\"1,2\"\"\", \"3\",4\n", MG_OK, "3 4");
    check("note,x,y\n12\" wide,3,4\n", MG_OK, "3 4");
    check("x,y\n\"1,2\n", MG_ERROR, "t.csv:2:1: a quote is not closed");
}

TEST(a_decimal_comma_is_read_where_it_can_be_nothing_else)
{
    check("x;y\n12,5;0,125\n", MG_OK, "12.5 0.125");
    check("x;y\n1002,125;1.5\n", MG_OK, "1002.12 1.5");
    check("x,y\n1.002,\"2,5\"\n", MG_OK, "1.002 2.5");
    check("x,y\n\"1,002\",3\n", MG_ERROR, "2:1: x is '1,002', which could be thousands");
    check("x;y\n3;-1.002\n", MG_ERROR, "y is '-1.002', which could be thousands");
    check("x,y\n1,002,3\n", MG_ERROR, "more cells than the header's 2");
}

TEST(mistakes_are_named)
{
    check("", MG_ERROR, "t.csv: this table is empty");
    check("My run\nx,y\n", MG_ERROR, "1:1: there is no column 'x'");
    check("x,y,x\n", MG_ERROR, "2 columns are called 'x'");
    check("x,y\n1\n", MG_ERROR, "y is ''");
    check("x,y\n1 002,3\n", MG_ERROR, "x is '1 002'");
    check("x,y\n0x10,3\n", MG_ERROR, "x is '0x10'");
    check("x,y\nnan,3\n", MG_ERROR, "x is 'nan'");
    check("x,y\n1,2e9\n", MG_ERROR, "y is '2e9'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_are_found_by_name),
        cmocka_unit_test(only_the_headers_separator_parts_cells),
        cmocka_unit_test(quotes_protect_a_cell),
        cmocka_unit_test(a_decimal_comma_is_read_where_it_can_be_nothing_else),
        cmocka_unit_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
