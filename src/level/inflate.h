/* Unpacks data that zlib, gzip or ZIP has compressed, a part at a time. */
#ifndef MARIOGEN_LEVEL_INFLATE_H
#define MARIOGEN_LEVEL_INFLATE_H

#include "mariogen/base/source.h"

typedef enum {
    MG_PACKED_NOT,
    MG_PACKED_RAW,     /* deflate, as in a ZIP archive */
    MG_PACKED_WRAPPED, /* the same, with the header of zlib or of gzip */
} mg_packing;

/** A stream of the unpacked bytes, whose `read` fails if they are damaged. It keeps the pointer
 *  `bytes`. `crc` is the CRC-32 that they must have, or NULL. */
mg_stream *mg_unpacking_stream(const void *bytes, size_t length, mg_packing packing,
                               const uint32_t *crc);

/** Appends up to `wanted` bytes of a stream, taking no room for those that never come. False if it
 *  fails. */
bool mg_read_up_to(mg_buffer *out, mg_stream *stream, size_t wanted);

#endif
