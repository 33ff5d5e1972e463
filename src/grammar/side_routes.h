/* Pieces for the routes that an ordinary example lacks, made of that example's own materials. */
#ifndef MARIOGEN_GRAMMAR_SIDE_ROUTES_H
#define MARIOGEN_GRAMMAR_SIDE_ROUTES_H

#include "column_runs.h"
#include "example_level.h"
#include "mariogen/grammar/library.h"

/** Adds a few of the example's floating platforms, from which upper routes are chained. */
void mg_add_platforms(mg_library *out, const mg_example_level *example, mg_column_run usual_rest);

/** Adds a dead end: a roofed passage with a reward in it and a wall at its end. The way on is over
 * the roof. */
void mg_add_dead_end(mg_library *out, const mg_example_level *example, mg_column_run usual_rest);

#endif
