/* Making an example's first and last windows into start and finish pieces. */
#ifndef MARIOGEN_GRAMMAR_ENDS_H
#define MARIOGEN_GRAMMAR_ENDS_H

#include "mariogen/grammar/structure.h"

/** Tries to make `structure` a start or a finish by putting the marker in it, at `wanted` (counted
 *  from its corner) if that is a safe place. False, leaving it as it was, if a level could not
 *  begin or end with it. */
bool mg_make_end(mg_structure *structure, mg_role role, mg_cell wanted);

/** Puts an M or an F at `wanted`, or else as near the outer edge as it safely can, whatever the
 *  structure may join. False if there is no such place. */
bool mg_add_marker(mg_structure *structure, mg_role role, mg_cell wanted);

#endif
