/* Reading all that `generate` makes levels from, as typed or as a manifest records it. */
#ifndef MARIOGEN_CLI_MATERIALS_H
#define MARIOGEN_CLI_MATERIALS_H

#include "generate.h"
#include "mariogen/corpus/manifest.h"
#include "mariogen/lstm/lstm.h"
#include "mariogen/plan/plan.h"
#include "mariogen/shapes/shapes.h"
#include "mariogen/training/model.h"

/** Everything that a batch points to. All zeros is an empty one. */
typedef struct {
    mg_manifest manifest; /* that the run follows, if any */
    mg_inputs today;
    mg_inputs *inputs;  /* today's or the manifest's */
    mg_reading reading; /* the alphabet of levels; its source is each input's in turn */
    mg_library library;
    mg_redo redo;
    mg_grammar *grammar;
    mg_steering *targets;
    mg_plan *plan;
    mg_model model;
    mg_lstm *lstm;
    mg_lstm_author *author;
    mg_generator generator; /* the author's, if there is one */
    mg_buffer game;         /* --game, with a `*` for each description that is an input */
    mg_difficulty_model difficulty_model; /* with the game itself */
} mg_materials;

/** Fills in `args` from any manifest. The caller frees `*in` whatever the status. */
mg_status mg_gather_materials(mg_materials *in, mg_batch *batch, mg_generate_args *args,
                              const mg_invocation *call);

void mg_materials_free(mg_materials *in);

/** The source to read an input's levels through, in the alphabet that was chosen. */
const mg_source *mg_levels_of(mg_materials *in, const mg_input *input);

/* materials_model.c */

/** Reads the model into a generator, or into a library and its grammar, and settles the width. */
mg_status mg_load_model(mg_materials *in, mg_generate_args *args, const mg_invocation *call);

/** Appends a model's new sections, and says how many were sound. */
mg_status mg_make_sections(mg_library *library, const mg_model *model, mg_section_options options,
                           const mg_invocation *call);

#endif
