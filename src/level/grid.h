/* Turns rows of text or of integers into a level, forgiving what can safely be forgiven. */
#ifndef MARIOGEN_LEVEL_GRID_H
#define MARIOGEN_LEVEL_GRID_H

#include "alphabet_lookup.h"
#include "framework_difference.h"

/* A symbol that is no tile is kept as a byte that no tile has: a character of ASCII with this bit
 * set, or for any other character its place, from 1, among the grid's `others`. */
enum {
    MG_UNKNOWN_ASCII = 0x80,
    MG_MAX_OTHERS = 31, /* the last stands for any beyond it too */
};

typedef enum {
    MG_ROWS_TEXT,   /* lines of a file */
    MG_ROWS_LISTED, /* items of a list or an array */
    MG_ROWS_DRAWN,  /* those of an editor's map, which is known to be upright */
    MG_ROWS_OURS,   /* the same, in a record that we wrote, whose symbols are beyond doubt */
} mg_rows_kind;

/** A row as the file has it, which is a column of the level if the alphabet is transposed. */
typedef struct {
    mg_location location; /* of its first character */
    size_t offset;        /* into the grid's symbols */
    int32_t length;
    int32_t unknown; /* how many of its symbols are no tile */
    int32_t indent;  /* how many of those are spaces at its start */
    bool numeric;
    bool in_cells; /* so its tiles and the file's columns do not correspond */
} mg_grid_row;

/** Set the first three members and zero the rest. */
typedef struct {
    const mg_alphabet *alphabet;
    const mg_diag *diag;
    const mg_source *source; /* of the files that a map refers to */
    mg_rows_kind kind;
    mg_buffer symbols; /* a byte a tile */
    MG_LIST(mg_grid_row) rows;
    int32_t widest;
    uint32_t others[MG_MAX_OTHERS]; /* see mg_pack_character */
    size_t other_count;
    bool spaces_are_air; /* and rows may have lost those at their ends */
    bool is_not_one_hot; /* some row has numbers other than zeros and a single 1 */
    int32_t ones;        /* in the last row */
    mg_status status;    /* after a mistake, which is reported, the grid takes no more */
    bool fatal;          /* that mistake would recur in whatever follows, which may be endless */
    mg_framework_difference difference; /* the first in the file; it outlasts mg_grid_clear */
} mg_grid;

static inline bool mg_grid_is_transposed(const mg_grid *grid)
{
    return grid->alphabet && grid->alphabet->is_transposed && grid->kind != MG_ROWS_OURS &&
           grid->kind != MG_ROWS_DRAWN;
}

/** Adds a row of `bytes` bytes of text. An empty one is all air, however wide the others are. */
void mg_grid_add_row(mg_grid *grid, const char *text, size_t bytes, mg_location location);

/** The same for a row that is known to hold only tiles, as themselves. */
void mg_grid_add_tiles(mg_grid *grid, const char *tiles, int32_t count, mg_location location);

/** The same for characters that stood apart in the file, as the cells of a table do. */
void mg_grid_add_cells(mg_grid *grid, const mg_buffer *characters, mg_location location);

/** Begins a row for mg_grid_add_number. */
void mg_grid_add_numeric_row(mg_grid *grid, mg_location location);

/** Adds a tile to the last row. `location` is that of the number. */
void mg_grid_add_number(mg_grid *grid, double number, mg_location location);

/** Makes `level` from the rows, and empties the grid. There must be a row, or a mistake. */
mg_status mg_grid_finish(mg_grid *grid, mg_level *level);

void mg_grid_clear(mg_grid *grid);
void mg_grid_free(mg_grid *grid);

#endif
