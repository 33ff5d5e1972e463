/* Contact sheets and stacks. */
#include "pictures.h"

enum {
    TILE = MG_TILE_PIXELS
};

static mg_image sheet_of(const mg_sheet_entry *entries, size_t count)
{
    mg_image image;
    require(mg_render_sheet(&image, entries, count, NULL) == MG_OK);
    return image;
}

static mg_point locate_text(const mg_image *image, const char *text, int32_t scale,
                            mg_colour colour)
{
    mg_image label =
        blank((int32_t)mg_image_text_width(text, scale), MG_FONT_HEIGHT * scale, MG_WHITE);
    mg_image_text(&label, (mg_point){0, 0}, text, scale, colour);
    mg_point at = locate(image, &label);
    mg_image_free(&label);
    return at;
}

static mg_point locate_level(const mg_image *image, const mg_level *level)
{
    mg_image picture;
    require(mg_render_level(&picture, level, NULL) == MG_OK);
    mg_point at = locate(image, &picture);
    mg_image_free(&picture);
    return at;
}

static void assert_sheet_refused(const mg_sheet_entry *entries, size_t count, const char *message)
{
    mg_buffer messages = {0};
    mg_diag diag = collect_into(&messages);
    mg_image image;
    assert_int_equal(mg_render_sheet(&image, entries, count, &diag), MG_ERROR);
    assert_null(image.pixels);
    assert_contains(mg_buffer_text(&messages), message);
    mg_buffer_free(&messages);
}

TEST(names_and_notes_are_written_in_full)
{
    mg_level tiles = LEVEL("X");
    const mg_sheet_entry entries[] = {
        {.game = &mg_mario, .name = "a-name-much-wider-than-its-piece", .tiles = &tiles},
        {.game = &mg_mario,
         .name = "b",
         .note = "a note much wider than its name",
         .tiles = &tiles},
    };
    mg_image sheet = sheet_of(entries, MG_COUNT_OF(entries));
    mg_point name = locate_text(&sheet, entries[0].name, 2, MG_INK);
    mg_point note = locate_text(&sheet, entries[1].note, 1, MG_DARK_GREY);
    assert_true(note.x > name.x && note.y > name.y);
    mg_image_free(&sheet);
    mg_level_free(&tiles);
}

TEST(an_arrow_touches_its_side_at_its_tile)
{
    mg_level tiles = LEVEL("----", "----", "----");
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++) {
        for (int32_t at = 0; at < 3; at++) {
            mg_sheet_entry entry = {.game = &mg_mario,
                                    .name = "piece",
                                    .tiles = &tiles,
                                    .connectors = &(mg_connector){side, at},
                                    .connector_count = 1};
            mg_image sheet = sheet_of(&entry, 1);
            mg_rect piece = bounds_of(&sheet, MG_SKY);
            mg_rect arrow = bounds_of(&sheet, MG_RED);
            const int32_t gaps[MG_SIDES] = {[MG_LEFT] = piece.left - arrow.right,
                                            [MG_DOWN] = arrow.top - piece.bottom,
                                            [MG_RIGHT] = arrow.left - piece.right,
                                            [MG_UP] = piece.top - arrow.bottom};
            assert_int_equal(gaps[side], 0);
            int32_t middle = mg_side_is_horizontal(side)
                                 ? (arrow.top + arrow.bottom) / 2 - piece.top
                                 : (arrow.left + arrow.right) / 2 - piece.left;
            assert_int_equal(middle, at * TILE + TILE / 2);
            mg_image_free(&sheet);
        }
    }
    mg_level_free(&tiles);
}

TEST(pieces_on_a_shelf_keep_their_heights)
{
    mg_level tiles = LEVEL("--", "--");
    const mg_sheet_entry entries[] = {
        {.game = &mg_mario, .name = "low", .tiles = &tiles, .row = 14},
        {.game = &mg_mario, .name = "high", .tiles = &tiles, .row = 9, .underground = true},
    };
    mg_image sheet = sheet_of(entries, MG_COUNT_OF(entries));
    mg_rect low = bounds_of(&sheet, MG_SKY);
    mg_rect high = bounds_of(&sheet, MG_CAVE);
    assert_int_equal(low.top - high.top, 5 * TILE);
    assert_true(low.right < high.left);
    mg_image_free(&sheet);
    mg_level_free(&tiles);
}

TEST(thousands_of_entries_fill_a_squarish_sheet_without_overlap)
{
    enum {
        COUNT = 2000
    };
    mg_level shapes[] = {LEVEL("-"), LEVEL("---", "---"), LEVEL("-", "-", "-")};
    mg_sheet_entry *entries = MG_NEW(mg_sheet_entry, COUNT);
    int32_t area = 0;
    for (int32_t i = 0; i < COUNT; i++) {
        entries[i] =
            (mg_sheet_entry){.game = &mg_mario, .name = "n", .tiles = &shapes[i % 3], .row = i % 2};
        area += entries[i].tiles->width * entries[i].tiles->height * TILE * TILE;
    }
    mg_image sheet = sheet_of(entries, COUNT);
    assert_int_equal(count_of(&sheet, whole(&sheet), MG_SKY), area);
    assert_in_range(sheet.width, sheet.height / 2, sheet.height * 2);
    mg_image_free(&sheet);
    free(entries);
    for (size_t i = 0; i < MG_COUNT_OF(shapes); i++)
        mg_level_free(&shapes[i]);
}

TEST(impossible_sheets_are_refused)
{
    mg_level tiles = LEVEL("---", "XXX");
    assert_sheet_refused(NULL, 0, "nothing to draw");
    assert_sheet_refused(
        &(mg_sheet_entry){.game = &mg_mario, .name = "deep", .tiles = &tiles, .row = INT32_MAX}, 1,
        "cannot draw deep: no level has a row");
    assert_sheet_refused(&(mg_sheet_entry){.game = &mg_mario,
                                           .name = "odd",
                                           .tiles = &tiles,
                                           .connectors = &(mg_connector){MG_LEFT, 2},
                                           .connector_count = 1},
                         1, "cannot draw odd: its left connector at 2");
    mg_level_reset(&tiles, MG_MAX_COLUMNS, 40);
    assert_sheet_refused(&(mg_sheet_entry){.game = &mg_mario, .name = "vast", .tiles = &tiles}, 1,
                         "over the limit");
    mg_level_free(&tiles);
}

TEST(a_stack_has_each_level_below_its_name)
{
    mg_level levels[] = {LEVEL("-g-", "XXX"), LEVEL("o", "k", "#")};
    const char *const names[] = {"first", "the second of two"};
    mg_image stack;
    require(mg_render_stack(&stack, levels, &mg_mario, NULL, names, NULL, 2, NULL) == MG_OK);
    int32_t above = -1;
    for (size_t i = 0; i < MG_COUNT_OF(levels); i++) {
        mg_point name = locate_text(&stack, names[i], 2, MG_INK);
        mg_point level = locate_level(&stack, &levels[i]);
        assert_true(above < name.y && name.y < level.y);
        above = level.y;
        mg_level_free(&levels[i]);
    }
    mg_image_free(&stack);
}

TEST(a_stack_leaves_no_room_for_missing_names)
{
    mg_level levels[] = {LEVEL("-g-", "XXX"), LEVEL("o", "k", "#")};
    mg_image bare;
    mg_image half;
    require(mg_render_stack(&bare, levels, &mg_mario, NULL, NULL, NULL, 2, NULL) == MG_OK);
    require(mg_render_stack(&half, levels, &mg_mario, NULL, (const char *const[]){NULL, "b"}, NULL,
                            2, NULL) == MG_OK);
    assert_int_equal(locate_level(&bare, &levels[0]).y, locate_level(&half, &levels[0]).y);
    assert_true(locate_level(&bare, &levels[1]).y < locate_level(&half, &levels[1]).y);
    mg_image_free(&bare);
    mg_image_free(&half);
    mg_level_free(&levels[0]);
    mg_level_free(&levels[1]);
}

TEST(impossible_stacks_are_refused)
{
    mg_level level = {0};
    mg_image stack;
    assert_int_equal(mg_render_stack(&stack, NULL, &mg_mario, NULL, NULL, NULL, 0, NULL), MG_ERROR);
    assert_int_equal(mg_render_stack(&stack, &level, &mg_mario, NULL, NULL, NULL, 1, NULL),
                     MG_ERROR);
    assert_null(stack.pixels);

    /* Each would fit alone. */
    mg_level_reset(&level, MG_MAX_COLUMNS, MG_SCREEN_ROWS);
    assert_int_equal(mg_render_stack(&stack, (mg_level[]){level, level, level}, &mg_mario, NULL,
                                     NULL, NULL, 3, NULL),
                     MG_ERROR);
    assert_null(stack.pixels);
    mg_level_free(&level);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_and_notes_are_written_in_full),
        cmocka_unit_test(an_arrow_touches_its_side_at_its_tile),
        cmocka_unit_test(pieces_on_a_shelf_keep_their_heights),
        cmocka_unit_test(thousands_of_entries_fill_a_squarish_sheet_without_overlap),
        cmocka_unit_test(impossible_sheets_are_refused),
        cmocka_unit_test(a_stack_has_each_level_below_its_name),
        cmocka_unit_test(a_stack_leaves_no_room_for_missing_names),
        cmocka_unit_test(impossible_stacks_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
