#include "support.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/report/report.h"

static mg_comparison comparison_of_range(unsigned outputs)
{
    mg_metric_list fields = {0};
    MG_PUSH(&fields, mg_find_metric("name", "", NULL));
    MG_PUSH(&fields, mg_find_metric("leniency", "", NULL));
    MG_PUSH(&fields, mg_find_metric("linearity_error", "", NULL));
    mg_comparison comparison = mg_comparison_of(&fields, outputs);
    free(fields.items);
    return comparison;
}

static void add(mg_comparison *comparison, size_t corpus, const mg_level *level, double leniency,
                double error)
{
    mg_metric_values metric_values = {.name = "level",
                                      .tiles = {.leniency = leniency, .linearity_error = error}};
    mg_comparison_add_level(comparison, corpus, level, &metric_values);
}

TEST(a_large_corpus_keeps_an_even_sample_and_makes_a_small_page)
{
    mg_comparison comparison = comparison_of_range(MG_COMPARISON_PLOTS);
    mg_comparison_add_corpus(&comparison, "large");
    mg_level level = LEVEL("---", "XXX");
    mg_random random = {0};
    for (int32_t i = 0; i < 100000; i++)
        add(&comparison, 0, &level, i, mg_exponential(mg_random_next(&random)));
    mg_comparison_finish(&comparison, 1);

    const mg_corpus_stats *summary = &comparison.corpora.items[0];
    assert_int_equal(summary->duplicates, 99999);
    assert_int_equal(summary->lowest[1].number, 0);
    assert_int_equal(summary->highest[1].number, 99999);
    assert_int_equal(summary->sampled.count, MG_SAMPLED_LEVELS);
    int32_t early = 0;
    for (size_t i = 0; i < summary->sampled.count; i++)
        early += summary->sampled.items[i].number < 50000;
    assert_in_range(early, 75, 125);

    mg_buffer page = {0};
    assert_int_equal(mg_report_put(&page, &comparison, "1", NULL), MG_OK);
    assert_contains(page.data, "(n = 100000)");
    assert_in_range(page.length, 1, 100000);
    mg_buffer_free(&page);
    mg_level_free(&level);
    mg_comparison_free(&comparison);
}

TEST(the_gallery_gives_way_before_the_page_grows_too_large)
{
    mg_comparison comparison = comparison_of_range(MG_COMPARISON_PLOTS);
    mg_level level = {0};
    mg_level_reset(&level, 1000, MG_SCREEN_ROWS);
    mg_random random = {0};
    for (int32_t i = 0; i < level.width * level.height; i++)
        level.tiles[i] = "-XS?o#gkyt%*"[mg_random_below(&random, 12)];
    for (size_t corpus = 0; corpus < 24; corpus++)
        add(&comparison, mg_comparison_add_corpus(&comparison, "noise"), &level, 0, 0);
    mg_comparison_finish(&comparison, 2);
    mg_buffer page = {0};
    assert_int_equal(mg_report_put(&page, &comparison, "1", NULL), MG_OK);
    assert_contains(page.data, "the first 400 of 1000 columns");
    assert_contains(page.data, "it leaves out 1 picture here");
    assert_in_range(page.length, 1, 5000000);
    mg_buffer_free(&page);
    mg_level_free(&level);
    mg_comparison_free(&comparison);
}

TEST(the_heat_map_puts_straight_lenient_levels_at_the_top_right)
{
    mg_comparison comparison = comparison_of_range(MG_COMPARISON_PLOTS);
    mg_comparison_add_corpus(&comparison, "corners");
    mg_level level = LEVEL("X");
    for (int32_t i = 0; i < 9; i++)
        add(&comparison, 0, &level, 5, 0);
    add(&comparison, 0, &level, -20, 3);
    mg_comparison_finish(&comparison, 1);
    mg_buffer plot = {0};
    assert_true(mg_plot_range(&plot, &comparison));
    assert_contains(plot.data, "fill=\"#440154\" d=\"M247 13h13v-13h-13z\"");
    assert_contains(plot.data, "d=\"M0 260h13v-13h-13z\"");
    assert_contains(plot.data, "linearity_error from 3 to 0");
    mg_buffer_free(&plot);
    mg_level_free(&level);
    mg_comparison_free(&comparison);
}

TEST(bonferroni_counts_the_pairs_with_values_and_rounding_error_is_a_tie)
{
    mg_comparison comparison = comparison_of_range(MG_COMPARISON_TESTS);
    mg_level level = LEVEL("X");
    for (size_t corpus = 0; corpus < 4; corpus++) {
        mg_comparison_add_corpus(&comparison, "corpus");
        for (size_t i = 0; i < 4; i++)
            add(&comparison, corpus, &level, corpus < 3 ? (double)(corpus * 4 + i) : (double)NAN,
                corpus == 0 ? 0.3 : 0.1 + 0.2);
    }
    mg_comparison_finish(&comparison, 1);
    double adjusted = 0;
    require(fabs(mg_comparison_test_pair(&comparison, 0, 0, 1, &adjusted).p - 2.0 / 70) < 1e-15);
    require(fabs(adjusted - 3 * 2.0 / 70) < 1e-15);
    require(isnan(mg_comparison_test_pair(&comparison, 0, 0, 3, &adjusted).p) && isnan(adjusted));
    require(mg_comparison_test_pair(&comparison, 1, 0, 1, &adjusted).effect == 0 && adjusted == 1);
    mg_level_free(&level);
    mg_comparison_free(&comparison);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_large_corpus_keeps_an_even_sample_and_makes_a_small_page),
        cmocka_unit_test(the_gallery_gives_way_before_the_page_grows_too_large),
        cmocka_unit_test(the_heat_map_puts_straight_lenient_levels_at_the_top_right),
        cmocka_unit_test(bonferroni_counts_the_pairs_with_values_and_rounding_error_is_a_tie),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
