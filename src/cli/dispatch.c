#include "dispatch.h"

#include <string.h>

#include "help.h"
#include "mariogen/generate/shared_options.h"
#include "option_lookup.h"
#include "options.h"

static mg_status unknown_command(const mg_program *program, const char *typed, const mg_diag *diag)
{
    const char **names = mg_command_names(program);
    mg_buffer advice = {0};
    mg_put_advice(&advice, typed, names);
    mg_fail(diag, MG_NOWHERE, "'%s' is not a command; %s", typed, advice.data);
    mg_buffer_free(&advice);
    free(names);
    return MG_ERROR;
}

static mg_status unknown_option(const char *typed, const mg_diag *diag)
{
    static const char *const names[] = {"help", "version"};
    const char *guess = mg_closest(typed + strspn(typed, "-"), names, MG_COUNT_OF(names));
    if (guess)
        return mg_fail(diag, MG_NOWHERE, "there is no option %s; did you mean --%s?", typed, guess);
    return mg_fail(diag, MG_NOWHERE, "a command must come before %s; see 'mariogen --help'", typed);
}

mg_status mg_show_help(const mg_program *program, const char *name, mg_console *console)
{
    const mg_command *command = name ? mg_find_command(program, name) : NULL;
    if (name && !command)
        return unknown_command(program, name, &console->diag);
    mg_buffer text = {0};
    if (command)
        mg_put_command_help(&text, command);
    else
        mg_put_program_help(&text, program);
    mg_status status = mg_console_put(console, &text);
    mg_buffer_free(&text);
    return status;
}

static mg_status invoke(mg_invocation call, const void *args)
{
    if (!call.command->reads_levels)
        return call.command->run(args, &call);
    const mg_reading_args *chosen = args;
    mg_game game;
    if (mg_game_read(&game, call.source, chosen->game ? chosen->game : MG_MARIO_NAME, call.diag) !=
        MG_OK)
        return MG_ERROR;
    mg_alphabet alphabet = chosen->game ? mg_alphabet_of_game(&game)
                                        : mg_alphabet_of_dialect((mg_dialect)chosen->dialect);
    if (chosen->legend &&
        mg_legend_read(&alphabet, call.source, chosen->legend, call.diag) != MG_OK)
        return MG_ERROR;
    alphabet.is_transposed = chosen->transpose;
    /* Whoever gives one of these options knows that the files are not the framework's. */
    bool is_mapped = !mg_is_mario(&game) || chosen->dialect != MG_DIALECT_MARIOAI ||
                     chosen->legend || chosen->transpose;
    uint32_t framework_warnings = 0;
    if (call.command->judges_levels && !is_mapped)
        alphabet.framework_warnings = &framework_warnings;
    call.alphabet = &alphabet;
    call.game = &game;
    return call.command->run(args, &call);
}

static mg_status run_command(const mg_program *program, const mg_command *command, int argc,
                             char *const *argv, mg_console *console)
{
    mg_arguments arguments;
    mg_status status = mg_arguments_parse(&arguments, command, argc, argv, &console->diag);
    if (status == MG_OK && arguments.wants_help) {
        status = mg_show_help(program, command->name, console);
    } else if (status == MG_OK) {
        mg_git *git = mg_git_new(".");
        mg_invocation call = {
            .program = program,
            .command = command,
            .operands = arguments.operands.items,
            .operand_count = arguments.operands.count,
            .globbed = arguments.globbed,
            .given = arguments.given,
            .git = git,
            .source = mg_git_source(git),
            .console = console,
            .diag = &console->diag,
        };
        status = invoke(call, arguments.args);
        mg_git_free(git);
    }
    mg_arguments_free(&arguments, command);
    return status;
}

mg_status mg_dispatch(const mg_program *program, int argc, char *const *argv, mg_console *console)
{
    const char *first = argc > 1 ? argv[1] : "--help";
    if (strcmp(first, "--help") == 0 || strcmp(first, "-h") == 0)
        return mg_show_help(program, argc > 2 ? argv[2] : NULL, console);
    if (strcmp(first, "--version") == 0)
        return mg_console_printf(console, "mariogen %s\n", program->version);
    if (first[0] == '-' || strcmp(first, "version") == 0)
        return unknown_option(first, &console->diag);
    const mg_command *command = mg_find_command(program, first);
    if (!command)
        return unknown_command(program, first, &console->diag);
    return run_command(program, command, argc - 1, argv + 1, console);
}
