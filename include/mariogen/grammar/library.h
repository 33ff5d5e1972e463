/* A library: a folder of structure files. */
#ifndef MARIOGEN_GRAMMAR_LIBRARY_H
#define MARIOGEN_GRAMMAR_LIBRARY_H

#include "mariogen/grammar/structure.h"

/** The file that `match` derives, which is no structure. */
#define MG_GRAMMAR_FILE "grammar.json"

/** All zeros is an empty one. */
typedef MG_LIST(mg_structure) mg_library;

void mg_library_free(mg_library *library);

/** Puts the structures in the natural order of their names, as every reader does. */
void mg_library_sort(mg_library *library);

/** Reads a folder, reporting every mistake in every file. The caller frees `*out` whatever the
 *  status. */
mg_status mg_library_read(mg_library *out, const mg_source *source, const mg_game *game,
                          const char *folder, const mg_diag *diag);

/** The same. With `composed`, it is read for composed levels even if it does not say so itself.
 *  `legend`, which may be NULL, is for the numbers of Tiled's maps. */
mg_status mg_library_read_as(mg_library *out, const mg_source *source, const mg_game *game,
                             const mg_alphabet *legend, const char *folder, bool composed,
                             const mg_diag *diag);

/** For a library that was read with a legend: warns if it has no map. */
void mg_library_check_legend_is_used(const mg_library *library, const mg_diag *diag);

/** Reads the plain library that is compiled in. */
mg_status mg_library_read_built_in(mg_library *out, const mg_diag *diag);

/** Drops the structures of other games than Mario. It is an error to have no others. */
mg_status mg_library_keep_mario(mg_library *library, const char *folder, const mg_diag *diag);

/** Whether a path is a structure's `.json` file, or a folder with one in it. */
bool mg_holds_structures(const mg_source *source, const char *path);

/** Whether `selector`, a name or `tag:` and a tag, picks out any structure. If not, `suggestion`
 *  gets advice on what to write. */
bool mg_library_has(const mg_library *library, const char *selector, mg_buffer *suggestion);

typedef struct {
    size_t written;
    size_t kept;    /* left as somebody's edit or deletion had them */
    size_t removed; /* cut from the same examples before, and not now */
} mg_library_changes;

/** Writes a file for each structure, into a folder that the caller has made and locked. `stems` are
 * those of the examples that it was cut from, or NULL. Unless `force` is set, no edit made by hand
 * is undone. */
mg_status mg_library_write(mg_library_changes *changes, const mg_library *library,
                           const mg_strings *stems, const char *folder, bool force,
                           const mg_diag *diag);

#endif
