/* Scores the detector against Sarkar and Cooper's segments, whose names hold a number and their
 * labels, as in chunk_7_E1_G1.txt. The rules were tuned on the even ones; the odd ones are held
 * out, and must not be used to choose a rule. */
#include "support.h"

#include "mariogen/level/reader.h"
#include "mariogen/metrics/patterns.h"
#include "mariogen/os/disk.h"

enum {
    TUNING,
    HELD_OUT,
    HALVES,
};

enum {
    SEGMENTS = 176,
};

/** Counts of segments. */
typedef struct {
    int32_t labelled;
    int32_t found;
    int32_t agreed;
} tally;

static double share(int32_t part, int32_t whole)
{
    return whole > 0 ? (double)part / whole : 0;
}

static double f1(tally t)
{
    return share(2 * t.agreed, t.labelled + t.found);
}

static bool has_label(const char *stem, const char *code)
{
    size_t length = strlen(code);
    for (const char *at = strchr(stem, '_'); at; at = strchr(at + 1, '_'))
        if (strcspn(at + 1, "_") == length && strncmp(at + 1, code, length) == 0)
            return true;
    return false;
}

static void score_segment(tally tallies[HALVES][MG_PATTERNS], const mg_named_level *segment)
{
    char *stem = mg_level_stem(segment->name);
    const char *number = strchr(stem, '_');
    require(number);
    tally *half = tallies[strtol(number + 1, NULL, 10) % 2 == 0 ? TUNING : HELD_OUT];
    mg_occurrences occurrences = {0};
    mg_find_patterns(&occurrences, &segment->level);
    bool found[MG_PATTERNS] = {0};
    for (size_t i = 0; i < occurrences.count; i++)
        found[occurrences.items[i].pattern] = true;
    for (size_t p = 0; p < MG_PATTERNS; p++) {
        bool labelled = has_label(stem, mg_pattern_infos[p].code);
        half[p].labelled += labelled;
        half[p].found += found[p];
        half[p].agreed += labelled && found[p];
    }
    free(occurrences.items);
    free(stem);
}

static void print_row(const char *code, tally t)
{
    print_message("%-4s %7d %5d %9.2f %6.2f %5.3f\n", code, t.labelled, t.found,
                  share(t.agreed, t.found), share(t.agreed, t.labelled), f1(t));
}

static tally pool(const tally half[MG_PATTERNS])
{
    tally all = {0};
    for (size_t p = 0; p < MG_PATTERNS; p++) {
        all.labelled += half[p].labelled;
        all.found += half[p].found;
        all.agreed += half[p].agreed;
    }
    return all;
}

static void print_half(const char *title, const tally half[MG_PATTERNS])
{
    print_message("%s\ncode support found precision recall    F1\n", title);
    for (size_t p = 0; p < MG_PATTERNS; p++)
        print_row(mg_pattern_infos[p].code, half[p]);
    print_row("all", pool(half));
}

static void the_detector_agrees_with_the_labels(void **state)
{
    /* Just under the F1 that was measured. Rarer codes count only in the pool. */
    static const double floors[MG_PATTERNS][HALVES] = {
        [MG_PATTERN_ENEMY] = {0.87, 0.83},        [MG_PATTERN_2_HORDE] = {0.91, 0.78},
        [MG_PATTERN_GAP] = {0.94, 0.76},          [MG_PATTERN_MULTIPLE_GAPS] = {0.94, 0.85},
        [MG_PATTERN_PIPE_VALLEY] = {0.99, 0.95},  [MG_PATTERN_EMPTY_VALLEY] = {0.93, 0.94},
        [MG_PATTERN_ENEMY_VALLEY] = {0.99, 0.90}, [MG_PATTERN_2_PATH] = {0.74, 0.76},
        [MG_PATTERN_3_PATH] = {0.80, 0.72},       [MG_PATTERN_STAIR_UP] = {0.93, 0.85},
    };
    static const double pooled_floors[HALVES] = {0.82, 0.76};

    const char *path = *state;
    mg_levels segments = {0};
    assert_int_equal(mg_read_levels(&segments, &mg_disk, NULL, &path, 1, NULL), MG_OK);
    assert_int_equal(segments.count, SEGMENTS);
    tally tallies[HALVES][MG_PATTERNS] = {0};
    for (size_t i = 0; i < segments.count; i++)
        score_segment(tallies, &segments.items[i]);
    mg_levels_free(&segments);

    print_half("Even segments (tuning)", tallies[TUNING]);
    print_half("Odd segments (held out)", tallies[HELD_OUT]);
    for (size_t half = 0; half < HALVES; half++) {
        assert_true(f1(pool(tallies[half])) >= pooled_floors[half]);
        for (size_t p = 0; p < MG_PATTERNS; p++)
            if (f1(tallies[half][p]) < floors[p][half])
                fail_msg("F1 of %s is under %.2f", mg_pattern_infos[p].code, floors[p][half]);
    }
}

int main(void)
{
    char *path = reference_path("levels/patterns");
    if (!path)
        return TEST_SKIPPED;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test_prestate(the_detector_agrees_with_the_labels, path),
    };
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    free(path);
    return failed;
}
