/* Where the Mario AI Framework would throw on a text file, or load another level than we read. It
 * takes every line for a row and every character for a tile, and sizes the level by the first. */
#ifndef MARIOGEN_LEVEL_FRAMEWORK_DIFFERENCE_H
#define MARIOGEN_LEVEL_FRAMEWORK_DIFFERENCE_H

#include "mariogen/level/alphabet.h"

typedef enum {
    MG_DIFFERS_IN_NOTHING,
    MG_DIFFERS_BY_ENCODING,
    MG_DIFFERS_BY_OTHER_LINES,
    MG_DIFFERS_BY_INDENT,
    MG_DIFFERS_BY_LINE_ENDS,
    MG_DIFFERS_BY_LAYOUT,
    MG_DIFFERS_BY_MARKERS,
} mg_difference_cause;

typedef struct {
    mg_difference_cause cause;
    mg_location location;
} mg_framework_difference;

/** Keeps only the first. */
static inline void mg_note_difference(mg_framework_difference *first, mg_difference_cause cause,
                                      mg_location location)
{
    if (first->cause == MG_DIFFERS_IN_NOTHING)
        *first = (mg_framework_difference){cause, location};
}

/** Warns if the alphabet asks for it, and this cause has not been named before. */
void mg_warn_of_difference(const mg_framework_difference *difference, const mg_alphabet *alphabet,
                           const mg_diag *diag);

#endif
