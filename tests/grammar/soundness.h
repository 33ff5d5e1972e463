/* What the grammar's tests share: small libraries, and the promises of every generated level. */
#ifndef MARIOGEN_TEST_SOUNDNESS_H
#define MARIOGEN_TEST_SOUNDNESS_H

#include "support.h"

#include "mariogen/grammar/assemble.h"
#include "mariogen/grammar/extract.h"

/** A library from pairs of a file name and its text, which the caller frees. */
#define LIBRARY(...) library_of((const char *const[]){__VA_ARGS__, NULL})
mg_library library_of(const char *const *names_and_texts);

/** Every level at a path, which the caller frees. */
mg_levels levels_at(const char *path);

/** Checks a level against its examples, by an exhaustive search that shares no code with the
 *  generator's own. */
void assert_sound(const mg_assembly *assembly, const mg_levels *examples);

/** Checks that `count` levels from the examples are sound and distinct. */
void assert_examples_give_levels(const mg_levels *examples, uint64_t extraction_seed,
                                 mg_assembly_options options, int32_t count);

#endif
