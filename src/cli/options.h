/* Parses a command's part of the command line against its tables. */
#ifndef MARIOGEN_CLI_OPTIONS_H
#define MARIOGEN_CLI_OPTIONS_H

#include "command.h"

typedef struct {
    bool wants_help; /* if so, nothing else was checked */
    void *args;
    bool *given;
    MG_LIST(const char *) operands;
    const mg_option *globbed;
} mg_arguments;

/** Parses `argv`, whose first word is the command's name, and reports the first mistake. Whatever
 *  the result, the caller frees `*out`, which points into `argv`. It uses getopt's globals. */
mg_status mg_arguments_parse(mg_arguments *out, const mg_command *command, int argc,
                             char *const *argv, const mg_diag *diag);

void mg_arguments_free(mg_arguments *arguments, const mg_command *command);

#endif
