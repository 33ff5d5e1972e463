/* Reading numbers from CSV, as we write it and as spreadsheets save it again. */
#ifndef MARIOGEN_BASE_CSV_H
#define MARIOGEN_BASE_CSV_H

#include "mariogen/base/source.h"

enum {
    MG_MAX_CSV_NUMBER = 1000000000 /* so that the sum of two fits an int32_t */
};

typedef MG_LIST(double) mg_numbers;

/** Replaces `out` with the named columns, row after row. The header's first comma, semicolon or tab
 *  is the file's separator. A number that could mean two things, such as `1,002`, is an error. */
mg_status mg_read_columns(mg_numbers *out, const mg_source *source, const char *path,
                          const char *const *names, size_t count, const mg_diag *diag);

#endif
