/* A file's bytes as git names them, worked out with no repository and without starting libgit2. */
#ifndef MARIOGEN_GIT_BLOB_ID_H
#define MARIOGEN_GIT_BLOB_ID_H

#include "mariogen/base/source.h"

enum {
    MG_ID_DIGITS = 40,
    MG_LARGEST_BLOB = 1 << 30, /* bytes */
};

/** Of a blob or a commit, in lower case. All zeros is none. */
typedef struct {
    char hex[MG_ID_DIGITS + 1];
} mg_id;

static inline bool mg_id_equal(const mg_id *a, const mg_id *b)
{
    return strcmp(a->hex, b->hex) == 0;
}

/** False, leaving `*id` alone, unless `text` is a whole id. */
bool mg_id_parse(mg_id *id, const char *text);

/** The id that git gives the bytes under the attribute `text=auto`: CR LF counts as LF, unless
 *  there is a NUL or a lone CR. So no checkout and no setting changes it. */
mg_id mg_blob_id(const mg_buffer *bytes);

#endif
