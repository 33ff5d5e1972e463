#include "progress.h"

#include <inttypes.h>
#include <time.h>
#include <unistd.h>

enum {
    BAR = 24 /* characters */
};

#define REDRAW_SECONDS 0.1
#define QUIET_SECONDS 0.3 /* before the progress of a task is first shown */

static double now(void)
{
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

static void put_bar(mg_buffer *line, int64_t done, int64_t total)
{
    int filled = (int)(done * BAR / total);
    mg_buffer_printf(line, "[%.*s%*s] ", filled, "########################", BAR - filled, "");
}

mg_progress mg_progress_start(mg_console *console, int64_t total, bool printing)
{
    bool wanted = isatty(fileno(console->err)) && !(printing && isatty(fileno(console->out)));
    double began = now();
    return (mg_progress){console, total, "levels", wanted, began, began};
}

void mg_progress_update(mg_progress *progress, int64_t done)
{
    if (!progress->wanted || now() - progress->drawn < REDRAW_SECONDS)
        return;
    progress->drawn = now();
    double rate = (double)done / (progress->drawn - progress->began);
    mg_buffer line = {0};
    if (progress->total > 0) {
        int64_t left = (int64_t)((double)(progress->total - done) / rate) + 1;
        put_bar(&line, done, progress->total);
        mg_buffer_printf(&line, "%" PRId64 "/%" PRId64 ", %.0f a second, ", done, progress->total,
                         rate);
        mg_buffer_printf(&line, "%" PRId64 ":%02d left", left / 60, (int)(left % 60));
    } else {
        mg_buffer_printf(&line, "%" PRId64 " %s, %.0f a second", done, progress->unit, rate);
    }
    mg_console_status(progress->console, line.data);
    mg_buffer_free(&line);
}

void mg_progress_finish(mg_progress *progress, int64_t done, const char *summary)
{
    double seconds = now() - progress->began;
    mg_console_status(progress->console, "");
    if (summary && progress->wanted && done > 1)
        mg_console_note(progress->console, "%s in %.2f s (%.0f a second)", summary, seconds,
                        (double)done / seconds);
    else if (summary)
        mg_console_note(progress->console, "%s", summary);
}

static void show_task(void *context, const char *task, int64_t done, int64_t total)
{
    mg_console *console = context;
    double time = now();
    if (console->status_due == 0)
        console->status_due = time + QUIET_SECONDS;
    if (time < console->status_due)
        return;
    console->status_due = time + REDRAW_SECONDS;
    mg_buffer line = {0};
    if (total > 0) {
        done = done < 0 ? 0 : done < total ? done : total;
        put_bar(&line, done, total);
        mg_buffer_printf(&line, "%" PRId64 "%% %s", 100 * done / total, task);
    } else {
        mg_buffer_printf(&line, "%s: %" PRId64, task, done);
    }
    mg_console_status(console, line.data);
    mg_buffer_free(&line);
}

void mg_show_progress_of_tasks(mg_console *console)
{
    if (isatty(fileno(console->err)) != 1)
        return;
    console->diag.show_progress = show_task;
    console->shares_terminal = isatty(fileno(console->out)) == 1;
}
