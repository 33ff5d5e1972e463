/* Options and steps that several commands share. */
#ifndef MARIOGEN_CLI_COMMON_H
#define MARIOGEN_CLI_COMMON_H

#include "command.h"
#include "mariogen/generate/shared_options.h"
#include "mariogen/level/reader.h"
#include "mariogen/metrics/metrics.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/shapes/shapes.h"
#include "mariogen/sim/clock.h"
#include "mariogen/solve/solve.h"

#define MG_CLOCK_OPTION(field)                                                                     \
    .name = "clock", .kind = MG_ARG_INTEGER, .offset = (field), .placeholder = "SECONDS",          \
    .default_value = MG_STRING(MG_DEFAULT_CLOCK), .high = MG_MAX_CLOCK,                            \
    .summary = "the game's time limit, unless the level's record gives a longer one; 0 for none"

#define MG_COEFFICIENTS_OPTION(field)                                                              \
    .name = "coefficients", .kind = MG_ARG_FILE, .offset = (field),                                \
    .summary = "JSON that overrides what each move and enemy adds to the difficulty"

#define MG_TOO_MANY_MOVES "this level has too many moves for a graph; cut it into parts"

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

/** The clock for a command's one level: that of --clock if it was typed, or else the level's own.
 */
static inline int32_t mg_choose_clock(int64_t typed, mg_named_level *named,
                                      const mg_invocation *call)
{
    mg_record_finder records = {.source = call->source};
    int32_t clock = mg_given(call, "clock") ? (int32_t)typed : mg_clock_of(&records, named);
    mg_record_finder_free(&records);
    return clock;
}

/** Appends the levels at the paths of a repeatable option. */
static inline mg_status mg_read_listed(mg_levels *levels, const mg_strings *paths,
                                       const mg_invocation *call)
{
    return mg_read_levels(levels, call->source, call->alphabet, (const char *const *)paths->items,
                          paths->count, call->diag);
}

/** Warns of each of those options that was typed. `why` follows "has no effect". */
static inline void mg_warn_of_no_effect(const mg_invocation *call, const char *const *names,
                                        const char *why)
{
    for (; *names; names++)
        if (mg_given(call, *names))
            mg_warn(call->diag, MG_NOWHERE, "--%s has no effect %s; leave it out", *names, why);
}

#endif
