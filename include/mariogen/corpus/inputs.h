/* The inputs of a run, and where they came from. Each has a source of its own, which either notes
 * every file that is read through it or serves the files that an earlier run noted. So whatever a
 * reader opens is on record, with no list to keep up to date. One thread at a time. */
#ifndef MARIOGEN_CORPUS_INPUTS_H
#define MARIOGEN_CORPUS_INPUTS_H

#include "mariogen/git/git_source.h"

typedef enum {
    MG_INPUT_LIBRARY,
    MG_INPUT_FROM,
    MG_INPUT_KEEP,
    MG_INPUT_LEGEND,
    MG_INPUT_PLAN,
    MG_INPUT_GAME,
    MG_INPUT_SEGMENTS, /* in place of a library; only ever the built-in ones */
    MG_INPUT_MODEL,
    MG_INPUT_SEED_LEVEL,
    MG_INPUT_ROLES,
} mg_input_role;

typedef struct {
    mg_input_role role;
    char *path; /* to give a reader, with `source` */
    const mg_source *source;
    struct mg_provenance *origin;
} mg_input;

/** All zeros is an empty one. */
typedef MG_LIST(mg_input) mg_inputs;

void mg_inputs_free(mg_inputs *inputs);

/** Adds a path as typed, or the built-in library for NULL. `git` must outlive the list. */
void mg_inputs_add(mg_inputs *inputs, mg_input_role role, const char *path, mg_git *git);

/** From now on, notes the blob id of each file that is read. */
void mg_inputs_record(mg_inputs *inputs);

/** Once they have been read, finds each recorded input's commit and whether it differs from that.
 *  A repository that cannot be opened gets a warning. */
void mg_inputs_locate(mg_inputs *inputs, const mg_diag *diag);

/** The first with that role, or NULL. */
const mg_input *mg_inputs_find(const mg_inputs *inputs, mg_input_role role);

bool mg_input_is_built_in(const mg_input *input);

/** Appends a phrase for each file that changed, came or went, such as "lib/a.json changed". */
void mg_inputs_compare(mg_strings *changes, const mg_inputs *before, const mg_inputs *now);

#endif
