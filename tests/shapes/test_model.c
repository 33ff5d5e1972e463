#include "support.h"

#include "shapes/similarity.h"

static mg_training_level two_trees(void)
{
    return (mg_training_level){.name = mg_strdup("folder/trees.txt"),
                               .level = SCREEN("----------------------g---------", //
                                               "-M-xx---------------%%%%%-----F-", //
                                               "%%%%--xx--<>---------|||-----XXX", //
                                               "-||-------[]---------|||-----XXX")};
}

/* Takes over the lesson. NULL if training fails. */
static mg_shapes *train_on(mg_training_level example, const mg_diag *diag)
{
    mg_training_set training_set = {0};
    MG_PUSH(&training_set, example);
    mg_shapes *shapes = NULL;
    mg_status status = mg_shapes_train(&shapes, &training_set, 0, diag);
    assert_int_equal(status, shapes ? MG_OK : MG_ERROR);
    mg_training_set_free(&training_set);
    return shapes;
}

TEST(shapes_join_tiles_of_a_type_and_markers_are_air)
{
    mg_shapes *shapes = train_on(two_trees(), NULL);
    require(shapes && shapes->clusters.count == 1);
    const mg_sections *sections = &shapes->clusters.items[0].sections;
    require(sections->count == 2 && sections->items[0].shapes.count == 3);
    const mg_section *first = &sections->items[0];
    assert_string_equal(first->level, "trees.txt");
    assert_int_equal(first->filled, 10);
    assert_int_equal(first->counts[mg_shape_type('t')], 4);

    /* Both treetops have a trunk just under them, and one has a pipe beside it. */
    const mg_shape *top = &first->shapes.items[0];
    require(top->connections.count == 2);
    const mg_connection *to_trunk = &top->connections.items[0];
    assert_true(mg_same_cell(to_trunk->to_corner, (mg_cell){1, 1}));
    assert_true(to_trunk->probability == 1);
    assert_true(top->connections.items[1].probability == 0.5);
    assert_int_equal(top->contacts.count, 2);
    mg_shapes_free(shapes);
}

TEST(a_timed_lesson_gives_only_its_busy_areas_with_things_kept_whole)
{
    mg_training_level example = two_trees();
    example.timed = true;
    MG_PUSH(&example.busy, (mg_rect){11, 0, 27, MG_SCREEN_ROWS});
    MG_PUSH(&example.busy, (mg_rect){11, 0, 27, MG_SCREEN_ROWS});
    mg_shapes *shapes = train_on(example, NULL);
    require(shapes && shapes->clusters.items[0].sections.count == 1);
    const mg_section *section = &shapes->clusters.items[0].sections.items[0];
    assert_int_equal(section->counts[mg_shape_type('%')], 5);
    assert_int_equal(section->counts[mg_shape_type('t')] % 4, 0);
    mg_shapes_free(shapes);

    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    example = two_trees();
    example.timed = true;
    assert_null(train_on(example, &diag));
    assert_contains(mg_buffer_text(&messages), "folder/trees.txt: there is no section");
    mg_buffer_free(&messages);
}

TEST(a_single_tile_trains_and_makes_nothing_new)
{
    mg_shapes *shapes =
        train_on((mg_training_level){.name = mg_strdup("dot"), .level = SCREEN("X")}, NULL);
    require(shapes);
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_library library;
    mg_section_tally tally;
    assert_int_equal(mg_shapes_sections(&library, &tally, shapes, (mg_section_options){0}, &diag),
                     MG_UNMET);
    assert_contains(mg_buffer_text(&messages), "train it on more levels");
    mg_library_free(&library);
    mg_buffer_free(&messages);
    mg_shapes_free(shapes);
}

TEST(near_duplicates_share_nine_tiles_in_ten)
{
    mg_level levels[] = {SCREEN("XXXXXXXXXX--"), SCREEN("--XXXXXXXXXX"), SCREEN("XXXXSXXXXX--"),
                         SCREEN("XXXXSSXXXX--")};
    const bool is_new[] = {true, false, false, true};
    mg_seen_sections seen = {0};
    for (size_t i = 0; i < MG_COUNT_OF(levels); i++) {
        assert_int_equal(mg_add_if_new(&seen, &levels[i]), is_new[i]);
        mg_level_free(&levels[i]);
    }
    free(seen.items);
}

TEST(style_distance_is_the_mean_of_the_steps_that_tiles_moved)
{
    mg_training_level example = {.name = mg_strdup("a"), .level = SCREEN("o--", "---", "XXX")};
    mg_shapes *shapes = train_on(example, NULL);
    mg_structure moved = {.tiles = LEVEL("--o", "XXX"), .row = MG_SCREEN_ROWS - 2};
    assert_true(mg_style_distance(shapes, &moved, 1) == 3.0 / 4);
    mg_structure_free(&moved);
    mg_shapes_free(shapes);
}

static void assert_refused(const char *text, const char *message)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_json *json = NULL;
    require(mg_json_parse(&json, text, (mg_location){"model", 1, 1}, &diag) == MG_OK);
    assert_null(mg_shapes_from_json(json, mg_json_root(json)));
    assert_contains(mg_buffer_text(&messages), "model:");
    assert_contains(mg_buffer_text(&messages), message);
    mg_json_free(json);
    mg_buffer_free(&messages);
}

TEST(damaged_models_are_refused_with_the_place)
{
    static const char *const edits[][3] = {
        {"\"s_nodes\"", "\"snodes\"", "model:2:3: \"s_nodes\" is missing"},
        {"\"tile\": \"X\"", "\"tile\": \"M\"", "model:4:16: no shape is made of this"},
        {"\"tile\": \"X\"", "\"tile\": \"\"", "no shape is made of this"},
        {"\"tile\": \"X\"", "\"tile\": \"S\"", "is of 'X', and S node 0 is not"},
        {"\"l_node\": 0", "\"l_node\": -1", "l_node"},
        {"\"level\": \"trees.txt\"", "\"level\": 3", "level"},
        {"\"column\": 0", "\"column\": 0.5", "column"},
        {"\"column\": 0", "\"column\": 0, \"ceiling\": 15", "ceiling"},
        {"\"tiles\": [", "\"tiles\": [\"-\",", "has 17 items; give at most 16"},
        {"-||-", "-||", "as in the first"},
        {"-||-", "-|Z-", "character 3 of this row"},
        {"-||-", "-||---------------------------", "give 1 to 32"},
        {"-||-", "-||o", "give at least 4"},
        {"\"shapes\": [1", "\"shapes\": [991", "991"},
    };
    mg_shapes *shapes = train_on(two_trees(), NULL);
    mg_buffer json = {0};
    mg_shapes_write_json(&(mg_json_writer){.out = &json}, NULL, shapes);
    const char *text = mg_buffer_text(&json);
    for (size_t i = 0; i < MG_COUNT_OF(edits); i++) {
        const char *at = strstr(text, edits[i][0]);
        require(at);
        char *damaged =
            mg_format("%.*s%s%s", (int)(at - text), text, edits[i][1], at + strlen(edits[i][0]));
        assert_refused(damaged, edits[i][2]);
        free(damaged);
    }
    assert_refused("[]", "give an object");
    assert_refused("{\"clusters\": []}", "give at least 1");
    assert_refused("{\"clusters\": [null]}", "give an object");
    mg_buffer_free(&json);
    mg_shapes_free(shapes);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(shapes_join_tiles_of_a_type_and_markers_are_air),
        cmocka_unit_test(a_timed_lesson_gives_only_its_busy_areas_with_things_kept_whole),
        cmocka_unit_test(a_single_tile_trains_and_makes_nothing_new),
        cmocka_unit_test(near_duplicates_share_nine_tiles_in_ten),
        cmocka_unit_test(style_distance_is_the_mean_of_the_steps_that_tiles_moved),
        cmocka_unit_test(damaged_models_are_refused_with_the_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
