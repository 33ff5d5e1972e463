#include "mariogen/generate/generation.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "cover.h"
#include "generators.h"
#include "mariogen/generate/option_checks.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/grammar/composed_library.h"
#include "mariogen/level/reader.h"

enum {
    DEFAULT_COMPOSED_WIDTH = 200 /* columns */
};

static mg_status choose_generator(mg_generation *g, const mg_diag *diag)
{
    mg_model *model = &g->context.model;
    const mg_input *input = mg_find_input(g->context.inputs, "model");
    if (input && mg_model_read(model, input->source, input->path, diag) != MG_OK)
        return MG_ERROR;
    g->generator = mg_choose_generator(&g->options, model);
    if (!g->generator)
        return mg_fail(diag, MG_IN_FILE(model->path),
                       "this release knows no model of the kind '%s'; upgrade mariogen, or train "
                       "the model again",
                       model->kind);
    return mg_settle_options(&g->options, g->generator, MG_IN_FILE(model->path), diag);
}

static bool has_input_for_legend(const mg_inputs *inputs)
{
    return mg_find_input(inputs, "from") || mg_find_input(inputs, "keep") ||
           mg_find_input(inputs, "seed-level") || mg_find_input(inputs, MG_LIBRARY_ROLE);
}

static mg_status load_alphabet(mg_generate_context *context, const mg_diag *diag)
{
    const mg_input *legend = mg_find_input(context->inputs, "legend");
    if (legend && !has_input_for_legend(context->inputs))
        return mg_fail(diag, MG_NOWHERE,
                       "--legend is for the levels of --from, --keep and --seed-level, or a "
                       "library's Tiled maps; add one of those, or leave it out");
    context->alphabet = mg_alphabet_of_dialect((mg_dialect)context->options->reading.dialect);
    context->alphabet.is_transposed = context->options->reading.transpose;
    return legend ? mg_legend_read(&context->alphabet, legend->source, legend->path, diag) : MG_OK;
}

static bool parse_column(const char **text, char ending, int32_t *column)
{
    size_t digits = strspn(*text, "0123456789");
    if (digits == 0 || digits > 6 || (*text)[digits] != ending)
        return false;
    *column = (int32_t)strtol(*text, NULL, 10);
    *text += digits + 1;
    return *column < MG_MAX_COLUMNS;
}

static mg_status prepare_redo(mg_generation *g, const mg_diag *diag)
{
    mg_generate_context *context = &g->context;
    const char *range = g->options.redo;
    int32_t first = 0;
    int32_t last = 0;
    if (!parse_column(&range, ':', &first) || !parse_column(&range, '\0', &last) || first > last)
        return mg_fail(
            diag, MG_NOWHERE,
            "--redo '%s' is no range; give its first and last columns, from 0 to %d, as in 60:100",
            g->options.redo, MG_MAX_COLUMNS - 1);
    if (!mg_is_mario(&context->game))
        return mg_fail(diag, MG_NOWHERE,
                       "--redo works only on Mario's levels, and these are for %s; leave out "
                       "--keep and --redo",
                       context->game.name);
    (void)snprintf(g->redo_range, sizeof g->redo_range, "%d:%d", first, last);
    g->options.redo = g->redo_range;

    const mg_input *input = mg_find_input(context->inputs, "keep");
    const mg_library *library = g->generator->joins_kept_columns ? &context->library : NULL;
    mg_named_level keep;
    mg_status status = mg_read_level(&keep, input->source, &context->alphabet, input->path, diag);
    if (status == MG_OK)
        status = mg_redo_prepare(&g->redo, library, &keep, first, last, diag);
    mg_named_level_free(&keep);
    context->size.width = g->redo.width;
    if (library) {
        context->pieces = &g->redo.library;
        context->size.offset = g->redo.offset;
        context->size.whole_width = g->redo.level.width;
    }
    return status;
}

/* Levels are composed if the command line or the library says so. */
static mg_status settle_composition(mg_composition *out, mg_generation *g, const mg_diag *diag)
{
    mg_generate_options *options = &g->options;
    mg_generate_context *context = &g->context;
    g->is_composed =
        options->compose || (!options->paper && mg_library_is_composed(&context->library));
    if (!g->is_composed && (options->theme || options->curve))
        return mg_fail(diag, MG_NOWHERE, "--%s is for composed levels; add --compose",
                       options->theme ? "theme" : "curve");
    if (!g->is_composed)
        return MG_OK;
    if (!mg_is_mario(&context->game))
        return mg_fail(
            diag, MG_NOWHERE,
            "only Mario's levels are composed, and these are for %s; leave out --compose",
            context->game.name);
    if (options->pieces > 0 && !mg_is_given(options, "pieces")) {
        options->pieces = 0;
        options->width = DEFAULT_COMPOSED_WIDTH;
    }
    *out = (mg_composition){.theme = options->theme};
    if (options->theme && mg_check_theme(&context->library, options->theme, diag) != MG_OK)
        return MG_ERROR;
    return options->curve ? mg_curve_parse(&out->curve, options->curve, diag) : MG_OK;
}

/* The fields of a bias are the axes, and then those of the requirements. */
static void measure_effects(mg_generation *g)
{
    MG_LIST(mg_field) fields = {0};
    for (size_t i = 0; i < g->grid.axis_count; i++)
        MG_PUSH(&fields, g->cover->fields[i]);
    for (size_t i = 0; i < g->options.require.count; i++)
        MG_PUSH(&fields, mg_steering_field(g->steering, i));
    if (fields.count > 0 && g->context.pieces->count > 0 && !g->options.paper)
        g->effects = mg_measure_effects(g->context.pieces, fields.items, fields.count,
                                        g->context.size.width > 0);
    free(fields.items);
}

static mg_status prepare_steering(mg_generation *g, const mg_diag *diag)
{
    const mg_generate_options *options = &g->options;
    const mg_generate_context *context = &g->context;
    if (options->require.count > 0 &&
        mg_steering_new(&g->steering, &options->require, context->pieces, &context->game, diag) !=
            MG_OK)
        return MG_ERROR;
    if (options->cover.count > 0 &&
        (mg_cover_grid_parse(&g->grid, &options->cover, diag) != MG_OK ||
         mg_cover_new(&g->cover, &g->grid, context, diag) != MG_OK))
        return MG_ERROR;
    measure_effects(g);
    return g->cover ? mg_survey(g, diag) : MG_OK;
}

static mg_status prepare(mg_generation *g, const mg_diag *diag)
{
    mg_composition composition;
    if (settle_composition(&composition, g, diag) != MG_OK)
        return MG_ERROR;
    const mg_generate_options *options = &g->options;
    mg_generate_context *context = &g->context;
    g->difficulty_model = mg_default_difficulty_model(&context->game);
    context->pieces = &context->library;
    context->size = (mg_assembly_options){.pieces = (int32_t)options->pieces,
                                          .width = (int32_t)options->width,
                                          .air_overlap = options->air_overlap};
    mg_status status = options->redo ? prepare_redo(g, diag) : MG_OK;
    if (status == MG_OK && context->pieces->count > 0 && mg_is_mario(&context->game))
        context->grammar = g->is_composed
                               ? mg_grammar_new_composed(context->pieces, &composition)
                               : mg_grammar_new(context->pieces,
                                                options->paper ? MG_METHOD_PAPER : MG_METHOD_FAIR);
    if (status == MG_OK && g->generator->prepare)
        status = g->generator->prepare(g->state, context, diag);
    return status == MG_OK ? prepare_steering(g, diag) : status;
}

mg_status mg_generation_load(mg_generation *out, const mg_generate_options *options,
                             const mg_inputs *inputs, const mg_diag *diag)
{
    *out =
        (mg_generation){.options = *options,
                        .context = {.options = &out->options, .inputs = inputs, .game = mg_mario}};
    mg_status status = load_alphabet(&out->context, diag);
    if (status == MG_OK)
        status = choose_generator(out, diag);
    if (status == MG_OK && out->generator->load)
        status = out->generator->load(&out->state, &out->context, diag);
    return status == MG_OK ? prepare(out, diag) : status;
}

void mg_generation_free(mg_generation *generation)
{
    if (generation->state)
        generation->generator->free_state(generation->state);
    mg_effects_free(generation->effects);
    mg_cover_free(generation->cover);
    mg_cover_grid_free(&generation->grid);
    mg_steering_free(generation->steering);
    mg_grammar_free(generation->context.grammar);
    mg_redo_free(&generation->redo);
    mg_library_free(&generation->context.library);
    mg_model_free(&generation->context.model);
    *generation = (mg_generation){0};
}
