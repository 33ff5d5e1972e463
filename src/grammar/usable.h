/* Which pieces some level can hold. */
#ifndef MARIOGEN_GRAMMAR_USABLE_H
#define MARIOGEN_GRAMMAR_USABLE_H

#include "join.h"

/** Whether a pair is worth trying at all. */
bool mg_might_join(const mg_grammar *grammar, const mg_piece *a, mg_side side, const mg_piece *b);

/** For each piece, why no level can hold it, or NULL. If about `tries` pairs do not settle that,
 * only faults within a piece are given. The caller frees the array and its strings. */
char **mg_find_unusable(const mg_grammar *grammar, int64_t tries);

#endif
