#include "mariogen/base/json_writer.h"

#include <assert.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "mariogen/base/number.h"

enum {
    BLOCK = 32 /* bytes that are tested together, which compilers do with vector instructions */
};

static uint8_t is_special(char c)
{
    return ((uint8_t)(c - ' ') > '~' - ' ') | (c == '"') | (c == '\\');
}

static bool is_plain_block(const char *text)
{
    uint8_t marks[BLOCK];
    uint64_t words[BLOCK / sizeof(uint64_t)];
    for (size_t i = 0; i < BLOCK; i++)
        marks[i] = is_special(text[i]);
    memcpy(words, marks, sizeof words);
    return !(words[0] | words[1] | words[2] | words[3]);
}

size_t mg_json_plain_length(const char *text, size_t length)
{
    size_t plain = 0;
    while (length - plain >= BLOCK && is_plain_block(text + plain))
        plain += BLOCK;
    while (plain < length && !is_special(text[plain]))
        plain++;
    return plain;
}

static void put_escaped(mg_buffer *out, const char *text, const char *end)
{
    static const char special[] = "\"\\\b\f\n\r\t";
    static const char letters[] = "\"\\bfnrt";
    mg_buffer_putc(out, '"');
    while (text < end) {
        size_t plain = mg_json_plain_length(text, (size_t)(end - text));
        mg_buffer_add(out, text, plain);
        text += plain;
        if (text == end)
            break;
        size_t length = mg_utf8_length(text);
        const char *escaped = strchr(special, *text);
        if (escaped)
            mg_buffer_printf(out, "\\%c", letters[escaped - special]);
        else if ((unsigned char)*text < ' ' || *text == 0x7f)
            mg_buffer_printf(out, "\\u%04x", (unsigned)*text);
        else if (length == 0)
            mg_buffer_puts(out, "\xef\xbf\xbd");
        else
            mg_buffer_add(out, text, length);
        text += length > 0 ? length : 1;
    }
    mg_buffer_putc(out, '"');
}

static void put_chars(mg_buffer *out, const char *text, size_t length)
{
    if (mg_json_plain_length(text, length) < length) {
        put_escaped(out, text, text + length);
        return;
    }
    char *quoted = mg_buffer_extend(out, length + 2);
    quoted[0] = quoted[length + 1] = '"';
    memcpy(quoted + 1, text, length);
}

void mg_json_put_string(mg_buffer *out, const char *text)
{
    put_chars(out, text, strlen(text));
}

void mg_json_put_number(mg_buffer *out, double value)
{
    if (!isfinite(value)) {
        mg_buffer_puts(out, "null");
        return;
    }
    if (fabs(value) < 1e15 && value == (double)(int64_t)value && !signbit(value)) {
        mg_buffer_put_integer(out, (int64_t)value);
        return;
    }
    /* %g drops trailing zeros, so DBL_DIG digits cover every shorter form of a normal number. */
    char text[48];
    int precision = isnormal(value) ? DBL_DIG : 1;
    do
        mg_snprintf(text, sizeof text, "%.*g", precision, value);
    while (precision++ < DBL_DECIMAL_DIG && mg_strtod(text, NULL) != value);
    mg_buffer_puts(out, text);
}

static void start_line(const mg_json_writer *json)
{
    mg_buffer_putc(json->out, '\n');
    for (int32_t i = 0; i < json->indent; i++)
        mg_buffer_add(json->out, "  ", 2);
}

mg_buffer *mg_json_begin_value(mg_json_writer *json, const char *key)
{
    assert((key != NULL) == (json->depth > 0 && json->open[json->depth - 1].is_object));
    if (json->depth == 0)
        return json->out;
    mg_json_layout layout = json->open[json->depth - 1].layout;
    if (json->open[json->depth - 1].has_items) {
        mg_buffer_putc(json->out, ',');
        if (layout == MG_JSON_ONE_LINE)
            mg_buffer_putc(json->out, ' ');
    }
    json->open[json->depth - 1].has_items = true;
    if (layout == MG_JSON_LINES)
        start_line(json);
    if (key) {
        mg_json_put_string(json->out, key);
        mg_buffer_putc(json->out, ':');
        if (layout != MG_JSON_COMPACT)
            mg_buffer_putc(json->out, ' ');
    }
    return json->out;
}

static void open_container(mg_json_writer *json, const char *key, mg_json_layout layout,
                           bool is_object)
{
    assert(json->depth < MG_JSON_MAX_DEPTH);
    mg_buffer_putc(mg_json_begin_value(json, key), is_object ? '{' : '[');
    json->open[json->depth].layout = (uint8_t)layout;
    json->open[json->depth].is_object = is_object;
    json->open[json->depth++].has_items = false;
    json->indent += layout == MG_JSON_LINES;
}

void mg_json_open_object(mg_json_writer *json, const char *key, mg_json_layout layout)
{
    open_container(json, key, layout, true);
}

void mg_json_open_array(mg_json_writer *json, const char *key, mg_json_layout layout)
{
    open_container(json, key, layout, false);
}

void mg_json_close(mg_json_writer *json)
{
    assert(json->depth > 0);
    json->depth--;
    if (json->open[json->depth].layout == MG_JSON_LINES) {
        json->indent--;
        if (json->open[json->depth].has_items)
            start_line(json);
    }
    mg_buffer_putc(json->out, json->open[json->depth].is_object ? '}' : ']');
}

void mg_json_finish(mg_json_writer *json)
{
    assert(json->depth == 1);
    mg_json_close(json);
    mg_buffer_putc(json->out, '\n');
}

void mg_json_write_string(mg_json_writer *json, const char *key, const char *text)
{
    if (text)
        mg_json_put_string(mg_json_begin_value(json, key), text);
    else
        mg_buffer_puts(mg_json_begin_value(json, key), "null");
}

void mg_json_write_chars(mg_json_writer *json, const char *key, const char *text, size_t length)
{
    put_chars(mg_json_begin_value(json, key), text, length);
}

void mg_json_write_formatted(mg_json_writer *json, const char *key, const char *format, ...)
{
    mg_buffer text = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&text, format, args);
    va_end(args);
    mg_json_write_string(json, key, mg_buffer_text(&text));
    mg_buffer_free(&text);
}

void mg_json_write_strings(mg_json_writer *json, const char *key, const mg_strings *list,
                           mg_json_layout layout)
{
    mg_json_open_array(json, key, layout);
    for (size_t i = 0; i < list->count; i++)
        mg_json_write_string(json, NULL, list->items[i]);
    mg_json_close(json);
}

void mg_json_write_integer(mg_json_writer *json, const char *key, int64_t value)
{
    mg_buffer_put_integer(mg_json_begin_value(json, key), value);
}

void mg_json_write_number(mg_json_writer *json, const char *key, double value)
{
    mg_json_put_number(mg_json_begin_value(json, key), value);
}

void mg_json_write_bool(mg_json_writer *json, const char *key, bool value)
{
    mg_buffer_puts(mg_json_begin_value(json, key), value ? "true" : "false");
}
