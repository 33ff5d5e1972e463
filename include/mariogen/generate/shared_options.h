/* The options of `generate` that other commands have too. Each macro gives the members of a row, to
 * be put between braces. `field` is the offset of the option's field. */
#ifndef MARIOGEN_GENERATE_SHARED_OPTIONS_H
#define MARIOGEN_GENERATE_SHARED_OPTIONS_H

#include <stddef.h>

#include "mariogen/base/option.h"
#include "mariogen/generator/generate_options.h"
#include "mariogen/level/alphabet.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/shapes/shapes.h"

#define MG_MAX_BUDGET 1000000000000

#define MG_BUDGET_OPTION(field)                                                                    \
    .name = "budget", .kind = MG_ARG_INTEGER, .offset = (field), .placeholder = "STEPS", .low = 1, \
    .high = MG_MAX_BUDGET,                                                                         \
    .summary = "what the solver may simulate for a level; by default 200000 and 50 a column"

#define MG_JOBS_OPTION(field)                                                                      \
    .name = "jobs", .letter = 'j', .kind = MG_ARG_INTEGER, .offset = (field), .low = 1,            \
    .high = MG_MAX_THREADS,                                                                        \
    .summary = "threads, which never change the output; by default one for each available core"

#define MG_STYLE_OPTION(field)                                                                     \
    .name = "style", .kind = MG_ARG_REAL, .offset = (field), .placeholder = "P",                   \
    .default_value = MG_STRING(MG_DEFAULT_STYLE), .high = 1,                                       \
    .summary = "for shapes: the paper's pE; higher requires fewer of a shape's neighbours, "       \
               "and gives more sections"

#define MG_COHERENCE_OPTION(field)                                                                 \
    .name = "coherence", .kind = MG_ARG_REAL, .offset = (field), .placeholder = "P",               \
    .default_value = MG_STRING(MG_DEFAULT_COHERENCE), .high = 1,                                   \
    .summary =                                                                                     \
        "for shapes: the paper's pC; the share of a section's shapes that a new one must suit"

/* For these four, `field` is the offset of an mg_reading_args. */

#define MG_DIALECT_OPTION(field)                                                                   \
    .name = "dialect", .kind = MG_ARG_CHOICE,                                                      \
    .offset = (field) + offsetof(mg_reading_args, dialect), .placeholder = "NAME",                 \
    .choices = mg_dialect_names,                                                                   \
    .summary = "whose integers or symbols the levels are in: `marioai` (the default), "            \
               "`mariogan`, `gamegan` or `mariodiffusion`"

#define MG_LEGEND_OPTION(field)                                                                    \
    .name = "legend", .kind = MG_ARG_FILE, .offset = (field) + offsetof(mg_reading_args, legend),  \
    .summary = "JSON that maps the symbols or integers of another alphabet to tiles"

#define MG_TRANSPOSE_OPTION(field)                                                                 \
    .name = "transpose", .offset = (field) + offsetof(mg_reading_args, transpose),                 \
    .summary = "the levels have a column to a line, in place of a row"

#define MG_GAME_OPTION(field)                                                                      \
    .name = "game", .kind = MG_ARG_FILE, .offset = (field) + offsetof(mg_reading_args, game),      \
    .placeholder = "NAME|FILE", .conflicts = MG_WORDS("dialect", "legend"),                        \
    .summary = "what the symbols mean, if not Mario's: `crypt`, `kid-icarus`, `megaman`, "         \
               "`metroid`, `zelda`, a description's file, or several joined by `+`"

#endif
