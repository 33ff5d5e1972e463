/* A model as the source of a run's levels. */
#include "common.h"
#include "materials.h"

enum {
    DEFAULT_WIDTH = 200,
    DEFAULT_SECTIONS = 13, /* about as wide */
    SEED_COLUMNS = 16,
};

mg_status mg_make_sections(mg_library *library, const mg_model *model, mg_section_options options,
                           const mg_invocation *call)
{
    if (!mg_model_is(model, MG_SHAPES_MODEL))
        return mg_fail(call->diag, MG_IN_FILE(model->path),
                       "an LSTM has no sections; give a model from 'train shapes'");
    mg_shapes *shapes = mg_shapes_from_json(model->json, model->body);
    if (!shapes)
        return MG_ERROR;
    mg_section_tally tally = {0};
    mg_buffer text = {0};
    mg_status status = mg_shapes_sections(library, &tally, shapes, options, call->diag);
    mg_shapes_free(shapes);
    mg_put_section_tally(&text, &tally);
    if (status == MG_OK)
        mg_console_note(call->console, "%s", mg_buffer_text(&text));
    mg_buffer_free(&text);
    return status;
}

/* The LSTM learnt from levels with paths, and would be lost in one without. */
static mg_status read_opening(mg_level *opening, mg_materials *in, const mg_input *input,
                              const mg_diag *diag)
{
    const char *path = input->path;
    mg_training_set training_set = {0};
    mg_status status = mg_training_set_read(&training_set, mg_levels_of(in, input), &path, 1, diag);
    if (status == MG_OK && training_set.count != 1)
        status = mg_fail(diag, MG_IN_FILE(path), "this holds %zu levels; give --seed-level one",
                         training_set.count);
    if (status == MG_OK) {
        const mg_level *whole = &training_set.items->level;
        (void)mg_training_level_find_path(training_set.items);
        *opening =
            mg_level_cut(whole, (mg_rect){0, 0, mg_min(whole->width, SEED_COLUMNS), whole->height});
    }
    mg_training_set_free(&training_set);
    return status;
}

static mg_status load_lstm(mg_materials *in, const mg_generate_args *args, const mg_diag *diag)
{
    const mg_input *input = mg_inputs_find(in->inputs, MG_INPUT_SEED_LEVEL);
    mg_level opening = {0};
    mg_status status = input ? read_opening(&opening, in, input, diag) : MG_OK;
    if (status == MG_OK && opening.width >= args->width)
        status = mg_fail(diag, MG_NOWHERE, "--seed-level would be the whole level; raise --width");
    if (status == MG_OK) {
        in->author = mg_lstm_author_new(
            in->lstm, (mg_lstm_options){(int32_t)args->width, args->sampling.temperature,
                                        input ? &opening : NULL, args->sampling.path});
        in->generator = mg_lstm_generator(in->author);
    }
    mg_level_free(&opening);
    return status;
}

mg_status mg_load_model(mg_materials *in, mg_generate_args *args, const mg_invocation *call)
{
    const mg_input *input = mg_inputs_find(in->inputs, MG_INPUT_MODEL);
    mg_status status = mg_model_read(&in->model, input->source, input->path, call->diag);
    if (status == MG_OK && mg_model_is(&in->model, MG_LSTM_MODEL)) {
        in->lstm = mg_lstm_from_json(in->model.json, in->model.body);
        status = mg_json_status(in->model.json);
    }
    if (status != MG_OK)
        return status;
    const char *foreign =
        in->lstm ? mg_first_given(call, MG_WORDS("style", "coherence", "pieces", "air-overlap"))
                 : mg_first_given(call, MG_WORDS("temperature", "seed-level", "path"));
    if (foreign)
        return mg_fail(call->diag, MG_IN_FILE(input->path), "--%s is not for %s; leave it out",
                       foreign, in->lstm ? "an LSTM" : "a model of shapes");
    if (in->lstm && args->width == 0)
        args->width = DEFAULT_WIDTH;
    if (!mg_given(call, "pieces") && in->manifest.assembly.pieces == 0)
        args->pieces = DEFAULT_SECTIONS;
    if (in->lstm)
        return load_lstm(in, args, call->diag);
    args->sampling.temperature = 0;
    status = mg_make_sections(
        &in->library, &in->model,
        (mg_section_options){args->sampling.style, args->sampling.coherence, args->paper}, call);
    if (status == MG_OK)
        in->grammar = mg_grammar_new(&in->library, args->paper ? MG_METHOD_PAPER : MG_METHOD_FAIR);
    return status;
}
