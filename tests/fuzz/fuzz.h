/* What the fuzz targets share. Beyond not crashing, each checks what its parser promises. */
#ifndef MARIOGEN_FUZZ_H
#define MARIOGEN_FUZZ_H

#include <stdio.h>

#include "mariogen/base/source.h"
#include "mariogen/level/reader.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define CHECK(condition)                                                                           \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            (void)fprintf(stderr, "%s:%d: failed: %s\n", __FILE__, __LINE__, #condition);          \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/** Counts errors, and checks that no message holds a control character. */
mg_diag count_errors(int64_t *errors);

/** Checks that a failure was explained, and that nothing else was called an error. */
void check_status(mg_status status, int64_t errors);

/** Checks that the level is within the limits and is all tiles. */
void check_level(const mg_level *level);

/** Reads a file, and checks each level and the status. */
void check_reading(const mg_memory_file *file, const mg_alphabet *alphabet);

/** Shares the input among the files, cutting it at form feeds. */
void split_input(mg_memory_file *files, size_t count, const uint8_t *data, size_t size);

/** The input up to any NUL, as a string that the caller frees. */
char *text_of(const uint8_t *data, size_t size);

#endif
