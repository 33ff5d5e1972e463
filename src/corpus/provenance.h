/* What is known of one input. */
#ifndef MARIOGEN_CORPUS_PROVENANCE_H
#define MARIOGEN_CORPUS_PROVENANCE_H

#include "mariogen/corpus/tracked_inputs.h"
#include "mariogen/git/blob_id.h"

typedef enum {
    MG_INPUT_FOLDER,
    MG_INPUT_FILE,
    MG_INPUT_BUILT_IN,
    MG_INPUT_STREAM, /* standard input, or any other pipe */
    MG_INPUT_KINDS,
} mg_input_kind;

/** As a manifest spells them. */

extern const char *const mg_input_kind_names[MG_INPUT_KINDS];

typedef struct {
    char *name; /* from the provenance's `folder` */
    mg_git_id blob;
    mg_buffer bytes; /* once mg_load_recorded_inputs has found it */
} mg_input_file;

typedef enum {
    MG_UNTRACKED, /* in no repository that could be read */
    MG_CLEAN,
    MG_DIRTY,
} mg_git_state;

typedef struct mg_provenance mg_provenance;

typedef struct {
    mg_source source;
    mg_provenance *provenance;
} mg_provenance_view;

struct mg_provenance {
    mg_input_kind kind;
    char *revision; /* as typed; NULL unless it is `REV:path` */
    /** Absolute; or from the repository's root, with a revision; or a stream's last name. NULL for
     *  the built-in library. */
    char *full_path;
    mg_git_id commit;
    mg_git_state git_state;
    MG_LIST(mg_input_file) files; /* in natural order */

    char *folder;           /* as readers spell it: the input itself, or the folder that it is in */
    mg_git *git;            /* that it is read from; NULL if it is a manifest's */
    mg_git *own_git;        /* to free with it, or NULL */
    const mg_source *store; /* where it really is */
    mg_memory_folder built_in;
    mg_provenance_view view;
};

/** Adds an input that has only a role, a kind and a path, and returns it. */
mg_tracked_input *mg_tracked_inputs_push(mg_tracked_inputs *inputs, const char *role,
                                         mg_input_kind kind, const char *path);

/** Adds a file, or replaces the id of one that is there. */
void mg_provenance_add_file(mg_provenance *provenance, const char *name, mg_git_id blob);

const mg_input_file *mg_provenance_file(const mg_provenance *provenance, const char *name);

/** A file's path as readers spell it, which the caller frees. */
char *mg_provenance_path(const mg_provenance *provenance, const char *name);

/** The input's `full_path`, or the folder that holds it if it is one file. The caller frees it. */
char *mg_provenance_folder(const mg_provenance *provenance);

#endif
