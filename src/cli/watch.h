/* Noticing that the inputs of `generate` have changed. */
#ifndef MARIOGEN_CLI_WATCH_H
#define MARIOGEN_CLI_WATCH_H

#include "mariogen/generator/generate_options.h"

/** A checksum of the names, sizes and times of the files that the run would read. */
uint64_t mg_watch_state(const mg_generate_options *options);

/** Waits until the state differs from `state` and has stopped changing. */
void mg_watch_wait(const mg_generate_options *options, uint64_t state);

#endif
