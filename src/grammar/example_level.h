/* An example as extraction sees it, and the structures that are cut from it. */
#ifndef MARIOGEN_GRAMMAR_EXAMPLE_LEVEL_H
#define MARIOGEN_GRAMMAR_EXAMPLE_LEVEL_H

#include "mariogen/grammar/structure.h"
#include "mariogen/level/named_level.h"

typedef struct {
    const char *file; /* the name that origins give */
    const char *stem; /* what its structures' names begin with */
    mg_level level;   /* a screen high, without markers; owned */
    size_t index;     /* among the examples */
    int32_t rows_cut; /* from the top to make it so; negative if rows were added */
    int32_t ceiling;
    mg_cell start;
    mg_cell finish;
} mg_example_level;

/** Keeps pointers to `stem` and to the level's name. */
mg_example_level mg_prepare_example(const mg_named_level *named, const char *stem, size_t index,
                                    const mg_diag *diag);

/** A structure with no connectors, named by its column, and by its row too unless it is `standing`.
 */
mg_structure mg_cut_structure(const mg_example_level *example, mg_rect area, bool standing);

/** A plain start or finish for an example whose own will not do. The caller names it. */
mg_structure mg_plain_end_for(const mg_example_level *example, mg_role role, int32_t right);

#endif
