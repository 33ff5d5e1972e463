/* Turns the text of an option's value into its field. */
#ifndef MARIOGEN_CLI_VALUES_H
#define MARIOGEN_CLI_VALUES_H

#include "command.h"

/** Checks and stores the option's values: two for MG_ARG_PAIR, none for a flag, otherwise one.
 *  `args` keeps pointers to their text. Messages call the option `label`. */
mg_status mg_store_values(void *args, const mg_option *option, const char *label,
                          const char *const values[2], const mg_diag *diag);

/** Frees the lists that mg_store_values made in `args`. */
void mg_release_values(void *args, const mg_command *command);

/** Adds the word that `typed` was probably meant to be, or else all of `words`. */
void mg_put_advice(mg_buffer *out, const char *typed, const char *const *words);

/** Reports that `label` does not take `typed`, unless it is one of `choices`. */
mg_status mg_check_choice(const char *label, const char *typed, const char *const *choices,
                          const mg_diag *diag);

#endif
