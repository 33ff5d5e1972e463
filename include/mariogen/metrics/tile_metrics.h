/* What can be measured from a level's tiles alone. docs/metrics.md has the definitions. */
#ifndef MARIOGEN_METRICS_TILE_METRICS_H
#define MARIOGEN_METRICS_TILE_METRICS_H

#include "mariogen/level/level.h"

typedef struct {
    int32_t enemies;
    int32_t gaps;
    double gap_width;
    int32_t coins;
    int32_t powerups;
    int32_t cannons;
    int32_t piranhas;
    double leniency;
    double linearity_error;
    double linearity_r2;
    double density;
    double empty;
    double interactive;
    int32_t pipes; /* their mouths */
    int32_t broken_pipes;
    int32_t floating_pipes;
    int32_t headless_cannons;
    int32_t hollows; /* ground tiles with nothing solid under them */
} mg_tile_metrics;

mg_tile_metrics mg_measure_tiles(const mg_level *level);

/** Whether a tile of pipe begins a row's odd run of `t` and `T`, or is another half without its
 *  partner. */
bool mg_starts_broken_pipe(const mg_level *level, int32_t column, int32_t row);

/** Whether a tile of pipe is the top of a column's run of them that nothing holds. */
bool mg_starts_floating_pipe(const mg_level *level, int32_t column, int32_t row);

bool mg_is_headless_cannon(const mg_level *level, int32_t column, int32_t row);

/** The tiles that cannot be stood on. */
int64_t mg_count_empty(const mg_level *level);

#endif
