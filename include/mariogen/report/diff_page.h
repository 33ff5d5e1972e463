/* A web page of levels that differ, before and after. It needs no other file, no network and no
 * script, and its size is bounded however many levels there are. */
#ifndef MARIOGEN_REPORT_DIFF_PAGE_H
#define MARIOGEN_REPORT_DIFF_PAGE_H

#include "mariogen/report/level_diff.h"

/** The levels under one heading. */
typedef struct {
    mg_buffer markup;
    int64_t without_pictures;
    int64_t left_out;
} mg_diff_page_part;

/** All zeros is an empty one. */
typedef struct {
    mg_diff_page_part verdicts; /* see mg_level_diff_has_verdict_news */
    mg_diff_page_part others;
} mg_diff_page;

void mg_diff_page_free(mg_diff_page *page);

/** `diff` has been explained, and is not pointed to afterwards. */
mg_status mg_diff_page_add(mg_diff_page *page, const mg_level_diff *diff, const mg_game *game,
                           const mg_diag *diag);

/** `paths` are what was compared, and `is_complete` says that all of it could be read. */
void mg_diff_page_put(mg_buffer *out, const mg_diff_page *page,
                      const char *const paths[MG_VERSIONS], const int64_t totals[MG_DIFF_KINDS],
                      bool is_complete);

#endif
