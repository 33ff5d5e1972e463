/* A level as a reader gives it: its tiles, its name, and what its record says of it. */
#ifndef MARIOGEN_LEVEL_NAMED_LEVEL_H
#define MARIOGEN_LEVEL_NAMED_LEVEL_H

#include "mariogen/base/unique_name.h"
#include "mariogen/level/level.h"

/** The member "run" of a record, which says that its buttons are a player's and not a proof. It is
 *  as it was written; sim/recorded_run.h checks it. All zeros is none. */
typedef struct {
    bool is_set;
    const char *bad_key; /* a member whose value is of the wrong type, or NULL */
    char *form;          /* or NULL */
    bool has_start;
    mg_cell start;
    int32_t rewinds;
    char *outcome; /* or NULL */
    int32_t steps;
} mg_run_member;

/** A string or a number by which a record is known, as it was written. */
typedef struct {
    char *text; /* NULL for none */
    bool is_number;
} mg_identifier;

/** The members of a record that tell it from others. */
typedef struct {
    mg_identifier name;
    mg_identifier id;
    mg_identifier seed;
    mg_identifier index;
} mg_identifiers;

/** A level and what it is called. All zeros is an empty one. */
typedef struct {
    char *name; /* the path as given, or `path#index` in a file of several */
    mg_level level;
    int32_t clock;          /* seconds that its JSON record asks for, or 0 */
    mg_strings pieces;      /* the names of the structures that its JSON record lists */
    MG_LIST(mg_rect) areas; /* one for each of those */
    char *buttons;          /* of its JSON record, unchecked; or NULL */
    mg_run_member run;
    mg_identifiers identifiers;
    mg_strings cover;      /* the axes of the grid that it was made for, unchecked */
    MG_LIST(int32_t) cell; /* its bin on each of those, unchecked */
} mg_named_level;

void mg_named_level_free(mg_named_level *named);

typedef MG_LIST(mg_named_level) mg_levels;
void mg_levels_free(mg_levels *levels);

/** The length of the folder that all the levels are in, which their captions can do without. */
size_t mg_shared_folder_length(const mg_levels *levels);

/** A level's name as the stem of a file name: `a/b.txt#3` gives `b-3`. The caller frees it. */
char *mg_level_stem(const char *name);

/** A name for a file that is made from a level, such as `b-3.png`, unlike any in `taken`. It comes
 *  from the level's path, never from anything inside its file. The caller frees it. */
char *mg_output_file_name(mg_unique_names *taken, const char *level_name, const char *extension);

#endif
