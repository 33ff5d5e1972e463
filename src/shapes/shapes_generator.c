/* A model of shapes as a generator: its sections are a library, which the grammar assembles. */
#include "mariogen/shapes/shapes.h"

#include "mariogen/base/option.h"
#include "mariogen/generator/grammar_generator.h"

mg_status mg_sections_of_model(mg_library *out, const mg_model *model, mg_section_options options,
                               const mg_diag *diag)
{
    if (!mg_model_is(model, MG_SHAPES_MODEL))
        return mg_fail(diag, MG_IN_FILE(model->path),
                       "an LSTM has no sections; give a model from 'train shapes'");
    mg_shapes *shapes = mg_shapes_from_json(model->json, model->body);
    if (!shapes)
        return MG_ERROR;
    mg_section_tally tally = {0};
    mg_buffer text = {0};
    mg_status status = mg_shapes_sections(out, &tally, shapes, options, diag);
    mg_shapes_free(shapes);
    mg_put_section_tally(&text, &tally);
    if (status == MG_OK)
        mg_note(diag, "%s", mg_buffer_text(&text));
    mg_buffer_free(&text);
    return status;
}

static mg_status load(void **state, mg_generate_context *context, const mg_diag *diag)
{
    (void)state;
    const mg_generate_options *options = context->options;
    return mg_sections_of_model(
        &context->library, &context->model,
        (mg_section_options){options->style, options->coherence, options->paper, options->compose},
        diag);
}

const mg_generator mg_shapes_generator = {
    .name = MG_SHAPES_MODEL,
    .title = "a model of shapes",
    .chosen_by = "model",
    .defaults = MG_WORDS("pieces", "13"), /* about 200 columns */
    .is_learned = true,
    .joins_kept_columns = true,
    .load = load,
    .new_worker = mg_new_grammar_worker,
    .draw = mg_draw_from_grammar,
    .free_worker = mg_free_grammar_worker,
};
