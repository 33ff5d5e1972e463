/* The Snaking-Path-Depth encoding. Each column is a marker, a depth marker for every ten columns
 * before it, and its tiles, which go down and up by turns. The path is the tile `x`. */
#ifndef MARIOGEN_LSTM_ENCODING_H
#define MARIOGEN_LSTM_ENCODING_H

#include "mariogen/level/level.h"

/** A tile's token is its place here. Saved models depend on it. */
#define MG_TOKEN_SYMBOLS "-xX#D%|SCULQ!?@12otT<>[]*BbEgGkKrRyY"

enum {
    MG_TILE_TOKENS = sizeof MG_TOKEN_SYMBOLS - 1,
    MG_COLUMN_TOKEN = MG_TILE_TOKENS,
    MG_DEPTH_TOKEN,
    MG_START_TOKEN,
    MG_TOKENS,

    MG_NEIGHBOURS = 3,  /* of the next tile, in the column before */
    MG_MAX_RISE = 5,    /* rows between that tile and the path that are told apart, each way */
    MG_MAX_FLIGHT = 12, /* columns */
    MG_CUES = 4 + MG_NEIGHBOURS,
    MG_INPUTS = MG_TOKENS + (1 + 2 * MG_SCREEN_ROWS) + MG_NEIGHBOURS * (1 + MG_TILE_TOKENS) +
                (2 + 2 * MG_MAX_RISE) + (2 + MG_MAX_FLIGHT),
};

/** What the network is told at one step: the inputs that are 1. The first is the latest token.
 *  The others it could work out from its history, but only after far more training: the next tile's
 *  row, its neighbours, how far it is from the path, and how long the path has been in the air. */
typedef struct {
    uint8_t cues[MG_CUES];
} mg_network_input;

/** A place in the sequence. */
typedef struct {
    bool upward;
    int32_t column;
    int32_t along; /* the column, of the next token; below 0 for a marker */
    uint8_t latest;
    int32_t path_row; /* the top of the path in the column before, or -1 */
    int32_t flight;   /* columns since it had footing */
} mg_encoder;

static inline mg_encoder mg_encoder_start(bool upward)
{
    return (mg_encoder){upward, 0, -1, MG_START_TOKEN, -1, 0};
}

/** Whether the next token is a tile, and if so which. */
static inline bool mg_encoder_cell(const mg_encoder *encoder, mg_cell *cell)
{
    *cell = (mg_cell){encoder->column,
                      encoder->upward ? MG_SCREEN_ROWS - 1 - encoder->along : encoder->along};
    return encoder->along >= 0;
}

/** It reads only the tiles that the encoding has passed. Unless `cued`, only the token varies. */
mg_network_input mg_encoder_input(const mg_encoder *encoder, const mg_level *level, bool cued);

/** Passes the next token. */
void mg_encoder_advance(mg_encoder *encoder, const mg_level *level);

/** The start and the finish are air. */
uint8_t mg_token_of(char symbol);

#endif
