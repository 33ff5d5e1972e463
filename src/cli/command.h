/* What a command is. Each is one constant in its own cmd_NAME.c, listed in commands.c; the parser,
 * --help, the man page, the command reference and shell completion all read that constant.
 */
#ifndef MARIOGEN_CLI_COMMAND_H
#define MARIOGEN_CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "console.h"
#include "mariogen/base/option.h"
#include "mariogen/git/git_source.h"
#include "mariogen/level/alphabet.h"

typedef enum {
    MG_OPERAND_NONE,
    MG_OPERAND_LEVELS, /* files, folders, `-` and `REV:path` */
    MG_OPERAND_FOLDER,
    MG_OPERAND_CHOICE,  /* one of `choices` */
    MG_OPERAND_COMMAND, /* the name of a command */
} mg_operand_kind;

#define MG_NO_LIMIT SIZE_MAX

typedef struct {
    const char *usage; /* such as "LEVELS..." or "[DIR]" */
    mg_operand_kind kind;
    size_t min;
    size_t max;
    const char *const *choices;
} mg_operands;

typedef struct {
    const char *line; /* as typed, from `mariogen` on */
    const char *what; /* a sentence */
} mg_example;

typedef struct mg_invocation mg_invocation;

typedef struct {
    const char *name;
    const char *summary;
    mg_operands operands;
    const char *const *description; /* paragraphs */
    const mg_option *options;
    const mg_example *examples;
    size_t args_size;
    /** The argument struct begins with an mg_reading_args, which gives the game and alphabet.
     */
    bool reads_levels;
    /** Its results are about the Mario AI Framework, so the reader warns of a file that the
     *  framework would not load as the level that is read. */
    bool judges_levels;
    /** `args` is the filled argument struct. It and `call` last until this returns. */
    mg_status (*run)(const void *args, const mg_invocation *call);
} mg_command;

typedef struct {
    const char *title;
    const char *const *paragraphs;
} mg_manual_section;

typedef struct {
    const char *version;
    const char *summary;
    const char *const *description; /* paragraphs */
    const mg_command *const *commands;
    const mg_example *examples;
    const mg_manual_section *sections; /* the manual's closing sections */
} mg_program;

struct mg_invocation {
    const mg_program *program;
    const mg_command *command;
    const char *const *operands; /* in the order typed; none is empty */
    size_t operand_count;
    /** The MG_ARG_PATHS option whose value had an operand straight after it, as a shell glob would
     *  leave it; otherwise NULL. */
    const mg_option *globbed;
    const bool *given;       /* by position in the option table; see mg_given */
    mg_git *git;             /* around the current folder */
    const mg_source *source; /* of every input: the disk, and that repository */
    /* These two describe the levels, and are set only for a command that reads_levels. */
    const mg_game *game;
    const mg_alphabet *alphabet;
    mg_console *console;
    const mg_diag *diag; /* the console's */
};

/** Whether the option with this long name was typed; a default does not count. */
bool mg_given(const mg_invocation *call, const char *name);

#endif
