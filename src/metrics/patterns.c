#include "mariogen/metrics/patterns.h"

#include "pattern_features.h"

const mg_pattern_info mg_pattern_infos[MG_PATTERNS] = {
    [MG_PATTERN_ENEMY] = {"E1", "enemy", "enemy"},
    [MG_PATTERN_2_HORDE] = {"E2", "2-horde", "enemy"},
    [MG_PATTERN_3_HORDE] = {"E3", "3-horde", "enemy"},
    [MG_PATTERN_4_HORDE] = {"E4", "4-horde", "enemy"},
    [MG_PATTERN_ROOF] = {"R", "roof", "enemy"},
    [MG_PATTERN_GAP] = {"G1", "gap", "gap"},
    [MG_PATTERN_MULTIPLE_GAPS] = {"GM", "multiple-gaps", "gap"},
    [MG_PATTERN_VARIABLE_GAPS] = {"GV", "variable-gaps", "gap"},
    [MG_PATTERN_GAP_ENEMY] = {"GE", "gap-enemy", "gap"},
    [MG_PATTERN_PILLAR_GAP] = {"GP", "pillar-gap", "gap"},
    [MG_PATTERN_VALLEY] = {"V", "valley", "valley"},
    [MG_PATTERN_PIPE_VALLEY] = {"VP", "pipe-valley", "valley"},
    [MG_PATTERN_EMPTY_VALLEY] = {"VN", "empty-valley", "valley"},
    [MG_PATTERN_ENEMY_VALLEY] = {"VE", "enemy-valley", "valley"},
    [MG_PATTERN_ROOF_VALLEY] = {"VR", "roof-valley", "valley"},
    [MG_PATTERN_2_PATH] = {"P2", "2-path", "path"},
    [MG_PATTERN_3_PATH] = {"P3", "3-path", "path"},
    [MG_PATTERN_RISK_AND_REWARD] = {"RR", "risk-and-reward", "path"},
    [MG_PATTERN_STAIR_UP] = {"SU", "stair-up", "stair"},
    [MG_PATTERN_STAIR_DOWN] = {"SD", "stair-down", "stair"},
    [MG_PATTERN_EMPTY_STAIR_VALLEY] = {"SVN", "empty-stair-valley", "stair"},
    [MG_PATTERN_ENEMY_STAIR_VALLEY] = {"SVE", "enemy-stair-valley", "stair"},
    [MG_PATTERN_GAP_STAIR_VALLEY] = {"SVG", "gap-stair-valley", "stair"},
};

/* A counting sort: linear, and stable, so that ties fall the same way with every C library. */
static void sort_by_column(mg_occurrences *out, const mg_occurrences *found, int32_t width)
{
    size_t *next = MG_NEW(size_t, width + 1);
    for (size_t i = 0; i < found->count; i++)
        next[found->items[i].left + 1]++;
    for (int32_t column = 1; column < width; column++)
        next[column] += next[column - 1];
    MG_RESERVE(out, found->count);
    for (size_t i = 0; i < found->count; i++)
        out->items[next[found->items[i].left]++] = found->items[i];
    out->count = found->count;
    free(next);
}

void mg_find_patterns(mg_occurrences *out, const mg_level *level)
{
    mg_occurrences found = {0};
    mg_level_features features = mg_level_features_of(level);
    mg_find_enemy_patterns(&found, &features);
    mg_find_gap_patterns(&found, &features);
    mg_find_stair_and_valley_patterns(&found, &features);
    mg_find_path_patterns(&found, &features);
    sort_by_column(out, &found, level->width);
    mg_level_features_free(&features);
    free(found.items);
}
