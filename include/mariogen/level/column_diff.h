/* Where two levels differ. Their columns are matched up first, so that columns which were inserted
 * or removed do not make all that follows them differ. Levels of unequal height stand on their last
 * rows, with air above the lower one. */
#ifndef MARIOGEN_LEVEL_COLUMN_DIFF_H
#define MARIOGEN_LEVEL_COLUMN_DIFF_H

#include "mariogen/level/level.h"

typedef enum {
    MG_BEFORE,
    MG_AFTER,
    MG_VERSIONS,
} mg_version;

/** Some columns of the old level, and those that the new one has in their place. Either run may be
 *  empty. */
typedef struct {
    int32_t left[MG_VERSIONS];
    int32_t width[MG_VERSIONS];
} mg_column_change;

typedef MG_LIST(mg_column_change) mg_column_changes;

/** Replaces `out` with the changes from left to right. The columns between them are equal. */
void mg_diff_columns(mg_column_changes *out, const mg_level *before, const mg_level *after);

/** Whether the change keeps its width, so that its tiles can be compared one by one. */
static inline bool mg_change_is_in_place(const mg_column_change *change)
{
    return change->width[MG_BEFORE] == change->width[MG_AFTER];
}

/** The tile in a row that is counted as in a level `height` rows high. */
static inline char mg_tile_at_height(const mg_level *level, int32_t column, int32_t row,
                                     int32_t height)
{
    return mg_level_at(level, column, row - (height - level->height));
}

#endif
