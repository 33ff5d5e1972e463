/* Reading the file system. */
#ifndef MARIOGEN_OS_DISK_H
#define MARIOGEN_OS_DISK_H

#include "mariogen/base/paths.h"
#include "mariogen/base/source.h"

/** The file system as a source. The path `-` is standard input. */
extern const mg_source mg_disk;

/** Absolute, with links resolved as far as it exists. */
char *mg_path_absolute(const char *path);

/** Whether both name one plain file on disk. */
bool mg_same_file(const char *a, const char *b);

#endif
