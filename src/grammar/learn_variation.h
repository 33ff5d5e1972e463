/* Working out how a structure may vary, from how things of its kinds vary within its example. */
#ifndef MARIOGEN_GRAMMAR_LEARN_VARIATION_H
#define MARIOGEN_GRAMMAR_LEARN_VARIATION_H

#include "column_runs.h"
#include "trial.h"

enum {
    MG_TILE_SYMBOLS = 128
};

/** What an example shows. A range of zeros is of something that it does not have. */
typedef struct {
    mg_range pit_widths;
    mg_range widths[MG_TILE_SYMBOLS];  /* of runs, by their highest tile */
    mg_range heights[MG_TILE_SYMBOLS]; /* of things that stand alone, by their top tile */
    int32_t counts[MG_TILE_SYMBOLS];   /* of enemies, and of blocks that can be hit from below */
} mg_example_sizes;

void mg_measure_example(mg_example_sizes *out, const mg_level *level, const mg_column_runs *runs);

/** Gives a structure that does not vary its variation. Each stretch, growth and mirroring is tried
 * alone, and is kept only if the structure stays fair and gains no flaw. */
void mg_learn_variation(mg_structure *structure, const mg_example_sizes *sizes, mg_trial *trial);

/** The part of that which writes "one_of". */
void mg_learn_tile_choices(mg_structure *structure, const mg_example_sizes *sizes);

/** Whether a cell holds a brick, with or without a coin, in a row of blocks that hangs in the open.
 */
bool mg_is_block_in_row(const mg_level *tiles, int32_t column, int32_t row);

#endif
