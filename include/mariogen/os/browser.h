/* Showing a page to the user. */
#ifndef MARIOGEN_OS_BROWSER_H
#define MARIOGEN_OS_BROWSER_H

#include <stdbool.h>

#include "mariogen/base/diag.h"

/** Makes a new folder for temporary files, which only this user may enter. On MG_OK the caller
 *  frees `*path`, which is absolute. */
mg_status mg_make_temporary_folder(char **path, const mg_diag *diag);

/** Opens a file with the first command in $BROWSER that works, or else with the desktop's own
 *  browser, and does not wait for it to be closed. `path` must be absolute. False if none could be
 *  started, as when there is no display. */
bool mg_open_in_browser(const char *path);

#endif
