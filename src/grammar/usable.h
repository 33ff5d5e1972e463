/* Which pieces some level can hold. */
#ifndef MARIOGEN_GRAMMAR_USABLE_H
#define MARIOGEN_GRAMMAR_USABLE_H

#include "join.h"

/** Whether a pair is worth trying at all. */
bool mg_might_join(const mg_grammar *grammar, const mg_piece *a, mg_side side, const mg_piece *b);

#endif
