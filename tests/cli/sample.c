#include "sample.h"

#include <inttypes.h>

#include "cli/commands.h"

typedef struct {
    bool png;
    int64_t count;
    int64_t width;
    int64_t shift;
    uint64_t seed;
    const char *title;
    const char *plan;
    const char *output;
    size_t format;
    mg_strings from;
    mg_strings require;
    const char *explain[2];
} sample_args;

static void show(const mg_invocation *call, const char *name, const char *value)
{
    if (value)
        mg_console_printf(call->console, "%s=%s ", name, value);
}

static mg_status run(const void *arguments, const mg_invocation *call)
{
    const sample_args *args = arguments;
    mg_console_printf(call->console,
                      "png=%d count=%" PRId64 " shift=%" PRId64 " seed=%" PRIu64 " format=%zu ",
                      args->png, args->count, args->shift, args->seed, args->format);
    show(call, "title", args->title);
    show(call, "plan", args->plan);
    show(call, "output", args->output);
    show(call, "a", args->explain[0]);
    show(call, "b", args->explain[1]);
    for (size_t i = 0; i < args->from.count; i++)
        show(call, "from", args->from.items[i]);
    for (size_t i = 0; i < args->require.count; i++)
        show(call, "require", args->require.items[i]);
    for (size_t i = 0; i < call->operand_count; i++)
        show(call, "operand", call->operands[i]);
    show(call, "globbed", call->globbed ? call->globbed->name : NULL);
    for (const mg_option *option = call->command->options; option->name; option++)
        show(call, "given", mg_given(call, option->name) ? option->name : NULL);
    return args->width == 13 ? MG_UNMET : MG_OK;
}

#define OPTION(member, type)                                                                       \
    .name = #member, .kind = (type), .offset = offsetof(sample_args, member)

static const mg_option mix_options[] = {
    {OPTION(png, MG_ARG_FLAG), .letter = 'p', .summary = "draw [it]: Mario's `a\\b` *view*"},
    {OPTION(count, MG_ARG_INTEGER), .letter = 'n', .low = 1, .high = 99, .default_value = "30",
     .summary = "how many"},
    {OPTION(width, MG_ARG_INTEGER), .high = INT64_MAX, .conflicts = MG_WORDS("count"),
     .summary = "how wide"},
    {OPTION(shift, MG_ARG_INTEGER), .low = -5, .high = 5, .summary = "how far"},
    {OPTION(seed, MG_ARG_SEED), .summary = "which"},
    {OPTION(title, MG_ARG_TEXT), .summary = "what to call it"},
    {OPTION(plan, MG_ARG_FILE), .summary = "what to follow"},
    {OPTION(output, MG_ARG_FOLDER), .letter = 'o', .summary = "where"},
    {OPTION(format, MG_ARG_CHOICE), .choices = MG_WORDS("dot", "text", "jsonl"),
     .default_value = "text", .summary = "how"},
    {OPTION(from, MG_ARG_PATHS), .placeholder = "LEVELS", .summary = "examples"},
    {OPTION(require, MG_ARG_TEXTS), .summary = "conditions"},
    {OPTION(explain, MG_ARG_PAIR), .summary = "why"},
    {0},
};

static const mg_command mix = {
    .name = "mix",
    .summary = "mix Mario's levels",
    .operands = {.usage = "[DIR]", .kind = MG_OPERAND_FOLDER, .max = 1},
    .description = MG_WORDS(".dotfiles start this paragraph, which is long enough that the help "
                            "has to carry it over to a second line."),
    .options = mix_options,
    .examples = (const mg_example[]){{"mariogen mix --title 'a b'", "Name it."}, {0}},
    .args_size = sizeof(sample_args),
    .run = run,
};

static const mg_option cut_options[] = {
    {OPTION(output, MG_ARG_FOLDER), .letter = 'o', .required = true, .summary = "where"},
    {0},
};

static const mg_command cut = {
    .name = "cut",
    .summary = "cut levels",
    .operands = {.usage = "LEVELS...", .kind = MG_OPERAND_LEVELS, .min = 1, .max = MG_NO_LIMIT},
    .options = cut_options,
    .args_size = sizeof(sample_args),
    .run = run,
};

const mg_program sample_program = {
    .version = "1.2.3",
    .summary = "try the framework",
    .description = MG_WORDS("It does nothing else."),
    .commands = (const mg_command *const[]){&mix, &cut, &mg_help_command, &mg_completion_command,
                                            &mg_manual_command, NULL},
};
