/* The inputs of a run, with where they came from. Each has a source of its own, which either notes
 * every file that is read through it or serves the files that an earlier run noted. So whatever a
 * reader opens is on record, with no list to keep up to date. One thread at a time. */
#ifndef MARIOGEN_CORPUS_TRACKED_INPUTS_H
#define MARIOGEN_CORPUS_TRACKED_INPUTS_H

#include "mariogen/generator/inputs.h"
#include "mariogen/git/git_source.h"
#include "mariogen/git/repository.h"

typedef struct {
    const char *role; /* as in mg_input; a constant string */
    char *path;       /* to give a reader, with `source` */
    const mg_source *source;
    struct mg_provenance *provenance;
} mg_tracked_input;

/** All zeros is an empty one. */
typedef MG_LIST(mg_tracked_input) mg_tracked_inputs;

void mg_tracked_inputs_free(mg_tracked_inputs *inputs);

/** Adds a path as typed, or the built-in library for NULL. `git` must outlive the list. */
void mg_track_input(mg_tracked_inputs *inputs, const char *role, const char *path, mg_git *git);

/** From now on, notes the blob id of each file that is read. */
void mg_inputs_record(mg_tracked_inputs *inputs);

/** Once they have been read, finds each recorded input's commit and whether it differs from that. A
 * repository that cannot be opened gets a warning. */
void mg_find_input_commits(mg_tracked_inputs *inputs, const mg_diag *diag);

/** The input as a generator sees it. */
mg_input mg_input_of(const mg_tracked_input *input);

/** Appends a phrase for each file that changed, came or went, such as "lib/a.json changed". Only
 * inputs with that role are compared, unless it is NULL. */
void mg_compare_inputs(mg_strings *changes, const mg_tracked_inputs *before,
                       const mg_tracked_inputs *now, const char *role);

#endif
