/* What a command is. Each is one constant in its own cmd_NAME.c, listed in commands.c; the parser,
 * --help, the man page, the command reference and shell completion all read that constant.
 *
 * Lists end with NULL or {0}, and a NULL list is an empty one. In prose, `backticks` mark what is
 * typed. Summaries start in lower case and have no full stop. */
#ifndef MARIOGEN_CLI_COMMAND_H
#define MARIOGEN_CLI_COMMAND_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "console.h"
#include "mariogen/git/git_source.h"
#include "mariogen/level/game.h"

/** A list of strings, for use in a table at file scope. */
#define MG_WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/** The digits of a macro that stands for a number, for use as a fallback. */
#define MG_STRING(macro) MG_STRING_OF(macro)
#define MG_STRING_OF(digits) #digits

/** Picks the parser, the placeholder, what the shell completes, and the type of the field. */
typedef enum {
    MG_ARG_FLAG,    /* bool */
    MG_ARG_INTEGER, /* int64_t, from `low` to `high` */
    MG_ARG_REAL,    /* double, likewise, and never below 0 */
    MG_ARG_SEED,    /* uint64_t */
    MG_ARG_TEXT,    /* const char * */
    MG_ARG_FILE,    /* const char *, never empty */
    MG_ARG_FOLDER,  /* const char *, never empty */
    MG_ARG_CHOICE,  /* size_t, an index into `choices` */
    MG_ARG_PATHS,   /* mg_strings; the option may repeat */
    MG_ARG_TEXTS,   /* mg_strings; the option may repeat */
    MG_ARG_PAIR,    /* const char *[2]; the option takes two values */
} mg_arg_kind;

/** An option that is not given and has no fallback leaves its field zero. */
typedef struct {
    const char *name; /* long form, without dashes */
    char letter;      /* short form, or 0; h is taken */
    bool required;
    mg_arg_kind kind;
    size_t offset;           /* destination in the command's argument struct */
    const char *placeholder; /* for the value in help; NULL takes the kind's own */
    const char *fallback; /* parsed like typed input, so the documented default is the real one */
    int64_t low;
    int64_t high;
    const char *const *choices;
    const char *const *conflicts; /* long names; declaring it on either option is enough */
    const char *summary;
} mg_option;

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
    /** The argument struct begins with an mg_reading_args, which the invocation's source follows.
     */
    bool follows_reading;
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
    const mg_source *source; /* of every input: the disk, and that history */
    const mg_game *game;     /* of the levels, for a command that follows_reading */
    mg_console *console;
    const mg_diag *diag; /* the console's */
};

/** Whether the option with this long name was typed; a fallback does not count. */
bool mg_given(const mg_invocation *call, const char *name);

#endif
