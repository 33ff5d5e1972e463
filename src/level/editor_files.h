/* The files of level editors that we cannot read, and what to export from each instead. */
#ifndef MARIOGEN_LEVEL_EDITOR_FILES_H
#define MARIOGEN_LEVEL_EDITOR_FILES_H

#include "mariogen/base/json.h"
#include "mariogen/base/line_reader.h"

/* Each gives a message that names the editor and the fix, or NULL if it knows of no editor. */

const char *mg_editor_advice_by_name(const char *path);
const char *mg_editor_advice_by_start(mg_line_reader *unread);
const char *mg_editor_advice_by_keys(const cJSON *root);

#endif
