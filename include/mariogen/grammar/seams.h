/* Where a level may be cut from top to bottom. Seam c lies between columns c - 1 and c. */
#ifndef MARIOGEN_GRAMMAR_SEAMS_H
#define MARIOGEN_GRAMMAR_SEAMS_H

#include "mariogen/grammar/windows.h"

typedef MG_LIST(int32_t) mg_seams;

/** The seams between the grown windows once they extend to meet, each moved to where it does the
 *  least harm; from 0 to the level's width. The caller frees the list. */
mg_seams mg_choose_seams(const mg_level *level, const mg_windows *grown, int32_t reach,
                         int32_t ceiling);

/** The least harmful seam near `wanted`, looking from there as far as `furthest`, either way. */
int32_t mg_nearest_seam(const mg_level *level, int32_t ceiling, int32_t wanted, int32_t furthest);

/** The row above the floor that crosses a seam, or else the row in which the player comes to it. */
int32_t mg_row_at_seam(const mg_level *level, int32_t seam);

#endif
