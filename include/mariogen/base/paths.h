/* Arithmetic on paths, which need not exist. The caller frees each new string. */
#ifndef MARIOGEN_BASE_PATHS_H
#define MARIOGEN_BASE_PATHS_H

#include "mariogen/base/text.h"

/** A new string that the caller frees. */
char *mg_path_join(const char *folder, const char *name);

/** The part of `path` after its last slash. */
const char *mg_path_name(const char *path);

/** That part without its extension, as a new string that the caller frees. */
char *mg_path_stem(const char *path);

/** `path` as seen from `folder`, without any `.`, `..` or spare slash that can be done without. Two
 *  relative paths give a relative one, which is "" for no step at all. */
char *mg_path_follow(const char *folder, const char *path);

/** The way from a folder to a path, both absolute and tidy; "." if they are the same. */
char *mg_path_between(const char *folder, const char *path);

/** All before the last name: "" if there is nothing, and "/" for the root. */
char *mg_path_parent(const char *path);

/** The rest of `path` after `folder` and a slash; "" for the folder itself; NULL if outside it. */
const char *mg_path_within(const char *folder, const char *path);

/** Sorts names in natural order, from the one at `first` on. */
void mg_sort_names(mg_strings *names, size_t first);

#endif
