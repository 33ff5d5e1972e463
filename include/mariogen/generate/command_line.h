/* Recorded options as a command that can be typed. */
#ifndef MARIOGEN_GENERATE_COMMAND_LINE_H
#define MARIOGEN_GENERATE_COMMAND_LINE_H

#include "mariogen/generator/generator.h"

/** Adds `mariogen generate`, the inputs, the recorded options and the seed, quoted for a shell. */
void mg_put_command_line(mg_buffer *out, const mg_generate_options *options,
                         const mg_inputs *inputs);

/** Adds a word, in quotes if a shell needs them. */
void mg_put_shell_word(mg_buffer *out, const char *word);

#endif
