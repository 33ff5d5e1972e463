/* Messages held back, so that work done on any thread is reported in order. */
#ifndef MARIOGEN_BASE_DIAG_BUFFER_H
#define MARIOGEN_BASE_DIAG_BUFFER_H

#include "mariogen/base/text.h"

typedef struct {
    mg_severity severity;
    char *file; /* with the next two, its location */
    int64_t line;
    int64_t column;
    char *text;
} mg_message;

/** All zeros is an empty one. */
typedef MG_LIST(mg_message) mg_diag_buffer;

/** A diag that appends to the buffer, which must stay where it is. */
mg_diag mg_buffering_diag(mg_diag_buffer *buffer);

/** Passes the messages on to `diag`, and leaves the buffer empty with nothing to free. */
void mg_diag_buffer_flush(mg_diag_buffer *buffer, const mg_diag *diag);

#endif
