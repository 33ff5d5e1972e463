#include "mariogen/base/text.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "mariogen/base/number.h"

static void reserve(mg_buffer *buffer, size_t extra)
{
    size_t needed = buffer->length + extra + 1;
    if (!buffer->data || needed > buffer->capacity)
        buffer->data = mg_grow(buffer->data, &buffer->capacity, needed, 1);
}

void mg_buffer_add(mg_buffer *buffer, const void *bytes, size_t length)
{
    char *room = mg_buffer_extend(buffer, length);
    if (length > 0)
        memcpy(room, bytes, length);
}

void mg_buffer_puts(mg_buffer *buffer, const char *text)
{
    mg_buffer_add(buffer, text, strlen(text));
}

void mg_buffer_put_integer(mg_buffer *buffer, int64_t value)
{
    uint64_t rest = value < 0 ? 0 - (uint64_t)value : (uint64_t)value;
    size_t digits = 1;
    for (uint64_t power = 10; rest >= power; power *= 10) /* which stops at 10^19, in range */
        digits++;
    if (value < 0)
        mg_buffer_putc(buffer, '-');
    for (char *text = mg_buffer_extend(buffer, digits); digits > 0; rest /= 10)
        text[--digits] = (char)('0' + rest % 10);
}

void mg_buffer_vprintf(mg_buffer *buffer, const char *format, va_list args)
{
    va_list again;
    va_copy(again, args);
    reserve(buffer, 64);
    size_t room = buffer->capacity - buffer->length;
    int length = mg_vsnprintf(buffer->data + buffer->length, room, format, args);
    if (length >= 0 && (size_t)length >= room) {
        reserve(buffer, (size_t)length);
        length = mg_vsnprintf(buffer->data + buffer->length, (size_t)length + 1, format, again);
    }
    va_end(again);
    if (length > 0)
        buffer->length += (size_t)length;
    buffer->data[buffer->length] = '\0';
}

void mg_buffer_printf(mg_buffer *buffer, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(buffer, format, args);
    va_end(args);
}

void mg_buffer_put_visible(mg_buffer *buffer, const char *text)
{
    while (*text) {
        size_t plain = 0;
        while (text[plain] >= ' ' && text[plain] <= '~')
            plain++;
        mg_buffer_add(buffer, text, plain);
        text += plain;
        if (!*text)
            break;
        unsigned char first = (unsigned char)text[0];
        size_t length = mg_utf8_length(text);
        bool c1_control = length == 2 && first == 0xc2 && (unsigned char)text[1] < 0xa0;
        if (length == 0 || first < ' ' || first == 0x7f || c1_control) {
            mg_buffer_printf(buffer, "\\x%02x", first);
            length = 1;
        } else {
            mg_buffer_add(buffer, text, length);
        }
        text += length;
    }
}

void mg_buffer_put_dot(mg_buffer *out, const char *text)
{
    mg_buffer visible = {0};
    mg_buffer_put_visible(&visible, text);
    mg_buffer_putc(out, '"');
    for (const char *c = mg_buffer_text(&visible); *c; c++) {
        if (*c == '"' || *c == '\\')
            mg_buffer_putc(out, '\\');
        mg_buffer_putc(out, *c);
        if (*c == '&')
            mg_buffer_puts(out, "amp;");
    }
    mg_buffer_putc(out, '"');
    mg_buffer_free(&visible);
}

const char *mg_buffer_text(const mg_buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

void mg_buffer_clear(mg_buffer *buffer)
{
    buffer->length = 0;
    if (buffer->data)
        buffer->data[0] = '\0';
}

void mg_buffer_free(mg_buffer *buffer)
{
    free(buffer->data);
    *buffer = (mg_buffer){0};
}

char *mg_format(const char *format, ...)
{
    mg_buffer buffer = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&buffer, format, args);
    va_end(args);
    return buffer.data;
}

void mg_strings_free(mg_strings *strings)
{
    for (size_t i = 0; i < strings->count; i++)
        free(strings->items[i]);
    free(strings->items);
    *strings = (mg_strings){0};
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : (unsigned char)c;
}

/* Compares the numbers at `*a` and `*b`, of any length, and steps past them. */
static int compare_numbers(const char **a, const char **b)
{
    const char *x = *a + strspn(*a, "0");
    const char *y = *b + strspn(*b, "0");
    size_t x_digits = strspn(x, "0123456789");
    size_t y_digits = strspn(y, "0123456789");
    *a = x + x_digits;
    *b = y + y_digits;
    if (x_digits != y_digits)
        return x_digits < y_digits ? -1 : 1;
    return memcmp(x, y, x_digits);
}

int mg_natural_compare(const char *a, const char *b)
{
    const char *x = a;
    const char *y = b;
    while (*x || *y) {
        int order = 0;
        if (is_digit(*x) && is_digit(*y))
            order = compare_numbers(&x, &y);
        else
            order = (unsigned char)*x++ - (unsigned char)*y++;
        if (order != 0)
            return order;
    }
    return strcmp(a, b);
}

bool mg_ends_with(const char *text, const char *suffix)
{
    size_t length = strlen(text);
    size_t suffix_length = strlen(suffix);
    if (suffix_length > length)
        return false;
    for (size_t i = 0; i < suffix_length; i++)
        if (lower(text[length - suffix_length + i]) != lower(suffix[i]))
            return false;
    return true;
}

size_t mg_utf8_length(const char *text)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char first = (unsigned char)text[0];
    if (first < 0x80)
        return 1;
    if (first < 0xc2 || first > 0xf4)
        return 0;
    size_t length = 2 + (size_t)(first >= 0xe0) + (size_t)(first >= 0xf0);
    uint32_t code = first & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if (((unsigned char)text[i] & 0xc0) != 0x80)
            return 0;
        code = code << 6 | ((unsigned char)text[i] & 0x3fU);
    }
    bool surrogate = code >= 0xd800 && code <= 0xdfff;
    return code < smallest[length] || code > 0x10ffff || surrogate ? 0 : length;
}

enum {
    MAX_WORD = 63
};

/* Edits between two words, ignoring case; swapping neighbours counts as one. */
static int32_t edit_distance(const char *a, int32_t a_length, const char *b, int32_t b_length)
{
    int32_t cost[MAX_WORD + 1][MAX_WORD + 1] = {{0}};
    for (int32_t i = 0; i <= a_length; i++) {
        for (int32_t j = 0; j <= b_length; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            int32_t best = cost[i - 1][j - 1] + (lower(a[i - 1]) != lower(b[j - 1]));
            best = mg_min(best, mg_min(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = mg_min(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[a_length][b_length];
}

const char *mg_closest(const char *typed, const char *const *choices, size_t count)
{
    size_t length = strlen(typed);
    if (length > MAX_WORD)
        return NULL;
    const char *closest = NULL;
    int32_t fewest = (int32_t)(length + 1) / 3 + 1;
    for (size_t i = 0; i < count; i++) {
        size_t choice_length = strlen(choices[i]);
        if (choice_length > MAX_WORD)
            continue;
        int32_t edits = edit_distance(typed, (int32_t)length, choices[i], (int32_t)choice_length);
        if (length >= 3 && strncmp(typed, choices[i], length) == 0)
            edits = mg_min(edits, 1);
        if (edits < fewest) {
            fewest = edits;
            closest = choices[i];
        }
    }
    return closest;
}

char *mg_trimmed(const char *text, size_t length)
{
    for (; length > 0 && *text == ' '; length--)
        text++;
    while (length > 0 && text[length - 1] == ' ')
        length--;
    return mg_strndup(text, length);
}

double mg_plain_number(const char *text, size_t length)
{
    char *digits = mg_trimmed(text, length);
    char *end = NULL;
    double number = mg_strtod(digits, &end);
    bool plain = end != digits && !*end && !digits[strspn(digits, "+-.0123456789eE")];
    free(digits);
    return plain && isfinite(number) ? number : (double)NAN;
}

const char *mg_plural(int64_t count)
{
    return count == 1 ? "" : "s";
}
