#include "render_overlay.h"

#include "mariogen/routes/route_tree.h"
#include "mariogen/sim/replay_path.h"

void mg_overlay_data_free(mg_overlay_data *notes)
{
    mg_solution_free(&notes->solution);
    free(notes->path.items);
    mg_annotations_free(&notes->annotations);
}

static void annotate_routes(mg_annotations *annotations, const mg_named_level *named, bool graph,
                            const mg_invocation *call)
{
    mg_difficulty_model difficulty_model = mg_default_difficulty_model(call->game);
    mg_analyze_options analysis = {.needs = MG_NEEDS_CHEAPEST_ROUTE,
                                   .difficulty_model = &difficulty_model};
    mg_analyzer analyzer = {0};
    mg_metric_values values = {0};
    mg_route_tree routes = {0};
    mg_analyze(&analyzer, &values, named->name, &named->level, &analysis);
    if (values.reason)
        mg_warn(call->diag, MG_IN_FILE(named->name), "no route is drawn, since %s", values.reason);
    if (graph && mg_find_route_tree(&routes, &named->level, &difficulty_model))
        mg_annotate_route_tree(annotations, &routes);
    else if (graph)
        mg_warn(call->diag, MG_IN_FILE(named->name), MG_TOO_MANY_MOVES);
    mg_annotate_moves(annotations, &analyzer.cheapest_route.route_moves);
    mg_route_tree_free(&routes);
    mg_metric_values_free(&values);
    mg_analyzer_free(&analyzer);
}

static void solve(mg_render_workspace *w, mg_solution *solution, mg_named_level *named,
                  const mg_invocation *call)
{
    mg_solve(w->solver, solution, &named->level,
             (mg_solve_options){.clock = mg_clock_of(&w->records, named)});
    if (solution->verdict != MG_PLAYABLE)
        mg_warn(call->diag, MG_IN_FILE(named->name), "%s (%s); the path ends where progress stops",
                mg_verdict_names[solution->verdict], solution->reason.data);
}

/* True if the player did not win. */
static bool follow_run(mg_overlay_data *notes, const mg_named_level *named, const mg_diag *diag)
{
    mg_recorded_run run = {0};
    mg_status status = mg_recorded_run_read(&run, named, diag);
    notes->path.count = 0;
    notes->status = mg_worst(notes->status, status);
    bool stops =
        status == MG_OK && mg_recorded_run_play(&run, named, &notes->path).outcome != MG_WIN;
    mg_recorded_run_free(&run);
    return stops;
}

mg_overlay mg_overlay_for(const mg_render_args *args, mg_render_workspace *w,
                          mg_overlay_data *notes, mg_named_level *named, const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    mg_solution *solution = &notes->solution;
    mg_overlay overlay = {.annotations = &notes->annotations};
    bool proves = args->path && mg_is_mario(call->game);
    mg_annotations_free(&notes->annotations);
    if (args->pieces) {
        mg_find_record(&w->records, named);
        overlay.names = (const char *const *)named->pieces.items;
        overlay.areas = named->areas.items;
        overlay.piece_count = named->pieces.count;
        if (overlay.piece_count == 0)
            mg_warn(diag, MG_IN_FILE(named->name),
                    "its pieces are not on record; give a level that is in a folder from generate, "
                    "or its JSON Lines");
    }
    if (args->graph || (args->path && !proves))
        annotate_routes(&notes->annotations, named, args->graph, call);
    if (!proves)
        return overlay;
    overlay.path = &notes->path;
    if (named->run.is_set) {
        overlay.stops = follow_run(notes, named, diag);
        return overlay;
    }
    char *observed = mg_companion_of(call->source, named->name, MG_PATH_ENDING);
    if (observed) {
        notes->status = mg_worst(notes->status,
                                 mg_player_path_read(&notes->path, call->source, observed, diag));
        free(observed);
        return overlay;
    }
    solve(w, solution, named, call);
    overlay.stops = !mg_path_of_buttons(&notes->path, &named->level, &solution->buttons);
    return overlay;
}

mg_status mg_choose_run(mg_recorded_run *run, mg_render_workspace *w, mg_named_level *named,
                        const mg_invocation *call)
{
    if (named->run.is_set)
        return mg_recorded_run_read(run, named, call->diag);
    mg_solution solution = {0};
    solve(w, &solution, named, call);
    *run = (mg_recorded_run){solution.buttons, MG_SMALL, mg_level_start(&named->level)};
    solution.buttons = (mg_buttons){0};
    mg_solution_free(&solution);
    return MG_OK;
}
