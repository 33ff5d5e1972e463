/* Pictures of where two levels differ: the old one above the new, with matching columns in line. */
#ifndef MARIOGEN_RENDER_CHANGE_PICTURE_H
#define MARIOGEN_RENDER_CHANGE_PICTURE_H

#include "mariogen/level/column_diff.h"
#include "mariogen/level/game.h"
#include "mariogen/render/image.h"

typedef enum {
    MG_MARK_NOTHING,
    MG_MARK_TILES,  /* those that differ */
    MG_MARK_COLUMN, /* all of it */
} mg_column_mark;

/** A column of a picture. */
typedef struct {
    int32_t columns[MG_VERSIONS]; /* -1 in a level that has none here */
    mg_column_mark mark;
} mg_lined_column;

typedef MG_LIST(mg_lined_column) mg_lined_columns;

/** Every column of both levels, in order. The caller frees the items. */
mg_lined_columns mg_line_up_columns(const mg_level *const levels[MG_VERSIONS],
                                    const mg_column_changes *changes);

/** Draws `count` of those, each level under its column numbers. An empty level is left out. */
mg_status mg_render_change(mg_image *out, const mg_level *const levels[MG_VERSIONS],
                           const mg_game *game, const mg_lined_column *columns, int32_t count,
                           const mg_diag *diag);

#endif
