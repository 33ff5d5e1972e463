/* The graph grammar as a generator. It is the default one. */
#ifndef MARIOGEN_GENERATOR_GRAMMAR_GENERATOR_H
#define MARIOGEN_GENERATOR_GRAMMAR_GENERATOR_H

#include "mariogen/generator/generator.h"

extern const mg_generator mg_grammar_generator;

/* Its worker, for any generator that makes a library and leaves the assembly to the grammar. */
void *mg_new_grammar_worker(const void *state, const mg_generate_context *context);
mg_status mg_draw_from_grammar(void *worker, mg_assembly *out, uint64_t key,
                               mg_draw_options options, const mg_diag *diag);
void mg_free_grammar_worker(void *worker);

#endif
