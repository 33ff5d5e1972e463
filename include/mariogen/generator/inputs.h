/* The files and folders that a run reads. A generator opens each through the source that comes with
 * it, and so does not know whether it is reading the disk, git or what a manifest recorded. */
#ifndef MARIOGEN_GENERATOR_INPUTS_H
#define MARIOGEN_GENERATOR_INPUTS_H

#include "mariogen/base/source.h"

/* An input's role is the name of the option that gave it, or one of these. */
#define MG_LIBRARY_ROLE "library"
#define MG_SEGMENTS_ROLE "segments" /* the built-in library for games other than Mario */
#define MG_COMPOSED_ROLE "composed" /* the built-in library for composed levels */

typedef struct {
    const char *role;
    const char *path;
    const mg_source *source;
    bool is_built_in;
} mg_input;

/** Owns only `list`. */
typedef struct {
    MG_LIST(mg_input) list;
    /** Supplies the built-in library for one of the roles above. */
    mg_input (*open_built_in)(void *owner, const char *role);
    void *owner;
} mg_inputs;

/** The input after `previous` that has that role, or NULL. A NULL `previous` finds the first. */
const mg_input *mg_next_input(const mg_inputs *inputs, const char *role, const mg_input *previous);

static inline const mg_input *mg_find_input(const mg_inputs *inputs, const char *role)
{
    return mg_next_input(inputs, role, NULL);
}

#endif
