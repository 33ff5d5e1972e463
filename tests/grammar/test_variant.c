#include "soundness.h"

#include "grammar/variant.h"
#include "mariogen/base/random.h"

static mg_status read_structure(mg_structure *out, const char *text, mg_buffer *messages)
{
    char *json = mg_strdup(text);
    for (char *c = json; *c; c++)
        *c = (char)(*c == '\'' ? '"' : *c);
    mg_memory_file file = {"a.json", json, strlen(json)};
    mg_memory_folder folder = mg_memory_folder_of("lib", &file, 1);
    mg_diag diag = collect_into(messages);
    mg_status status = mg_structure_read(out, &folder.source, &mg_mario, "lib/a.json", &diag);
    free(json);
    return status;
}

/* Single quotes in `text` stand for double ones. */
static mg_structure structure_of(const char *text)
{
    mg_structure structure;
    mg_buffer messages = {0};
    (void)read_structure(&structure, text, &messages);
    assert_string_equal(mg_buffer_text(&messages), "");
    mg_buffer_free(&messages);
    return structure;
}

static void builds(const char *text, mg_variant variant, const char *expected)
{
    mg_structure structure = structure_of(text);
    mg_structure built = mg_build_variant(&structure, &variant, NULL);
    mg_buffer tiles = {0};
    mg_level_put_text(&tiles, &built.tiles);
    assert_string_equal(tiles.data, expected);
    assert_int_equal(built.row + built.tiles.height, structure.row + structure.tiles.height);
    mg_buffer_free(&tiles);
    mg_built_variant_free(&built);
    mg_structure_free(&structure);
}

static void refuses(const char *text, const char *message)
{
    mg_structure structure;
    mg_buffer messages = {0};
    assert_int_equal(read_structure(&structure, text, &messages), MG_ERROR);
    assert_contains(messages.data, "lib/a.json:1:");
    assert_contains(messages.data, message);
    mg_buffer_free(&messages);
    mg_structure_free(&structure);
}

TEST(a_run_repeats_its_columns_and_one_letter_moves_together)
{
    const char *text = "{'tiles': ['o-#o-', 'XXXXX'], 'marks': 'aa.aa', 'stretch': {'a': '0..5'}}";
    builds(text, (mg_variant){.sizes = {3}}, "o-o#o-o\nXXXXXXX\n");
    builds(text, (mg_variant){.sizes = {0}}, "#\nX\n");
}

TEST(things_grow_from_their_feet_and_carry_what_is_on_them)
{
    const char *pipe =
        "{'tiles': ['-g--', '-<>-', '-[]-', 'XXXX'], 'marks': '.pp.', 'grow': {'p': '-1..1'}}";
    builds(pipe, (mg_variant){.sizes = {1}}, "-g--\n-<>-\n-[]-\n-[]-\nXXXX\n");
    builds(pipe, (mg_variant){.sizes = {-1}}, "----\n-g--\n-<>-\nXXXX\n");
    const char *tree = "{'tiles': ['%%%', '-|-', '-|-'], 'marks': 'ppp', 'grow': {'p': '-1..1'}}";
    builds(tree, (mg_variant){.sizes = {1}}, "%%%\n-|-\n-|-\n-|-\n");
    builds(tree, (mg_variant){.sizes = {-1}}, "---\n%%%\n-|-\n");
    builds("{'tiles': ['S-', '--', 'g-', 'XX'], 'marks': 'p.', 'grow': {'p': 1}}",
           (mg_variant){.sizes = {1}}, "S-\n--\n--\ng-\nXX\n");
}

TEST(mirroring_keeps_pipes_whole_and_the_run_up_in_front)
{
    builds("{'tiles': ['---<>g-', 'XXXXXXX'], 'mirror': true}", (mg_variant){.mirrored = true},
           "---g<>-\nXXXXXXX\n");
    mg_structure step = structure_of("{'tiles': ['---', '--X', 'XXX'], 'mirror': true}");
    mg_structure built = mg_build_variant(&step, &(mg_variant){.mirrored = true}, NULL);
    for (size_t i = 0; i < built.connectors.count; i++)
        assert_int_equal(built.connectors.items[i].at,
                         built.connectors.items[i].side == MG_LEFT ? 0 : 1);
    mg_built_variant_free(&built);
    mg_structure_free(&step);
}

TEST(a_pipe_grows_in_the_kind_that_it_chose)
{
    mg_structure structure =
        structure_of("{'tiles': ['-uu-', '-uu-', 'XXXX'], 'marks': '.pp.', 'grow': {'p': '2'}, "
                     "'one_of': {'u': 'tT'}}");
    int32_t piranhas = 0;
    for (uint64_t i = 0; i < 20; i++) {
        mg_variant variant = mg_pick_variant(&structure, mg_mix(1, i));
        mg_structure built = mg_build_variant(&structure, &variant, NULL);
        assert_int_equal(built.tiles.height, 5);
        for (int32_t line = 1; line < 4; line++)
            assert_int_equal(mg_level_at(&built.tiles, 1, line), mg_level_at(&built.tiles, 1, 0));
        piranhas += mg_level_at(&built.tiles, 1, 0) == 'T';
        mg_built_variant_free(&built);
    }
    assert_in_range(piranhas, 1, 19);
    mg_structure_free(&structure);
}

TEST(tiles_are_chosen_by_their_odds_and_a_pipe_chooses_once)
{
    enum {
        DRAWS = 2000
    };
    mg_structure structure =
        structure_of("{'tiles': ['-uu-', 'euu-', 'XXXX'], 'one_of': {'e': 'gggk', 'u': 'tT'}}");
    assert_int_equal(mg_level_at(&structure.tiles, 0, 1), 'g');
    int32_t koopas = 0;
    int32_t piranhas = 0;
    for (uint64_t i = 0; i < DRAWS; i++) {
        mg_variant variant = mg_pick_variant(&structure, mg_mix(1, i));
        mg_structure built = mg_build_variant(&structure, &variant, NULL);
        char pipe = mg_level_at(&built.tiles, 1, 0);
        assert_int_equal(mg_level_at(&built.tiles, 2, 0), pipe);
        assert_int_equal(mg_level_at(&built.tiles, 2, 1), pipe);
        koopas += mg_level_at(&built.tiles, 0, 1) == 'k';
        piranhas += pipe == 'T';
        mg_built_variant_free(&built);
    }
    assert_in_range(koopas, DRAWS * 21 / 100, DRAWS * 29 / 100);
    assert_in_range(piranhas, DRAWS * 45 / 100, DRAWS * 55 / 100);
    mg_structure_free(&structure);
}

TEST(a_variant_fits_every_width_that_it_can_have_and_no_other)
{
    mg_structure structure = structure_of(
        "{'tiles': ['XXXXX'], 'marks': 'aa.b.', 'stretch': {'a': '1..4', 'b': '0..2'}}");
    mg_range widths = mg_variant_widths(&structure);
    assert_int_equal(widths.low, 3);
    assert_int_equal(widths.high, 8);
    for (int32_t width = 1; width <= 10; width++) {
        mg_variant variant = mg_pick_variant(&structure, mg_mix(2, (uint64_t)width));
        bool fits = mg_fit_variant(&variant, &structure, (mg_range){width, width});
        assert_int_equal(fits, width >= 3 && width <= 8);
        assert_true(!fits || mg_variant_width(&structure, &variant) == width);
    }
    mg_structure_free(&structure);
}

TEST(every_key_is_written_as_it_was_read)
{
    mg_structure first = structure_of(
        "{'tiles': ['-e##-', 'XXXXX'], 'marks': ['a.bb.', '..pp.'], 'stretch': {'a': '1..2', 'b': "
        "3},"
        "'grow': {'p': '0..+2'}, 'one_of': {'e': 'g-'}, 'mirror': true, 'where': '20..60',"
        "'next': 'tag:gap', 'running_jump': true, 'compose': true, 'theme': 'ice'}");
    mg_buffer text = {0};
    mg_buffer again = {0};
    mg_structure_put_json(&text, &first);
    mg_structure second = structure_of(text.data);
    mg_structure_put_json(&again, &second);
    assert_string_equal(text.data, again.data);
    static const char *const parts[] = {
        "\"-e##-\"",  "\"..pp.\"", "\"b\": \"3..3\"", "\"p\": \"0..2\"", "\"g-\"", "mirror",
        "\"20..60\"", "tag:gap",   "running_jump",    "compose",         "ice"};
    for (size_t i = 0; i < MG_COUNT_OF(parts); i++)
        assert_contains(text.data, parts[i]);
    mg_buffer_free(&text);
    mg_buffer_free(&again);
    mg_structure_free(&first);
    mg_structure_free(&second);
}

TEST(mistakes_are_named)
{
    refuses("{'tiles': ['XXX'], 'marks': 'aa', 'stretch': {'a': 2}}", "2 marks for 3 columns");
    refuses("{'tiles': ['XXX'], 'marks': 'a..'}", "column 0 has no range");
    refuses("{'tiles': ['XXX'], 'stretch': {'a': 2}}", "no column is marked 'a'");
    refuses("{'tiles': ['XXX'], 'marks': 'a..', 'stretch': {'a': '3-5'}}", "write it as \"2..5\"");
    refuses("{'tiles': ['XXX'], 'marks': 'a..', 'stretch': {'a': '5..3'}}", "from low to high");
    refuses("{'tiles': ['XXX'], 'marks': 'aaa', 'stretch': {'a': '0..3'}}", "0 columns wide");
    refuses("{'tiles': ['tt', 'XX'], 'marks': 'aa', 'stretch': {'a': 4}}", "part of a pipe");
    refuses("{'tiles': ['tt', 'XX'], 'marks': 'p.', 'grow': {'p': 1}}", "mark column 1 too");
    refuses("{'tiles': ['tt', 'XX'], 'marks': 'pp', 'grow': {'p': -1}}", "within \"0..14\"");
    refuses("{'tiles': ['e', 'X'], 'one_of': {'e': 'g k'}}", "' ' is no tile to choose");
    refuses("{'tiles': ['M-', 'XX'], 'mirror': true}", "cannot be mirrored");
    refuses("{'tiles': ['X'], 'where': 'endin'}", "ending");
    refuses("{'tiles': ['X'], 'where': '50..120'}", "within \"0..100\"");
    refuses("{'tiles': ['X'], 'calm': 9}", "move it to a start");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_run_repeats_its_columns_and_one_letter_moves_together),
        cmocka_unit_test(things_grow_from_their_feet_and_carry_what_is_on_them),
        cmocka_unit_test(mirroring_keeps_pipes_whole_and_the_run_up_in_front),
        cmocka_unit_test(a_pipe_grows_in_the_kind_that_it_chose),
        cmocka_unit_test(tiles_are_chosen_by_their_odds_and_a_pipe_chooses_once),
        cmocka_unit_test(a_variant_fits_every_width_that_it_can_have_and_no_other),
        cmocka_unit_test(every_key_is_written_as_it_was_read),
        cmocka_unit_test(mistakes_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
