/* A library made ready for assembly. Its joins are worked out when first needed, so it is never
 * stale and nobody pays for every pair. */
#ifndef MARIOGEN_GRAMMAR_GRAMMAR_H
#define MARIOGEN_GRAMMAR_GRAMMAR_H

#include "mariogen/grammar/library.h"

typedef enum {
    MG_METHOD_FAIR,  /* ours: a fair route, no well and no new flaw */
    MG_METHOD_PAPER, /* Hauck and Aranha's, as published */
} mg_method;

/** Immutable, so threads may share it. */
typedef struct mg_grammar mg_grammar;

/** The caller frees the grammar; `library` must outlive it. */
mg_grammar *mg_grammar_new(const mg_library *library, mg_method method);

/** NULL is allowed. */
void mg_grammar_free(mg_grammar *grammar);

#endif
