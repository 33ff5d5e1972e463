/* A stack of LSTM layers under a softmax, as one run of numbers. */
#ifndef MARIOGEN_LSTM_NETWORK_H
#define MARIOGEN_LSTM_NETWORK_H

#include "encoding.h"
#include "kernels.h"
#include "mariogen/base/json.h"
#include "mariogen/lstm/lstm.h"

enum {
    MG_OUTPUTS = MG_PANEL /* of which the first MG_TILE_TOKENS are used */
};

/** Where a layer's weights begin, in that order. Matrices are row after row. */
typedef struct {
    size_t input;
    size_t recurrent;
    size_t bias;
    size_t end;
    size_t columns;
} mg_layer_offsets;

/** The softmax comes after the last layer, and has no recurrent weights. */
mg_layer_offsets mg_layer_offsets_of(mg_lstm_size size, int32_t layer);

static inline size_t mg_weight_count(mg_lstm_size size)
{
    return mg_layer_offsets_of(size, size.layers).end;
}

struct mg_lstm {
    mg_lstm_size size;
    bool cued;
    bool seen[MG_TILE_TOKENS]; /* in training; no other tile is sampled */
    float *weights;
};

/** With random weights. */
mg_lstm *mg_lstm_new(mg_lstm_size size, uint64_t seed);

/* weights_text.c */

/** Writes an object with a checksum, and the numbers as little-endian floats in base64. */
void mg_write_floats(mg_json_writer *json, const char *key, const float *values, size_t count);

/** Reads that back; false once a mistake is reported. */
bool mg_read_floats(float *values, size_t count, mg_json *json, const cJSON *object);

#endif
