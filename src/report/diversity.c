#include "diversity.h"

#include <math.h>
#include <zlib.h>

enum {
    /* Deflate looks back less than 32 KiB, so it would miss even a copy of anything longer. */
    MAX_TILES = 32000
};

typedef struct {
    mg_buffer columns;
    double size; /* compressed, in bytes */
} operand;

static void put_columns(mg_buffer *out, const mg_level *level)
{
    int32_t width = mg_min(level->width, MAX_TILES / level->height);
    for (int32_t column = 0; column < width; column++) {
        for (int32_t row = 0; row < level->height; row++) {
            char symbol = mg_level_row(level, row)[column];
            if (symbol == MG_START || symbol == MG_FINISH)
                symbol = MG_AIR;
            mg_buffer_putc(out, symbol);
        }
    }
}

/* NaN if zlib runs out of memory, its only way to fail. */
static double compressed_size(const mg_buffer *text)
{
    uLongf size = compressBound(text->length);
    Bytef *packed = MG_NEW(Bytef, size);
    int result = compress(packed, &size, (const Bytef *)text->data, text->length);
    free(packed);
    return result == Z_OK ? (double)size : (double)NAN;
}

/* The order of a pair changes its size a little. Fixing it by content makes the distance
 * symmetric, and so independent of how a corpus is sorted. */
static double distance(const operand *x, const operand *y)
{
    if (strcmp(mg_buffer_text(&x->columns), mg_buffer_text(&y->columns)) > 0)
        return distance(y, x);
    mg_buffer both = {0};
    mg_buffer_add(&both, x->columns.data, x->columns.length);
    mg_buffer_add(&both, y->columns.data, y->columns.length);
    double together = compressed_size(&both);
    mg_buffer_free(&both);
    return (together - fmin(x->size, y->size)) / fmax(x->size, y->size);
}

mg_sample mg_compression_distances(const mg_level *levels, size_t count)
{
    mg_sample distances = {0};
    if (count < 2)
        return distances;
    operand *operands = MG_NEW(operand, count);
    for (size_t i = 0; i < count; i++) {
        put_columns(&operands[i].columns, &levels[i]);
        operands[i].size = compressed_size(&operands[i].columns);
    }
    /* Round a circle at a step of 1, then of 2 and so on, which meets no pair twice. */
    for (size_t pair = 0; pair < count * (count - 1) / 2 && pair < MG_MAX_PAIRS; pair++) {
        size_t first = pair % count;
        size_t second = (first + 1 + pair / count) % count;
        mg_sample_add(&distances, distance(&operands[first], &operands[second]));
    }
    for (size_t i = 0; i < count; i++)
        mg_buffer_free(&operands[i].columns);
    free(operands);
    mg_sample_sort(&distances);
    return distances;
}
