#include "help.h"

#include <string.h>

#include "option_lookup.h"

/* In columns. */
enum {
    PAGE_WIDTH = 80,
    COMMAND_INDENT = 14,
    OPTION_INDENT = 26,
    EXAMPLE_INDENT = 6,
};

/* Ends the current line, which holds `column` characters, with `text` as a block at `indent`. */
static void put_wrapped(mg_buffer *out, size_t column, size_t indent, const char *text)
{
    if (column > 0 && column + 2 > indent) {
        mg_buffer_putc(out, '\n');
        column = 0;
    }
    while (*text) {
        size_t length = strcspn(text, " ");
        if (column > indent && column + 1 + length > PAGE_WIDTH) {
            mg_buffer_putc(out, '\n');
            column = 0;
        }
        size_t gap = column > indent ? 1 : indent - column;
        mg_buffer_printf(out, "%*s%.*s", (int)gap, "", (int)length, text);
        column += gap + length;
        text += length + strspn(text + length, " ");
    }
    mg_buffer_putc(out, '\n');
}

static void put_introduction(mg_buffer *out, const char *summary, const char *const *paragraphs)
{
    mg_buffer sentence = {0};
    mg_put_sentence(&sentence, summary);
    mg_buffer_putc(out, '\n');
    put_wrapped(out, 0, 0, mg_buffer_text(&sentence));
    mg_buffer_free(&sentence);
    for (; paragraphs && *paragraphs; paragraphs++) {
        mg_buffer_putc(out, '\n');
        put_wrapped(out, 0, 0, *paragraphs);
    }
}

static void put_option(mg_buffer *out, const mg_command *command, const mg_option *option)
{
    size_t line_start = out->length;
    mg_buffer_puts(out, option->letter ? "  " : "      ");
    mg_put_option_form(out, option);
    mg_buffer meaning = {0};
    mg_put_option_meaning(&meaning, command, option);
    put_wrapped(out, out->length - line_start, OPTION_INDENT, mg_buffer_text(&meaning));
    mg_buffer_free(&meaning);
}

/* A command line is never wrapped, so that it can be pasted. */
static void put_examples(mg_buffer *out, const mg_example *examples)
{
    for (const mg_example *example = examples; example && example->line; example++) {
        if (example == examples)
            mg_buffer_puts(out, "\nExamples:\n");
        mg_buffer_printf(out, "  %s\n", example->line);
        put_wrapped(out, 0, EXAMPLE_INDENT, example->what);
    }
}

void mg_put_program_help(mg_buffer *out, const mg_program *program)
{
    mg_buffer_puts(out, "Usage: mariogen COMMAND [ARGUMENT]...\n"
                        "       mariogen --help | --version\n");
    put_introduction(out, program->summary, NULL);
    mg_buffer_puts(out, "\nCommands:\n");
    for (const mg_command *const *command = program->commands; *command; command++) {
        size_t line_start = out->length;
        mg_buffer_printf(out, "  %s", (*command)->name);
        put_wrapped(out, out->length - line_start, COMMAND_INDENT, (*command)->summary);
    }
    put_examples(out, program->examples);
    mg_buffer_puts(out, "\nSee 'mariogen COMMAND --help' for a command's options and examples.\n");
}

void mg_put_command_help(mg_buffer *out, const mg_command *command)
{
    mg_buffer_puts(out, "Usage: ");
    mg_put_usage(out, command);
    mg_buffer_putc(out, '\n');
    put_introduction(out, command->summary, command->description);
    mg_buffer_puts(out, "\nOptions:\n");
    MG_EACH_OPTION(option, command)
        put_option(out, command, option);
    put_examples(out, command->examples);
}
