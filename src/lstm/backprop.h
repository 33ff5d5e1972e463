/* Backpropagation through time, for some streams of steps side by side. */
#ifndef MARIOGEN_LSTM_BACKPROP_H
#define MARIOGEN_LSTM_BACKPROP_H

#include "blas.h"
#include "network.h"
#include "token_dataset.h"

enum {
    MG_STREAMS = 16
};

/** A stream's next steps: at most the shard's history, and perhaps none. */
typedef struct {
    const mg_step *steps;
    size_t count;
    bool fresh; /* its memory is emptied first */
} mg_window;

/** Arrays are by step, then by stream. */
typedef struct {
    float *gates;
    float *memory; /* this and the next begin with the step before the window */
    float *output;
    float *passed; /* the output, after dropout */
    float *mask;   /* by stream alone */
} mg_layer_notes;

/** One thread at a time. */
typedef struct {
    mg_lstm_size size;
    size_t history;
    mg_sgemm sgemm;
    const mg_kernels *kernels;
    mg_layer_notes layers[MG_MOST_LAYERS];
    float *scores;
    float *of_output; /* gradients, as are the next two */
    float *carried;
    float *gradient; /* of the summed loss, by weight */
    float *turned;   /* a layer's recurrent weights, transposed */

    mg_window windows[MG_STREAMS];
    double loss; /* nats, summed over the tiles that were scored */
    int64_t scored;
} mg_shard;

/** The caller frees it. */
mg_shard mg_shard_new(mg_lstm_size size, int32_t history, mg_sgemm sgemm);
void mg_shard_free(mg_shard *shard);

typedef struct {
    const float *weights;
    mg_scoring scoring; /* which tiles count; for MG_TAUGHT, the gradient is found too */
    double dropout;
    uint64_t key; /* picks what is dropped */
} mg_pass;

/** Goes through the shard's windows, from the memory that the last ones left. */
void mg_shard_run(mg_shard *shard, const mg_pass *pass);

#endif
