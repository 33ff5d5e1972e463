/* A file's bytes as git names them, worked out with no repository and without starting libgit2. */
#ifndef MARIOGEN_GIT_BLOB_ID_H
#define MARIOGEN_GIT_BLOB_ID_H

#include "mariogen/base/source.h"

enum {
    MG_ID_DIGITS = 40,
    MG_MAX_BLOB_BYTES = 1 << 30, /* bytes */
};

/** Of a blob or a commit, in lower case. All zeros is none. */
typedef struct {
    char hex[MG_ID_DIGITS + 1];
} mg_git_id;

static inline bool mg_git_id_equal(const mg_git_id *a, const mg_git_id *b)
{
    return strcmp(a->hex, b->hex) == 0;
}

/** False, leaving `*id` alone, unless `text` is a whole id. */
bool mg_git_id_parse(mg_git_id *id, const char *text);

/** The id that git gives the bytes under the attribute `text=auto`: CR LF counts as LF, unless
 *  there is a NUL or a lone CR. So no checkout and no setting changes it. */
mg_git_id mg_blob_id(const mg_buffer *bytes);

#endif
