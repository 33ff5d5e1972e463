/* Which files in a folder hold levels. */
#ifndef MARIOGEN_LEVEL_FOLDER_WALK_H
#define MARIOGEN_LEVEL_FOLDER_WALK_H

#include "mariogen/base/source.h"

/** Appends the paths of the files in a folder and its subfolders that may hold levels, in natural
 * order. */
mg_status mg_list_level_files(mg_strings *files, const mg_source *source, const char *folder,
                              const mg_diag *diag);

/** The same, and appends to `passed_over` the other files there that the user may expect to be
 *  read. Those leave out READMEs, pictures, and what mariogen writes beside its levels. */
mg_status mg_sort_folder_files(mg_strings *files, mg_strings *passed_over, const mg_source *source,
                               const char *folder, const mg_diag *diag);

/** Names those files in one warning, if there are any. */
void mg_warn_of_passed_over(const char *folder, const mg_strings *paths, const mg_diag *diag);

/** For a file of a folder that turned out to make no attempt at a level. */
void mg_warn_of_stray_file(const char *path, const mg_diag *diag);

/** Whether a name in a folder is that of a README, a picture, a backup or the like. */
bool mg_is_companion_file(const char *name);

/** If the name is that of another editor's level: what it is, and how to make a structure of it.
 *  Otherwise NULL. */
const char *mg_editor_advice_in_library(const char *name);

#endif
