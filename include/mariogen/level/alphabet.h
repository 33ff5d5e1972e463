/* Levels in other alphabets: the dialects that have names, and legends for the rest. */
#ifndef MARIOGEN_LEVEL_ALPHABET_H
#define MARIOGEN_LEVEL_ALPHABET_H

#include <stdint.h>

#include "mariogen/level/game.h"

enum {
    MG_MAX_LEGEND_ENTRIES = 256,
    MG_TILE_NUMBERS = 256, /* a grid of integers counts from 0 to one below this */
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

/** The tile that each character and integer of a file stands for, or 0 for none. */
typedef struct {
    char ascii[128];
    char numbers[MG_TILE_NUMBERS];
    struct {
        uint32_t bytes; /* of a character outside ASCII, in UTF-8 */
        char tile;
    } others[MG_MAX_LEGEND_ENTRIES];
    size_t other_count;
    bool has_numbers;
    bool has_stubs;      /* a pipe or a cannon is one mark at its top left */
    const mg_game *game; /* the game whose tiles these are */
} mg_alphabet;

/* Wherever an alphabet is taken, NULL stands for the Mario AI Framework's own symbols. */

mg_alphabet mg_alphabet_of_dialect(mg_dialect dialect);

/** The alphabet in which each of a game's symbols stands for itself. It keeps the pointer `game`.
 */
mg_alphabet mg_alphabet_of_game(const mg_game *game);

/** Amends `alphabet` with the entries of a legend file, reporting every mistake in it. */
mg_status mg_legend_read(mg_alphabet *alphabet, const mg_source *source, const char *path,
                         const mg_diag *diag);

#endif
