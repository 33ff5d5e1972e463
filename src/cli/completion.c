#include "completion.h"

#include <string.h>

#include "option_lookup.h"

typedef enum {
    OFFER_NOTHING,
    OFFER_FILES,
    OFFER_FOLDERS,
    OFFER_WORDS,
    OFFER_KINDS,
} offer_kind;

/* What may be typed in some position. */
typedef struct {
    offer_kind kind;
    const char *const *words; /* plain words that no shell needs quoted */
} offer;

/* How a shell spells each kind of offer. A list of words follows its spelling. */
typedef struct {
    const char *spelling[OFFER_KINDS];
    const char *after_words;
} dialect;

static offer option_offer(const mg_option *option)
{
    switch (option->kind) {
    case MG_ARG_FILE:
    case MG_ARG_PATHS:
        return (offer){OFFER_FILES, NULL};
    case MG_ARG_FOLDER:
        return (offer){OFFER_FOLDERS, NULL};
    case MG_ARG_CHOICE:
        return (offer){OFFER_WORDS, option->choices};
    default:
        return (offer){OFFER_NOTHING, NULL};
    }
}

static offer operand_offer(const mg_command *command, const char *const *command_names)
{
    switch (command->operands.kind) {
    case MG_OPERAND_LEVELS:
        return (offer){OFFER_FILES, NULL};
    case MG_OPERAND_FOLDER:
        return (offer){OFFER_FOLDERS, NULL};
    case MG_OPERAND_CHOICE:
        return (offer){OFFER_WORDS, command->operands.choices};
    case MG_OPERAND_COMMAND:
        return (offer){OFFER_WORDS, command_names};
    default:
        return (offer){OFFER_NOTHING, NULL};
    }
}

static void put_offer(mg_buffer *out, const dialect *shell, offer offered)
{
    mg_buffer_puts(out, shell->spelling[offered.kind]);
    if (offered.kind == OFFER_WORDS) {
        mg_put_words(out, offered.words, " ", " ");
        mg_buffer_puts(out, shell->after_words);
    }
}

/* Adds a summary between single quotes, without its backticks. `quote` is how the shell spells a
 * single quote there, and the characters in `special` get a backslash. */
static void put_summary(mg_buffer *out, const char *text, const char *quote, const char *special)
{
    for (; *text; text++) {
        if (*text == '\'')
            mg_buffer_puts(out, quote);
        else if (*text != '`')
            mg_buffer_printf(out, "%s%c", strchr(special, *text) ? "\\" : "", *text);
    }
}

typedef void command_writer(mg_buffer *out, const mg_command *command, offer operands);

static void put_commands(mg_buffer *out, const mg_program *program, command_writer *put)
{
    const char **names = mg_command_names(program);
    for (const mg_command *const *command = program->commands; *command; command++)
        put(out, *command, operand_offer(*command, names));
    free(names);
}

/* Paths are left to readline, which knows how to quote them. */
static const dialect bash = {{":", "compopt -o default", "compopt -o dirnames", "words='"}, "'"};

static void put_bash_command(mg_buffer *out, const mg_command *command, offer operands)
{
    MG_EACH_OPTION(option, command) {
        if (option->kind == MG_ARG_FLAG)
            continue;
        mg_buffer_printf(out, "    '%s --%s '*", command->name, option->name);
        if (option->letter)
            mg_buffer_printf(out, " | '%s -%c '*", command->name, option->letter);
        mg_buffer_puts(out, ") ");
        put_offer(out, &bash, option_offer(option));
        mg_buffer_puts(out, " ;;\n");
    }
    mg_buffer_printf(out, "    '%s '*' option') words='", command->name);
    MG_EACH_OPTION(option, command)
        mg_buffer_printf(out, "--%s%s", option->name, option == &mg_help_option ? "' ;;\n" : " ");
    mg_buffer_printf(out, "    '%s '*) ", command->name);
    put_offer(out, &bash, operands);
    mg_buffer_puts(out, " ;;\n");
}

void mg_put_bash_completion(mg_buffer *out, const mg_program *program)
{
    mg_buffer_puts(out, "# Completion of mariogen for bash.\n"
                        "_mariogen() {\n"
                        "    local command=${COMP_WORDS[1]} position=operand words=\n"
                        "    local current=${COMP_WORDS[COMP_CWORD]}\n"
                        "    local previous=${COMP_WORDS[COMP_CWORD - 1]}\n"
                        "    # Bash splits --name=value into three words.\n"
                        "    [[ $current == = ]] && current=\n"
                        "    [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}\n"
                        "    [[ $current == -* ]] && position=option\n"
                        "    ((COMP_CWORD == 1)) && command=\n"
                        "\n"
                        "    case \"$command $previous $position\" in\n"
                        "    ' '*' option') words='--help --version' ;;\n"
                        "    ' '*) ");
    const char **names = mg_command_names(program);
    put_offer(out, &bash, (offer){OFFER_WORDS, names});
    free(names);
    mg_buffer_puts(out, " ;;\n");
    put_commands(out, program, put_bash_command);
    mg_buffer_puts(out, "    esac\n"
                        "    mapfile -t COMPREPLY < <(compgen -W \"$words\" -- \"$current\")\n"
                        "}\n"
                        "complete -F _mariogen mariogen\n");
}

static const dialect zsh = {{" ", "_files", "_files -/", "("}, ")"};
static const char zsh_quote[] = "'\\''";

/* One specification for _arguments: the option's short form or its long one. */
static void put_zsh_option(mg_buffer *out, const mg_command *command, const mg_option *option,
                           bool by_letter)
{
    mg_buffer_puts(out, " \\\n            '(");
    MG_EACH_OPTION(other, command) {
        if (other == option ? mg_option_repeats(option) : !mg_options_conflict(option, other))
            continue;
        mg_buffer_printf(out, "--%s ", other->name);
        if (other->letter)
            mg_buffer_printf(out, "-%c ", other->letter);
    }
    mg_buffer_puts(out, mg_option_repeats(option) ? ")*" : ")");

    bool flag = option->kind == MG_ARG_FLAG;
    if (by_letter)
        mg_buffer_printf(out, "-%c%s[", option->letter, flag ? "" : "+");
    else
        mg_buffer_printf(out, "--%s%s[", option->name, flag ? "" : "=");
    put_summary(out, option->summary, zsh_quote, "\\[]:");
    mg_buffer_putc(out, ']');
    for (int values = !flag + (option->kind == MG_ARG_PAIR); values > 0; values--) {
        mg_buffer_printf(out, ":%s:", option->name);
        put_offer(out, &zsh, option_offer(option));
    }
    mg_buffer_putc(out, '\'');
}

static void put_zsh_command(mg_buffer *out, const mg_command *command, offer operands)
{
    mg_buffer_printf(out, "    %s)\n        _arguments -s -S", command->name);
    MG_EACH_OPTION(option, command) {
        put_zsh_option(out, command, option, false);
        if (option->letter)
            put_zsh_option(out, command, option, true);
    }
    if (operands.kind != OFFER_NOTHING) {
        mg_buffer_printf(out,
                         " \\\n            '%s:argument:", command->operands.max > 1 ? "*" : "");
        put_offer(out, &zsh, operands);
        mg_buffer_putc(out, '\'');
    }
    mg_buffer_puts(out, "\n        ;;\n");
}

void mg_put_zsh_completion(mg_buffer *out, const mg_program *program)
{
    mg_buffer_puts(out, "#compdef mariogen\n"
                        "_mariogen() {\n"
                        "    local -a subcommands=(\n");
    for (const mg_command *const *command = program->commands; *command; command++) {
        mg_buffer_printf(out, "        '%s:", (*command)->name);
        put_summary(out, (*command)->summary, zsh_quote, "\\");
        mg_buffer_puts(out, "'\n");
    }
    mg_buffer_puts(out, "    )\n"
                        "    if ((CURRENT == 2)); then\n"
                        "        _arguments '--help[list the commands]' \\\n"
                        "            '--version[show the version]' \\\n"
                        "            ':command:{_describe command subcommands}'\n"
                        "        return\n"
                        "    fi\n"
                        "    shift words\n"
                        "    ((CURRENT--))\n"
                        "    case $words[1] in\n");
    put_commands(out, program, put_zsh_command);
    mg_buffer_puts(out, "    esac\n"
                        "}\n"
                        "if [[ $funcstack[1] == _mariogen ]]; then\n"
                        "    _mariogen \"$@\"\n"
                        "else\n"
                        "    compdef _mariogen mariogen\n"
                        "fi\n");
}

static const dialect fish = {{" -f", " -F", " -f -a '(__fish_complete_directories)'", " -f -a '"},
                             "'"};

static void put_fish_summary(mg_buffer *out, const char *summary)
{
    mg_buffer_puts(out, " -d '");
    put_summary(out, summary, "\\'", "\\");
    mg_buffer_puts(out, "'\n");
}

static void put_fish_command(mg_buffer *out, const mg_command *command, offer operands)
{
    mg_buffer_printf(out, "\ncomplete -c mariogen -n __mariogen_command_is -a %s", command->name);
    put_fish_summary(out, command->summary);
    char *rule = mg_format("complete -c mariogen -n '__mariogen_command_is %s'", command->name);
    mg_buffer_puts(out, rule);
    put_offer(out, &fish, operands);
    mg_buffer_putc(out, '\n');
    MG_EACH_OPTION(option, command) {
        mg_buffer_printf(out, "%s -l %s", rule, option->name);
        if (option->letter)
            mg_buffer_printf(out, " -s %c", option->letter);
        if (option->kind != MG_ARG_FLAG) {
            mg_buffer_puts(out, " -r");
            put_offer(out, &fish, option_offer(option));
        }
        put_fish_summary(out, option->summary);
    }
    free(rule);
}

void mg_put_fish_completion(mg_buffer *out, const mg_program *program)
{
    mg_buffer_puts(out, "# Completion of mariogen for fish.\n"
                        "function __mariogen_command_is\n"
                        "    set -l words (commandline -opc)\n"
                        "    test \"$words[2]\" = \"$argv[1]\"\n"
                        "end\n"
                        "\n"
                        "complete -c mariogen -n __mariogen_command_is -f\n"
                        "complete -c mariogen -n __mariogen_command_is -l help -s h"
                        " -d 'list the commands'\n"
                        "complete -c mariogen -n __mariogen_command_is -l version"
                        " -d 'show the version'\n");
    put_commands(out, program, put_fish_command);
}
