/* Growable buffers and small string helpers. Nothing here depends on the locale. */
#ifndef MARIOGEN_BASE_TEXT_H
#define MARIOGEN_BASE_TEXT_H

#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>

#include "mariogen/base/diag.h"
#include "mariogen/base/memory.h"

/** Bytes, kept NUL-terminated once anything is added. All zeros is an empty buffer. */
typedef struct {
    char *data;
    size_t length;
    size_t capacity;
} mg_buffer;

/** Lengthens the buffer, and returns the new bytes for the caller to fill in. */
static inline char *mg_buffer_extend(mg_buffer *buffer, size_t extra)
{
    size_t start = buffer->length;
    size_t end = start + extra;
    if (!buffer->data || end >= buffer->capacity)
        buffer->data = mg_grow(buffer->data, &buffer->capacity, end + 1, 1);
    char *data = buffer->data;
    buffer->length = end;
    data[end] = '\0';
    return data + start;
}

static inline void mg_buffer_putc(mg_buffer *buffer, char c)
{
    *mg_buffer_extend(buffer, 1) = c;
}

void mg_buffer_add(mg_buffer *buffer, const void *bytes, size_t length);
void mg_buffer_puts(mg_buffer *buffer, const char *text);
void mg_buffer_put_integer(mg_buffer *buffer, int64_t value);
void mg_buffer_printf(mg_buffer *buffer, const char *format, ...) MG_PRINTF(2, 3);
void mg_buffer_vprintf(mg_buffer *buffer, const char *format, va_list args) MG_PRINTF(2, 0);

/** Adds `text` with control characters and invalid UTF-8 spelt as `\xNN`, safe for a terminal. */
void mg_buffer_put_visible(mg_buffer *buffer, const char *text);

/** Adds the same as a quoted string of Graphviz's. */
void mg_buffer_put_dot(mg_buffer *out, const char *text);

/** The contents; "" for an empty buffer. Valid until the buffer changes. */
const char *mg_buffer_text(const mg_buffer *buffer);

/** Empties the buffer and keeps its room. */
void mg_buffer_clear(mg_buffer *buffer);
void mg_buffer_free(mg_buffer *buffer);

/** A new string that the caller frees. */
char *mg_format(const char *format, ...) MG_PRINTF(1, 2);

/** A list that owns its strings. */
typedef MG_LIST(char *) mg_strings;
void mg_strings_free(mg_strings *strings);

/** Orders names as people do, `lvl-2` before `lvl-10`; 0 only for equal strings. */
int mg_natural_compare(const char *a, const char *b);

/** Ignores the case of ASCII letters, as file extensions need. */
bool mg_ends_with(const char *text, const char *suffix);

/** Bytes in the UTF-8 character that `text` starts with, or 0 if it is not valid. */
size_t mg_utf8_length(const char *text);

/** The choice that `typed` is most likely a slip for, or NULL if none is close. */
const char *mg_closest(const char *typed, const char *const *choices, size_t count);

/** A copy without the spaces at either end, which the caller frees. */
char *mg_trimmed(const char *text, size_t length);

/** A plain decimal number, or NaN. */
double mg_plain_number(const char *text, size_t length);

/** "" for 1 and "s" otherwise. */
const char *mg_plural(int64_t count);

#endif
