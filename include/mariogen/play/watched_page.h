/* The page that `generate --watch` keeps in its folder. A page on disk may load scripts but read no
 * files, so it learns of changes from two scripts beside it: a small one that it polls, and one
 * with the levels. Their names start with a dot, so that no reader takes them for levels. */
#ifndef MARIOGEN_PLAY_WATCHED_PAGE_H
#define MARIOGEN_PLAY_WATCHED_PAGE_H

#include "mariogen/play/page.h"

enum {
    MG_MAX_WATCHED_LEVELS = 1000
};

/** Set the first two members, and zero the rest. */
typedef struct {
    const char *folder;
    int64_t level_count; /* in the run, of which the page may have only the first */

    bool is_written;
    uint64_t checksum; /* of the page as it was written */
    char version[17];  /* of its levels, in hexadecimal */
} mg_watched_page;

/* A failure in these is reported, and is no reason to stop watching. */

/** Gives the page the levels in these records from `generate`. */
void mg_watched_page_update(mg_watched_page *page, const mg_strings *records, int32_t threads,
                            const mg_diag *diag);

/** Has the page, if there is one yet, say why its levels are not up to date. */
void mg_watched_page_show_errors(const mg_watched_page *page, const mg_strings *errors,
                                 const mg_diag *diag);

#endif
