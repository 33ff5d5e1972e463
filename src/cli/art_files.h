/* Writing a set of pictures, and the files that go with them. */
#ifndef MARIOGEN_CLI_ART_FILES_H
#define MARIOGEN_CLI_ART_FILES_H

#include "mariogen/os/output.h"
#include "mariogen/render/sprite_export.h"

/** Makes the folder, and writes nothing unless the guard allows every file. */
mg_status mg_write_art_files(const mg_art_files *files, const char *folder, mg_output *output);

#endif
