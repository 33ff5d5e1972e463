/* A table of options, and turning an option's text into its field. One table feeds the parser, the
 * help, the manual, shell completion and, for `generate`, the manifest.
 *
 * Lists end with NULL or {0}, and a NULL list is an empty one. In prose, `backticks` mark what is
 * typed. Summaries start in lower case and have no full stop. */
#ifndef MARIOGEN_BASE_OPTION_H
#define MARIOGEN_BASE_OPTION_H

#include "mariogen/base/diag.h"
#include "mariogen/base/text.h"

/** A list of strings, for use in a table at file scope. */
#define MG_WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/** The digits of a macro that stands for a number, for use as a default. */
#define MG_STRING(macro) MG_STRING_OF(macro)
#define MG_STRING_OF(digits) #digits

/** Picks the parser, the placeholder, what the shell completes, and the type of the field. */
typedef enum {
    MG_ARG_FLAG,    /* bool */
    MG_ARG_INTEGER, /* int64_t, from `low` to `high` */
    MG_ARG_REAL,    /* double, from `real_low` to `high` */
    MG_ARG_SEED,    /* uint64_t */
    MG_ARG_TEXT,    /* const char * */
    MG_ARG_FILE,    /* const char *, never empty */
    MG_ARG_FOLDER,  /* const char *, never empty */
    MG_ARG_CHOICE,  /* size_t, an index into `choices` */
    MG_ARG_PATHS,   /* mg_strings; the option may repeat */
    MG_ARG_TEXTS,   /* mg_strings; the option may repeat */
    MG_ARG_PAIR,    /* const char *[2]; the option takes two values */
} mg_arg_kind;

/** When a manifest records an option. */
typedef enum {
    MG_NOT_RECORDED,
    MG_RECORDED_IF_SET,   /* unless it is zero; so a new option leaves older recipes as they were */
    MG_RECORDED_IF_TAKEN, /* whenever the run's generator takes it */
    MG_RECORDED_ALWAYS,
    MG_RECORDED_APART, /* as a member of the manifest itself, outside "options" */
} mg_recording;

/** What an option's value names, if it is an input of the run. */
typedef enum {
    MG_NAMES_NO_INPUT,
    MG_NAMES_FILE,
    MG_NAMES_LEVELS, /* files, or folders that are read with their subfolders */
    MG_NAMES_GAMES,  /* built-in games and files, joined by `+` */
} mg_named_input;

/** A rule that an option is given only together with another. */
typedef struct {
    const char *const *any_of; /* long names */
    const char *message;       /* for when none of them is given */

} mg_option_need;

/** An option that is not given and has no default leaves its field zero. */
typedef struct {
    const char *name;        /* long form, without dashes */
    size_t offset;           /* of its field in the command's argument struct */
    const char *placeholder; /* for the value in help; NULL takes the kind's own */
    const char
        *default_value; /* parsed like typed input, so the documented default is the real one */
    int64_t low;
    double real_low;
    int64_t high;
    const char *const *choices;
    const char *const *conflicts; /* long names; declaring it on either option is enough */
    mg_option_need needs[2];
    const char *summary;
    mg_arg_kind kind;
    char letter; /* short form, or 0; h is taken */
    bool required;
    bool is_output; /* its path is written; every other path is an input */

    /* The rest are for the table of `generate`. */
    bool changes_no_tile; /* though it is recorded: it is no part of the recipe */
    mg_recording recorded;
    mg_named_input input;
    const char *const *only_for; /* names of the generators that take it; NULL for all */
    const char *const *not_for;
    const char *instead_of_library; /* if it takes a library's place: why, and what to type */
} mg_option;

size_t mg_word_count(const char *const *words);
/** The count of `words` if `word` is not among them. */
size_t mg_word_index(const char *const *words, const char *word);
bool mg_has_word(const char *const *words, const char *word);
/** Adds `a, b or c`, with `last` between the last two words and `between` elsewhere. */
void mg_put_words(mg_buffer *out, const char *const *words, const char *between, const char *last);
/** Adds the word that `typed` was probably meant to be, or else all of `words`. */
void mg_put_advice(mg_buffer *out, const char *typed, const char *const *words);
/** Reports that `label` does not take `typed`, unless it is one of `choices`. */
mg_status mg_check_choice(const char *label, const char *typed, const char *const *choices,
                          const mg_diag *diag);

/** The position in `table` of the option with that long name, which must be there. */
size_t mg_option_index(const mg_option *table, const char *name);
bool mg_option_repeats(const mg_option *option);
bool mg_options_conflict(const mg_option *a, const mg_option *b);
/** Reports the first conflict or unmet need. `given` has an entry for each row of `table`. */
mg_status mg_check_option_rules(const mg_option *table, const bool *given, mg_location location,
                                const mg_diag *diag);

static inline void *mg_option_field(void *args, const mg_option *option)
{
    return (char *)args + option->offset;
}

static inline const void *mg_option_value(const void *args, const mg_option *option)
{
    return (const char *)args + option->offset;
}

/** Bytes in the option's field. */
size_t mg_option_size(const mg_option *option);
/** Whether the field is anything but zero, false or empty. */
bool mg_option_is_set(const void *args, const mg_option *option);

/** Checks and stores the option's values: two for MG_ARG_PAIR, none for a flag, otherwise one.
 *  `args` keeps pointers to their text. Messages call the option `label`. */
mg_status mg_store_values(void *args, const mg_option *option, const char *label,
                          const char *const values[2], const mg_diag *diag);
/** Stores a value that the program itself supplies, and so must be valid. */
void mg_store_default(void *args, const mg_option *option, const char *value);
/** Frees the lists that mg_store_values made in `args`. */
void mg_release_values(void *args, const mg_option *table);

#endif
