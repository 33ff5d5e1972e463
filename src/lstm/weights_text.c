/* Numbers as text, which survives git's changing of line endings and is exact. */
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "mariogen/base/base64.h"
#include "mariogen/base/random.h"
#include "network.h"

enum {
    FLOATS_PER_LINE = 768, /* numbers; a multiple of 3, so that only the last line is padded */
    DIGITS = 64,
};

#define MAX_VALUE 1e6F

static const char digits[] = MG_BASE64_DIGITS;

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

static void write_line(mg_json_writer *json, const float *values, size_t count)
{
    uint8_t bytes[FLOATS_PER_LINE * sizeof(float)];
    for (size_t i = 0; i < count * sizeof(float); i++)
        bytes[i] = (uint8_t)(bits_of(values[i / 4]) >> (i % 4 * 8));
    mg_buffer text = {0};
    mg_put_base64(&text, bytes, count * sizeof(float));
    mg_json_write_chars(json, NULL, text.data, text.length);
    mg_buffer_free(&text);
}

void mg_write_floats(mg_json_writer *json, const char *key, const float *values, size_t count)
{
    char checksum[17];
    spell_checksum(checksum, values, count);
    mg_json_open_object(json, key, MG_JSON_ONE_LINE);
    mg_json_write_string(json, "checksum", checksum);
    mg_json_open_array(json, "base64", MG_JSON_LINES);
    for (size_t i = 0; i < count; i += FLOATS_PER_LINE)
        write_line(json, values + i, count - i < FLOATS_PER_LINE ? count - i : FLOATS_PER_LINE);
    mg_json_close(json);
    mg_json_close(json);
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
