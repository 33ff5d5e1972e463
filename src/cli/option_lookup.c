#include "option_lookup.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

const mg_option mg_help_option = {
    .name = "help", .letter = 'h', .kind = MG_ARG_FLAG, .summary = "show help and examples"};

const mg_option *mg_next_option(const mg_command *command, const mg_option *option)
{
    if (option == &mg_help_option)
        return NULL;
    const mg_option *next = option ? option + 1 : command->options;
    return next && next->name ? next : &mg_help_option;
}

size_t mg_option_count(const mg_command *command)
{
    size_t count = 0;
    while (command->options && command->options[count].name)
        count++;
    return count;
}

const mg_option *mg_find_option(const mg_command *command, const char *name, size_t length)
{
    MG_EACH_OPTION(option, command) {
        if (strlen(option->name) == length && memcmp(option->name, name, length) == 0)
            return option;
    }
    return NULL;
}

const mg_option *mg_find_letter(const mg_command *command, int letter)
{
    MG_EACH_OPTION(option, command) {
        if (letter != 0 && option->letter == letter)
            return option;
    }
    return NULL;
}

const mg_command *mg_find_command(const mg_program *program, const char *name)
{
    const mg_command *const *command = program->commands;
    while (*command && strcmp((*command)->name, name) != 0)
        command++;
    return *command;
}

const char **mg_command_names(const mg_program *program)
{
    MG_LIST(const char *) names = {0};
    for (const mg_command *const *command = program->commands; *command; command++)
        MG_PUSH(&names, (*command)->name);
    MG_PUSH(&names, NULL);
    return names.items;
}

void mg_put_placeholder(mg_buffer *out, const mg_option *option)
{
    static const char *const by_kind[] = {
        [MG_ARG_FLAG] = "",     [MG_ARG_INTEGER] = "N",  [MG_ARG_SEED] = "N",
        [MG_ARG_TEXT] = "TEXT", [MG_ARG_FILE] = "FILE",  [MG_ARG_FOLDER] = "DIR",
        [MG_ARG_CHOICE] = "",   [MG_ARG_PATHS] = "PATH", [MG_ARG_TEXTS] = "TEXT",
        [MG_ARG_PAIR] = "A B",  [MG_ARG_REAL] = "N",
    };
    if (option->placeholder)
        mg_buffer_puts(out, option->placeholder);
    else if (option->kind == MG_ARG_CHOICE)
        mg_put_words(out, option->choices, "|", "|");
    else
        mg_buffer_puts(out, by_kind[option->kind]);
}

static void put_value(mg_buffer *out, const mg_option *option)
{
    if (option->kind == MG_ARG_FLAG)
        return;
    mg_buffer_putc(out, ' ');
    mg_put_placeholder(out, option);
}

void mg_put_option_form(mg_buffer *out, const mg_option *option)
{
    if (option->letter)
        mg_buffer_printf(out, "-%c, ", option->letter);
    mg_buffer_printf(out, "--%s", option->name);
    put_value(out, option);
}

void mg_put_option_meaning(mg_buffer *out, const mg_command *command, const mg_option *option)
{
    static const char separator[] = "; ";
    mg_buffer notes = {0};
    if (option->kind == MG_ARG_REAL)
        mg_buffer_printf(&notes, "%s%g to %" PRId64, separator, option->real_low, option->high);
    if (option->kind == MG_ARG_INTEGER && option->high < INT32_MAX)
        mg_buffer_printf(&notes, "%s%" PRId64 " to %" PRId64, separator, option->low, option->high);
    if (option->default_value)
        mg_buffer_printf(&notes, "%sdefault %s", separator, option->default_value);
    if (option->required)
        mg_buffer_printf(&notes, "%srequired", separator);
    if (mg_option_repeats(option))
        mg_buffer_printf(&notes, "%smay repeat", separator);
    MG_EACH_OPTION(other, command) {
        if (mg_options_conflict(option, other))
            mg_buffer_printf(&notes, "%snot with `--%s`", separator, other->name);
    }
    mg_buffer_puts(out, option->summary);
    if (notes.length > 0)
        mg_buffer_printf(out, " (%s)", notes.data + strlen(separator));
    mg_buffer_free(&notes);
}

void mg_put_usage(mg_buffer *out, const mg_command *command)
{
    mg_buffer_printf(out, "mariogen %s", command->name);
    if (command->operands.usage)
        mg_buffer_printf(out, " %s", command->operands.usage);
    bool has_optional = false;
    for (const mg_option *option = command->options; option && option->name; option++) {
        if (!option->required) {
            has_optional = true;
            continue;
        }
        if (option->letter)
            mg_buffer_printf(out, " -%c", option->letter);
        else
            mg_buffer_printf(out, " --%s", option->name);
        put_value(out, option);
    }
    if (has_optional)
        mg_buffer_puts(out, " [OPTION]...");
}

void mg_put_sentence(mg_buffer *out, const char *summary)
{
    mg_buffer_printf(out, "%c%s.", toupper((unsigned char)summary[0]), summary + 1);
}
