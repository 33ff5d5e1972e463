#include "support.h"

#include "mariogen/base/random.h"
#include "mariogen/level/column_diff.h"

static void expect_one_change(mg_level before, mg_level after, mg_column_change expected)
{
    mg_column_changes changes = {0};
    mg_diff_columns(&changes, &before, &after);
    require(changes.count == 1);
    assert_memory_equal(&changes.items[0], &expected, sizeof expected);
    free(changes.items);
    mg_level_free(&before);
    mg_level_free(&after);
}

TEST(inserted_columns_do_not_change_what_follows)
{
    expect_one_change(LEVEL("-o-g--S-", "XXXXXXXX"), LEVEL("-o##-g--S-", "XXXXXXXXXX"),
                      (mg_column_change){{2, 2}, {0, 2}});
}

TEST(an_enemy_that_moves_is_a_change_in_place)
{
    expect_one_change(LEVEL("---g----", "XXXXXXXX"), LEVEL("----g---", "XXXXXXXX"),
                      (mg_column_change){{3, 3}, {2, 2}});
}

TEST(levels_of_unequal_height_stand_on_their_last_rows)
{
    expect_one_change(LEVEL("-g--", "XXXX"), LEVEL("---o", "-g--", "XXXX"),
                      (mg_column_change){{3, 3}, {1, 1}});
}

/* Column i shows `marks[i]` on its top row. */
static mg_level level_of_marks(const mg_buffer *marks)
{
    char *ground = mg_strdup(marks->data);
    memset(ground, 'X', marks->length);
    mg_level level = LEVEL(marks->data, ground);
    free(ground);
    return level;
}

/* Returns how many columns of either level the changes take in. */
static int32_t check_changes(const mg_buffer marks[MG_VERSIONS])
{
    mg_level levels[] = {level_of_marks(&marks[MG_BEFORE]), level_of_marks(&marks[MG_AFTER])};
    mg_column_changes changes = {0};
    mg_diff_columns(&changes, &levels[MG_BEFORE], &levels[MG_AFTER]);
    MG_PUSH(&changes, (mg_column_change){{levels[MG_BEFORE].width, levels[MG_AFTER].width}, {0}});
    int32_t next[MG_VERSIONS] = {0};
    int32_t columns = 0;
    for (size_t i = 0; i < changes.count; i++) {
        const mg_column_change *change = &changes.items[i];
        int32_t equal = change->left[MG_BEFORE] - next[MG_BEFORE];
        require(equal >= 0 && equal == change->left[MG_AFTER] - next[MG_AFTER]);
        assert_memory_equal(marks[MG_BEFORE].data + next[MG_BEFORE],
                            marks[MG_AFTER].data + next[MG_AFTER], (size_t)equal);
        for (mg_version v = 0; v < MG_VERSIONS; v++) {
            next[v] = change->left[v] + change->width[v];
            columns += change->width[v];
        }
    }
    free(changes.items);
    mg_level_free(&levels[MG_BEFORE]);
    mg_level_free(&levels[MG_AFTER]);
    return columns;
}

/* The widest levels are too large for one table, and are split. */
TEST(the_columns_between_changes_are_equal_and_changes_stay_small)
{
    for (uint64_t seed = 0; seed < 42; seed++) {
        uint64_t width = seed < 40 ? 10 + 5 * seed : 20000;
        mg_buffer marks[MG_VERSIONS] = {{0}};
        int32_t edits = 0;
        for (uint64_t i = 0; i < width; i++) {
            uint64_t random = mg_mix(seed, i);
            char mark = "--oS#"[random % 5];
            uint64_t edit = random / 5 % 100;
            if (edit != 0)
                mg_buffer_putc(&marks[MG_BEFORE], mark);
            if (edit != 1)
                mg_buffer_putc(&marks[MG_AFTER], (char)(edit == 2 ? 'g' : mark));
            edits += edit <= 2;
        }
        /* An edit takes a column of each level, and up to two that join it to the next. */
        assert_in_range(check_changes(marks), 0, 2 * 3 * edits);
        mg_buffer_free(&marks[MG_BEFORE]);
        mg_buffer_free(&marks[MG_AFTER]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(inserted_columns_do_not_change_what_follows),
        cmocka_unit_test(an_enemy_that_moves_is_a_change_in_place),
        cmocka_unit_test(levels_of_unequal_height_stand_on_their_last_rows),
        cmocka_unit_test(the_columns_between_changes_are_equal_and_changes_stay_small),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
