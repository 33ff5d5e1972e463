/* Completion scripts. Each works both sourced and installed in its shell's completion folder. */
#ifndef MARIOGEN_CLI_COMPLETION_H
#define MARIOGEN_CLI_COMPLETION_H

#include "command.h"

void mg_put_bash_completion(mg_buffer *out, const mg_program *program);
void mg_put_zsh_completion(mg_buffer *out, const mg_program *program);
void mg_put_fish_completion(mg_buffer *out, const mg_program *program);

#endif
