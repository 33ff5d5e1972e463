/* The value of every option of `generate`. The table in generate/option_table.c describes each. */
#ifndef MARIOGEN_GENERATOR_GENERATE_OPTIONS_H
#define MARIOGEN_GENERATOR_GENERATE_OPTIONS_H

#include "mariogen/base/text.h"

enum {
    MG_MAX_GENERATE_OPTIONS = 64
};

/** --dialect, --legend, --game and --transpose, which say how to read level files. */
typedef struct {
    size_t dialect; /* an mg_dialect */
    const char *legend;
    const char *game;
    bool transpose;
} mg_reading_args;

/** The values of `--format`. Only `generate` has the last. */
typedef enum {
    MG_PRINT_TEXT,
    MG_PRINT_JSONL,
    MG_PRINT_DOT,
} mg_print_format;

typedef struct {
    bool given[MG_MAX_GENERATE_OPTIONS]; /* by position in the table; a default does not count */
    const char *library;                 /* the operand, or NULL */

    mg_strings from;
    const char *output;
    int64_t count;
    int64_t first;
    uint64_t seed;
    int64_t pieces;
    int64_t width;
    mg_strings require;
    mg_strings cover;
    const char *keep;
    const char *redo;
    const char *plan;
    mg_strings settings;
    mg_strings runs;
    const char *model;
    double temperature;
    const char *seed_level;
    double style;
    double coherence;
    mg_reading_args reading;
    const char *manifest;
    const char *commit;
    size_t format; /* an mg_print_format */
    int64_t budget;
    int64_t jobs;
    bool compose;
    const char *theme;
    const char *curve;
    bool air_overlap;
    bool paper;
    bool path;
    bool check;
    bool update;
    bool png;
    bool explain;
    bool watch;
    bool force;
} mg_generate_options;

#endif
