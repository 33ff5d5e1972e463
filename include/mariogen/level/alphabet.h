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
    const mg_game *game; /* whose symbols are the tiles, if that is not Mario; or NULL */
} mg_alphabet;

/** A source whose levels are in an alphabet. Pass `&reading.source` wherever a source is taken: it
 *  serves the files of `inner`, and only the reader of levels sees any difference. */
typedef struct {
    mg_source source;
    const mg_source *inner;
    mg_alphabet alphabet;
} mg_reading;

/** `legend` is the path in `inner` of a file that amends the dialect, or NULL. `inner` must outlive
 *  `*out`, which has nothing to free. */
mg_status mg_reading_init(mg_reading *out, const mg_source *inner, mg_dialect dialect,
                          const char *legend, const mg_diag *diag);

/** The same for the levels of a game, whose symbols are kept. `game` must outlive `*out`. */
void mg_reading_of_game(mg_reading *out, const mg_source *inner, const mg_game *game);

/** The game that a source was made for by mg_reading_of_game; NULL for Mario. */
const mg_game *mg_game_of(const mg_source *source);

#endif
