#include "npy.h"

#include <math.h>

#include "inflate.h"
#include "little_endian.h"
#include "mariogen/base/line_reader.h"
#include "python_value.h"

enum {
    MAGIC_BYTES = sizeof MG_NPY_MAGIC - 1,
    VERSION_BYTES = 2,
    MAX_HEADER_BYTES = 1 << 16,
    MAX_CHARACTERS = 1 << 24, /* in a string */
};

const char mg_npy_damaged[] = "this array is damaged or cut short; save or copy it again";

static const char *read_type(mg_npy_header *out, const char *descr)
{
    static const char unknown[] =
        "this array's items are not integers, floats, booleans or strings; convert it with "
        "astype(int) before saving it";
    if (!descr || !*descr || !strchr("<>|=", descr[0]) || !descr[1])
        return unknown;
    if (descr[1] == 'O')
        return "this array is a Python pickle, which is never read since it can run code; save "
               "levels of one size with dtype=int, or levels of several with np.savez(file, "
               "*levels)";
    size_t size = strtoul(descr + 2, NULL, 10);
    out->is_big_endian = descr[0] == '>';
    out->item_bytes = size;
    if (descr[1] == 'S' || descr[1] == 'U') {
        out->type = descr[1] == 'S' ? MG_NPY_BYTES : MG_NPY_UNICODE;
        out->item_bytes *= descr[1] == 'S' ? 1 : sizeof(uint32_t);
        return size >= 1 && size <= MAX_CHARACTERS ? NULL : unknown;
    }
    out->type = descr[1] == 'f' ? MG_NPY_FLOAT : descr[1] == 'i' ? MG_NPY_SIGNED : MG_NPY_UNSIGNED;
    bool is_sized = size == 2 || size == 4 || size == 8 || (size == 1 && descr[1] != 'f');
    return is_sized && strchr("biuf", descr[1]) ? NULL : unknown;
}

static const char *read_shape(mg_npy_header *out, const cJSON *shape)
{
    double bytes = (double)out->item_bytes;
    out->count = 1;
    if (!cJSON_IsArray(shape))
        return mg_npy_damaged;
    for (const cJSON *size = shape->child; size; size = size->next) {
        if (out->axes == MG_NPY_MAX_AXES)
            return "this array has too many axes; give one of levels, rows and columns";
        bytes *= fmax(1, size->valuedouble);
        if (!cJSON_IsNumber(size) || size->valuedouble < 0 || bytes > (double)(SIZE_MAX >> 1))
            return mg_npy_damaged;
        out->shape[out->axes] = (size_t)size->valuedouble;
        out->count *= out->shape[out->axes++];
    }
    return NULL;
}

/* The header is a Python dictionary. */
static const char *read_dictionary(mg_npy_header *out, const char *text)
{
    mg_value_parser parser = {0};
    mg_json *json = NULL;
    if (mg_parse_value(&json, &parser, text, MG_NOWHERE) != MG_OK)
        return mg_npy_damaged;
    const cJSON *root = mg_json_root(json);
    out->is_fortran = cJSON_IsTrue(mg_json_member(root, "fortran_order"));
    const char *mistake = read_type(out, cJSON_GetStringValue(mg_json_member(root, "descr")));
    if (!mistake)
        mistake = read_shape(out, mg_json_member(root, "shape"));
    mg_json_free(json);
    return mistake;
}

static bool read_exactly(mg_buffer *out, mg_stream *stream, size_t count)
{
    mg_buffer_clear(out);
    return mg_read_up_to(out, stream, count) && out->length == count;
}

const char *mg_npy_read_header(mg_npy_header *out, mg_stream *stream)
{
    *out = (mg_npy_header){0};
    mg_buffer bytes = {0};
    const char *mistake = mg_npy_damaged;
    if (read_exactly(&bytes, stream, MAGIC_BYTES + VERSION_BYTES) &&
        memcmp(bytes.data, MG_NPY_MAGIC, MAGIC_BYTES) == 0 &&
        read_exactly(&bytes, stream, bytes.data[MAGIC_BYTES] == 1 ? 2 : 4)) {
        uint64_t length = mg_little_endian(bytes.data, bytes.length);
        if (length <= MAX_HEADER_BYTES && read_exactly(&bytes, stream, (size_t)length))
            mistake = read_dictionary(out, mg_buffer_text(&bytes));
    }
    mg_buffer_free(&bytes);
    return mistake;
}

static uint64_t bits_of(const mg_npy_header *header, const char *item, size_t size)
{
    if (!header->is_big_endian)
        return mg_little_endian(item, size);
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8 | (unsigned char)item[i];
    return bits;
}

/* IEEE 754's 16 bits: a sign, 5 of exponent and 10 of fraction. */
static double half_float(uint64_t bits)
{
    int exponent = (int)(bits >> 10 & 0x1f);
    double fraction = (double)(bits & 0x3ff);
    double size = exponent == 0 ? ldexp(fraction, -24) : ldexp(fraction + 0x400, exponent - 25);
    return exponent == 0x1f ? (double)NAN : bits >> 15 ? -size : size;
}

double mg_npy_number(const mg_npy_header *header, const char *item)
{
    size_t size = header->item_bytes;
    uint64_t bits = bits_of(header, item, size);
    if (bits == 0)
        return 0;
    if (header->type != MG_NPY_FLOAT) {
        uint64_t sign = header->type == MG_NPY_SIGNED ? UINT64_C(1) << (8 * size - 1) : 0;
        return bits & sign ? -(double)(~bits & (sign - 1)) - 1 : (double)bits;
    }
    if (size == sizeof(float)) {
        uint32_t low = (uint32_t)bits;
        float number = 0;
        memcpy(&number, &low, sizeof number);
        return (double)number;
    }
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return size == sizeof number ? number : half_float(bits);
}

void mg_npy_put_string(mg_buffer *out, const mg_npy_header *header, const char *item)
{
    if (header->type == MG_NPY_BYTES) {
        mg_buffer_add(out, item, strnlen(item, header->item_bytes));
        return;
    }
    for (size_t at = 0; at < header->item_bytes; at += sizeof(uint32_t)) {
        uint64_t code = bits_of(header, item + at, sizeof(uint32_t));
        if (code == 0)
            return;
        mg_put_code_point(out, code > MG_MAX_CODE_POINT ? MG_REPLACEMENT_CHARACTER : (int32_t)code);
    }
}
