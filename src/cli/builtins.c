/* The commands that describe the others. */
#include "commands.h"

#include "completion.h"
#include "dispatch.h"
#include "manual.h"
#include "option_lookup.h"

typedef void document_writer(mg_buffer *out, const mg_program *program);

static mg_status print_document(document_writer *put, const mg_invocation *call)
{
    mg_buffer text = {0};
    put(&text, call->program);
    mg_status status = mg_console_put(call->console, &text);
    mg_buffer_free(&text);
    return status;
}

static mg_status run_help(const void *args, const mg_invocation *call)
{
    (void)args;
    const char *name = call->operand_count > 0 ? call->operands[0] : NULL;
    return mg_show_help(call->program, name, call->console);
}

const mg_command mg_help_command = {
    .name = "help",
    .summary = "list the commands, or explain one",
    .operands = {.usage = "[COMMAND]", .kind = MG_OPERAND_COMMAND, .max = 1},
    .examples =
        (const mg_example[]){
            {"mariogen help manual", "Show the same as `mariogen manual --help`."},
            {0},
        },
    .run = run_help,
};

static const char *const shells[] = {"bash", "zsh", "fish", NULL};
static document_writer *const shell_writers[] = {mg_put_bash_completion, mg_put_zsh_completion,
                                                 mg_put_fish_completion};

static mg_status run_completion(const void *args, const mg_invocation *call)
{
    (void)args;
    return print_document(shell_writers[mg_word_index(shells, call->operands[0])], call);
}

const mg_command mg_completion_command = {
    .name = "completion",
    .summary = "print a shell's completion script",
    .operands = {"bash|zsh|fish", MG_OPERAND_CHOICE, 1, 1, shells},
    .description = MG_WORDS("Installing mariogen puts all three where their shells look. Use this "
                            "for a copy that is not installed."),
    .examples =
        (const mg_example[]){
            {"source <(mariogen completion bash)", "Complete commands and options in this bash."},
            {"source <(mariogen completion zsh)", "Do the same in zsh, after `compinit`."},
            {"mariogen completion fish | source", "Do the same in fish."},
            {0},
        },
    .run = run_completion,
};

typedef struct {
    size_t format;
} manual_args;

static const char *const manual_formats[] = {"man", "markdown", NULL};
static document_writer *const manual_writers[] = {mg_put_man_page, mg_put_markdown_manual};

static mg_status run_manual(const void *args, const mg_invocation *call)
{
    const manual_args *manual = args;
    return print_document(manual_writers[manual->format], call);
}

const mg_command mg_manual_command = {
    .name = "manual",
    .summary = "print the manual of every command",
    .options =
        (const mg_option[]){
            {.name = "format",
             .kind = MG_ARG_CHOICE,
             .offset = offsetof(manual_args, format),
             .choices = manual_formats,
             .default_value = "man",
             .summary = "the markup to write"},
            {0},
        },
    .examples =
        (const mg_example[]){
            {"mariogen manual | man -l -", "Read the man page without installing it."},
            {"mariogen manual --format markdown > commands.md", "Save the command reference."},
            {0},
        },
    .args_size = sizeof(manual_args),
    .run = run_manual,
};
