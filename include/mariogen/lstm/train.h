/* Training an LSTM, with checkpoints. */
#ifndef MARIOGEN_LSTM_TRAIN_H
#define MARIOGEN_LSTM_TRAIN_H

#include "mariogen/lstm/lstm.h"
#include "mariogen/training/model.h"

#define MG_CHECKPOINT_ENDING ".checkpoint"

typedef struct {
    mg_lstm_size size; /* unless there is a parent, whose size it has */
    bool paper;        /* give it no cues, and teach unfair leaps too; a parent decides this too */
    int32_t history;   /* tokens that a gradient goes back through */
    int32_t batch;     /* streams; a multiple of 16 */
    double dropout;
    double rate;
    uint64_t seed;
    /* These leave the epochs that are run as they are. */
    int32_t epochs;
    int32_t patience; /* epochs without a gain, after which it stops */
    int32_t threads;
} mg_training;

/** Losses are in nats a tile. */
typedef struct {
    int32_t number; /* from 1, as is `best` */
    double loss;
    double held_out_loss;
    int32_t best;
    double best_loss;
} mg_epoch;

typedef struct {
    mg_training training;
    const mg_model *parent; /* an LSTM to begin from; or NULL */
    const char *output;
    bool resume;
    bool force; /* start again, even if a checkpoint was left in the middle */
    void (*report)(void *listener, const mg_epoch *epoch);
    void *listener;
} mg_training_job;

typedef struct {
    mg_epoch last;
    bool stopped_early;
    double ngram_loss; /* of the baseline, on the same held-out tiles */
    int32_t ngram_order;
} mg_training_result;

/** Writes the best model so far, and a checkpoint beside it, after each epoch. A training level
 * with no path gets the solver's, and failing that is dropped with a warning. */
mg_status mg_train_lstm(mg_training_result *out, mg_training_set *training_set, mg_training_job job,
                        const mg_diag *diag);

#endif
