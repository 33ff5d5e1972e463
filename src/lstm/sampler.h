/* Sampling levels from an LSTM, several at a time. None depends on those beside it. */
#ifndef MARIOGEN_LSTM_SAMPLER_H
#define MARIOGEN_LSTM_SAMPLER_H

#include "network.h"

/** Immutable. */
typedef struct {
    const mg_lstm *lstm;
    const mg_kernels *kernels;
    float *packed; /* the weights, with those that multiply a layer's output in panels */
    double temperature;
    mg_level blank; /* of the size that is wanted, beginning with the columns that are given */
    int32_t given;
} mg_sampler;

/** Keeps the pointer `lstm`. `opening` may be NULL. The caller frees the sampler. */
mg_sampler mg_sampler_new(const mg_lstm *lstm, int32_t width, double temperature,
                          const mg_level *opening);
void mg_sampler_free(mg_sampler *sampler);

/** Replaces each level with the one for its key, with `x` on its path. */
void mg_sample_levels(const mg_sampler *sampler, mg_level *levels, const uint64_t *keys,
                      size_t count);

#endif
