#include "manual.h"

#include <ctype.h>

#include "option_lookup.h"

/* Left alone, roff would typeset these as hyphens, curly quotes and accents, which do not paste
 * into a shell. */
static void put_character(mg_buffer *out, char c)
{
    static const char *const escapes[128] = {
        ['\\'] = "\\e",  ['-'] = "\\-",   ['\''] = "\\(aq", ['"'] = "\\(dq",
        ['`'] = "\\(ga", ['^'] = "\\(ha", ['~'] = "\\(ti",
    };
    unsigned char code = (unsigned char)c;
    if (code < MG_COUNT_OF(escapes) && escapes[code])
        mg_buffer_puts(out, escapes[code]);
    else
        mg_buffer_putc(out, c);
}

/* A full stop at the start of a line would be read as a request. */
static void start_line(mg_buffer *out, const char *text)
{
    if (text[0] == '.')
        mg_buffer_puts(out, "\\&");
}

static void put_prose(mg_buffer *out, const char *text)
{
    start_line(out, text);
    for (bool typed = false; *text; text++) {
        if (*text == '`') {
            typed = !typed;
            mg_buffer_puts(out, typed ? "\\fB" : "\\fR");
        } else {
            put_character(out, *text);
        }
    }
    mg_buffer_putc(out, '\n');
}

static void put_typed(mg_buffer *out, const char *text)
{
    mg_buffer_puts(out, "\\fB");
    for (; *text; text++)
        put_character(out, *text);
    mg_buffer_puts(out, "\\fR\n");
}

static void put_paragraphs(mg_buffer *out, const char *const *paragraphs)
{
    for (size_t i = 0; paragraphs && paragraphs[i]; i++) {
        if (i > 0)
            mg_buffer_puts(out, ".PP\n");
        put_prose(out, paragraphs[i]);
    }
}

static void put_item(mg_buffer *out, const char *typed, const char *meaning)
{
    mg_buffer_puts(out, ".TP\n");
    put_typed(out, typed);
    put_prose(out, meaning);
}

static void put_examples(mg_buffer *out, const char *heading, const mg_example *examples)
{
    for (const mg_example *example = examples; example && example->line; example++) {
        if (example == examples)
            mg_buffer_puts(out, heading);
        put_item(out, example->line, example->what);
    }
}

static void put_usage(mg_buffer *out, const mg_command *command)
{
    mg_buffer usage = {0};
    mg_put_usage(&usage, command);
    put_typed(out, mg_buffer_text(&usage));
    mg_buffer_free(&usage);
}

static void put_option(mg_buffer *out, const mg_command *command, const mg_option *option)
{
    mg_buffer form = {0};
    mg_buffer meaning = {0};
    mg_put_option_form(&form, option);
    mg_put_option_meaning(&meaning, command, option);
    put_item(out, mg_buffer_text(&form), mg_buffer_text(&meaning));
    mg_buffer_free(&meaning);
    mg_buffer_free(&form);
}

static void put_command(mg_buffer *out, const mg_command *command)
{
    mg_buffer_printf(out, ".SS %s\n", command->name);
    put_usage(out, command);
    mg_buffer sentence = {0};
    mg_put_sentence(&sentence, command->summary);
    mg_buffer_puts(out, ".PP\n");
    put_prose(out, mg_buffer_text(&sentence));
    mg_buffer_free(&sentence);
    put_paragraphs(out, command->description);
    for (const mg_option *option = command->options; option && option->name; option++)
        put_option(out, command, option);
    put_examples(out, ".PP\nExamples:\n", command->examples);
}

static void put_section(mg_buffer *out, const mg_manual_section *section)
{
    mg_buffer_puts(out, ".SH ");
    for (const char *c = section->title; *c; c++)
        put_character(out, (char)toupper((unsigned char)*c));
    mg_buffer_putc(out, '\n');
    put_paragraphs(out, section->paragraphs);
}

void mg_put_man_page(mg_buffer *out, const mg_program *program)
{
    mg_buffer_printf(out, ".TH MARIOGEN 1 \"\" \"mariogen %s\" \"User Commands\"\n",
                     program->version);
    /* No hyphenation or justification: either would garble option names and examples. */
    mg_buffer_puts(out, ".nh\n.ad l\n.SH NAME\nmariogen \\- ");
    put_prose(out, program->summary);
    mg_buffer_puts(out, ".SH SYNOPSIS\n");
    for (const mg_command *const *command = program->commands; *command; command++) {
        put_usage(out, *command);
        mg_buffer_puts(out, ".br\n");
    }
    put_typed(out, "mariogen --help | --version");
    put_section(out, &(mg_manual_section){"Description", program->description});
    mg_buffer_puts(out, ".SH COMMANDS\n");
    for (const mg_command *const *command = program->commands; *command; command++)
        put_command(out, *command);
    for (const mg_manual_section *section = program->sections; section && section->title; section++)
        put_section(out, section);
    put_examples(out, ".SH EXAMPLES\n", program->examples);
}
