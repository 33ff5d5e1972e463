/* Where a player went: from buttons, or from the files that `observe` writes beside a level. */
#ifndef MARIOGEN_LEVEL_PLAYER_PATH_H
#define MARIOGEN_LEVEL_PLAYER_PATH_H

#include "mariogen/level/reader.h"

/** The middle of the player's feet, in pixels. */
typedef struct {
    int32_t x;
    int32_t y;
    bool joined; /* to the one before; not so after a cut or a death */
} mg_path_point;

/** All zeros is an empty one. */
typedef MG_LIST(mg_path_point) mg_player_path;

/** Writes `x` in the air that the player's body passes through. */
void mg_mark_player_path(mg_level *level, const mg_player_path *trace);

/** The path of a level's companion with that ending, which the caller frees; NULL if there is none.
 */
char *mg_companion_of(const mg_source *source, const char *level, const char *ending);

/** Replaces `out` with the steps in a file of `frame,x,y`. */
mg_status mg_player_path_read(mg_player_path *out, const mg_source *source, const char *path,
                              const mg_diag *diag);

#endif
