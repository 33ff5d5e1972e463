/* --runs: what a player did, as keys of the blackboard. docs/plans.md lists them. */
#ifndef MARIOGEN_PLAN_RUN_TOTALS_H
#define MARIOGEN_PLAN_RUN_TOTALS_H

#include "mariogen/plan/plan.h"

/** Replays every run among the inputs. Call it before binding, so that --set has the last word. */
mg_status mg_put_runs_on_blackboard(mg_plan *plan, const mg_inputs *inputs, const mg_diag *diag);

/** The plan must be bound. */
void mg_warn_if_runs_are_unread(const mg_plan *plan, const mg_diag *diag);

#endif
