#include "expect.h"

#include "mariogen/level/alphabet.h"

static void expect_in(mg_dialect dialect, const char *legend, const char *text, mg_status status,
                      const char *expected, const char *said)
{
    const mg_memory_file files[] = {file_of("a", text), file_of("key", legend ? legend : "")};
    mg_memory_folder folder = mg_memory_folder_of("dir", files, MG_COUNT_OF(files));
    mg_alphabet alphabet = mg_alphabet_of_dialect(dialect);
    if (legend)
        assert_int_equal(mg_legend_read(&alphabet, &folder.source, "key", NULL), MG_OK);
    expect_source(&folder.source, &alphabet, "a", status, expected, said);
}

static void expect_mapped(const char *legend, const char *text, const char *expected)
{
    expect_in(MG_DIALECT_MARIOAI, legend, text, MG_OK, expected, "");
}

TEST(integers_need_a_dialect)
{
    static const char *const texts[] = {"[[[2, 5, 2], [0, 0, 0]]]", "[[2, 5, 2],\n [0, 0, 0]]",
                                        "2,5,2\n0,0,0\n", "2 5 2\n0 0 0\n",
                                        "[\n{\"caption\": \"]\", \"scene\": [[2,5,2],[0,0,0]]}\n]"};
    for (size_t i = 0; i < MG_COUNT_OF(texts); i++) {
        expect(texts[i], MG_ERROR, "", "--dialect mariogan, gamegan or mariodiffusion");
        expect_in(MG_DIALECT_MARIOGAN, NULL, texts[i], MG_OK, "a:-E-\nXXX\n", "");
    }
}

TEST(each_dialect_numbers_the_tiles_its_own_way)
{
    const char *all = "[[0,1,2,3,4,5,6],[7,8,9,10,11,12,0]]";
    expect_in(MG_DIALECT_MARIOGAN, NULL, all, MG_OK, "a:XS-?QE<\n>[]oBbX\n", "");
    expect_in(MG_DIALECT_MARIODIFFUSION, NULL, all, MG_OK, "a:-<>?BEQ\nSX[]bo-\n", "");
    expect_in(MG_DIALECT_GAMEGAN, NULL, all, MG_OK, "a:XS-Q?ot\nTBgkryX\n", "");
}

TEST(a_number_outside_the_dialect_is_refused)
{
    expect_in(MG_DIALECT_MARIOGAN, NULL, "[[[2,13],[0,0]]]", MG_ERROR, "",
              "a:1:6: 13 stands for no tile");
    expect_in(MG_DIALECT_MARIOGAN, NULL, "[[[2,0.5],[0,0]]]", MG_ERROR, "", "a whole number");
    expect_in(MG_DIALECT_MARIOGAN, NULL, "[[[2,-1],[0,0]]]", MG_ERROR, "", "-1 stands for no tile");
}

TEST(gamegan_s_pipes_and_cannons_reach_the_ground)
{
    expect_in(MG_DIALECT_GAMEGAN, NULL, "t---b-xqQ\n--p------\n----b--s-\nXX--XXXXX\n", MG_OK,
              "a:tt--B-SQ?\nttTTb----\nttTTB--y-\nXXTTXXXXX\n", "");
}

TEST(our_own_records_are_never_mapped)
{
    expect_in(MG_DIALECT_GAMEGAN, NULL, "{\"format\":1,\"tiles\":[\"Qt\",\"S-\"]}", MG_OK,
              "a#0:Qt\nS-\n", "");
}

TEST(a_legend_maps_what_it_names_and_leaves_the_rest)
{
    expect_mapped("{\"a\": \"-\", \"b\": \"ground\"}", "aga\nbbb\n", "a:-g-\nXXX\n");
    expect_mapped("{\"format\": 1, \"tiles\": {\"B\": \"S\", \"S\": \"B\"}}", "BS\nXX\n",
                  "a:SB\nXX\n");
    expect_mapped("{\"\xc2\xa7\": \"brick\", \" \": \"air\"}", "  \n\xc2\xa7 \nXX\n",
                  "a:--\nS-\nXX\n");
    expect_mapped("{\"3\": \"-\", \"22\": \"X\"}", "{\"ids\": [[3,3],[22,22]]}", "a#0:--\nXX\n");
    expect_mapped("{\"0\": \"-\", \"1\": \"X\"}", "000\n111\n", "a:---\nXXX\n");
}

TEST(a_legend_may_be_written_either_way_round)
{
    static const char *const legends[] = {
        "{\"0\": \"-\", \"1\": \"X\", \"2\": \"g\"}",
        "{\"-\": 0, \"X\": 1, \"g\": 2}",
        "{\"-\": \"0\", \"X\": \"1\", \"g\": \"2\"}",
        "{\"air\": [0, -1], \"ground\": 1, \"goomba\": 2}",
        "{\"format\": 1, \"tiles\": [\"air\", \"X\", \"goomba\"]}",
    };
    for (size_t i = 0; i < MG_COUNT_OF(legends); i++) {
        expect_mapped(legends[i], "0,2,0\n1,1,1\n", "a:-g-\nXXX\n");
        expect_mapped(legends[i], "020\n111\n", "a:-g-\nXXX\n");
    }
    expect_mapped("{\"air\": \".\", \"X\": \"=\"}", ".g.\n===\n", "a:-g-\nXXX\n");
    expect_mapped("{\"-1\": \"-\", \"300\": \"X\"}", "-1,-1,-1\n300,300,300\n", "a:---\nXXX\n");
}

TEST(a_mistake_in_a_legend_gets_its_place_and_fix)
{
    static const char *const cases[][2] = {
        {"{\"a\": \"grund\"}", "key:1:7: \"grund\" is no tile; did you mean \"ground\"?"},
        {"{\"ab\": \"X\"}", "the key \"ab\" is no symbol"},
        {"{\"007\": \"X\"}", "the key \"007\" is no symbol"},
        {"{\"X\": 0, \"S\": 0}", "key:1:15: 0 is given a tile twice"},
        {"{\"grund\": 0}", "did you mean \"ground\"?"},
        {"{\"X\": 0.5}", "give a whole number"},
        {"{\"X\": \"1\", \"-\": \"2\"}",
         "either 2 stands for air, or '-' stands for a hidden block"},
        {"{\"a\": [\"solid\"]}", "give a string"},
        {"{\"a\": \"X\", \"a\": \"-\"}", "already given"},
        {"{\"format\": 2}", "newer"},
        {"{}", "this is no legend"},
        {"[1]", "this is no legend"},
    };
    for (size_t i = 0; i < MG_COUNT_OF(cases); i++) {
        mg_memory_file file = file_of("key", cases[i][0]);
        mg_memory_folder folder = mg_memory_folder_of("dir", &file, 1);
        mg_buffer messages = {0};
        mg_diag diag = collect_into(&messages);
        mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
        assert_int_equal(mg_legend_read(&alphabet, &folder.source, "key", &diag), MG_ERROR);
        assert_contains(mg_buffer_text(&messages), cases[i][1]);
        mg_buffer_free(&messages);
    }
}

TEST(vglc_spells_out_pipes_and_cannons_and_counts_what_it_loses)
{
    mg_level level = LEVEL("-@!1-*-%", "ttTT-*-k", "ttTTg*t|", "XXXX#DXX");
    mg_buffer text = {0};
    assert_int_equal(mg_level_put_vglc(&text, &level), 4);
    assert_string_equal(text.data, "-?Q--B-X\n<><>-b-E\n[][]EbX-\nXXXXXXXX\n");
    mg_buffer_free(&text);
    mg_level_free(&level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(integers_need_a_dialect),
        cmocka_unit_test(each_dialect_numbers_the_tiles_its_own_way),
        cmocka_unit_test(a_number_outside_the_dialect_is_refused),
        cmocka_unit_test(gamegan_s_pipes_and_cannons_reach_the_ground),
        cmocka_unit_test(our_own_records_are_never_mapped),
        cmocka_unit_test(a_legend_maps_what_it_names_and_leaves_the_rest),
        cmocka_unit_test(a_legend_may_be_written_either_way_round),
        cmocka_unit_test(a_mistake_in_a_legend_gets_its_place_and_fix),
        cmocka_unit_test(vglc_spells_out_pipes_and_cannons_and_counts_what_it_loses),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
