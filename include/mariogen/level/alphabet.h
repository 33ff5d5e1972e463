/* Levels in other alphabets: the dialects that have names, and legends for the rest. */
#ifndef MARIOGEN_LEVEL_ALPHABET_H
#define MARIOGEN_LEVEL_ALPHABET_H

#include <stdint.h>

#include "mariogen/level/game.h"

#define MG_LEGEND_ENDING ".legend.json"

enum {
    MG_MAX_LEGEND_ENTRIES = 256,
    MG_TILE_NUMBERS = 256, /* integers from 0 to one below this are looked up in a table */
};

typedef enum {
    MG_DIALECT_MARIOAI,
    MG_DIALECT_MARIOGAN,
    MG_DIALECT_GAMEGAN,
    MG_DIALECT_MARIODIFFUSION,
    MG_DIALECTS,
} mg_dialect;

/** Ends with NULL. */
extern const char *const mg_dialect_names[];

/** How to read levels: the tile that each character and integer of a file stands for, or 0 for
 *  none, and which way its lines run. */
typedef struct {
    char ascii[128];
    char numbers[MG_TILE_NUMBERS];
    struct {
        uint32_t bytes; /* of a character outside ASCII, in UTF-8 */
        char tile;
    } others[MG_MAX_LEGEND_ENTRIES];
    size_t other_count;
    struct {
        int32_t number; /* negative, or too large for the table */
        char tile;
    } other_numbers[MG_MAX_LEGEND_ENTRIES];
    size_t other_number_count;
    bool has_numbers;
    bool has_legend;
    bool has_digits_as_numbers; /* see mg_alphabet_keep_hidden_blocks */
    bool is_transposed;         /* each line, or each innermost list, is a column */
    bool has_stubs;             /* a pipe or a cannon is one mark at its top left */
    const mg_game *game;        /* the game whose tiles these are */
    /** If set, the reader warns where the Mario AI Framework would not load a text file as the
     *  level that is read. It notes here which causes it has named, so as to name each once. */
    uint32_t *framework_warnings;
} mg_alphabet;

/* Wherever an alphabet is taken, NULL stands for the Mario AI Framework's own symbols. */

mg_alphabet mg_alphabet_of_dialect(mg_dialect dialect);

/** The alphabet in which each of a game's symbols stands for itself. It keeps the pointer `game`.
 */
mg_alphabet mg_alphabet_of_game(const mg_game *game);

/** Amends `alphabet` with the entries of a legend file, which may be written either way round,
 *  reporting every mistake in it. */
mg_status mg_legend_read(mg_alphabet *alphabet, const mg_source *source, const char *path,
                         const mg_diag *diag);

/** The path of the legend that goes with an array: `a.legend.json` for `a.npy`. The caller frees
 *  it. */
char *mg_legend_path_beside(const char *array_path);

/** A legend's 1 and 2 are characters as well as integers. This makes them the framework's hidden
 *  blocks again, except in a level that is all digits. */
void mg_alphabet_keep_hidden_blocks(mg_alphabet *alphabet);

#endif
