/* Plans: behaviour trees that compose a level, after Sarkar and Cooper. docs/plans.md has the
 * format. */
#ifndef MARIOGEN_PLAN_PLAN_H
#define MARIOGEN_PLAN_PLAN_H

#include "mariogen/generator/generator.h"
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

/** A checksum of the text of its files. */
uint64_t mg_plan_checksum(const mg_plan *plan);

/** Working memory for running a plan. One to a thread. */
typedef struct mg_plan_runner mg_plan_runner;

/** `plan` must be bound, and must outlive the runner, which the caller frees. */
mg_plan_runner *mg_plan_runner_new(const mg_plan *plan);
void mg_plan_runner_free(mg_plan_runner *r);

/** Replaces `*out` with the level for `key`. MG_UNMET if the plan cannot be carried out. */
mg_status mg_plan_run(mg_plan_runner *r, mg_assembly *out, uint64_t key,
                      mg_draw_options draw_options, const mg_diag *diag);

extern const mg_generator mg_plan_generator;

#endif
