#include "inflate.h"

#include <assert.h>
#include <errno.h>
#include <limits.h>

#define ZLIB_CONST
#include <zlib.h>

enum {
    ANY_HEADER = 32 /* added to the window's bits, it has zlib tell its own from gzip's */
};

typedef struct {
    mg_stream stream;
    z_stream zlib;
    mg_packing packing;
    int state; /* as zlib tells it */
    bool has_crc;
    uLong expected_crc;
    uLong crc;
} unpacker;

static size_t copy_out(unpacker *u, void *into, size_t room)
{
    size_t count = room < u->zlib.avail_in ? room : u->zlib.avail_in;
    memcpy(into, u->zlib.next_in, count);
    u->zlib.next_in += count;
    u->zlib.avail_in -= (uInt)count;
    u->state = u->zlib.avail_in == 0 ? Z_STREAM_END : Z_OK;
    return count;
}

static size_t inflate_out(unpacker *u, void *into, size_t room)
{
    u->zlib.next_out = into;
    u->zlib.avail_out = (uInt)room;
    while (u->state == Z_OK && u->zlib.avail_out > 0)
        u->state = inflate(&u->zlib, Z_NO_FLUSH);
    return room - u->zlib.avail_out;
}

static ptrdiff_t unpack(mg_stream *stream, void *into, size_t room)
{
    unpacker *u = (unpacker *)stream;
    size_t count = 0;
    room = room < INT_MAX ? room : INT_MAX;
    if (u->state == Z_OK)
        count = (u->packing == MG_PACKED_NOT ? copy_out : inflate_out)(u, into, room);
    u->crc = crc32(u->crc, into, (uInt)count);
    if (u->state == Z_STREAM_END && u->has_crc && u->crc != u->expected_crc)
        u->state = Z_DATA_ERROR;
    if (u->state == Z_OK || u->state == Z_STREAM_END)
        return (ptrdiff_t)count;
    errno = EIO;
    return -1;
}

static void close_unpacker(mg_stream *stream)
{
    unpacker *u = (unpacker *)stream;
    if (u->packing != MG_PACKED_NOT)
        (void)inflateEnd(&u->zlib);
    free(u);
}

mg_stream *mg_unpacking_stream(const void *bytes, size_t length, mg_packing packing,
                               const uint32_t *crc)
{
    assert(length <= UINT_MAX);
    unpacker *u = MG_NEW(unpacker, 1);
    *u = (unpacker){.stream = {unpack, close_unpacker},
                    .zlib = {.next_in = bytes, .avail_in = (uInt)length},
                    .packing = packing,
                    .has_crc = crc != NULL,
                    .expected_crc = crc ? *crc : 0};
    if (packing != MG_PACKED_NOT)
        u->state =
            inflateInit2(&u->zlib, packing == MG_PACKED_RAW ? -MAX_WBITS : MAX_WBITS + ANY_HEADER);
    return &u->stream;
}

bool mg_read_up_to(mg_buffer *out, mg_stream *stream, size_t wanted)
{
    char block[8192];
    while (wanted > 0) {
        ptrdiff_t count =
            stream->read(stream, block, wanted < sizeof block ? wanted : sizeof block);
        if (count <= 0)
            return count == 0;
        mg_buffer_add(out, block, (size_t)count);
        wanted -= (size_t)count;
    }
    return true;
}
