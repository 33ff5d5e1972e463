/* Noticing that files have changed. */
#ifndef MARIOGEN_CLI_WATCH_H
#define MARIOGEN_CLI_WATCH_H

#include "mariogen/base/text.h"

/** A checksum of the names, sizes and times of some files, and of the files in some folders. */
uint64_t mg_watch_state(const mg_strings *paths);

/** Waits until the state differs from `*state` and has settled, and updates it. */
void mg_watch_wait(const mg_strings *paths, uint64_t *state);

#endif
