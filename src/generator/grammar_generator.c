#include "mariogen/generator/grammar_generator.h"

#include "mariogen/generator/load.h"
#include "mariogen/grammar/match.h"

static mg_status load(void **state, mg_generate_context *context, const mg_diag *diag)
{
    (void)state;
    mg_status status = mg_load_library(context, diag);
    return status == MG_OK ? mg_drop_other_games(context, diag) : status;
}

static mg_status prepare(void *state, const mg_generate_context *context, const mg_diag *diag)
{
    (void)state;
    const mg_input *folder = mg_find_input(context->inputs, MG_LIBRARY_ROLE);
    /* Most of the paper's windows join nothing, and that is nobody's mistake. */
    if (folder && !folder->is_built_in && !context->options->paper && !context->options->redo)
        mg_warn_of_unusable(context->grammar, diag);
    return MG_OK;
}

void *mg_new_grammar_worker(const void *state, const mg_generate_context *context)
{
    (void)state;
    return mg_assembler_new(context->grammar, context->size);
}

mg_status mg_draw_from_grammar(void *worker, mg_assembly *out, uint64_t key,
                               mg_draw_options options, const mg_diag *diag)
{
    return mg_assemble(worker, out, key, options, diag);
}

void mg_free_grammar_worker(void *worker)
{
    mg_assembler_free(worker);
}

const mg_generator mg_grammar_generator = {
    .name = "grammar",
    .title = "a library",
    .joins_kept_columns = true,
    .load = load,
    .prepare = prepare,
    .new_worker = mg_new_grammar_worker,
    .draw = mg_draw_from_grammar,
    .free_worker = mg_free_grammar_worker,
};
