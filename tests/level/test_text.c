#include "expect.h"

#include "mariogen/base/random.h"

#define SKY "------------\n"
#define MIDDLE "-M--g---tt-F\n"
#define FLOOR "XXXXX--XXXXX\n"
#define ROWS SKY MIDDLE FLOOR

static const char *const rows[] = {"------------", "----g---tt--", "XXXXX--XXXXX"};

static void expect_joined(const char *a, const char *b, const char *c, const char *expected,
                          const char *said)
{
    char *text = mg_format("%s%s%s", a, b, c);
    expect(text, MG_OK, expected, said);
    free(text);
}

TEST(prose_may_stand_before_between_and_after_levels)
{
    static const char *const lines[] = {
        "Level 1\n",
        "Level1:\n",
        "# Level 1\n",
        "=== Level 1 ===\n",
        "**Bold**\n",
        "level_1.txt\n",
        "seed=42\n",
        "Enjoy!\n",
        "- a pit\n",
        "...\n",
        "== 3 ==\n",
        "{name} is done\n",

        "=====\n",
        "X = ground, - = air\n",
        "Size: [3, 12]\n",
        "14 20\n",
        "\xe7\xac\xac\xe4\xb8\x80\xe5\x85\xb3\n",
        "The floor is `XXXXX--XXX` here.\n",
        "\nThanks!\n\n---\n\n",
        "\n| Tile | Use |\n|---|---|\n| X | ground |\n",
    };
    for (size_t i = 0; i < MG_COUNT_OF(lines); i++) {
        expect_joined(lines[i], ROWS, "", "a:" ROWS, "");
        expect_joined(ROWS, lines[i], "", "a:" ROWS, "");
        expect_joined(ROWS, lines[i], ROWS, "a#0:" ROWS "a#1:" ROWS, "");
    }
}

TEST(a_caption_may_be_json)
{
    expect("{\"seed\": 3}\n" ROWS, MG_OK, "a:" ROWS, "");
    expect(ROWS "{\"seed\": 3}\n", MG_OK, "a#0:" ROWS, "");
    expect("{\"seed\": 3}\n\n", MG_ERROR, "", "no level here");
}

TEST(a_line_that_could_be_a_row_is_kept_or_named)
{
    static const char *const lines[] = {"1-1\n",
                                        "Look\n",
                                        "Made_by_Lena\n",
                                        "--- mine ---\n",
                                        "Heading\n-------\n",
                                        "--------------------\n\n"};
    for (size_t i = 0; i < MG_COUNT_OF(lines); i++)
        expect_joined(lines[i], ROWS, "", "a:" ROWS, "warning: this line could be a row");
    expect(SKY SKY SKY SKY SKY ROWS "---\n" SKY SKY SKY SKY SKY ROWS, MG_OK,
           "a#0:" SKY SKY SKY SKY SKY ROWS "a#1:" SKY SKY SKY SKY SKY ROWS, "");
    expect("--S0S-\n" ROWS, MG_OK, "a:--S-S-------\n" ROWS, "a:1:4: warning: '0' is no tile");
    expect(ROWS "\n" FLOOR, MG_ERROR, "a#0:" ROWS, "a:5:1: this is no grid of tiles");
    expect(SKY SKY "\n" MIDDLE FLOOR, MG_OK, NULL, "a:4:1: warning: a new level starts here");
    expect(ROWS "# the ground\n" FLOOR FLOOR, MG_OK, NULL, "with 2 rows after one of 3");
}

TEST(two_readings_are_both_named)
{
    expect(SKY SKY "the sky ends\n" MIDDLE FLOOR, MG_ERROR, "",
           "a:3:1: this text is either between two levels or within one");
    expect(SKY "\n" MIDDLE FLOOR, MG_ERROR, "", "either one level or several");
    expect_numbers("0,1,2,3\n2,2,2,2\n0,0,0,0\n", MG_ERROR, "", "either a table's header or a row");
    expect_numbers("0,2,2\n1,2,2\n2,0,0\n", MG_ERROR, "", "either a table's index or a column");
    expect_numbers("2222\n22102\n0000\n", MG_ERROR, "", "or a number such as 10 has two");
}

TEST(marks_around_each_row_are_left_out)
{
    /* A % stands for the row's number. */
    static const char *const marks[][2] = {
        {"\"", "\","}, {"    '", "'"},  {"\"", "\\n\" +"}, {"`", "`"},         {"", ","},
        {"> ", ""},    {"   %\t", ""},  {"%: ", ""},       {"0%|", ""},        {"Row %: ", ""},
        {"%,", ""},    {"", "  # y=%"}, {"", "\n"},        {"add(\"", "\");"}, {"[%] ", ""},
    };
    for (size_t i = 0; i < MG_COUNT_OF(marks); i++) {
        mg_buffer text = {0};
        mg_buffer expected = {0};
        mg_buffer_puts(&expected, "a:");
        for (size_t row = 0; row < 6; row++) {
            mg_buffer_printf(&text, "%s%s%s\n", marks[i][0], rows[row / 2], marks[i][1]);
            mg_buffer_printf(&expected, "%s\n", rows[row / 2]);
            char *number = strchr(text.data, '%');
            if (number)
                *number = (char)('0' + row);
        }
        expect(text.data, MG_OK, expected.data, "");
        mg_buffer_free(&expected);
        mg_buffer_free(&text);
    }
    expect("```" SKY MIDDLE "XXXXX--XXXXX```\n", MG_OK, "a:" ROWS, "");
    expect("1|-\n2|X\n", MG_OK, "a:1|-\n2|X\n", "");
    expect("+---+\n|-g-|\n|XXX|\n+---+\n", MG_OK, "a:-g-\nXXX\n", "");
    expect("  012345678901\n0 " SKY "1 " MIDDLE "2 " FLOOR, MG_OK, "a:" ROWS, "could be a row");
    expect("level = \"\"\"" SKY MIDDLE "XXXXX--XXXXX\"\"\"\n", MG_OK, "a:" ROWS, "");
}

TEST(spaces_may_be_air)
{
    expect("            \n" MIDDLE FLOOR, MG_OK, "a:" ROWS, "");
    expect("            \n M  g   tt F\nXXXXX  XXXXX\n", MG_OK, "a:" ROWS, "");
    expect("\n    ?\n\n M  g   tt F\nXXXXX  XXXXX\n", MG_OK, "a:" SKY "----?-------\n" ROWS, "");
    expect("\u00a0\u00a0\u00a0\n\u00a0g\u00a0\nXXX\n", MG_OK, "a:---\n-g-\nXXX\n", "");
    expect("           \n" ROWS, MG_OK, "a:" ROWS, "could be a row");
    expect(ROWS "  \n" ROWS, MG_OK, "a#0:" ROWS "a#1:" ROWS, "");
    expect("   g  o\n  XXXXX\n", MG_OK, "a:-g--o\nXXXXX\n", "left out as an indent");
}

TEST(dashes_for_hyphens_are_named)
{
    expect("\u2014\u2014\u2014\n\u2014g\u2014-\nXXXXXX\n", MG_ERROR, "",
           "a:1:1: '\u2014' is a dash and no tile (5 in this level)");
}

TEST(a_table_loses_its_header_and_index)
{
    static const char *const tables[] = {
        "-,E,-\nX,X,X\n",
        "- E -\nX X X\n",
        "\"-\";\"E\";\"-\";\n\"X\";\"X\";\"X\";\n",
        ",0,1,2\n0,-,E,-\n1,X,X,X\n",
        "\t0\t1\t2\n0\t2\t5\t2\n1\t0\t0\t0\n",
        "   0  1  2\n0  2  5  2\n1  0  0  0\n\n[2 rows x 3 columns]\n",
        "left,mid,right\n2,5,2\n0,0,0\n",
        "sep=;\n;;\n2,0;5,0;2,0\n0,0;0,0;0,0\n;;\n",
        "# mine\n2.0e+00 5.0e+00 2.0e+00\n0.0e+00 0.0e+00 0.0e+00\n",
        "|   | 0 | 1 | 2 |\n|---|---|---|---|\n| 0 | - | E | - |\n| 1 | X | X | X |\n",
        "252\n000\n",
    };
    for (size_t i = 0; i < MG_COUNT_OF(tables); i++)
        expect_numbers(tables[i], MG_OK, "a:-E-\nXXX\n", "");
    expect(",,,,\n,,g,,\nX,X,,X,X\n", MG_OK, "a:-----\n--g--\nXX-XX\n", "");
    expect_numbers("2,2,2,2\n0,nan,0,0\n", MG_ERROR, "", "a:2:3: 'nan' is not a number");
    expect_numbers("2,2,2,2\n0,,0,0\n", MG_ERROR, "", "a:2:3: this cell is empty");
    expect_numbers("2 2 ... 2 2\n0 0 ... 0 0\n", MG_ERROR, "", "left out when it was printed");
    expect("222\n111\n", MG_ERROR, "", "a grid of integers");
}

TEST(columns_are_refused_until_they_are_transposed)
{
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
    alphabet.is_transposed = true;
    static const size_t widths[] = {12, 40, 2 * (size_t)MG_MAX_ROWS + 100};
    for (size_t i = 0; i < MG_COUNT_OF(widths); i++) {
        mg_buffer text = {0};
        mg_buffer expected = {0};
        mg_buffer_puts(&expected, "a:");
        for (size_t column = 0; column < widths[i]; column++)
            mg_buffer_puts(&text, column == 1 ? "------MX\n" : "-------X\n");
        for (size_t row = 0; row < 8; row++) {
            for (size_t column = 0; column < widths[i]; column++)
                mg_buffer_putc(&expected, text.data[column * 9 + row]);
            mg_buffer_putc(&expected, '\n');
        }
        expect(text.data, MG_ERROR, "", "a:1:1: either each line is a column");
        expect_bytes(&alphabet, text.data, text.length, MG_OK, expected.data, "");
        expect_bytes(&alphabet, expected.data + 2, expected.length - 2, MG_ERROR, "",
                     "leave it out");
        mg_buffer_free(&expected);
        mg_buffer_free(&text);
    }
    static const char ours[] = "{\"format\":1,\"tiles\":[\"-g\",\"XX\"]}";
    expect_bytes(&alphabet, ours, strlen(ours), MG_OK, "a#0:-g\nXX\n", "");
}

TEST(each_difference_from_the_framework_is_named_once)
{
    static const char *const cases[][2] = {
        {"\xef\xbb\xbf" ROWS, "byte-order mark"},
        {"---\rXXX\r", "lone CRs"},
        {"Level 1\n" ROWS, "a:1:1: warning: the Mario AI Framework would take a title"},
        {"\n" ROWS, "a blank line"},
        {ROWS "by me\n", "a:4:1: warning"},
        {" ---\n XXX\n", "the indent"},
        {"--- \nXXX\n", "blanks at the ends"},
        {"-,-,-\nX,X,X\n", "separators"},
        {"-{-}\nXXXX\n", "Sturgeon's"},
        {ROWS "\n\n", ""},
        {"---\r\nXXX\r\n", ""},
        {"   \n-g-\nXXX", ""},
        {"{\"tiles\":[\"{-}\",\"XXX\"]}", ""},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        uint32_t said = 0;
        mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
        alphabet.framework_warnings = &said;
        expect_bytes(&alphabet, cases[i][0], strlen(cases[i][0]), MG_OK, NULL, cases[i][1]);
        expect_bytes(&alphabet, cases[i][0], strlen(cases[i][0]), MG_OK, NULL, "");
    }
}

/* Whatever is typed over part of a row, either every row is read or something is said. */
TEST(no_slip_in_a_row_loses_it_in_silence)
{
    static const char slips[] = "-X0aeiln ,.:;'\"()=_/";
    for (uint64_t seed = 0; seed < 20000; seed++) {
        char text[] = SKY SKY ROWS;
        uint64_t draw = mg_mix(seed, 0);
        char *row = text + draw % 5 * strlen(SKY);
        for (uint64_t slip = draw / 5 % 4; slip < 4; slip++) {
            draw = mg_mix(draw, slip);
            row[draw % 12] = slips[draw / 12 % strlen(slips)];
        }
        mg_memory_file file = file_of("a", text);
        mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
        mg_buffer messages = {0};
        mg_diag diag = collect_into(&messages);
        mg_named_level named;
        (void)mg_read_level(&named, &folder.source, NULL, "a", &diag);
        if (messages.length == 0 && named.level.height != 5 && strncmp(row, "//", 2) != 0)
            fail_msg("a row is lost from\n%s", text);
        mg_named_level_free(&named);
        mg_buffer_free(&messages);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(prose_may_stand_before_between_and_after_levels),
        cmocka_unit_test(a_caption_may_be_json),
        cmocka_unit_test(a_line_that_could_be_a_row_is_kept_or_named),
        cmocka_unit_test(two_readings_are_both_named),
        cmocka_unit_test(marks_around_each_row_are_left_out),
        cmocka_unit_test(spaces_may_be_air),
        cmocka_unit_test(dashes_for_hyphens_are_named),
        cmocka_unit_test(a_table_loses_its_header_and_index),
        cmocka_unit_test(columns_are_refused_until_they_are_transposed),
        cmocka_unit_test(each_difference_from_the_framework_is_named_once),
        cmocka_unit_test(no_slip_in_a_row_loses_it_in_silence),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
