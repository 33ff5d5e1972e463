/* Lessons as sequences of steps, with a tenth of their columns held out. */
#ifndef MARIOGEN_LSTM_TOKEN_DATASET_H
#define MARIOGEN_LSTM_TOKEN_DATASET_H

#include "encoding.h"
#include "mariogen/training/training_set.h"

enum {
    MG_FEWEST_COLUMNS = 20 /* in all the lessons */
};

/** Markers are given and never predicted, since where they fall is known. */
typedef enum {
    MG_UNSCORED,
    MG_TAUGHT,
    MG_HELD_OUT,
} mg_scoring;

typedef struct {
    mg_prompt prompt;
    uint8_t answer;  /* the next token */
    uint8_t scoring; /* an mg_scoring */
} mg_step;

/** Steps in a row, which begin with an empty memory. */
typedef struct {
    size_t first;
    size_t count;
} mg_run;

typedef MG_LIST(mg_run) mg_runs;

typedef struct {
    MG_LIST(mg_step) steps;
    mg_runs levels; /* each twice, since it may begin downward or upward */
    mg_runs tests;  /* each held-out stretch, after some history */
} mg_syllabus;

/** The caller frees it. Unless `paper` is set, it has cues, and leaps that are not fair are not
 *  scored. It has no tests if next to nothing is. */
mg_syllabus mg_syllabus_of(const mg_lessons *lessons, int32_t history, bool paper);
void mg_syllabus_free(mg_syllabus *syllabus);

/* ngram.c */

/** The held-out loss of counting n-grams, in nats a tile, at the order that suits those tiles best.
 */
double mg_ngram_loss(const mg_syllabus *syllabus, int32_t *order);

#endif
