/* JSON as people type it, with a line and column for every mistake. */
#ifndef MARIOGEN_BASE_JSON_H
#define MARIOGEN_BASE_JSON_H

#include <cJSON.h>
#include <stdbool.h>

#include "mariogen/base/diag.h"
#include "mariogen/base/json_writer.h"
#include "mariogen/base/source.h"

enum {
    MG_JSON_MAX_VALUES = 400000, /* in a bounded parse; each takes about 200 bytes */
    MG_JSON_MAX_MISTAKES = 50,   /* that are reported for one document */
};

/** A parsed document that knows where each of its values stood. */
typedef struct mg_json mg_json;

/** Parses `text`, which begins at `start` in its file. Comments and trailing commas
 *  are accepted; a repeated key is an error. On MG_OK the caller owns `*out`, which keeps
 *  `start.file` and `diag` for the checks below. Call it from one thread at a time: every cJSON
 *  parse writes a global. */
mg_status mg_json_parse(mg_json **out, const char *text, mg_location start, const mg_diag *diag);

/** The same for a level, a structure or a legend, refusing more than MG_JSON_MAX_VALUES values. */
mg_status mg_json_parse_bounded(mg_json **out, const char *text, mg_location start,
                                const mg_diag *diag);

/** Reads a file of at most `max_bytes` and parses it as mg_json_parse_bounded does. `path` must
 *  outlive `*out`. */
mg_status mg_json_read_file(mg_json **out, const mg_source *source, const char *path,
                            size_t max_bytes, const mg_diag *diag);

/** NULL is allowed. */
void mg_json_free(mg_json *json);

const cJSON *mg_json_root(const mg_json *json);

/** The member of `object` with exactly that name, or NULL. */
const cJSON *mg_json_member(const cJSON *object, const char *name);

/** Where a value starts; for a string, its opening quote. */
mg_location mg_json_location(const mg_json *json, const cJSON *value);

/** A number of the document as it was written, with digits that a double would lose. The caller
 *  frees it. */
char *mg_json_number_text(const mg_json *json, const cJSON *number);

/** Reports a mistake at `value` and returns false. */
bool mg_json_reject(mg_json *json, const cJSON *value, const char *format, ...) MG_PRINTF(3, 4);

/** MG_ERROR once mg_json_reject or any check below has reported a mistake. */
mg_status mg_json_status(const mg_json *json);

/* Each check reports what `value` should have been, naming its key, and returns false, leaving
 * `*out` alone. A NULL value, which is a missing member, returns false with no report. */

bool mg_json_integer(mg_json *json, const cJSON *value, int32_t low, int32_t high, int32_t *out);
/** For ranges beyond 32 bits. A double holds whole numbers exactly up to 2^53. */
bool mg_json_large_integer(mg_json *json, const cJSON *value, int64_t low, int64_t high,
                           int64_t *out);
bool mg_json_number(mg_json *json, const cJSON *value, double low, double high, double *out);
bool mg_json_bool(mg_json *json, const cJSON *value, bool *out);
bool mg_json_string(mg_json *json, const cJSON *value, const char **out);
bool mg_json_array(mg_json *json, const cJSON *value);

/** A string among `choices`; `*out` is its index. A near miss gets a suggestion. */
bool mg_json_choice(mg_json *json, const cJSON *value, const char *const *choices, size_t count,
                    size_t *out);

/** An object. Each key outside `keys` is reported, with a suggestion, but the result is still true
 *  so that the caller goes on to find the other mistakes. */
bool mg_json_object(mg_json *json, const cJSON *value, const char *const *keys, size_t count);

/** False, with a report, if the root's "format" is there and is not one that this release reads.
 *  Call it first: a newer file's other keys are not mistakes. */
bool mg_json_check_format(mg_json *json);

#endif
