/* The interface of a generator, which is one way to draw a level. Whatever it draws is then
 * checked, proved, measured and written by the module `generate`. docs/architecture.md shows how to
 * add one. */
#ifndef MARIOGEN_GENERATOR_GENERATOR_H
#define MARIOGEN_GENERATOR_GENERATOR_H

#include "mariogen/generator/generate_options.h"
#include "mariogen/generator/inputs.h"
#include "mariogen/grammar/assemble.h"
#include "mariogen/level/alphabet.h"
#include "mariogen/training/model.h"

enum {
    MG_MAX_PREFETCH = 8 /* levels */
};

/** What a run has loaded. It is immutable once the generator is prepared. */
typedef struct {
    const mg_generate_options *options;
    const mg_inputs *inputs;
    mg_model model;       /* the file of --model, if there is one */
    mg_game game;         /* Mario, unless `load` changes it */
    mg_alphabet alphabet; /* of the input levels */
    mg_library library;   /* empty unless `load` fills it */

    /* These are set between `load` and `prepare`. */
    const mg_library *pieces; /* `library`, or what --redo makes of it */
    mg_grammar *grammar;      /* of `pieces`; NULL if there are none, or the game is not Mario */
    mg_assembly_options size; /* of the level to draw */
} mg_generate_context;

/** Only `name`, `title`, `new_worker`, `draw` and `free_worker` are required. */
typedef struct {
    const char *name;  /* for the table of options; if --model chooses it, the model's kind too */
    const char *title; /* for messages, such as "an LSTM" */
    const char *chosen_by;       /* the option that selects it; NULL for the default generator */
    const char *const *defaults; /* pairs of an option's name and its default with this generator */
    bool is_learned;             /* the run reports how many of its draws were playable */
    bool is_unchecked; /* its levels may lack a start, a finish or a fair route, or have flaws */
    bool joins_kept_columns; /* it assembles `pieces`, so --redo can give it a start and a finish */

    /** Reads its inputs. It may set `*state`, which the functions below are then given. */
    mg_status (*load)(void **state, mg_generate_context *context, const mg_diag *diag);
    /** Finishes `state`, which is immutable from then on so that threads may share it. */
    mg_status (*prepare)(void *state, const mg_generate_context *context, const mg_diag *diag);
    /** Is called for any `state` but NULL, even if `load` failed. */
    void (*free_state)(void *state);
    /** A checksum of all that it draws from, apart from the options and the library. */
    uint64_t (*checksum)(const void *state);
    /** Appends the further files on disk that its input at `path` leads to, for --watch. */
    void (*list_included_files)(mg_strings *files, const char *path);

    /** Makes working memory for one thread. */
    void *(*new_worker)(const void *state, const mg_generate_context *context);
    /** Replaces `*out` with the level for `key`, whatever the worker drew before. */
    mg_status (*draw)(void *worker, mg_assembly *out, uint64_t key, mg_draw_options options,
                      const mg_diag *diag);
    void (*free_worker)(void *worker);
    /** Announces up to MG_MAX_PREFETCH keys that will be drawn next, to a generator that is faster
     * at several at once. It must change no level. */
    void (*prefetch)(void *worker, const uint64_t *keys, size_t count);
} mg_generator;

#endif
