#include "mariogen/generate/option_checks.h"

#include <string.h>

#include "generators.h"
#include "mariogen/generate/option_table.h"

mg_generate_options mg_default_generate_options(void)
{
    mg_generate_options options = {0};
    MG_EACH_GENERATE_OPTION(option)
    {
        if (option->default_value)
            mg_store_default(&options, option, option->default_value);
    }
    return options;
}

static mg_status check_beside_manifest(const mg_generate_options *options, const mg_diag *diag)
{
    MG_EACH_GENERATE_OPTION(option)
    {
        bool in_manifest =
            option->recorded != MG_NOT_RECORDED || option->input != MG_NAMES_NO_INPUT;
        /* --manifest may narrow the run, and --update may add pictures. */
        bool may_change = option->changes_no_tile && !options->check &&
                          !(options->update && option->recorded == MG_RECORDED_APART);
        if (in_manifest && mg_is_given(options, option->name) && !may_change)
            return mg_fail(diag, MG_NOWHERE, "--%s takes --%s from the manifest; leave it out",
                           mg_option_following_manifest(options), option->name);
    }
    if (options->library)
        return mg_fail(diag, MG_NOWHERE,
                       "'%s' would be a library, but the manifest names the inputs; leave it out%s",
                       options->library, options->output ? "" : ", or put -o before it");
    return MG_OK;
}

/* The option that would select a generator which takes `option`; NULL if one may be selected
 * already. */
static const char *missing_selector(const mg_generate_options *options, const mg_option *option)
{
    const char *missing = NULL;
    for (const mg_generator *const *row = mg_generators; *row; row++) {
        if (!mg_generator_takes(*row, option))
            continue;
        if (!(*row)->chosen_by || mg_is_given(options, (*row)->chosen_by))
            return NULL;
        missing = (*row)->chosen_by;
    }
    return missing;
}

mg_status mg_check_generate_options(const mg_generate_options *options, mg_location location,
                                    const mg_diag *diag)
{
    if (mg_option_following_manifest(options) && check_beside_manifest(options, diag) != MG_OK)
        return MG_ERROR;
    MG_EACH_GENERATE_OPTION(option)
    {
        if (!mg_is_given(options, option->name))
            continue;
        if (option->instead_of_library && options->library)
            return mg_fail(diag, location, "'%s' would be a library, but %s", options->library,
                           option->instead_of_library);
        const char *selector = missing_selector(options, option);
        if (selector)
            return mg_fail(diag, location, "--%s is for a %s; add --%s FILE", option->name,
                           selector, selector);
    }
    return mg_check_option_rules(mg_generate_option_table, options->given, location, diag);
}

static bool conflicts_with_given(const mg_generate_options *options, const mg_option *option)
{
    MG_EACH_GENERATE_OPTION(other)
    {
        if (mg_is_given(options, other->name) && mg_options_conflict(option, other))
            return true;
    }
    return false;
}

mg_status mg_settle_options(mg_generate_options *options, const mg_generator *generator,
                            mg_location location, const mg_diag *diag)
{
    for (const char *const *pair = generator->defaults; pair && *pair; pair += 2)
        if (!mg_is_given(options, pair[0]))
            mg_store_default(options, &mg_generate_option_table[mg_generate_option_index(pair[0])],
                             pair[1]);
    MG_EACH_GENERATE_OPTION(option)
    {
        bool given = mg_is_given(options, option->name);
        bool taken = mg_generator_takes(generator, option);
        if (given && !taken)
            return mg_fail(diag, location, "--%s is not for %s; leave it out", option->name,
                           generator->title);
        if (!given && (!taken || conflicts_with_given(options, option)))
            memset(mg_option_field(options, option), 0, mg_option_size(option));
    }
    return MG_OK;
}
