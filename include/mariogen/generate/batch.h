/* Making the levels of a run on several threads. Level i depends only on the generation, the seed
 * and i. */
#ifndef MARIOGEN_GENERATE_BATCH_H
#define MARIOGEN_GENERATE_BATCH_H

#include "mariogen/generate/generation.h"
#include "mariogen/level/corpus_layout.h"

/** How many draws it took to get a level. They are counted only for a learned generator. */
typedef struct {
    int64_t drawn;
    int64_t playable;
    int64_t flawless; /* playable, and with no flaw */
} mg_draw_counts;

/** A level in each form that it is written in. All zeros is an empty one. */
typedef struct {
    int64_t index;
    char name[MG_LEVEL_NAME_BYTES];
    mg_buffer text;    /* Mario AI text */
    mg_buffer record;  /* a line of JSON */
    mg_buffer picture; /* a PNG, if the batch has pictures */
    mg_strings log;    /* how it was derived, with --explain */
    mg_draw_counts counts;
    bool is_skipped; /* its cell of --cover was not reached, so it has no text, record or picture */
    bool was_unproved; /* it was skipped though some draws were in its cell, as none was won */
    bool missed_requirements; /* it failed, and some of its draws did so on --require */
} mg_generated_level;

typedef struct {
    const mg_generation *generation;
    uint64_t seed;
    int64_t first;
    int64_t count;
    const int64_t *numbers; /* of the `count` levels, rising, if there may be gaps; or NULL */
    bool pictures;
    bool is_trial;     /* gives up sooner; a level that a trial makes, a full run makes too */
    bool may_be_empty; /* it is no failure if every level is skipped */
    int32_t threads;
    /** Unless it is NULL, is called in order for each level, even one that failed. */
    void (*observe)(void *observer, const mg_generated_level *level);
    void *observer;
} mg_batch;

bool mg_batch_has(const mg_batch *batch, int64_t level);

/** Takes the levels in order, skipped ones too. Any status but MG_OK ends the run with that status.
 */
typedef mg_status (*mg_level_sink)(void *context, const mg_generated_level *level);

mg_status mg_batch_run(const mg_batch *batch, mg_level_sink sink, void *context,
                       const mg_diag *diag);

#endif
