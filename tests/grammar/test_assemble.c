#include "soundness.h"

#include <string.h>

#define FLAT "----\nXXXX\nXXXX\n"
#define PIPE "-tt---\n-tt---\nXXXXXX\nXXXXXX\n"

typedef struct {
    mg_library library;
    mg_grammar *grammar;
    mg_assembler *assembler;
    mg_assembly made;
    mg_buffer messages;
} bench;

static void set_up(bench *b, mg_library library, mg_assembly_options options)
{
    *b = (bench){.library = library};
    b->grammar = mg_grammar_new(&b->library, MG_METHOD_FAIR);
    b->assembler = mg_assembler_new(b->grammar, options);
}

static mg_status make(bench *b, uint64_t key)
{
    mg_diag diag = collect_into(&b->messages);
    return mg_assemble(b->assembler, &b->made, key, (mg_draw_options){0}, &diag);
}

static void tear_down(bench *b)
{
    mg_assembly_free(&b->made);
    mg_assembler_free(b->assembler);
    mg_grammar_free(b->grammar);
    mg_library_free(&b->library);
    mg_buffer_free(&b->messages);
}

static int32_t uses_of(const bench *b, const char *name)
{
    int32_t uses = 0;
    for (size_t i = 0; i < b->made.pieces.count; i++)
        uses += strcmp(b->made.pieces.items[i].structure->name, name) == 0;
    return uses;
}

TEST(one_piece_is_a_library_for_any_width)
{
    for (int32_t width = 8; width < 60; width++) {
        bench b;
        set_up(&b, LIBRARY("pipe.txt", PIPE), (mg_assembly_options){.width = width});
        bool possible = (width >= 11 && width <= 14) || width >= 17;
        assert_int_equal(make(&b, 0), possible ? MG_OK : MG_UNMET);
        if (possible) {
            assert_int_equal(b.made.level.width, width);
            assert_int_equal(mg_level_at(&b.made.level, width - 1, 15), 'X');
        }
        tear_down(&b);
    }
}

TEST(draws_follow_the_weights)
{
    bench b;
    set_up(&b,
           LIBRARY("a.txt", FLAT, "b.txt", FLAT, "c.txt", FLAT, "d.txt", FLAT, "heavy.json",
                   "{\"tiles\": [\"XX\"], \"weight\": 2}", "off.json",
                   "{\"tiles\": [\"XX\"], \"weight\": 0}"),
           (mg_assembly_options){.pieces = 3000});
    assert_int_equal(make(&b, 0), MG_OK);
    assert_in_range(uses_of(&b, "heavy"), 900, 1100);
    assert_in_range(uses_of(&b, "a"), 450, 550);
    assert_int_equal(uses_of(&b, "off"), 0);
    tear_down(&b);
}

TEST(the_search_backs_out_of_a_dead_end)
{
    bench b;
    set_up(&b,
           LIBRARY("flat.txt", FLAT, "pipe.txt", PIPE, "brink.json",
                   "{\"tiles\": [\"XX-------\"], \"weight\": 1000}"),
           (mg_assembly_options){.pieces = 20});
    for (uint64_t key = 0; key < 20; key++) {
        assert_int_equal(make(&b, key), MG_OK);
        assert_int_equal(uses_of(&b, "flat") + uses_of(&b, "pipe"), 20);
        assert_sound(&b.made, &(mg_levels){0});
    }
    tear_down(&b);
}

TEST(a_level_can_go_on_through_a_vertical_join)
{
    bench b;
    set_up(&b,
           LIBRARY("foot.json",
                   "{\"tiles\": [\"----#\", \"----#\", \"XXXXX\", \"XXXXX\"], \"connectors\": ["
                   "{\"side\": \"left\", \"at\": 1}, {\"side\": \"up\", \"at\": 4}]}",
                   "head.json",
                   "{\"row\": 8, \"tiles\": [\"--#\", \"--#\", \"--#\", \"%%#\"], \"connectors\": ["
                   "{\"side\": \"down\", \"at\": 2}, {\"side\": \"right\", \"at\": 0}]}"),
           (mg_assembly_options){.pieces = 6});
    assert_int_equal(make(&b, 0), MG_OK);
    assert_int_equal(uses_of(&b, "foot"), 3);
    assert_int_equal(uses_of(&b, "head"), 3);
    assert_sound(&b.made, &(mg_levels){0});
    tear_down(&b);
}

static void expect_giving_up(mg_library library, const char *said)
{
    bench b;
    set_up(&b, library, (mg_assembly_options){.pieces = 30});
    assert_int_equal(make(&b, 0), MG_UNMET);
    assert_contains(mg_buffer_text(&b.messages), said);
    tear_down(&b);
}

TEST(giving_up_names_the_obstacle)
{
    expect_giving_up(LIBRARY("wall.txt", "-#\n-#\n-#\n-#\n-#\n-#\nXX\nXX\n"),
                     "no structure joins the right connector of '(start)' (with 'wall', the "
                     "player cannot get across");
    expect_giving_up(LIBRARY("stop.json", "{\"tiles\": [\"X\"], \"connectors\": [{\"side\": "
                                          "\"left\", \"at\": 0}]}"),
                     "'stop' has no right connector");
    expect_giving_up(
        LIBRARY("flat.txt", FLAT, "pipe.txt", PIPE, "end.txt", "-----------F\n-----------X\n"),
        "no finish joins the right connector of");
    expect_giving_up(LIBRARY("flat.txt", FLAT, "begin.txt", "M-\n--\nXX\n"),
                     "no start piece will do (with 'begin'");
    expect_giving_up(LIBRARY("off.json", "{\"tiles\": [\"X\"], \"weight\": 0}"), "weight 0");
}

TEST(a_level_depends_on_nothing_made_before_it)
{
    mg_library library;
    assert_int_equal(mg_library_read_built_in(&library, NULL), MG_OK);
    bench b;
    mg_assembly_options options = {.width = 150, .air_overlap = true};
    set_up(&b, library, options);
    for (uint64_t key = 0; key < 50; key++) {
        mg_assembler *fresh = mg_assembler_new(b.grammar, options);
        mg_assembly alone = {0};
        assert_int_equal(make(&b, key), MG_OK);
        assert_int_equal(mg_assemble(fresh, &alone, key, (mg_draw_options){0}, NULL), MG_OK);
        assert_true(mg_level_equal(&alone.level, &b.made.level));
        mg_assembly_free(&alone);
        mg_assembler_free(fresh);
    }
    tear_down(&b);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(one_piece_is_a_library_for_any_width),
        cmocka_unit_test(draws_follow_the_weights),
        cmocka_unit_test(the_search_backs_out_of_a_dead_end),
        cmocka_unit_test(a_level_can_go_on_through_a_vertical_join),
        cmocka_unit_test(giving_up_names_the_obstacle),
        cmocka_unit_test(a_level_depends_on_nothing_made_before_it),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
