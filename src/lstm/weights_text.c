/* Numbers as text, which survives git's changing of line endings and is exact. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "mariogen/base/random.h"
#include "network.h"

enum {
    A_LINE = 768, /* numbers; a multiple of 3, so that only the last line is padded */
    DIGITS = 64,
};

#define MAX_VALUE 1e6F

static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static uint32_t bits_of(float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static void spell_checksum(char text[17], const float *values, size_t count)
{
    uint64_t sum = count;
    for (size_t i = 0; i < count; i++)
        sum = mg_mix(sum, bits_of(values[i]));
    (void)snprintf(text, 17, "%016" PRIx64, sum);
}

static void put_line(mg_buffer *out, const float *values, size_t count)
{
    char line[A_LINE * sizeof(float) / 3 * 4];
    size_t length = 0;
    size_t bytes = count * sizeof(float);
    for (size_t i = 0; i < bytes; i += 3) {
        uint32_t group = 0;
        for (size_t j = i; j < i + 3; j++)
            group = group << 8 | (j < bytes ? bits_of(values[j / 4]) >> (j % 4 * 8) & 0xff : 0);
        for (size_t j = 0; j < 4; j++)
            line[length++] = (char)(i + j > bytes ? '=' : digits[group >> (18 - 6 * j) & 63]);
    }
    mg_buffer_add(out, line, length);
}

void mg_put_floats(mg_buffer *out, const float *values, size_t count)
{
    char checksum[17];
    spell_checksum(checksum, values, count);
    mg_buffer_printf(out, "{\"checksum\": \"%s\", \"base64\": [", checksum);
    for (size_t i = 0; i < count; i += A_LINE) {
        mg_buffer_puts(out, i > 0 ? ",\n      \"" : "\n      \"");
        put_line(out, values + i, count - i < A_LINE ? count - i : A_LINE);
        mg_buffer_putc(out, '"');
    }
    mg_buffer_puts(out, "\n    ]}");
}

typedef struct {
    uint8_t worth[UINT8_MAX + 1]; /* of each digit, plus 1 */
    uint32_t pending;
    uint32_t pending_bits;
    uint32_t word;
    size_t bytes;
} decoder;

static bool decode(decoder *d, float *values, size_t count, const char *text)
{
    for (; *text && *text != '='; text++) {
        uint32_t worth = d->worth[(unsigned char)*text];
        if (worth == 0 || d->bytes == count * sizeof(float))
            return false;
        d->pending = d->pending << 6 | (worth - 1);
        d->pending_bits += 6;
        if (d->pending_bits < 8)
            continue;
        d->pending_bits -= 8;
        d->word = d->word >> 8 | (d->pending >> d->pending_bits) << 24;
        if (++d->bytes % sizeof(float) == 0)
            memcpy(values + d->bytes / sizeof(float) - 1, &d->word, sizeof(float));
    }
    return true;
}

bool mg_read_floats(float *values, size_t count, mg_json *json, const cJSON *object)
{
    const cJSON *lines = mg_json_member(object, "base64");
    const char *recorded = cJSON_GetStringValue(mg_json_member(object, "checksum"));
    decoder d = {.bytes = 0};
    for (size_t i = 0; i < DIGITS; i++)
        d.worth[(unsigned char)digits[i]] = (uint8_t)(i + 1);
    bool sound = recorded && cJSON_IsArray(lines);
    for (const cJSON *line = sound ? lines->child : NULL; line && sound; line = line->next)
        sound = cJSON_IsString(line) && decode(&d, values, count, line->valuestring);
    sound = sound && d.bytes == count * sizeof(float);
    for (size_t i = 0; sound && i < count; i++)
        sound = fabsf(values[i]) <= MAX_VALUE;
    char checksum[17] = "";
    if (sound)
        spell_checksum(checksum, values, count);
    return (sound && strcmp(checksum, recorded) == 0) ||
           mg_json_reject(json, object,
                          "these numbers are damaged, or are for a network of another size; "
                          "restore the file, or train again");
}
