/* The pass before cJSON, which gives no reason for a failure, keeps no positions and lets several
 * mistakes through. */
#ifndef MARIOGEN_BASE_JSON_SCAN_H
#define MARIOGEN_BASE_JSON_SCAN_H

#include "mariogen/base/text.h"

typedef struct {
    int64_t line;
    int64_t column; /* in characters */
} mg_json_position;

typedef struct {
    mg_json_position value;
    mg_json_position key; /* zeros outside an object */
    size_t offset;        /* of the value in the strict text */
} mg_json_span;

typedef struct {
    mg_buffer strict;            /* the document without spaces, comments or trailing commas */
    MG_LIST(mg_json_span) spans; /* one for each value, in the order in which they start */
} mg_json_outline;

/** Checks the syntax of `text` and reports its first mistake. Whatever the result, the caller
 *  frees `outline`, which must start as zeros. */
mg_status mg_json_scan(mg_json_outline *outline, const char *text, size_t most_values,
                       mg_location start, const mg_diag *diag);

void mg_json_outline_free(mg_json_outline *outline);

#endif
