#include "console.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

bool mg_wants_colour(FILE *stream)
{
    const char *refusal = getenv("NO_COLOR");
    const char *terminal = getenv("TERM");
    if ((refusal && *refusal) || !terminal || strcmp(terminal, "dumb") == 0)
        return false;
    return isatty(fileno(stream)) == 1;
}

void mg_console_status(mg_console *console, const char *line)
{
    if (console->status_length > 0 || *line)
        (void)fprintf(console->err, "\r%-*s\r", console->status_length, line);
    console->status_length = (int)strlen(line);
}

/* A failure is ignored, since there is nowhere left to report it. */
static void say(mg_console *console, const char *colour, const char *prefix, const char *line)
{
    /* Keeps the two streams in order when they go to the same place. */
    mg_console_flush(console);
    mg_console_status(console, "");
    if (colour && console->colour)
        (void)fprintf(console->err, "\033[%sm%s%s\033[0m\n", colour, prefix, line);
    else
        (void)fprintf(console->err, "%s%s\n", prefix, line);
}

static void emit(void *context, mg_severity severity, mg_location location, const char *message)
{
    static const char red[] = "31";
    static const char yellow[] = "33";
    if (severity == MG_SEVERITY_NOTE)
        say(context, NULL, "", message);
    else
        say(context, severity == MG_SEVERITY_ERROR ? red : yellow,
            location.file ? "" : "mariogen: ", message);
}

void mg_console_open(mg_console *console, FILE *out, FILE *err)
{
    *console = (mg_console){.out = out,
                            .err = err,
                            .colour = mg_wants_colour(err),
                            .diag = {.emit = emit, .context = console}};
}

int32_t mg_console_width(const mg_console *console)
{
    const char *setting = getenv("COLUMNS");
    long width = setting ? strtol(setting, NULL, 10) : 0;
    struct winsize size = {0};
    if (width <= 0 && ioctl(fileno(console->out), TIOCGWINSZ, &size) == 0)
        width = size.ws_col;
    return width >= 20 && width <= 10000 ? (int32_t)width : 100;
}

/* A closed pipe normally ends the process with SIGPIPE. It shows here as EPIPE when the parent
 * ignores that signal, and deserves no more noise then. */
static void write_failed(mg_console *console, int error)
{
    console->status = MG_ERROR;
    if (error != EPIPE)
        mg_fail(&console->diag, MG_NOWHERE,
                "cannot write to standard output: %s; check where it is sent", strerror(error));
}

mg_status mg_console_close(mg_console *console)
{
    mg_console_status(console, "");
    mg_console_flush(console);
    /* Some file systems report errors only now. With no descriptor and no output, none was lost. */
    if (fclose(console->out) != 0 && errno != EBADF && console->status == MG_OK)
        write_failed(console, errno);
    console->out = NULL;
    return console->status;
}

mg_status mg_console_write(mg_console *console, const void *bytes, size_t length)
{
    if (console->shares_terminal && length > 0)
        mg_console_status(console, "");
    if (console->status == MG_OK && length > 0 &&
        (fwrite(bytes, 1, length, console->out) != length || ferror(console->out)))
        write_failed(console, errno);
    return console->status;
}

mg_status mg_console_put(mg_console *console, const mg_buffer *text)
{
    return mg_console_write(console, text->data, text->length);
}

mg_status mg_console_printf(mg_console *console, const char *format, ...)
{
    mg_buffer text = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&text, format, args);
    va_end(args);
    mg_status status = mg_console_put(console, &text);
    mg_buffer_free(&text);
    return status;
}

mg_status mg_console_flush(mg_console *console)
{
    if (console->status == MG_OK && fflush(console->out) != 0)
        write_failed(console, errno);
    return console->status;
}

void mg_console_note(mg_console *console, const char *format, ...)
{
    mg_buffer raw = {0};
    va_list args;
    va_start(args, format);
    mg_buffer_vprintf(&raw, format, args);
    va_end(args);

    mg_buffer line = {0};
    mg_buffer_put_visible(&line, mg_buffer_text(&raw));
    say(console, NULL, "", mg_buffer_text(&line));
    mg_buffer_free(&line);
    mg_buffer_free(&raw);
}
