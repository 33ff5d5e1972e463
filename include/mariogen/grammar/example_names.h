/* A structure's name begins with a stem that comes from its example's file name. Examples in
 * different folders may have the same file name, so each structure's file notes its example in an
 * extended attribute. A list in the folder would make two cuts of one level differ under diff. */
#ifndef MARIOGEN_GRAMMAR_EXAMPLE_NAMES_H
#define MARIOGEN_GRAMMAR_EXAMPLE_NAMES_H

#include "mariogen/grammar/library.h"
#include "mariogen/level/named_level.h"

/** A stem for the example with that name, unlike any in `taken`. The caller frees it. */
char *mg_example_stem(mg_unique_names *taken, const char *name);

typedef struct {
    char *stem;
    char *path;        /* from the library's folder, with any `#index`; NULL if not on disk */
    uint64_t checksum; /* of its tiles */
} mg_named_example;

/** All zeros is an empty one. */
typedef MG_LIST(mg_named_example) mg_named_examples;

/** Appends a stem for each example to `stems`. An example that was cut into the folder before gets
 * the same one again, even if it was since edited or moved. `*named` gets an entry for each. */
void mg_name_examples(mg_strings *stems, mg_named_examples *named, const mg_levels *examples,
                      const char *folder);

/** Notes its example on each file of a library that was just cut and written. */
void mg_mark_structures(const mg_named_examples *named, const mg_library *library,
                        const char *folder);

void mg_named_examples_free(mg_named_examples *known);

#endif
