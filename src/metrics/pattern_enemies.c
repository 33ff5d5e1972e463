/* Lone enemies and hordes, in the open or under a roof. */
#include "pattern_features.h"

enum {
    STRAGGLER_COLUMNS = 8, /* half a screen: an enemy this near a horde is seen with it */
};

/** Evenly spaced enemies in one row. */
typedef struct {
    const mg_cell *members;
    size_t count;
} group;

/* Whether enemy `i` has the next one in its row, `step` columns on. */
static bool is_followed(const mg_level_features *features, size_t i, int32_t step)
{
    const mg_cell *enemies = features->enemies.items;
    return i + 1 < features->enemies.count && enemies[i + 1].row == enemies[i].row &&
           enemies[i + 1].column == enemies[i].column + step;
}

/* Enemies that touch bind first, so `g-gg` is a straggler and a pair, as `gg-g` is. */
static group group_from(const mg_level_features *features, size_t first)
{
    size_t last = first;
    while (is_followed(features, last, 1))
        last++;
    if (last == first)
        while (is_followed(features, last, 2) && !is_followed(features, last + 1, 1))
            last++;
    return (group){&features->enemies.items[first], last - first + 1};
}

static mg_span span_of(group g)
{
    return (mg_span){g.members[0].column, g.members[g.count - 1].column + 1};
}

static bool stands_under_roof(const mg_level_features *features, group g)
{
    for (size_t i = 0; i < g.count; i++) {
        mg_cell at = g.members[i];
        if (!mg_features_has(features, at.column, at.row + 1, MG_TILE_FOOTING) ||
            !mg_features_is_roofed(features, at.column, at.row))
            return false;
    }
    return true;
}

static void add_group(mg_occurrences *found, const mg_level_features *features, group g)
{
    static const mg_pattern by_size[] = {MG_PATTERN_ENEMY, MG_PATTERN_2_HORDE, MG_PATTERN_3_HORDE,
                                         MG_PATTERN_4_HORDE};
    size_t size = g.count < MG_COUNT_OF(by_size) ? g.count : MG_COUNT_OF(by_size);
    mg_add_occurrence(found, by_size[size - 1], span_of(g));
    if (stands_under_roof(features, g))
        mg_add_occurrence(found, MG_PATTERN_ROOF, span_of(g));
}

void mg_find_enemy_patterns(mg_occurrences *found, const mg_level_features *features)
{
    int32_t width = features->level->width;
    bool *near_horde = MG_NEW(bool, width);
    for (size_t i = 0; i < features->enemies.count;) {
        group g = group_from(features, i);
        i += g.count;
        if (g.count == 1)
            continue;
        add_group(found, features, g);
        mg_span span = span_of(g);
        int32_t end = mg_min(span.right + STRAGGLER_COLUMNS, width);
        for (int32_t column = mg_max(span.left - STRAGGLER_COLUMNS, 0); column < end; column++)
            near_horde[column] = true;
    }
    for (size_t i = 0; i < features->enemies.count; i++)
        if (!near_horde[features->enemies.items[i].column])
            add_group(found, features, (group){&features->enemies.items[i], 1});
    free(near_horde);
}
