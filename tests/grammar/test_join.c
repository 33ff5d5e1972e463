#include "soundness.h"

#include "mariogen/grammar/match.h"

#define FLAT "---\nXXX\nXXX\n"
#define CAPPED_PIPE "-####-\n-####-\n--tt--\n--tt--\n--tt--\n--tt--\nXXXXXX\nXXXXXX\n"

static void expect_account(mg_method method, const char *a, const char *b, const char *said)
{
    mg_library library =
        LIBRARY(*a == '{' ? "a.json" : "a.txt", a, *b == '{' ? "b.json" : "b.txt", b);
    mg_grammar *grammar = mg_grammar_new(&library, method);
    mg_buffer account = {0};
    assert_int_equal(mg_explain_join(&account, grammar, "a", "b", NULL), MG_OK);
    assert_contains(account.data, said);
    mg_buffer_free(&account);
    mg_grammar_free(grammar);
    mg_library_free(&library);
}

static void expect(const char *a, const char *b, const char *said)
{
    expect_account(MG_METHOD_FAIR, a, b, said);
}

TEST(obstacles_count_except_in_the_paper)
{
    expect(FLAT, CAPPED_PIPE, "a does not join b");
    expect(FLAT, CAPPED_PIPE, "no fair move leads on from column 4, row 13");
    expect_account(MG_METHOD_PAPER, FLAT, CAPPED_PIPE, "a joins b");
}

TEST(two_half_pits_must_add_up_to_a_fair_one)
{
    expect("X---\n", "---X\n", "a joins b");
    expect("X----\n", "---X\n", "a does not join b");
    expect_account(MG_METHOD_PAPER, "-X-\n", "-X---\n", "a joins b");
    expect_account(MG_METHOD_PAPER, "X--\n", "-X---\n", "a does not join b");
}

TEST(half_a_pipe_needs_the_other_half)
{
    expect("--t\nXXX\nXXX\n", FLAT, "half a pipe");
    expect("--t\nXXX\nXXX\n", "t--\nXXX\nXXX\n", "a joins b");
}

TEST(a_piece_shifts_to_meet_a_connector_and_is_carried_down)
{
    expect("--X\n-XX\nXXX\nXXX\n", "-g-\nXXX\nXXX\n",
           "shifted up by 2: they join\n    11 ----g-\n    12 --XXXX\n    13 -XXXXX\n"
           "    14 XXXXXX\n    15 XXXXXX\n");
}

TEST(a_well_between_two_pieces_parts_them)
{
    expect("-----#-\n----##-\n---###-\n--####-\n-#####-\nXXXXXXX\n", "-#\n-#\n-#\n-#\n-#\nXX\n",
           "in its own row: the player could be trapped at column 7");
}

TEST(a_piece_joins_on_top_only_within_reach)
{
    const char *bricks = "{\"row\": 5, \"tiles\": [\"S?S\"]}";
    expect("{\"tiles\": [\"-----\", \"-----\", \"-----\", \"XXXXX\"], \"connectors\": "
           "[{\"side\": \"right\", \"at\": 3}, {\"side\": \"up\", \"at\": 2}]}",
           bricks, "up connector at 2 to down connector at 1, shifted down by 6: they join");
    expect("{\"tiles\": [\"-----\", \"-----\", \"-----\", \"-----\", \"XXXXX\"], \"connectors\": "
           "[{\"side\": \"up\", \"at\": 2}]}",
           bricks, "shifted down by 5: the player");
}

TEST(underground_and_overworld_stay_apart)
{
    expect(FLAT, "SS\n--\n--\n--\n--\n--\n--\n--\n--\n--\n--\nXX\nXX\n", "their ceilings differ");
}

TEST(what_can_never_be_used_is_listed_with_its_cause)
{
    mg_library library =
        LIBRARY("flat.txt", FLAT, "capped.txt", CAPPED_PIPE, "off.json",
                "{\"tiles\": [\"X\"], \"weight\": 0}", "lone.json",
                "{\"tiles\": [\"X\"], \"connectors\": []}", "stop.json",
                "{\"tiles\": [\"X\"], \"connectors\": [{\"side\": \"left\", \"at\": 0}]}",
                "far.txt", "X------------X\n");
    mg_grammar *grammar = mg_grammar_new(&library, MG_METHOD_FAIR);
    mg_matching matching = mg_match(grammar);
    mg_buffer text = {0};
    mg_matching_put_summary(&text, &matching);
    assert_contains(text.data, "6 structures");
    assert_contains(text.data, "5 unusable");
    assert_contains(text.data, "capped can never be used: it can follow no piece that a start "
                               "leads to: after 'flat', the player cannot get across");
    assert_contains(text.data, "far can never be used: within it, the player cannot get across");
    assert_contains(text.data, "lone can never be used: it has no connectors");
    assert_contains(text.data, "off can never be used: its weight is 0");
    assert_contains(text.data, "stop can never be used: it has no right connector");
    mg_buffer_free(&text);
    mg_matching_free(&matching);
    mg_grammar_free(grammar);
    mg_library_free(&library);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(obstacles_count_except_in_the_paper),
        cmocka_unit_test(two_half_pits_must_add_up_to_a_fair_one),
        cmocka_unit_test(half_a_pipe_needs_the_other_half),
        cmocka_unit_test(a_piece_shifts_to_meet_a_connector_and_is_carried_down),
        cmocka_unit_test(a_well_between_two_pieces_parts_them),
        cmocka_unit_test(a_piece_joins_on_top_only_within_reach),
        cmocka_unit_test(underground_and_overworld_stay_apart),
        cmocka_unit_test(what_can_never_be_used_is_listed_with_its_cause),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
