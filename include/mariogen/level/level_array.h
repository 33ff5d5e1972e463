/* Levels as one NumPy array of integers, and the legend that says what those stand for. */
#ifndef MARIOGEN_LEVEL_LEVEL_ARRAY_H
#define MARIOGEN_LEVEL_LEVEL_ARRAY_H

#include "mariogen/level/alphabet.h"

/** Owns its levels. */
typedef struct {
    mg_alphabet alphabet;
    char tiles[MG_SYMBOLS];      /* those that have a number, as a string */
    int32_t numbers[MG_SYMBOLS]; /* by tile */
    int32_t padding;
    size_t item_bytes;
    MG_LIST(mg_level) levels; /* made only of `tiles` */
    int32_t width;            /* the greatest, as is `height` */
    int32_t height;
    bool is_padded;
    bool warned_of_loss;
} mg_level_array;

/** An empty array, which the caller frees. An alphabet that has no integers gives every tile one,
 *  in the order of mg_tile_symbols. */
mg_level_array mg_level_array_new(const mg_alphabet *alphabet);

void mg_level_array_free(mg_level_array *array);

/** Adds a level. A tile with no number becomes the nearest that has one, with one warning for the
 *  array. If nothing is near, the level is refused. */
mg_status mg_level_array_add(mg_level_array *array, const mg_level *level, const char *name,
                             const mg_diag *diag);

/* A .npy file is the header and then each level in turn. */

void mg_level_array_put_header(mg_buffer *out, const mg_level_array *array);

/** A level that is smaller than others stands at the bottom left, among padding. */
void mg_level_array_put_level(mg_buffer *out, const mg_level_array *array, size_t index);

void mg_level_array_put_legend(mg_buffer *out, const mg_level_array *array);

#endif
