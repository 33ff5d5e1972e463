/* From a command line to a running command. */
#ifndef MARIOGEN_CLI_DISPATCH_H
#define MARIOGEN_CLI_DISPATCH_H

#include "command.h"

/** Does what `argv`, as main receives it, asks of `program`. */
mg_status mg_dispatch(const mg_program *program, int argc, char *const *argv, mg_console *console);

/** Prints the help of the command called `name`, or the program's own for NULL. */
mg_status mg_show_help(const mg_program *program, const char *name, mg_console *console);

#endif
