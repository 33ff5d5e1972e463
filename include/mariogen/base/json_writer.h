/* Writing JSON. The writer supplies the commas, quotes and indentation. cJSON's printer is not used
 * because it loses digits, and cannot put each row of tiles on a line of its own. */
#ifndef MARIOGEN_BASE_JSON_WRITER_H
#define MARIOGEN_BASE_JSON_WRITER_H

#include "mariogen/base/text.h"

enum {
    MG_JSON_FORMAT = 1, /* the "format" of every file that this release writes */
    MG_JSON_MAX_DEPTH = 64,
};

/** How the items of one object or array are laid out. */
typedef enum {
    MG_JSON_COMPACT,  /* {"a":1,"b":2} */
    MG_JSON_ONE_LINE, /* {"a": 1, "b": 2} */
    MG_JSON_LINES,    /* each on a line of its own, indented */
} mg_json_layout;

/** Set `out`, and zero the rest. */
typedef struct {
    mg_buffer *out;
    int32_t indent; /* steps of two spaces */
    int32_t depth;
    struct {
        uint8_t layout; /* an mg_json_layout */
        bool is_object;
        bool has_items;
    } open[MG_JSON_MAX_DEPTH];
} mg_json_writer;

/* Each function below adds one value. `key` is its name inside an object, and NULL elsewhere. */

void mg_json_open_object(mg_json_writer *json, const char *key, mg_json_layout layout);
void mg_json_open_array(mg_json_writer *json, const char *key, mg_json_layout layout);

/** Closes the innermost object or array. */
void mg_json_close(mg_json_writer *json);

/** Closes the outermost one, and ends the line. */
void mg_json_finish(mg_json_writer *json);

/** NULL is written as null. */
void mg_json_write_string(mg_json_writer *json, const char *key, const char *text);

/** A string of `length` bytes, which need not end in a NUL. */
void mg_json_write_chars(mg_json_writer *json, const char *key, const char *text, size_t length);

/** A string made as by printf. */
void mg_json_write_formatted(mg_json_writer *json, const char *key, const char *format, ...)
    MG_PRINTF(3, 4);

void mg_json_write_strings(mg_json_writer *json, const char *key, const mg_strings *list,
                           mg_json_layout layout);
void mg_json_write_integer(mg_json_writer *json, const char *key, int64_t value);

/** As mg_json_put_number. */
void mg_json_write_number(mg_json_writer *json, const char *key, double value);

void mg_json_write_bool(mg_json_writer *json, const char *key, bool value);

/** Adds what comes before a value, and returns the buffer for the caller to add that value to. */
mg_buffer *mg_json_begin_value(mg_json_writer *json, const char *key);

/** How many of the first `length` bytes stand for themselves in a string, and are ASCII. */
size_t mg_json_plain_length(const char *text, size_t length);

/* These add a value to any text, with no writer. */

/** Adds a quoted string. Bytes that are not UTF-8 become U+FFFD. */
void mg_json_put_string(mg_buffer *out, const char *text);

/** Adds the shortest decimal that reads back as `value`; null if it is not finite. */
void mg_json_put_number(mg_buffer *out, double value);

#endif
