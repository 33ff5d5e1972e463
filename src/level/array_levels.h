/* The levels in one NumPy array: which of its axes are levels, rows, columns and one-hot tiles. */
#ifndef MARIOGEN_LEVEL_ARRAY_LEVELS_H
#define MARIOGEN_LEVEL_ARRAY_LEVELS_H

#include "grid.h"
#include "npy.h"

enum {
    MG_MAX_ARRAY_BYTES = 1 << 30 /* that must be held at once */
};

typedef struct {
    size_t size;
    size_t stride; /* in bytes */
} mg_array_axis;

/** Set the first three members and zero the rest. */
typedef struct {
    mg_stream *stream; /* at the first item */
    mg_npy_header header;
    const char *name; /* for messages */

    mg_array_axis levels, rows, columns, tiles; /* each of size 1 if the array lacks it */
    bool is_streamed; /* `items` holds one level, and not the whole array */
    mg_buffer items;
    size_t next; /* level */
} mg_array_levels;

/** Whether an array has the axes for a level, as one of labels has not. */
bool mg_may_hold_levels(const mg_npy_header *header);

/** Adds the next level to an empty grid, leaving any mistake in its status. True if more follow. */
bool mg_add_array_level(mg_array_levels *array, mg_grid *grid);

#endif
