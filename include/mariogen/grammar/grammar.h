/* A library made ready for assembly. Its joins are worked out when first needed, so it is never
 * stale and nobody pays for every pair. */
#ifndef MARIOGEN_GRAMMAR_GRAMMAR_H
#define MARIOGEN_GRAMMAR_GRAMMAR_H

#include "mariogen/grammar/library.h"
#include "mariogen/routes/curve.h"

typedef enum {
    MG_METHOD_FAIR,  /* ours: a fair route, no well and no new flaw */
    MG_METHOD_PAPER, /* Hauck and Aranha's, as published */
} mg_method;

/** Immutable, so threads may share it. */
typedef struct mg_grammar mg_grammar;

/** The caller frees the grammar; `library` must outlive it. */
mg_grammar *mg_grammar_new(const mg_library *library, mg_method method);

/** What is asked of composed levels. All zeros is nothing. */
typedef struct {
    const char *theme; /* that some structure has, or NULL for any; it must outlive the grammar */
    mg_curve curve;
} mg_composition;

/** A fair grammar whose levels are composed, as docs/composing.md describes. */
mg_grammar *mg_grammar_new_composed(const mg_library *library, const mg_composition *asked);

/** NULL is allowed. */
void mg_grammar_free(mg_grammar *grammar);

#endif
