/* Reading all that `generate` makes levels from, as typed or as a manifest records it. */
#ifndef MARIOGEN_CLI_MATERIALS_H
#define MARIOGEN_CLI_MATERIALS_H

#include "generate.h"
#include "mariogen/manifest.h"
#include "mariogen/plan.h"

/** Everything that a batch points to. All zeros is an empty one. */
typedef struct {
    mg_manifest manifest; /* that the run follows, if any */
    mg_inputs today;
    mg_inputs *inputs;  /* today's or the manifest's */
    mg_reading reading; /* the alphabet of levels; its source is each input's in turn */
    mg_library library;
    mg_redo redo;
    mg_grammar *grammar;
    mg_targets *targets;
    mg_plan *plan;
    mg_buffer game; /* --game, with a `*` for each description that is an input */
    mg_scale scale; /* with the game itself */
} mg_materials;

/** Fills in `args` from any manifest. The caller frees `*in` whatever the status. */
mg_status mg_gather_materials(mg_materials *in, mg_batch *batch, mg_generate_args *args,
                              const mg_invocation *call);

void mg_materials_free(mg_materials *in);

#endif
