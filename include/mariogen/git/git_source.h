/* Inputs from git: a source that reads the disk, and `REV:path` straight from a repository. */
#ifndef MARIOGEN_GIT_GIT_SOURCE_H
#define MARIOGEN_GIT_GIT_SOURCE_H

#include "mariogen/base/source.h"

/** The repository around a folder, if there is one. libgit2 starts only when it is first read. */
typedef struct mg_git mg_git;

/** `folder` need not exist any more. The caller frees the result. */
mg_git *mg_git_new(const char *folder);

/** NULL is allowed. */
void mg_git_free(mg_git *git);

/** It lasts as long as `git`, and threads may share it. A path that exists on disk always
 *  wins. Each revision is resolved once, so a branch that moves cannot give a mix of commits. */
const mg_source *mg_git_source(const mg_git *git);

/** The colon in a path that is spelt `REV:path` and is not on disk; otherwise NULL. */
const char *mg_revision_end(const char *path);

/** The same input, spelt so that mg_path_name gives no part of a revision: `HEAD:a.txt` becomes
 *  `HEAD:/a.txt`. Structures are named after their example's file. The caller frees it. */
char *mg_path_for_naming(const char *path);

#endif
