/* Options and steps that several commands share. */
#ifndef MARIOGEN_CLI_COMMON_H
#define MARIOGEN_CLI_COMMON_H

#include "command.h"
#include "mariogen/corpus/batch.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/shapes/shapes.h"
#include "mariogen/solve/solve.h"
#include "reading_options.h"

#define MG_CLOCK_OPTION(field)                                                                     \
    {                                                                                              \
        .name = "clock", .kind = MG_ARG_INTEGER, .offset = (field), .placeholder = "SECONDS",      \
        .fallback = MG_STRING(MG_DEFAULT_CLOCK), .high = MG_MAX_CLOCK,                             \
        .summary = "the game's time limit; 0 for none"                                             \
    }

#define MG_BUDGET_OPTION(field)                                                                    \
    {                                                                                              \
        .name = "budget", .kind = MG_ARG_INTEGER, .offset = (field), .placeholder = "STEPS",       \
        .low = 1, .high = MG_MAX_BUDGET,                                                           \
        .summary = "what the solver may simulate for a level; by default 200000 and 50 a column"   \
    }

#define MG_JOBS_OPTION(field)                                                                      \
    {                                                                                              \
        .name = "jobs", .letter = 'j', .kind = MG_ARG_INTEGER, .offset = (field), .low = 1,        \
        .high = MG_MAX_THREADS,                                                                    \
        .summary =                                                                                 \
            "threads, which never change the output; by default one for each available core"       \
    }

#define MG_COEFFICIENTS_OPTION(field)                                                              \
    {                                                                                              \
        .name = "coefficients", .kind = MG_ARG_FILE, .offset = (field),                            \
        .summary = "JSON that overrides what each move and enemy adds to the difficulty"           \
    }

#define MG_STYLE_OPTION(field)                                                                     \
    {                                                                                              \
        .name = "style", .kind = MG_ARG_REAL, .offset = (field), .placeholder = "P",               \
        .fallback = MG_STRING(MG_DEFAULT_STYLE), .high = 1,                                        \
        .summary = "for shapes: the paper's pE; higher requires fewer of a shape's neighbours, "   \
                   "and gives more sections"                                                       \
    }

#define MG_COHERENCE_OPTION(field)                                                                 \
    {                                                                                              \
        .name = "coherence", .kind = MG_ARG_REAL, .offset = (field), .placeholder = "P",           \
        .fallback = MG_STRING(MG_DEFAULT_COHERENCE), .high = 1,                                    \
        .summary =                                                                                 \
            "for shapes: the paper's pC; the share of a section's shapes that a new one must suit" \
    }

#define MG_TOO_MANY_MOVES "this level has too many moves for a graph; cut it into parts"

/** The values of `--format text|jsonl`. */
typedef enum {
    MG_PRINT_TEXT,
    MG_PRINT_JSONL,
} mg_print_format;

/** `coefficients` may be NULL. */
static inline mg_status mg_choose_difficulty_model(mg_difficulty_model *out,
                                                   const char *coefficients,
                                                   const mg_invocation *call)
{
    *out = mg_default_difficulty_model(call->game);
    return coefficients ? mg_difficulty_model_read(out, call->source, coefficients, call->diag)
                        : MG_OK;
}

/** The first of those options that was typed, or NULL. */
static inline const char *mg_first_given(const mg_invocation *call, const char *const *names)
{
    while (*names && !mg_given(call, *names))
        names++;
    return *names;
}

static inline int32_t mg_threads(int64_t jobs)
{
    return jobs > 0 ? (int32_t)jobs : mg_available_cores();
}

/** The usual clock, or the longer one that a level's record asks for. */
static inline int32_t mg_clock_of(mg_named_level *named, const mg_source *source)
{
    const int32_t surely_short = 1000; /* columns; this saves looking for most levels' records */
    if (named->clock == 0 && named->level.width > surely_short)
        mg_attach_record(named, source);
    return mg_max(MG_DEFAULT_CLOCK, named->clock);
}

/** Appends the levels at the paths of a repeatable option. */
static inline mg_status mg_read_listed(mg_levels *levels, const mg_strings *paths,
                                       const mg_invocation *call)
{
    return mg_read_levels(levels, call->source, (const char *const *)paths->items, paths->count,
                          call->diag);
}

#endif
