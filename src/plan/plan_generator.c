/* A plan as a generator. */
#include "mariogen/plan/plan.h"

#include <string.h>

#include "mariogen/generator/load.h"
#include "mariogen/os/disk.h"
#include "run_totals.h"

/* The name of the game that every structure is for, or NULL if they differ. */
static const char *only_game(const mg_library *library)
{
    const char *only = mg_structure_game(library->items);
    for (size_t i = 0; i < library->count; i++)
        if (strcmp(mg_structure_game(&library->items[i]), only) != 0)
            return NULL;
    return only;
}

static mg_status load(void **state, mg_generate_context *context, const mg_diag *diag)
{
    const mg_input *input = mg_find_input(context->inputs, "plan");
    mg_plan *plan = NULL;
    mg_status status = mg_plan_read(&plan, input->source, input->path, diag);
    *state = plan;
    const char *chosen = context->options->reading.game;
    if (status == MG_OK && (chosen || mg_plan_game(plan)))
        status = mg_load_game(context, chosen ? chosen : mg_plan_game(plan), input->path, diag);
    if (status == MG_OK)
        status = mg_load_library(context, diag);
    if (status != MG_OK || mg_find_input(context->inputs, "from"))
        return status;
    /* A plan for one game runs on a library that is all of another, unless --game says otherwise.
     */
    const char *only = only_game(&context->library);
    if (only && !chosen && context->game.game_count == 1)
        status = mg_load_game(context, only, input->path, diag);
    return status == MG_OK ? mg_drop_other_games(context, diag) : status;
}

static mg_status prepare(void *state, const mg_generate_context *context, const mg_diag *diag)
{
    const mg_generate_options *options = context->options;
    bool has_runs = mg_find_input(context->inputs, "runs") != NULL;
    mg_status status = has_runs ? mg_put_runs_on_blackboard(state, context->inputs, diag) : MG_OK;
    if (status == MG_OK)
        status = mg_plan_bind(state,
                              (mg_plan_context){context->pieces, &context->game, context->grammar,
                                                options->air_overlap, &options->settings},
                              diag);
    if (status == MG_OK && has_runs)
        mg_warn_if_runs_are_unread(state, diag);
    return status;
}

static void free_state(void *state)
{
    mg_plan_free(state);
}

static uint64_t checksum(const void *state)
{
    return mg_plan_checksum(state);
}

static void list_included_files(mg_strings *files, const char *path)
{
    mg_plan *plan = NULL;
    (void)mg_plan_read(&plan, &mg_disk, path, NULL);
    for (size_t i = 1; plan && i < mg_plan_files(plan)->count; i++)
        MG_PUSH(files, mg_strdup(mg_plan_files(plan)->items[i]));
    mg_plan_free(plan);
}

static void *new_worker(const void *state, const mg_generate_context *context)
{
    (void)context;
    return mg_plan_runner_new(state);
}

static mg_status draw(void *worker, mg_assembly *out, uint64_t key, mg_draw_options options,
                      const mg_diag *diag)
{
    return mg_plan_run(worker, out, key, options, diag);
}

static void free_worker(void *worker)
{
    mg_plan_runner_free(worker);
}

const mg_generator mg_plan_generator = {
    .name = "plan",
    .title = "a plan",
    .chosen_by = "plan",
    .load = load,
    .prepare = prepare,
    .free_state = free_state,
    .checksum = checksum,
    .list_included_files = list_included_files,
    .new_worker = new_worker,
    .draw = draw,
    .free_worker = free_worker,
};
