/* The first stage: cutting example levels into structures. */
#ifndef MARIOGEN_GRAMMAR_EXTRACT_H
#define MARIOGEN_GRAMMAR_EXTRACT_H

#include "mariogen/grammar/library.h"
#include "mariogen/level/reader.h"

typedef struct {
    int32_t points; /* the paper's n, for each example; 0 picks it */
    int32_t reach;  /* the paper's d: tiles that a window grows from its centre */
    uint64_t seed;
    bool paper;
    bool compose;         /* cut set pieces, and learn how they vary */
    int32_t screen_width; /* unless it is 0, whole screens are cut and none are merged */
    int32_t screen_height;
    const mg_game *game; /* of the screens */
    const mg_strings
        *stems; /* what the names of each example's structures begin with; NULL picks them */
} mg_extract_options;

#define MG_DEFAULT_REACH 4

/** Cuts the examples and merges identical structures. The caller frees `*out` whatever the
 *  status. */
mg_status mg_extract(mg_library *out, const mg_levels *examples, mg_extract_options options,
                     const mg_diag *diag);

/** For each seam from 0 to the level's width, the one within `reach` columns where a cut does the
 *  least harm. Seam c lies between columns c - 1 and c. The caller frees the array. */
int32_t *mg_tidy_seams(const mg_level *level, int32_t ceiling, int32_t reach);

#endif
