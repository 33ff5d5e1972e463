/* The table of the options of `generate`. */
#ifndef MARIOGEN_GENERATE_OPTION_TABLE_H
#define MARIOGEN_GENERATE_OPTION_TABLE_H

#include "mariogen/base/option.h"
#include "mariogen/generator/generate_options.h"

#define MG_MAX_LEVELS 1000000000000 /* for --first, and for --count */

extern const mg_option mg_generate_option_table[];

#define MG_EACH_GENERATE_OPTION(option)                                                            \
    for (const mg_option *(option) = mg_generate_option_table; (option)->name; (option)++)

/** The position in the table of the option with that long name, which must be there. */
static inline size_t mg_generate_option_index(const char *name)
{
    return mg_option_index(mg_generate_option_table, name);
}

/** Whether the option with that long name was typed, or taken from a manifest. */
static inline bool mg_is_given(const mg_generate_options *options, const char *name)
{
    return options->given[mg_generate_option_index(name)];
}

/** The long name of the option that has the run follow a manifest, or NULL. */
static inline const char *mg_option_following_manifest(const mg_generate_options *options)
{
    return options->check      ? "check"
           : options->update   ? "update"
           : options->manifest ? "manifest"
                               : NULL;
}

#endif
