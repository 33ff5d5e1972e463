/* Telling the user of flaws, each at its place in its file. */
#ifndef MARIOGEN_CLI_FLAW_WARNINGS_H
#define MARIOGEN_CLI_FLAW_WARNINGS_H

#include "command.h"
#include "mariogen/grammar/library.h"
#include "mariogen/level/named_level.h"

/* Each of these gives the first few flaws of each kind, and then how many more there are. */

/** For the levels that a command read, in their order. It does nothing outside Mario. */
void mg_warn_of_example_flaws(const mg_levels *examples, const mg_invocation *call);

/** For those flaws of Mario's structures that no neighbour could mend. */
void mg_warn_of_structure_flaws(const mg_library *library, const mg_invocation *call);

#endif
