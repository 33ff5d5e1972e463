/* What `generate` does once its options are understood. */
#ifndef MARIOGEN_CLI_GENERATE_H
#define MARIOGEN_CLI_GENERATE_H

#include "mariogen/corpus/batch.h"
#include "reading_options.h"

typedef struct {
    const char *library; /* a folder; NULL for `from`, or else the built-in one */
    mg_strings from;
    const char *output;
    int64_t count;
    int64_t first;
    bool shard;
    bool counted; /* --count was typed */
    uint64_t seed;
    bool seeded; /* the seed was chosen by the user, or is settled */
    int64_t width;
    int64_t pieces;
    bool air_overlap;
    bool paper;
    mg_strings require;
    const char *keep;
    const char *redo;
    mg_reading_args reading; /* of `from` and `keep` */
    const char *plan;
    mg_strings settings;
    const char *model;
    mg_sampling sampling;
    const char *seed_level;
    const char *manifest;
    bool check;
    const char *commit; /* a branch */
    size_t format;
    bool png;
    bool explain;
    bool watch;
    bool force;
    int64_t budget;
    int64_t jobs;
} mg_generate_args;

/** Reads the inputs afresh and makes the levels. Settles `args->seed` if it was not. */
mg_status mg_generate(mg_generate_args *args, const mg_invocation *call);

#endif
