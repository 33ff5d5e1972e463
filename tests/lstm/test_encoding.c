#include "support.h"

#include "lstm/network.h"
#include "lstm/token_dataset.h"
#include "mariogen/base/random.h"

static mg_level flat_level(int32_t width)
{
    mg_level level = {0};
    mg_level_reset(&level, width, MG_SCREEN_ROWS);
    memset(mg_level_row(&level, MG_SCREEN_ROWS - 2), MG_PATH_MARK, (size_t)width);
    memset(mg_level_row(&level, MG_SCREEN_ROWS - 1), MG_GROUND, (size_t)width);
    return level;
}

static int32_t count_scored(const mg_token_dataset *s, const mg_step_ranges *runs,
                            mg_scoring scoring)
{
    int32_t count = 0;
    for (size_t i = 0; i < runs->count; i++)
        for (size_t j = 0; j < runs->items[i].count; j++)
            count += s->steps.items[runs->items[i].first + j].scoring == scoring;
    return count;
}

TEST(columns_encoder_and_carry_their_depth)
{
    mg_level level = flat_level(22);
    mg_buffer text = {0};
    for (mg_encoder encoder = mg_encoder_start(false); encoder.column < level.width;) {
        mg_network_input prompt = mg_encoder_input(&encoder, &level, true);
        assert_int_equal(prompt.cues[0], encoder.latest);
        assert_in_range(prompt.cues[MG_CUES - 1], MG_TOKENS, MG_INPUTS - 1);
        mg_encoder_advance(&encoder, &level);
        mg_buffer_putc(&text, (MG_TOKEN_SYMBOLS "(d")[encoder.latest]);
    }
    assert_memory_equal(text.data, "(--------------xX(Xx--------------(", 35);
    assert_contains(text.data, "(Xx--------------(d--------------xX(dXx");
    assert_contains(text.data, "(dXx--------------(dd--------------xX(ddXx");
    mg_buffer_free(&text);
    mg_level_free(&level);
}

TEST(every_tile_has_a_token)
{
    for (const char *symbol = mg_tile_symbols; *symbol; symbol++)
        assert_int_equal(MG_TOKEN_SYMBOLS[mg_token_of(*symbol)],
                         strchr("MF", *symbol) ? '-' : *symbol);
}

/* Otherwise the held-out loss would flatter it. */
TEST(no_prompt_gives_away_what_is_to_come)
{
    mg_level whole = SCREEN("--xxx-o--", "-xxSSx<>x", "xxXX-g[]-", "XXXXXXXXX");
    mg_level so_far = {0};
    mg_level_reset(&so_far, whole.width, whole.height);
    mg_encoder blind = mg_encoder_start(true);
    for (mg_encoder encoder = blind; encoder.column < whole.width;
         mg_encoder_advance(&encoder, &whole)) {
        assert_memory_equal(mg_encoder_input(&encoder, &whole, true).cues,
                            mg_encoder_input(&blind, &so_far, true).cues, MG_CUES);
        mg_cell cell;
        if (mg_encoder_cell(&encoder, &cell))
            mg_level_set(&so_far, cell.column, cell.row,
                         mg_level_at(&whole, cell.column, cell.row));
        mg_encoder_advance(&blind, &so_far);
    }
    mg_level_free(&whole);
    mg_level_free(&so_far);
}

TEST(a_tenth_is_held_out_and_tested_once)
{
    for (int32_t width = MG_MIN_COLUMNS; width <= 360; width += width < 120 ? 10 : 120) {
        mg_training_level example = {.level = flat_level(width)};
        mg_token_dataset s = mg_token_dataset_of(&(mg_training_set){&example, 1, 1}, 2000, false);
        int32_t tiles = 2 * width * MG_SCREEN_ROWS;
        assert_int_equal(count_scored(&s, &s.levels, MG_HELD_OUT), tiles / 10);
        assert_int_equal(count_scored(&s, &s.levels, MG_TRAINED), tiles - tiles / 10);
        assert_int_equal(count_scored(&s, &s.tests, MG_HELD_OUT), tiles / 10);
        mg_token_dataset_free(&s);
        mg_level_free(&example.level);
    }
}

TEST(an_unfair_leap_is_taught_only_as_in_the_paper)
{
    mg_training_level example = {.level = flat_level(60)};
    memset(mg_level_row(&example.level, MG_SCREEN_ROWS - 1) + 10, MG_AIR, 12);
    for (int32_t paper = 0; paper < 2; paper++) {
        mg_token_dataset s = mg_token_dataset_of(&(mg_training_set){&example, 1, 1}, 200, paper);
        assert_int_equal(count_scored(&s, &s.levels, MG_TRAINED) +
                             count_scored(&s, &s.levels, MG_HELD_OUT),
                         2 * MG_SCREEN_ROWS * (paper ? 60 : 60 - 12 - 2));
        mg_token_dataset_free(&s);
    }
    mg_level_free(&example.level);
}

/* One tile in 16 is a fair coin's toss, and the rest are certain. */
TEST(the_baseline_comes_near_the_entropy)
{
    mg_training_level example = {.level = flat_level(600)};
    mg_random random = {1, 0};
    for (int32_t column = 0; column < example.level.width; column++)
        mg_level_set(&example.level, column, 3, "-o"[mg_random_below(&random, 2)]);
    mg_token_dataset s = mg_token_dataset_of(&(mg_training_set){&example, 1, 1}, 200, false);
    int32_t order = 0;
    assert_float_equal(mg_ngram_loss(&s, &order), 0.6931 / MG_SCREEN_ROWS, 0.002);
    mg_token_dataset_free(&s);
    mg_level_free(&example.level);
}

TEST(numbers_come_back_exactly_or_not_at_all)
{
    float values[771];
    float read[MG_COUNT_OF(values)];
    for (size_t i = 0; i < MG_COUNT_OF(values); i++)
        values[i] = 1 / ((float)i - 300.5F);
    for (size_t count = 766; count < MG_COUNT_OF(values); count++) {
        mg_buffer text = {0};
        mg_json *json = NULL;
        mg_write_floats(&(mg_json_writer){.out = &text}, NULL, values, count);
        require(mg_json_parse(&json, text.data, MG_NOWHERE, NULL) == MG_OK);
        assert_true(mg_read_floats(read, count, json, mg_json_root(json)));
        assert_memory_equal(read, values, count * sizeof *read);
        assert_false(mg_read_floats(read, count - 1, json, mg_json_root(json)));
        assert_false(mg_read_floats(read, count + 1, json, mg_json_root(json)));
        mg_json_free(json);
        text.data[500] = (char)(text.data[500] == 'A' ? 'B' : 'A');
        require(mg_json_parse(&json, text.data, MG_NOWHERE, NULL) == MG_OK);
        assert_false(mg_read_floats(read, count, json, mg_json_root(json)));
        mg_json_free(json);
        mg_buffer_free(&text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(columns_encoder_and_carry_their_depth),
        cmocka_unit_test(every_tile_has_a_token),
        cmocka_unit_test(no_prompt_gives_away_what_is_to_come),
        cmocka_unit_test(a_tenth_is_held_out_and_tested_once),
        cmocka_unit_test(an_unfair_leap_is_taught_only_as_in_the_paper),
        cmocka_unit_test(the_baseline_comes_near_the_entropy),
        cmocka_unit_test(numbers_come_back_exactly_or_not_at_all),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
