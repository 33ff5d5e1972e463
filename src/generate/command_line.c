#include "mariogen/generate/command_line.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "mariogen/base/json_writer.h"
#include "mariogen/generate/option_table.h"

void mg_put_shell_word(mg_buffer *out, const char *word)
{
    bool plain = *word != '\0';
    for (const char *c = word; *c; c++)
        plain = plain && (isalnum((unsigned char)*c) || strchr("_./:=+,-", *c));
    mg_buffer_puts(out, plain ? "" : "'");
    for (const char *c = word; *c; c++)
        mg_buffer_add(out, *c == '\'' ? "'\\''" : c, *c == '\'' ? 4 : 1);
    mg_buffer_puts(out, plain ? "" : "'");
}

static void put_option(mg_buffer *out, const mg_option *option, const char *value)
{
    mg_buffer_printf(out, " --%s ", option->name);
    mg_put_shell_word(out, value);
}

/* Each `*` stands for the next description among the inputs. */
static void put_games(mg_buffer *out, const mg_option *option, const char *names,
                      const mg_inputs *inputs)
{
    mg_buffer typed = {0};
    const mg_input *file = NULL;
    for (const char *c = names; *c; c++) {
        if (*c == '*' && (file = mg_next_input(inputs, option->name, file)) != NULL)
            mg_buffer_puts(&typed, file->path);
        else
            mg_buffer_putc(&typed, *c);
    }
    put_option(out, option, mg_buffer_text(&typed));
    mg_buffer_free(&typed);
}

static void put_recorded(mg_buffer *out, const mg_option *option, const void *value)
{
    if (option->kind == MG_ARG_FLAG) {
        mg_buffer_printf(out, " --%s", option->name);
    } else if (option->kind == MG_ARG_INTEGER) {
        mg_buffer_printf(out, " --%s %" PRId64, option->name, *(const int64_t *)value);
    } else if (option->kind == MG_ARG_REAL) {
        mg_buffer_printf(out, " --%s ", option->name);
        mg_json_put_number(out, *(const double *)value);
    } else if (option->kind == MG_ARG_CHOICE) {
        put_option(out, option, option->choices[*(const size_t *)value]);
    } else if (mg_option_repeats(option)) {
        for (size_t i = 0; i < ((const mg_strings *)value)->count; i++)
            put_option(out, option, ((const mg_strings *)value)->items[i]);
    } else {
        put_option(out, option, *(const char *const *)value);
    }
}

void mg_put_command_line(mg_buffer *out, const mg_generate_options *options,
                         const mg_inputs *inputs)
{
    mg_buffer_puts(out, "mariogen generate");
    const mg_input *library = mg_find_input(inputs, MG_LIBRARY_ROLE);
    if (library && !library->is_built_in) {
        mg_buffer_puts(out, library->path[0] == '-' ? " ./" : " ");
        mg_put_shell_word(out, library->path);
    }
    MG_EACH_GENERATE_OPTION(option)
    {
        const void *value = mg_option_value(options, option);
        if (!mg_is_given(options, option->name) &&
            !(option->kind == MG_ARG_FLAG && *(const bool *)value))
            continue;
        if (option->input == MG_NAMES_GAMES)
            put_games(out, option, *(const char *const *)value, inputs);
        else if (option->input == MG_NAMES_NO_INPUT)
            put_recorded(out, option, value);
        else
            for (const mg_input *input = NULL;
                 (input = mg_next_input(inputs, option->name, input)) != NULL;)
                put_option(out, option, input->path);
    }
    mg_buffer_printf(out, " --seed %" PRIu64, options->seed);
}
