/* The text of --help, for a terminal of 80 columns. */
#ifndef MARIOGEN_CLI_HELP_H
#define MARIOGEN_CLI_HELP_H

#include "command.h"

void mg_put_program_help(mg_buffer *out, const mg_program *program);
void mg_put_command_help(mg_buffer *out, const mg_command *command);

#endif
