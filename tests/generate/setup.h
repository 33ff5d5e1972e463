/* Loading a generation as the command line would. */
#ifndef MARIOGEN_TEST_SETUP_H
#define MARIOGEN_TEST_SETUP_H

#include "support.h"

#include "mariogen/generate/batch.h"
#include "mariogen/generate/option_checks.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/generate/recorded_options.h"
#include "mariogen/os/disk.h"

/** `pairs` are names of options, each followed by its value, or by "" for a flag. */
static inline mg_generate_options options_of(const char *const *pairs)
{
    mg_generate_options options = mg_default_generate_options();
    for (; *pairs; pairs += 2) {
        size_t index = mg_generate_option_index(pairs[0]);
        mg_store_default(&options, &mg_generate_option_table[index], pairs[1]);
        options.given[index] = true;
    }
    return options;
}

typedef struct {
    mg_generate_options options;
    mg_typed_inputs typed;
    mg_inputs inputs;
    mg_generation generation;
} setup;

/** Uses the library in structures/default. */
static inline void set_up(setup *s, const char *const *pairs)
{
    *s = (setup){.options = options_of(pairs)};
    s->options.library = "structures/default";
    require(mg_check_generate_options(&s->options, MG_NOWHERE, NULL) == MG_OK);
    s->typed = mg_list_typed_inputs(&s->options, &mg_disk);
    for (size_t i = 0; i < s->typed.count; i++)
        MG_PUSH(&s->inputs.list,
                (mg_input){s->typed.items[i].role, s->typed.items[i].path, &mg_disk, false});
    require(mg_generation_load(&s->generation, &s->options, &s->inputs, NULL) == MG_OK);
}

static inline void tear_down(setup *s)
{
    mg_generation_free(&s->generation);
    free(s->inputs.list.items);
    mg_typed_inputs_free(&s->typed);
    mg_release_values(&s->options, mg_generate_option_table);
}

#endif
