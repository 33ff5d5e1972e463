/* Plans: behaviour trees that compose a level, after Sarkar and Cooper. docs/plans.md has the
 * format. */
#ifndef MARIOGEN_PLAN_PLAN_H
#define MARIOGEN_PLAN_PLAN_H

#include "mariogen/grammar/assemble.h"

typedef struct mg_plan mg_plan;

/** Reads a plan and those that it includes, reporting every mistake. The caller frees `*out`
 *  whatever the status; `diag` must outlive it. */
mg_status mg_plan_read(mg_plan **out, const mg_source *source, const char *path,
                       const mg_diag *diag);

/** NULL is allowed. */
void mg_plan_free(mg_plan *plan);

/** The game that it names, or NULL. */
const char *mg_plan_game(const mg_plan *plan);

/** Its own path, and those that it includes. */
const mg_strings *mg_plan_files(const mg_plan *plan);

/** Adds the tree for Graphviz, in the paper's shapes. */
void mg_plan_put_dot(mg_buffer *out, const mg_plan *plan);

/** What a plan builds with. All of it must outlive the plan. */
typedef struct {
    const mg_library *library;
    const mg_game *game;
    const mg_grammar *grammar; /* the library's, if the game is Mario */
    bool air_overlap;
    const mg_strings *settings; /* for the blackboard, as `key=value` */
} mg_plan_context;

/** Resolves every name, reporting each that is unknown. The plan is immutable from then on. */
mg_status mg_plan_bind(mg_plan *plan, mg_plan_context bound, const mg_diag *diag);

/** For a plan that is bound, and that must outlive the result. */
mg_generator mg_plan_generator(const mg_plan *plan);

#endif
