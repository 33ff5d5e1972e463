/* SHA-1 is as in FIPS 180-4. libgit2 has it too, but must be started first, which takes longer than
 * making a level. */
#include "mariogen/git/blob_id.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    BLOCK_BYTES = 64,
    LENGTH_BYTES = 8,
};

typedef struct {
    uint32_t state[5];
    uint8_t block[BLOCK_BYTES];
    uint64_t length; /* bytes */
} sha1;

static uint32_t rotate(uint32_t word, unsigned bits)
{
    return word << bits | word >> (32 - bits);
}

static uint32_t round_term(size_t round, uint32_t b, uint32_t c, uint32_t d)
{
    if (round < 20)
        return ((b & c) | (~b & d)) + 0x5a827999;
    if (round < 40)
        return (b ^ c ^ d) + 0x6ed9eba1;
    if (round < 60)
        return ((b & c) | (b & d) | (c & d)) + 0x8f1bbcdc;
    return (b ^ c ^ d) + 0xca62c1d6;
}

static void compress(sha1 *hash)
{
    uint32_t w[80] = {0};
    for (size_t i = 0; i < BLOCK_BYTES; i++)
        w[i / 4] = w[i / 4] << 8 | hash->block[i];
    for (size_t i = 16; i < MG_COUNT_OF(w); i++)
        w[i] = rotate(w[i - 3] ^ w[i - 8] ^ w[i - 14] ^ w[i - 16], 1);
    uint32_t v[5];
    memcpy(v, hash->state, sizeof v);
    for (size_t i = 0; i < MG_COUNT_OF(w); i++) {
        uint32_t next = rotate(v[0], 5) + round_term(i, v[1], v[2], v[3]) + v[4] + w[i];
        v[4] = v[3];
        v[3] = v[2];
        v[2] = rotate(v[1], 30);
        v[1] = v[0];
        v[0] = next;
    }
    for (size_t i = 0; i < MG_COUNT_OF(v); i++)
        hash->state[i] += v[i];
}

static void add_byte(sha1 *hash, uint8_t byte)
{
    hash->block[hash->length++ % BLOCK_BYTES] = byte;
    if (hash->length % BLOCK_BYTES == 0)
        compress(hash);
}

static mg_git_id finish(sha1 *hash)
{
    uint64_t bits = 8 * hash->length;
    add_byte(hash, 0x80);
    while (hash->length % BLOCK_BYTES != BLOCK_BYTES - LENGTH_BYTES)
        add_byte(hash, 0);
    for (unsigned i = LENGTH_BYTES; i-- > 0;)
        add_byte(hash, (uint8_t)(bits >> 8 * i));
    mg_git_id id;
    for (size_t i = 0; i < MG_COUNT_OF(hash->state); i++)
        (void)snprintf(id.hex + 8 * i, sizeof id.hex - 8 * i, "%08" PRIx32, hash->state[i]);
    return id;
}

static size_t returns_to_drop(const mg_buffer *bytes)
{
    size_t count = 0;
    for (size_t i = 0; i < bytes->length; i++) {
        char c = bytes->data[i];
        if (c == '\0' || (c == '\r' && bytes->data[i + 1] != '\n'))
            return 0;
        count += c == '\r';
    }
    return count;
}

mg_git_id mg_blob_id(const mg_buffer *bytes)
{
    sha1 hash = {.state = {0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476, 0xc3d2e1f0}};
    size_t dropped = returns_to_drop(bytes);
    char header[32];
    int length = snprintf(header, sizeof header, "blob %zu", bytes->length - dropped);
    for (int i = 0; i <= length; i++) /* with its NUL */
        add_byte(&hash, (uint8_t)header[i]);
    for (size_t i = 0; i < bytes->length; i++)
        if (dropped == 0 || bytes->data[i] != '\r')
            add_byte(&hash, (uint8_t)bytes->data[i]);
    return finish(&hash);
}

bool mg_git_id_parse(mg_git_id *id, const char *text)
{
    if (strspn(text, "0123456789abcdef") != MG_ID_DIGITS || text[MG_ID_DIGITS] != '\0')
        return false;
    memcpy(id->hex, text, sizeof id->hex);
    return true;
}
