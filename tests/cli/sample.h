/* A program whose tables use every feature of the framework, and awkward text. */
#ifndef MARIOGEN_TEST_SAMPLE_H
#define MARIOGEN_TEST_SAMPLE_H

#include "cli/command.h"

/** Its commands `mix` and `cut` print what they were given. */
extern const mg_program sample_program;

#endif
