#include "support.h"

#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/report/report.h"

static mg_study study_of_range(unsigned purposes)
{
    mg_metric_list fields = {0};
    MG_PUSH(&fields, mg_find_metric("name", "", NULL));
    MG_PUSH(&fields, mg_find_metric("leniency", "", NULL));
    MG_PUSH(&fields, mg_find_metric("linearity_error", "", NULL));
    mg_study study = mg_study_of(&fields, purposes);
    free(fields.items);
    return study;
}

static void add(mg_study *study, size_t corpus, const mg_level *level, double leniency,
                double error)
{
    mg_findings findings = {.name = "level",
                            .tiles = {.leniency = leniency, .linearity_error = error}};
    mg_study_add_level(study, corpus, level, &findings);
}

TEST(a_large_corpus_keeps_an_even_sample_and_makes_a_small_page)
{
    mg_study study = study_of_range(MG_STUDY_ILLUSTRATED);
    mg_study_add_corpus(&study, "large");
    mg_level level = LEVEL("---", "XXX");
    mg_random random = {0};
    for (int32_t i = 0; i < 100000; i++)
        add(&study, 0, &level, i, mg_exponential(mg_random_next(&random)));
    mg_study_finish(&study, 1);

    const mg_summary *summary = &study.corpora.items[0];
    assert_int_equal(summary->duplicates, 99999);
    assert_int_equal(summary->lowest[1].number, 0);
    assert_int_equal(summary->highest[1].number, 99999);
    assert_int_equal(summary->sampled.count, MG_SAMPLED_LEVELS);
    int32_t early = 0;
    for (size_t i = 0; i < summary->sampled.count; i++)
        early += summary->sampled.items[i].number < 50000;
    assert_in_range(early, 75, 125);

    mg_buffer page = {0};
    assert_int_equal(mg_report_put(&page, &study, "1", NULL), MG_OK);
    assert_contains(page.data, "(n = 100000)");
    assert_in_range(page.length, 1, 100000);
    mg_buffer_free(&page);
    mg_level_free(&level);
    mg_study_free(&study);
}

TEST(the_gallery_gives_way_before_the_page_grows_too_large)
{
    mg_study study = study_of_range(MG_STUDY_ILLUSTRATED);
    mg_level level = {0};
    mg_level_reset(&level, 1000, MG_SCREEN_ROWS);
    mg_random random = {0};
    for (int32_t i = 0; i < level.width * level.height; i++)
        level.tiles[i] = "-XS?o#gkyt%*"[mg_random_below(&random, 12)];
    for (size_t corpus = 0; corpus < 24; corpus++)
        add(&study, mg_study_add_corpus(&study, "noise"), &level, 0, 0);
    mg_study_finish(&study, 2);
    mg_buffer page = {0};
    assert_int_equal(mg_report_put(&page, &study, "1", NULL), MG_OK);
    assert_contains(page.data, "the first 400 of 1000 columns");
    assert_contains(page.data, "it leaves out 1 picture here");
    assert_in_range(page.length, 1, 5000000);
    mg_buffer_free(&page);
    mg_level_free(&level);
    mg_study_free(&study);
}

TEST(the_heat_map_puts_straight_lenient_levels_at_the_top_right)
{
    mg_study study = study_of_range(MG_STUDY_ILLUSTRATED);
    mg_study_add_corpus(&study, "corners");
    mg_level level = LEVEL("X");
    for (int32_t i = 0; i < 9; i++)
        add(&study, 0, &level, 5, 0);
    add(&study, 0, &level, -20, 3);
    mg_study_finish(&study, 1);
    mg_buffer plot = {0};
    assert_true(mg_plot_range(&plot, &study));
    assert_contains(plot.data, "fill=\"#440154\" d=\"M247 13h13v-13h-13z\"");
    assert_contains(plot.data, "d=\"M0 260h13v-13h-13z\"");
    assert_contains(plot.data, "linearity_error from 3 to 0");
    mg_buffer_free(&plot);
    mg_level_free(&level);
    mg_study_free(&study);
}

TEST(bonferroni_counts_the_pairs_with_values_and_rounding_error_is_a_tie)
{
    mg_study study = study_of_range(MG_STUDY_COMPARED);
    mg_level level = LEVEL("X");
    for (size_t corpus = 0; corpus < 4; corpus++) {
        mg_study_add_corpus(&study, "corpus");
        for (size_t i = 0; i < 4; i++)
            add(&study, corpus, &level, corpus < 3 ? (double)(corpus * 4 + i) : (double)NAN,
                corpus == 0 ? 0.3 : 0.1 + 0.2);
    }
    mg_study_finish(&study, 1);
    double adjusted = 0;
    require(fabs(mg_study_test_pair(&study, 0, 0, 1, &adjusted).p - 2.0 / 70) < 1e-15);
    require(fabs(adjusted - 3 * 2.0 / 70) < 1e-15);
    require(isnan(mg_study_test_pair(&study, 0, 0, 3, &adjusted).p) && isnan(adjusted));
    require(mg_study_test_pair(&study, 1, 0, 1, &adjusted).effect == 0 && adjusted == 1);
    mg_level_free(&level);
    mg_study_free(&study);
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
