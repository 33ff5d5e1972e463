/* Results go to standard output and everything else to standard error, all through here.
 * One thread at a time. */
#ifndef MARIOGEN_CLI_CONSOLE_H
#define MARIOGEN_CLI_CONSOLE_H

#include <stdbool.h>
#include <stdio.h>

#include "mariogen/base/text.h"

typedef struct {
    FILE *out;
    FILE *err;
    bool colour;          /* on `err` */
    mg_status status;     /* MG_ERROR from the first failed write to `out` */
    int status_length;    /* of the line on `err` that the next one replaces */
    double status_due;    /* when a task's progress may next be shown, in seconds */
    bool shares_terminal; /* results go where that line is */
    mg_diag diag;         /* prints to `err`; it points back here, so do not copy a console */
} mg_console;

/** Whether a stream is a terminal, and its user has not turned colour off. */
bool mg_wants_colour(FILE *stream);

void mg_console_open(mg_console *console, FILE *out, FILE *err);

/** Closes `out`, and returns MG_ERROR if any result failed to reach it. */
mg_status mg_console_close(mg_console *console);

/** Characters in a line of `out`: COLUMNS, or else the terminal's width, or else 100. */
int32_t mg_console_width(const mg_console *console);

/* These write results. After one fails, all return MG_ERROR and write nothing: a command that has
 * more work to do should stop, and one that has not may ignore the status. The failure is reported
 * once, unless the reader merely closed its pipe. */

mg_status mg_console_write(mg_console *console, const void *bytes, size_t length);
mg_status mg_console_put(mg_console *console, const mg_buffer *text);
mg_status mg_console_printf(mg_console *console, const char *format, ...) MG_PRINTF(2, 3);
mg_status mg_console_flush(mg_console *console);

/** Tells the user something that is no result and no mistake: one line on `err`, with control
 *  characters spelt out. The newline is added. */
void mg_console_note(mg_console *console, const char *format, ...) MG_PRINTF(2, 3);

/** Shows a line on `err` until the next one or any message replaces it; "" clears it. */
void mg_console_status(mg_console *console, const char *line);

#endif
