#include "generators.h"

#include "mariogen/generate/option_table.h"
#include "mariogen/generator/grammar_generator.h"
#include "mariogen/lstm/lstm.h"
#include "mariogen/plan/plan.h"
#include "mariogen/shapes/shapes.h"

const mg_generator *const mg_generators[] = {
    &mg_grammar_generator, &mg_plan_generator, &mg_shapes_generator, &mg_lstm_generator, NULL,
};

bool mg_generator_takes(const mg_generator *generator, const mg_option *option)
{
    return (!option->only_for || mg_has_word(option->only_for, generator->name)) &&
           !mg_has_word(option->not_for, generator->name);
}

const mg_generator *mg_choose_generator(const mg_generate_options *options, const mg_model *model)
{
    for (const mg_generator *const *row = mg_generators + 1; *row; row++)
        if (mg_is_given(options, (*row)->chosen_by) &&
            (!model->kind || mg_model_is(model, (*row)->name)))
            return *row;
    return model->kind ? NULL : mg_generators[0];
}
