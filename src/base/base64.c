#include "mariogen/base/base64.h"

void mg_put_base64(mg_buffer *out, const void *bytes, size_t length)
{
    const uint8_t *byte = bytes;
    for (size_t at = 0; at < length; at += 3) {
        size_t left = length - at;
        uint32_t bits = 0;
        char group[4];
        for (size_t i = 0; i < 3; i++)
            bits = bits << 8 | (i < left ? byte[at + i] : 0U);
        for (size_t i = 0; i < 4; i++)
            group[i] = (char)(i <= left ? MG_BASE64_DIGITS[bits >> (18 - 6 * i) & 63] : '=');
        mg_buffer_add(out, group, sizeof group);
    }
}
