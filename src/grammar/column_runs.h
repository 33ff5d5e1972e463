/* A level, or a structure, as runs of columns that are alike. */
#ifndef MARIOGEN_GRAMMAR_COLUMN_RUNS_H
#define MARIOGEN_GRAMMAR_COLUMN_RUNS_H

#include "mariogen/grammar/structure.h"

typedef enum {
    MG_RUN_REST, /* bare floor */
    MG_RUN_PIT,  /* nothing at all */
    MG_RUN_BUSY,
} mg_run_kind;

typedef struct {
    mg_run_kind kind;
    int32_t left;
    int32_t width;
    int32_t floor; /* rows deep */
    int32_t stack; /* rows of whatever stands on the bottom, the floor included */
    char top;      /* the highest tile of that, or air */
    char highest;  /* the highest tile of all below the ceiling, or air */
    bool roofed;
    bool has_footing;
} mg_column_run;

/** The owner frees `items`. */
typedef MG_LIST(mg_column_run) mg_column_runs;

/** `ceiling` is a row of `tiles`, or any number below 0 for none. What lies above it is left out,
 *  as are the rows under it that it fills from end to end. */
mg_column_runs mg_find_column_runs(const mg_level *tiles, int32_t ceiling);

static inline mg_column_runs mg_runs_of_structure(const mg_structure *structure)
{
    return mg_find_column_runs(&structure->tiles, structure->ceiling - structure->row);
}

/** Whether more than half of the columns have no floor, as among treetops. */
bool mg_is_mostly_pits(const mg_column_runs *runs);

#endif
