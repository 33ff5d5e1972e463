/* Gaps, alone or in a series. A pit is a run of columns that are open at the bottom; a ledge in the
 * middle of one is an island, and what the islands leave uncovered are the gaps. */
#include "pattern_features.h"

enum {
    LANDING_COLUMNS = 8, /* more ground than this between two gaps ends a series */
    PILLAR_COLUMNS = 3,  /* the widest pillar */
};

typedef MG_LIST(mg_span) span_list;

static bool is_island(const mg_level_features *features, mg_ledge ledge)
{
    if (ledge.left == 0 || ledge.right == features->level->width)
        return false;
    for (int32_t column = ledge.left - 1; column <= ledge.right; column++)
        if (!mg_features_is_pit(features, column))
            return false;
    return true;
}

/* From left to right. The caller frees the items. */
static span_list list_gaps(const mg_level_features *features)
{
    int32_t width = features->level->width;
    bool *covered = MG_NEW(bool, width);
    for (size_t i = 0; i < features->ledges.count; i++) {
        mg_ledge ledge = features->ledges.items[i];
        if (is_island(features, ledge))
            for (int32_t column = ledge.left; column < ledge.right; column++)
                covered[column] = true;
    }
    span_list gaps = {0};
    for (int32_t column = 0; column < width; column++) {
        int32_t left = column;
        while (column < width && mg_features_is_pit(features, column) && !covered[column])
            column++;
        if (column > left)
            MG_PUSH(&gaps, (mg_span){left, column});
    }
    free(covered);
    return gaps;
}

static int32_t lowest_ground(const mg_level_features *features)
{
    int32_t lowest = features->level->height;
    for (int32_t column = 0; column < features->level->width; column++)
        if (features->ground[column] > 0)
            lowest = mg_min(lowest, features->ground[column]);
    return lowest;
}

/* Whether a gap's bank, which runs from `brink` in the direction `away`, is high and narrow and
 * ends in a drop. */
static bool is_pillar(const mg_level_features *features, int32_t brink, int32_t away, int32_t floor)
{
    if (!mg_level_holds(features->level, brink, 0) ||
        features->ground[brink] < floor + MG_WALL_ROWS)
        return false;
    for (int32_t distance = 1; distance <= PILLAR_COLUMNS; distance++) {
        int32_t column = brink + distance * away;
        if (!mg_level_holds(features->level, column, 0))
            return true;
        int32_t drop = features->ground[brink] - features->ground[column];
        if (drop != 0)
            return drop >= MG_WALL_ROWS;
    }
    return false;
}

static bool has_rest(const mg_level_features *features, mg_span between)
{
    int32_t ground = 0;
    for (int32_t column = between.left; column < between.right; column++)
        ground += !mg_features_is_pit(features, column);
    return ground > LANDING_COLUMNS;
}

/* Adds the series that starts with `gaps[0]`, and returns how many gaps it has. */
static size_t add_series(mg_occurrences *found, const mg_level_features *features,
                         const mg_span *gaps, size_t available)
{
    size_t count = 1;
    bool varies = false;
    while (count < available &&
           !has_rest(features, (mg_span){gaps[count - 1].right, gaps[count].left})) {
        varies |= gaps[count].right - gaps[count].left != gaps[0].right - gaps[0].left;
        count++;
    }
    mg_span whole = {gaps[0].left, gaps[count - 1].right};
    mg_add_occurrence(found, count == 1 ? MG_PATTERN_GAP : MG_PATTERN_MULTIPLE_GAPS, whole);
    if (varies)
        mg_add_occurrence(found, MG_PATTERN_VARIABLE_GAPS, whole);
    return count;
}

void mg_find_gap_patterns(mg_occurrences *found, const mg_level_features *features)
{
    span_list gaps = list_gaps(features);
    for (size_t i = 0; i < gaps.count;)
        i += add_series(found, features, &gaps.items[i], gaps.count - i);
    int32_t floor = lowest_ground(features);
    for (size_t i = 0; i < gaps.count; i++) {
        mg_span gap = gaps.items[i];
        if (mg_features_has_low_enemy(features, gap))
            mg_add_occurrence(found, MG_PATTERN_GAP_ENEMY, gap);
        if (is_pillar(features, gap.left - 1, -1, floor) &&
            is_pillar(features, gap.right, 1, floor))
            mg_add_occurrence(found, MG_PATTERN_PILLAR_GAP, gap);
    }
    free(gaps.items);
}
