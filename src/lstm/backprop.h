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
    const mg_token_step *steps;
    size_t count;
    bool fresh; /* its memory is emptied first */
} mg_stream_window;

/** Arrays are by step, then by stream. */
typedef struct {
    float *gates;
    float *memory; /* this and the next begin with the step before the window */
    float *output;
    float *passed; /* the output, after dropout */
    float *mask;   /* by stream alone */
} mg_layer_activations;

/** One thread at a time. */
typedef struct {
    mg_lstm_size size;
    size_t history;
    mg_sgemm sgemm;
    const mg_kernels *kernels;
    mg_layer_activations layers[MG_MAX_LAYERS];
    float *scores;
    float *of_output; /* gradients */
    float *carried;   /* gradients */
    float *gradient;  /* gradients; of the summed loss, by weight */
    float *turned;    /* a layer's recurrent weights, transposed */

    mg_stream_window windows[MG_STREAMS];
    double loss; /* nats, summed over the tiles that were scored */
    int64_t scored;
} mg_backprop;

/** The caller frees it. */
mg_backprop mg_backprop_new(mg_lstm_size size, int32_t history, mg_sgemm sgemm);
void mg_backprop_free(mg_backprop *backprop);

typedef struct {
    const float *weights;
    mg_scoring scoring; /* which tiles count; for MG_TRAINED, the gradient is found too */
    double dropout;
    uint64_t key; /* picks what is dropped */
} mg_pass;

/** Goes through the shard's windows, from the memory that the last ones left. */
void mg_backprop_run(mg_backprop *backprop, const mg_pass *pass);

#endif
