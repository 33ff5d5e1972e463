/* Training levels as sequences of steps, with a tenth of their columns held out. */
#ifndef MARIOGEN_LSTM_TOKEN_DATASET_H
#define MARIOGEN_LSTM_TOKEN_DATASET_H

#include "encoding.h"
#include "mariogen/training/training_set.h"

enum {
    MG_MIN_COLUMNS = 20 /* in all the training levels */
};

/** Markers are given and never predicted, since where they fall is known. */
typedef enum {
    MG_UNSCORED,
    MG_TRAINED,
    MG_HELD_OUT,
} mg_scoring;

typedef struct {
    mg_network_input prompt;
    uint8_t answer;  /* the next token */
    uint8_t scoring; /* an mg_scoring */
} mg_token_step;

/** Steps in a row, which begin with an empty memory. */
typedef struct {
    size_t first;
    size_t count;
} mg_step_range;

typedef MG_LIST(mg_step_range) mg_step_ranges;

typedef struct {
    MG_LIST(mg_token_step) steps;
    mg_step_ranges levels; /* each twice, since it may begin downward or upward */
    mg_step_ranges tests;  /* each held-out stretch, after some history */
} mg_token_dataset;

/** The caller frees it. Unless `paper` is set, it has cues, and leaps that are not fair are not
 *  scored. It has no tests if next to nothing is. */
mg_token_dataset mg_token_dataset_of(const mg_training_set *training_set, int32_t history,
                                     bool paper);
void mg_token_dataset_free(mg_token_dataset *dataset);

/* ngram.c */

/** The held-out loss of counting n-grams, in nats a tile, at the order that suits those tiles best.
 */
double mg_ngram_loss(const mg_token_dataset *dataset, int32_t *order);

#endif
