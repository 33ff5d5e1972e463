/* The options and inputs of `generate` as a manifest records them. */
#ifndef MARIOGEN_GENERATE_RECORDED_OPTIONS_H
#define MARIOGEN_GENERATE_RECORDED_OPTIONS_H

#include "mariogen/base/json.h"
#include "mariogen/base/json_writer.h"
#include "mariogen/base/option.h"
#include "mariogen/generator/generator.h"

/** Writes the settled options as an object. With `tiles_only`, those that change no tile are
 * written as if they had not been given. */
void mg_write_recorded_options(mg_json_writer *json, const char *key,
                               const mg_generate_options *options, const mg_generator *generator,
                               bool tiles_only);

/** Reads such an object into default options, reporting each mistake to `json`, which the strings
 * then point into. The caller frees the lists with mg_release_values. */
void mg_read_recorded_options(mg_generate_options *options, mg_json *json, const cJSON *object);

/** Replaces each option that decides the tiles with the one in `recorded`, whose lists are
 * borrowed. */
void mg_adopt_recorded_options(mg_generate_options *options, const mg_generate_options *recorded);

/** A path that was typed. */
typedef struct {
    const char *role; /* as in mg_input */
    mg_named_input kind;
    char *path;
} mg_typed_input;

typedef MG_LIST(mg_typed_input) mg_typed_inputs;

/** The inputs that the options name, in a manifest's order. The caller frees them. */
mg_typed_inputs mg_list_typed_inputs(const mg_generate_options *options, const mg_source *source);
void mg_typed_inputs_free(mg_typed_inputs *inputs);

/** The value of --game with a `*` in place of each file, since the files are listed as inputs. The
 * caller frees it. */
char *mg_games_without_paths(const char *typed, const mg_source *source);

/** Every role that an input can have, ending with NULL. The caller frees the list but not the
 * names. */
const char **mg_input_roles(void);

#endif
