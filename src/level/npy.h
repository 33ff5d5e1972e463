/* NumPy's format for one array: a header that gives its type and shape, and then its items. */
#ifndef MARIOGEN_LEVEL_NPY_H
#define MARIOGEN_LEVEL_NPY_H

#include "mariogen/base/source.h"

#define MG_NPY_MAGIC "\x93NUMPY"

enum {
    MG_NPY_MAX_AXES = 8
};

typedef enum {
    MG_NPY_UNSIGNED, /* or boolean */
    MG_NPY_SIGNED,
    MG_NPY_FLOAT,
    MG_NPY_BYTES,   /* strings, a byte to a character */
    MG_NPY_UNICODE, /* strings, four bytes to a character */
} mg_npy_type;

typedef struct {
    mg_npy_type type;
    size_t item_bytes;
    bool is_big_endian;
    bool is_fortran; /* the first axis varies fastest */
    size_t axes;
    size_t shape[MG_NPY_MAX_AXES];
    size_t count; /* of items; times item_bytes, it does not overflow */
} mg_npy_header;

extern const char mg_npy_damaged[];

/** Reads up to the first item. Returns what is wrong with the array and the fix, or NULL. */
const char *mg_npy_read_header(mg_npy_header *out, mg_stream *stream);

static inline bool mg_npy_has_strings(const mg_npy_header *header)
{
    return header->type == MG_NPY_BYTES || header->type == MG_NPY_UNICODE;
}

/** The value of an item that is a number. */
double mg_npy_number(const mg_npy_header *header, const char *item);

/** Adds an item that is a string, as UTF-8. */
void mg_npy_put_string(mg_buffer *out, const mg_npy_header *header, const char *item);

#endif
