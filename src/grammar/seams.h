/* Where a level may be cut from top to bottom. Seam c lies between columns c - 1 and c. */
#ifndef MARIOGEN_GRAMMAR_SEAMS_H
#define MARIOGEN_GRAMMAR_SEAMS_H

#include "windows.h"

typedef MG_LIST(int32_t) mg_seams;

/** The seams between the grown windows once they extend to meet, each moved to where it does the
 *  least harm; from 0 to the level's width. The caller frees the list. */
mg_seams mg_choose_seams(const mg_level *level, const mg_layout *grown, int32_t reach,
                         int32_t ceiling);

#endif
