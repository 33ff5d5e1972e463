#include "network.h"

#include <math.h>

#include "mariogen/base/random.h"

mg_layer_offsets mg_layer_offsets_of(mg_lstm_size size, int32_t layer)
{
    size_t cells = (size_t)size.cells;
    mg_layer_offsets at = {0};
    for (int32_t i = 0; i <= layer; i++) {
        at.columns = i < size.layers ? MG_GATES * cells : MG_OUTPUTS;
        at.input = at.end;
        at.recurrent = at.input + (i == 0 ? MG_INPUTS : cells) * at.columns;
        at.bias = at.recurrent + (i < size.layers ? cells : 0) * at.columns;
        at.end = at.bias + at.columns;
    }
    return at;
}

static void scatter(float *weights, size_t count, double reach, mg_random *random)
{
    for (size_t i = 0; i < count; i++)
        weights[i] = (float)(reach * ((double)(mg_random_next(random) >> 11) * 0x1p-52 - 1));
}

mg_lstm *mg_lstm_new(mg_lstm_size size, uint64_t seed)
{
    mg_lstm *lstm = MG_NEW(mg_lstm, 1);
    mg_random random = {seed, 0};
    *lstm = (mg_lstm){.size = size, .weights = MG_NEW(float, mg_weight_count(size))};
    for (int32_t i = 0; i <= size.layers; i++) {
        mg_layer_offsets at = mg_layer_offsets_of(size, i);
        scatter(lstm->weights + at.input, at.recurrent - at.input,
                sqrt(i == 0 ? 1.0 / MG_CUES : 3.0 / size.cells), &random);
        scatter(lstm->weights + at.recurrent, at.bias - at.recurrent, sqrt(1.0 / size.cells),
                &random);
        /* Forget gates begin open, so that early gradients reach back. */
        for (size_t j = 0; i < size.layers && j < (size_t)size.cells; j++)
            lstm->weights[at.bias + (size_t)size.cells + j] = 1;
    }
    return lstm;
}

void mg_lstm_free(mg_lstm *lstm)
{
    if (lstm)
        free(lstm->weights);
    free(lstm);
}

void mg_lstm_write_json(mg_json_writer *json, const char *key, const mg_lstm *lstm)
{
    char symbols[MG_TILE_TOKENS];
    size_t count = 0;
    for (size_t i = 0; i < MG_TILE_TOKENS; i++)
        if (lstm->seen[i])
            symbols[count++] = MG_TOKEN_SYMBOLS[i];
    mg_json_open_object(json, key, MG_JSON_LINES);
    mg_json_write_integer(json, "layers", lstm->size.layers);
    mg_json_write_integer(json, "cells", lstm->size.cells);
    mg_json_write_bool(json, "cues", lstm->cued);
    mg_json_write_chars(json, "symbols", symbols, count);
    mg_write_floats(json, "weights", lstm->weights, mg_weight_count(lstm->size));
    mg_json_close(json);
}

mg_lstm *mg_lstm_from_json(mg_json *json, const cJSON *object)
{
    static const char *const keys[] = {"layers", "cells", "cues", "symbols", "weights"};
    mg_lstm_size size = {0};
    const char *symbols = "";
    if (!mg_json_object(json, object, keys, MG_COUNT_OF(keys)))
        return NULL;
    for (size_t i = 0; i < MG_COUNT_OF(keys); i++)
        if (!mg_json_member(object, keys[i]))
            mg_json_reject(json, object, "\"%s\" is missing; restore the model, or train it again",
                           keys[i]);
    const cJSON *cells = mg_json_member(object, "cells");
    const cJSON *listed = mg_json_member(object, "symbols");
    mg_json_integer(json, mg_json_member(object, "layers"), 1, MG_MAX_LAYERS, &size.layers);
    if (mg_json_integer(json, cells, MG_VECTOR_FLOATS, MG_MAX_CELLS, &size.cells) &&
        size.cells % MG_VECTOR_FLOATS != 0)
        mg_json_reject(json, cells, "this is no multiple of %d; restore the model",
                       MG_VECTOR_FLOATS);
    if (mg_json_string(json, listed, &symbols) &&
        (!*symbols || symbols[strspn(symbols, MG_TOKEN_SYMBOLS)]))
        mg_json_reject(json, listed, "these are not all tiles; list some of %s", MG_TOKEN_SYMBOLS);
    const cJSON *cues = mg_json_member(object, "cues");
    if (cues && !cJSON_IsBool(cues))
        mg_json_reject(json, cues, "this is neither true nor false; restore the model");
    if (mg_json_status(json) != MG_OK)
        return NULL;
    mg_lstm *lstm = MG_NEW(mg_lstm, 1);
    *lstm = (mg_lstm){.size = size, .weights = MG_NEW(float, mg_weight_count(size))};
    lstm->cued = cJSON_IsTrue(cues);
    for (; *symbols; symbols++)
        lstm->seen[mg_token_of(*symbols)] = true;
    if (mg_read_floats(lstm->weights, mg_weight_count(size), json,
                       mg_json_member(object, "weights")))
        return lstm;
    mg_lstm_free(lstm);
    return NULL;
}
