/* A generation: a generator with its options settled and its inputs loaded, ready to draw the level
 * for any seed and number. */
#ifndef MARIOGEN_GENERATE_GENERATION_H
#define MARIOGEN_GENERATE_GENERATION_H

#include "mariogen/generate/redo.h"
#include "mariogen/generate/steering.h"
#include "mariogen/generator/generator.h"
#include "mariogen/metrics/cover_grid.h"
#include "mariogen/routes/difficulty.h"

/** Would rise if a seed's tiles ever changed. */
#define MG_GENERATOR_REVISION 1

/** Immutable once it is loaded, so threads may share it. It points into itself, so it must not be
 * copied. */
typedef struct {
    mg_generate_options options; /* settled; their strings and lists are borrowed */
    const mg_generator *generator;
    void *state; /* the generator's own */
    mg_generate_context context;
    mg_difficulty_model difficulty_model;
    mg_steering *steering;      /* NULL without --require */
    mg_cover_grid grid;         /* empty without --cover */
    struct mg_cover *cover;     /* NULL without --cover */
    struct mg_effects *effects; /* NULL unless there are fields to steer, and weights to steer by */
    bool is_composed;
    mg_redo redo;        /* empty without --redo */
    char redo_range[32]; /* --redo without leading zeros */
} mg_generation;

/** `options` must have passed mg_check_generate_options, and any --game must be as
 * mg_games_without_paths gives it. Every argument must outlive `*out`, which the caller frees
 * whatever the status. */
mg_status mg_generation_load(mg_generation *out, const mg_generate_options *options,
                             const mg_inputs *inputs, const mg_diag *diag);
void mg_generation_free(mg_generation *generation);

/** The recipe: a checksum of all that a level depends on, apart from the seed and its number.
 * Shards may share a folder only if their recipes are equal. */
uint64_t mg_recipe(const mg_generation *generation);

/** The recipe as release 0.1.0 computed it, which left out the descriptions given to --game. */
uint64_t mg_recipe_without_game_files(const mg_generation *generation);

#endif
