/* Summerville et al.'s LSTM, which makes a level and a path through it together. docs/lstm.md has
 * the method. */
#ifndef MARIOGEN_LSTM_LSTM_H
#define MARIOGEN_LSTM_LSTM_H

#include "mariogen/base/json.h"
#include "mariogen/generator/generator.h"

/** The "model" of its files. */
#define MG_LSTM_MODEL "lstm"

#define MG_MAX_LAYERS 8
#define MG_MAX_CELLS 1024

typedef struct {
    int32_t layers;
    int32_t cells; /* in each; a multiple of 16 */
} mg_lstm_size;

/** Immutable. */
typedef struct mg_lstm mg_lstm;

/** NULL is allowed. */
void mg_lstm_free(mg_lstm *lstm);

/** Writes the object that holds the network in a model's file. */
void mg_lstm_write_json(mg_json_writer *json, const char *key, const mg_lstm *lstm);

/** Reads that back, checking every value. NULL once a mistake is reported. */
mg_lstm *mg_lstm_from_json(mg_json *json, const cJSON *object);

/** Its levels have a start and a finish where there is ground for them, and are not checked. */
extern const mg_generator mg_lstm_generator;

#endif
