#include "manual.h"

#include <string.h>

#include "option_lookup.h"

/* Escapes what would be markup outside backticks. A bar splits a table's cell even inside them. */
static void put_text(mg_buffer *out, const char *text, bool in_table)
{
    for (bool typed = false; *text; text++) {
        if (*text == '`')
            typed = !typed;
        if ((in_table && *text == '|') || (!typed && strchr("\\*_<[", *text)))
            mg_buffer_putc(out, '\\');
        mg_buffer_putc(out, *text);
    }
}

static void put_paragraph(mg_buffer *out, const char *text)
{
    mg_buffer_putc(out, '\n');
    put_text(out, text, false);
    mg_buffer_putc(out, '\n');
}

static void put_paragraphs(mg_buffer *out, const char *const *paragraphs)
{
    for (; paragraphs && *paragraphs; paragraphs++)
        put_paragraph(out, *paragraphs);
}

static void put_option(mg_buffer *out, const mg_command *command, const mg_option *option)
{
    mg_buffer form = {0};
    mg_buffer meaning = {0};
    mg_buffer_putc(&form, '`');
    mg_put_option_form(&form, option);
    mg_buffer_putc(&form, '`');
    mg_put_option_meaning(&meaning, command, option);

    mg_buffer_puts(out, "| ");
    put_text(out, mg_buffer_text(&form), true);
    mg_buffer_puts(out, " | ");
    put_text(out, mg_buffer_text(&meaning), true);
    mg_buffer_puts(out, " |\n");
    mg_buffer_free(&meaning);
    mg_buffer_free(&form);
}

static void put_examples(mg_buffer *out, const mg_example *examples)
{
    for (const mg_example *example = examples; example && example->line; example++) {
        put_paragraph(out, example->what);
        mg_buffer_printf(out, "\n```sh\n%s\n```\n", example->line);
    }
}

static void put_command(mg_buffer *out, const mg_command *command)
{
    mg_buffer_printf(out, "\n## %s\n\n```\n", command->name);
    mg_put_usage(out, command);
    mg_buffer_puts(out, "\n```\n");
    mg_buffer sentence = {0};
    mg_put_sentence(&sentence, command->summary);
    put_paragraph(out, mg_buffer_text(&sentence));
    mg_buffer_free(&sentence);
    put_paragraphs(out, command->description);

    if (mg_option_count(command) > 0)
        mg_buffer_puts(out, "\n| Option | Meaning |\n|---|---|\n");
    for (const mg_option *option = command->options; option && option->name; option++)
        put_option(out, command, option);
    if (command->examples)
        mg_buffer_puts(out, "\n### Examples\n");
    put_examples(out, command->examples);
}

void mg_put_markdown_manual(mg_buffer *out, const mg_program *program)
{
    mg_buffer_puts(out, "<!-- Written by `mariogen manual --format markdown` from the tables in "
                        "src/cli. -->\n\n# Command reference\n");
    put_paragraphs(out, program->description);
    mg_buffer_puts(out, "\n| Command | Purpose |\n|---|---|\n");
    for (const mg_command *const *command = program->commands; *command; command++) {
        mg_buffer_printf(out, "| [`%s`](#%s) | ", (*command)->name, (*command)->name);
        put_text(out, (*command)->summary, true);
        mg_buffer_puts(out, " |\n");
    }
    for (const mg_command *const *command = program->commands; *command; command++)
        put_command(out, *command);
    for (const mg_manual_section *section = program->sections; section && section->title;
         section++) {
        mg_buffer_printf(out, "\n## %s\n", section->title);
        put_paragraphs(out, section->paragraphs);
    }
}
