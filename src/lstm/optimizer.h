/* Epochs of Adam, on shards in parallel. The result does not depend on the number of threads. */
#ifndef MARIOGEN_LSTM_OPTIMIZER_H
#define MARIOGEN_LSTM_OPTIMIZER_H

#include "backprop.h"
#include "mariogen/lstm/train.h"

/** The arrays that a checkpoint holds beside the best weights. */
typedef enum {
    MG_CURRENT,
    MG_AVERAGE, /* of recent weights, which is what is tested and kept */
    MG_MOMENTUM,
    MG_VARIANCE,
    MG_OPTIMIZER_ARRAYS,
} mg_optimizer_array;

typedef struct {
    const mg_token_dataset *dataset;
    mg_training options;
    mg_lstm *best;
    float *arrays[MG_OPTIMIZER_ARRAYS];
    mg_epoch latest;
    int32_t updates;
    double rate;
    MG_LIST(mg_backprop) backprops;
} mg_optimizer;

/** Takes over `start`, and keeps the pointer `dataset`. The caller frees the trainer. */
mg_optimizer mg_optimizer_new(mg_lstm *start, const mg_token_dataset *dataset, mg_training options,
                              mg_sgemm sgemm);
void mg_optimizer_free(mg_optimizer *optimizer);

/** Trains, tests, and keeps the weights if they are the best so far. */
void mg_optimizer_epoch(mg_optimizer *optimizer);

#endif
