/* Making the levels of a run. Level i depends only on the grammar, the options, the seed and i. */
#ifndef MARIOGEN_CORPUS_BATCH_H
#define MARIOGEN_CORPUS_BATCH_H

#include <inttypes.h>

#include "mariogen/corpus/inputs.h"
#include "mariogen/generate/redo.h"
#include "mariogen/generate/steering.h"
#include "mariogen/level/alphabet.h"

/** Rises whenever a seed's tiles change. */
#define MG_GENERATOR_REVISION 1

#define MG_MAX_PIECES 10000
#define MG_MIN_WIDTH 8
#define MG_MAX_BUDGET 1000000000000

#define MG_MIN_TEMPERATURE 0.01
#define MG_MAX_TEMPERATURE 10

#define MG_LEVEL_NAME "level-%06" PRId64

/** How a model's levels are drawn. */
typedef struct {
    double temperature; /* an LSTM's, as is the next; 0 for a model of shapes */
    bool path;
    double style;
    double coherence;
} mg_sampling;

/** What was drawn to get a level, counted only for a model. */
typedef struct {
    int64_t drawn;
    int64_t playable;
    int64_t sound; /* playable, and with no flaw */
} mg_draw_counts;

/** A level in each form that it is written in. All zeros is an empty one. */
typedef struct {
    int64_t index;
    char name[32];     /* such as "level-000042" */
    mg_buffer text;    /* Mario AI text */
    mg_buffer record;  /* a line of JSON */
    mg_buffer picture; /* a PNG, if the batch has pictures */
    mg_strings log;    /* how it was derived, if the batch explains */
    mg_draw_counts yield;
} mg_generated_level;

void mg_generated_level_free(mg_generated_level *product);

typedef struct {
    const mg_inputs *inputs; /* recorded and located; needed only for a manifest */
    const mg_library *library;
    const mg_grammar *grammar; /* the library's */
    mg_generator generator;    /* all zeros, unless it draws the levels in place of the grammar */
    const mg_difficulty_model *difficulty_model; /* with the game; NULL for Mario */
    const char *game;                            /* as a manifest records it; or NULL */
    const mg_strings *settings;                  /* a plan's, as typed; NULL if there is no plan */
    const mg_sampling *sampling;                 /* a model's; NULL if there is none */
    mg_assembly_options assembly;
    bool paper;
    mg_dialect dialect;         /* that its inputs were read in */
    const mg_strings *required; /* as typed; this and the next two may be NULL */
    const mg_steering *targets;
    const mg_redo *redo;
    uint64_t seed;
    int64_t first;
    int64_t count;
    const int64_t *numbers; /* of the `count` levels, rising, if there may be gaps; or NULL */
    bool pictures;
    bool explain;
    int64_t budget; /* the solver's, for each draw of a level */
    int32_t threads;
    /** Called in order for each level, even one that failed, unless it is NULL. */
    void (*observe)(void *observer, const mg_generated_level *product);
    void *observer;
} mg_batch;

bool mg_batch_has(const mg_batch *batch, int64_t level);

/** A checksum of all that a level depends on but the seed and its number. */
uint64_t mg_batch_recipe(const mg_batch *batch);

/** Takes the products in order. Any status but MG_OK ends the run with that status. */
typedef mg_status (*mg_level_sink)(void *context, const mg_generated_level *product);

mg_status mg_batch_run(const mg_batch *batch, mg_level_sink sink, void *context,
                       const mg_diag *diag);

/** The level's number in a record as a batch writes it, or -1. */
int64_t mg_record_index(const char *record);

#endif
