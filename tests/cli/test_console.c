#include "support.h"

#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "cli/console.h"

/* A console whose messages are kept in memory. */
typedef struct {
    mg_console console;
    char *said;
    size_t length;
} recorder;

static mg_console *start(recorder *r, FILE *out)
{
    require(out);
    mg_console_open(&r->console, out, open_memstream(&r->said, &r->length));
    return &r->console;
}

static void finish(recorder *r, mg_status status, const char *said)
{
    assert_int_equal(mg_console_close(&r->console), status);
    assert_int_equal(fclose(r->console.err), 0);
    assert_string_equal(r->said, said);
    free(r->said);
}

static const char disk_full[] = "mariogen: cannot write to standard output: No space left on "
                                "device; check where it is sent\n";

TEST(messages_name_a_file_or_the_program)
{
    recorder r;
    mg_console *console = start(&r, tmpfile());
    mg_fail(&console->diag, (mg_location){"a.txt", 2, 3}, "bad");
    mg_warn(&console->diag, MG_NOWHERE, "odd");
    mg_console_note(console, "wrote %s", "\033[2Jé");
    finish(&r, MG_OK, "a.txt:2:3: bad\nmariogen: warning: odd\nwrote \\x1b[2Jé\n");
}

TEST(colour_marks_mistakes_but_not_notes)
{
    recorder r;
    mg_console *console = start(&r, tmpfile());
    console->colour = true;
    mg_fail(&console->diag, MG_IN_FILE("a"), "bad");
    mg_console_note(console, "fine");
    finish(&r, MG_OK, "\033[31ma: bad\033[0m\nfine\n");
}

static bool is_coloured(FILE *err, const char *terminal, const char *no_color)
{
    assert_int_equal(setenv("TERM", terminal, 1), 0);
    assert_int_equal(setenv("NO_COLOR", no_color, 1), 0);
    mg_console console;
    mg_console_open(&console, stdout, err);
    return console.colour;
}

TEST(colour_needs_a_willing_terminal)
{
    FILE *terminal = fdopen(posix_openpt(O_RDWR | O_NOCTTY), "w");
    if (!terminal)
        skip();
    FILE *file = tmpfile();
    assert_true(is_coloured(terminal, "xterm", ""));
    assert_false(is_coloured(terminal, "xterm", "1"));
    assert_false(is_coloured(terminal, "dumb", ""));
    assert_false(is_coloured(file, "xterm", ""));
    assert_int_equal(fclose(file), 0);
    assert_int_equal(fclose(terminal), 0);
}

TEST(a_failure_in_the_final_flush_counts)
{
    recorder r;
    assert_int_equal(mg_console_printf(start(&r, fopen("/dev/full", "w")), "short"), MG_OK);
    finish(&r, MG_ERROR, disk_full);
}

TEST(a_failed_write_is_reported_once)
{
    static const char block[1 << 16];
    recorder r;
    mg_console *console = start(&r, fopen("/dev/full", "w"));
    assert_int_equal(mg_console_write(console, block, sizeof block), MG_ERROR);
    assert_int_equal(mg_console_printf(console, "more"), MG_ERROR);
    finish(&r, MG_ERROR, disk_full);
}

TEST(a_closed_pipe_is_quiet)
{
    int ends[2];
    assert_int_equal(pipe(ends), 0);
    assert_int_equal(close(ends[0]), 0);
    assert_true(signal(SIGPIPE, SIG_IGN) != SIG_ERR);
    recorder r;
    mg_console_printf(start(&r, fdopen(ends[1], "w")), "unread");
    finish(&r, MG_ERROR, "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_name_a_file_or_the_program),
        cmocka_unit_test(colour_marks_mistakes_but_not_notes),
        cmocka_unit_test(colour_needs_a_willing_terminal),
        cmocka_unit_test(a_failure_in_the_final_flush_counts),
        cmocka_unit_test(a_failed_write_is_reported_once),
        cmocka_unit_test(a_closed_pipe_is_quiet),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
