/* The page that `play` writes: one HTML file with the game and the levels inside it. The game is in
 * src/play/player, and the page's own markup and script are in src/play/page. */
#ifndef MARIOGEN_PLAY_PAGE_H
#define MARIOGEN_PLAY_PAGE_H

#include "mariogen/base/source.h"
#include "mariogen/level/named_level.h"

/** Whether this build has the game, which takes a compiler for WebAssembly. */
bool mg_has_player(void);

/** Appends the level in each record from `generate`, under the record's own name. */
mg_status mg_levels_of_records(mg_levels *levels, const mg_strings *records, const mg_diag *diag);

/** Adds the levels as JSON for a page, each with its verdict, its flaws and buttons to watch.
 *  `source` is where the records of text files are looked for. */
mg_status mg_put_page_levels(mg_buffer *out, mg_levels *levels, const mg_source *source,
                             int32_t threads, const mg_diag *diag);

/** Adds a whole page around that JSON. `version` is NULL, unless the page is a watched one. The
 *  build must have the game. */
void mg_put_page(mg_buffer *out, const mg_buffer *levels, const char *version);

#endif
