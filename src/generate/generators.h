/* The list of generators. */
#ifndef MARIOGEN_GENERATE_GENERATORS_H
#define MARIOGEN_GENERATE_GENERATORS_H

#include "mariogen/base/option.h"
#include "mariogen/generator/generator.h"

/** Ends with NULL. The first is the default. */
extern const mg_generator *const mg_generators[];

bool mg_generator_takes(const mg_generator *generator, const mg_option *option);

/** The generator that the options select, or NULL if none is for that kind of model. */
const mg_generator *mg_choose_generator(const mg_generate_options *options, const mg_model *model);

#endif
