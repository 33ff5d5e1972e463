/* Looking things up in the tables of command.h, and the wording that all their readers share. */
#ifndef MARIOGEN_CLI_OPTION_LOOKUP_H
#define MARIOGEN_CLI_OPTION_LOOKUP_H

#include "command.h"

/** Every command has this option without listing it. */
extern const mg_option mg_help_option;

/** Steps through a command's options, mg_help_option last. Starts from NULL and ends with it. */
const mg_option *mg_next_option(const mg_command *command, const mg_option *option);

#define MG_EACH_OPTION(option, command)                                                            \
    for (const mg_option *(option) = mg_next_option(command, NULL); (option);                      \
         (option) = mg_next_option(command, option))

/** Options in the command's own table. */
size_t mg_option_count(const mg_command *command);

/* These return NULL when there is no such thing. */

const mg_option *mg_find_option(const mg_command *command, const char *name, size_t length);
const mg_option *mg_find_letter(const mg_command *command, int letter);
const mg_command *mg_find_command(const mg_program *program, const char *name);

/** The commands' names, ending with NULL. The caller frees the list but not the names. */
const char **mg_command_names(const mg_program *program);

/** Adds the option's placeholder, such as `DIR` or `text|json`; nothing for a flag. */
void mg_put_placeholder(mg_buffer *out, const mg_option *option);

/** Adds `-o, --output DIR`. */
void mg_put_option_form(mg_buffer *out, const mg_option *option);

/** Adds the summary, then the range, default and rules in brackets. */
void mg_put_option_meaning(mg_buffer *out, const mg_command *command, const mg_option *option);

/** Adds `mariogen extract LEVELS... -o DIR [OPTION]...`. */
void mg_put_usage(mg_buffer *out, const mg_command *command);

/** Adds a summary with a capital letter and a full stop. */
void mg_put_sentence(mg_buffer *out, const char *summary);

#endif
