/* A level as the pattern detectors see it: ground, ledges above it, and enemies. */
#ifndef MARIOGEN_METRICS_PATTERN_FEATURES_H
#define MARIOGEN_METRICS_PATTERN_FEATURES_H

#include "mariogen/metrics/patterns.h"

enum {
    MG_WALL_ROWS = 2, /* the least change in the ground's height that is more than a step */
    MG_ROOF_ROWS = 3, /* a block this far above the player's feet cuts his jump short */
};

/** Columns `left` to `right` - 1. */
typedef struct {
    int32_t left;
    int32_t right;
} mg_span;

/** A run of tiles to stand on, in one row, that is neither ground nor ceiling. */
typedef struct {
    int32_t row;
    int32_t left;
    int32_t right;
} mg_ledge;

typedef struct {
    const mg_level *level;
    int32_t *ground;          /* by column, the height of the pile on its bottom row; 0 for none */
    MG_LIST(mg_ledge) ledges; /* in reading order */
    MG_LIST(mg_cell) enemies; /* in reading order */
    int32_t first_ledge_row;  /* the row under the ceiling, or 1 */
} mg_level_features;

/** Keeps the pointer `level`. The caller frees the survey. */
mg_level_features mg_level_features_of(const mg_level *level);
void mg_level_features_free(mg_level_features *features);

/** Whether the cell has any of the mg_tile_trait bits in `traits`. Outside the level is air. */
static inline bool mg_features_has(const mg_level_features *features, int32_t column, int32_t row,
                                   unsigned traits)
{
    return mg_tile_is(mg_level_at(features->level, column, row), traits);
}

/** The row of the ground's top tile; the level's height if the column has no ground. */
static inline int32_t mg_features_ground_row(const mg_level_features *features, int32_t column)
{
    return features->level->height - features->ground[column];
}

/** Whether the column is open at the bottom, as the `gaps` metric has it. */
bool mg_features_is_pit(const mg_level_features *features, int32_t column);

/** Whether an enemy in these columns has nothing between it and the ground, or the pit. */
bool mg_features_has_low_enemy(const mg_level_features *features, mg_span span);

/** Whether a solid tile is at most MG_ROOF_ROWS above the cell. */
bool mg_features_is_roofed(const mg_level_features *features, int32_t column, int32_t row);

static inline void mg_add_occurrence(mg_occurrences *found, mg_pattern pattern, mg_span span)
{
    MG_PUSH(found, (mg_occurrence){pattern, span.left, span.right});
}

/* Each of these appends to `found`, in no particular order. */

void mg_find_enemy_patterns(mg_occurrences *found, const mg_level_features *features);
void mg_find_gap_patterns(mg_occurrences *found, const mg_level_features *features);
void mg_find_path_patterns(mg_occurrences *found, const mg_level_features *features);

/** Stairs and valleys. */
void mg_find_stair_and_valley_patterns(mg_occurrences *found, const mg_level_features *features);

#endif
