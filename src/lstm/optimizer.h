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
    MG_SPREAD,
    MG_TRAINER_ARRAYS,
} mg_trainer_array;

typedef struct {
    const mg_syllabus *syllabus;
    mg_training options;
    mg_lstm *best;
    float *arrays[MG_TRAINER_ARRAYS];
    mg_epoch latest;
    int32_t updates;
    double rate;
    MG_LIST(mg_shard) shards;
} mg_trainer;

/** Takes over `start`, and keeps the pointer `syllabus`. The caller frees the trainer. */
mg_trainer mg_trainer_new(mg_lstm *start, const mg_syllabus *syllabus, mg_training options,
                          mg_sgemm sgemm);
void mg_trainer_free(mg_trainer *trainer);

/** Trains, tests, and keeps the weights if they are the best so far. */
void mg_trainer_epoch(mg_trainer *trainer);

#endif
