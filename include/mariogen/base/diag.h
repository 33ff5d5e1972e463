/* How a function says that it failed, and how its messages reach the user. */
#ifndef MARIOGEN_BASE_DIAG_H
#define MARIOGEN_BASE_DIAG_H

#include <stdint.h>

#define MG_PRINTF(format_at, args_at) __attribute__((format(printf, format_at, args_at)))

/** The values are the process's exit statuses. */
typedef enum {
    MG_OK = 0,
    MG_UNMET = 1, /* a check did not hold, or a search gave up */
    MG_ERROR = 2, /* bad usage, bad input or an I/O error */
} mg_status;

typedef enum {
    MG_SEVERITY_NOTE, /* no mistake: something that the user will want to know */
    MG_SEVERITY_WARNING,
    MG_SEVERITY_ERROR,
} mg_severity;

/** What a message is about. Lines and columns count from 1; NULL and 0 mean "not known". */
typedef struct {
    const char *file;
    int64_t line;
    int64_t column;
} mg_location;

#define MG_NOWHERE ((mg_location){0})
#define MG_IN_FILE(path) ((mg_location){.file = (path)})

/** Receives finished messages: one line, `file:line:column: what; the fix`, free of control
 *  characters. A function that takes one has reported the cause of any status but MG_OK.
 *  Wherever an `mg_diag *` is taken, NULL discards the messages. */
typedef struct {
    void (*emit)(void *context, mg_severity severity, mg_location location, const char *message);
    void *context;
    /** NULL if nobody is watching. */
    void (*show_progress)(void *context, const char *task, int64_t done, int64_t total);
} mg_diag;

/** Reports an error and returns MG_ERROR. */
mg_status mg_fail(const mg_diag *diag, mg_location location, const char *format, ...)
    MG_PRINTF(3, 4);

/** Reports an error and returns MG_UNMET. */
mg_status mg_unmet(const mg_diag *diag, mg_location location, const char *format, ...)
    MG_PRINTF(3, 4);

void mg_warn(const mg_diag *diag, mg_location location, const char *format, ...) MG_PRINTF(3, 4);

void mg_note(const mg_diag *diag, const char *format, ...) MG_PRINTF(2, 3);

/** Says how far a task such as "reading structures" has got; `total` is 0 if it is not known. It is
 *  cheap enough to call for every item. */
static inline void mg_report_progress(const mg_diag *diag, const char *task, int64_t done,
                                      int64_t total)
{
    if (diag && diag->show_progress)
        diag->show_progress(diag->context, task, done, total);
}

static inline mg_status mg_worst(mg_status a, mg_status b)
{
    return a > b ? a : b;
}

#endif
