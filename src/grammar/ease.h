/* Making a piece of an example fair. Real levels ask for run-ups, springs and moving platforms that
 * a fair route does without. */
#ifndef MARIOGEN_GRAMMAR_EASE_H
#define MARIOGEN_GRAMMAR_EASE_H

#include "trial.h"

/* A structure that these functions change gets MG_EASED_TAG. */

/** Narrows pits and lowers walls, a tile at a time, until the structure can be crossed by fair
 * moves. If that cannot be done, it is left as it was and the result is false. */
bool mg_ease_jumps(mg_trial *trial, mg_structure *structure);

/** Fills its traps from the bottom until the player can get out of them. False if any is left. */
bool mg_fill_traps(mg_trial *trial, mg_structure *structure);

/** Takes away the coins that the player cannot reach, and empties such blocks. */
void mg_remove_stranded_rewards(mg_trial *trial, mg_structure *structure);

#endif
