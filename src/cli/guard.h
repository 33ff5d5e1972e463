/* The guard on a command's output, set up from its command line. */
#ifndef MARIOGEN_CLI_GUARD_H
#define MARIOGEN_CLI_GUARD_H

#include "command.h"
#include "mariogen/os/output.h"

/** A guard that protects the operands and every path option that is no output. `args` is the
 * command's argument struct. The caller closes it. */
mg_output mg_guard_inputs(const mg_invocation *call, const void *args);

/** Checks the value of --report before any work is done, and makes its folder. */
mg_status mg_prepare_report(const mg_output *guard, const char *path);

/** Warns if a path that is about to become a folder looks like the name of a file. `advice` ends
 * the message. */
void mg_warn_if_named_like_a_file(const char *folder, const char *advice, const mg_diag *diag);

#endif
