/* Turns rows of text or of integers into a level, forgiving what can safely be forgiven. */
#ifndef MARIOGEN_LEVEL_GRID_H
#define MARIOGEN_LEVEL_GRID_H

#include "alphabet_lookup.h"

/* A symbol that is no tile is kept as a byte that no tile has: a character of ASCII with this bit
 * set, or for any other character its place, from 1, among the grid's `others`. */
enum {
    MG_UNKNOWN_ASCII = 0x80,
    MG_MAX_OTHERS = 31, /* the last stands for any beyond it too */
};

typedef enum {
    MG_ROWS_TEXT,   /* lines of a file, the first of which may be titles */
    MG_ROWS_LISTED, /* items of a JSON list */
    MG_ROWS_OURS,   /* the same, in a record that we wrote, whose symbols are beyond doubt */
} mg_rows_kind;

typedef struct {
    mg_location location; /* of its first character */
    size_t offset;        /* into the grid's symbols */
    int32_t length;
    int32_t unknown; /* how many of its symbols are no tile */
    int32_t indent;  /* how many of those are spaces at its start */
    int32_t marks;   /* and how many are Sturgeon's */
    bool numeric;    /* so its tiles and the file's columns do not correspond */
} mg_grid_row;

/** Set the first two members and zero the rest. */
typedef struct {
    const mg_alphabet *alphabet;
    const mg_diag *diag;
    mg_rows_kind kind;
    mg_buffer symbols; /* a byte a tile */
    MG_LIST(mg_grid_row) rows;
    int32_t widest;
    uint32_t others[MG_MAX_OTHERS]; /* see mg_pack_character */
    size_t other_count;
    mg_status status; /* after a mistake, which is reported, the grid takes no more */
    bool fatal;       /* that mistake would recur in whatever follows, which may be endless */
} mg_grid;

/** The game that its tiles are of, or NULL for Mario. */
static inline const mg_game *mg_grid_other_game(const mg_grid *grid)
{
    return grid->alphabet && !mg_is_mario(grid->alphabet->game) ? grid->alphabet->game : NULL;
}

void mg_grid_add_row(mg_grid *grid, const char *text, mg_location location);

/** Begins a row for mg_grid_add_number. */
void mg_grid_add_numeric_row(mg_grid *grid, mg_location location);

/** Adds a tile to the last row. `location` is that of the number. */
void mg_grid_add_number(mg_grid *grid, double number, mg_location location);

/** Whether the rows so far are only a heading, and no attempt at a level. */
bool mg_grid_is_heading(const mg_grid *grid);

/** Makes `level` from the rows, of which there must be at least one, and empties the grid. */
mg_status mg_grid_finish(mg_grid *grid, mg_level *level);

void mg_grid_clear(mg_grid *grid);
void mg_grid_free(mg_grid *grid);

#endif
