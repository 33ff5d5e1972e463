/* What `render` draws on top of a level: its pieces, its routes, or a way through it. */
#ifndef MARIOGEN_CLI_RENDER_OVERLAY_H
#define MARIOGEN_CLI_RENDER_OVERLAY_H

#include "mariogen/sim/recorded_run.h"
#include "render.h"

/** What is reused from level to level. */
typedef struct {
    mg_solver *solver;
    mg_record_finder records;
} mg_render_workspace;

/** What an overlay points into, beside its level. All zeros is an empty one. */
typedef struct {
    mg_solution solution;
    mg_player_path path;
    mg_annotations annotations;
    mg_status status;
} mg_overlay_data;

void mg_overlay_data_free(mg_overlay_data *notes);

/** The overlay that the options ask for, which points into `notes` and `named`. */
mg_overlay mg_overlay_for(const mg_render_args *args, mg_render_workspace *w,
                          mg_overlay_data *notes, mg_named_level *named, const mg_invocation *call);

/** The player's run, if the record is of one; otherwise the solver's. The caller frees it. */
mg_status mg_choose_run(mg_recorded_run *run, mg_render_workspace *w, mg_named_level *named,
                        const mg_invocation *call);

#endif
