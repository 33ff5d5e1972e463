/* How near a level is to some reference levels. M and F count as air. */
#ifndef MARIOGEN_METRICS_REFERENCE_H
#define MARIOGEN_METRICS_REFERENCE_H

#include "mariogen/level/game.h"
#include "mariogen/level/reader.h"

/** Immutable, so threads may share it. */
typedef struct mg_reference mg_reference;

/** Keeps no pointer to `levels`. The caller frees the result. */
mg_reference *mg_reference_new(const mg_levels *levels, const mg_game *game);

/** NULL is allowed. */
void mg_reference_free(mg_reference *reference);

/** The divergence of the level's 3x3 patterns from the reference's, after Lucas and Volz (2019). */
double mg_reference_kl(const mg_reference *reference, const mg_level *level);

/** The most consecutive columns of the level that also stand in a row in one reference level.
 *  Levels of different heights are aligned at the bottom. */
int32_t mg_reference_copied(const mg_reference *reference, const mg_level *level);

#endif
