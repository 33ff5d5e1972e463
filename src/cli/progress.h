/* A progress bar on standard error, shown only on a terminal that results are not going to. */
#ifndef MARIOGEN_CLI_PROGRESS_H
#define MARIOGEN_CLI_PROGRESS_H

#include "console.h"

typedef struct {
    mg_console *console;
    int64_t total;    /* levels, or 0 if that is not known */
    const char *unit; /* what it counts when there is no total; "levels" at first */
    bool wanted;
    double began; /* seconds */
    double drawn; /* seconds */
} mg_progress;

/** `printing` says that results go to standard output while it runs. */
mg_progress mg_progress_start(mg_console *console, int64_t total, bool printing);

/** Cheap enough to call for every level. */
void mg_progress_update(mg_progress *progress, int64_t done);

/** Clears the bar and says what was done; on a terminal, also how fast. */
void mg_progress_finish(mg_progress *progress, int64_t done, const char *summary);

/** From now on a terminal shows what is reported through mg_report_progress, unless the command is
 *  soon over. */
void mg_show_progress_of_tasks(mg_console *console);

#endif
