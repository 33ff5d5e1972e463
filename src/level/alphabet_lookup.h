/* What the symbols of a file stand for. Wherever an alphabet is taken, NULL is the framework's. */
#ifndef MARIOGEN_LEVEL_ALPHABET_LOOKUP_H
#define MARIOGEN_LEVEL_ALPHABET_LOOKUP_H

#include "mariogen/level/alphabet.h"
#include "mariogen/level/level.h"

/** The bytes of one character, of which there are at most 4, as a number to compare. */
static inline uint32_t mg_pack_character(const char *text, size_t length)
{
    uint32_t bytes = 0;
    memcpy(&bytes, text, length);
    return bytes;
}

/** The tile for the character of `length` bytes at `text`, or 0. */
char mg_alphabet_tile(const mg_alphabet *alphabet, const char *text, size_t length);

/** The length of the run of symbols at `text` that stand for themselves, which is most rows whole.
 */
size_t mg_alphabet_plain_length(const mg_alphabet *alphabet, const char *text);

/** The tile for a number, or 0. */
char mg_alphabet_tile_of_number(const mg_alphabet *alphabet, double number);

/** The number around the smaller levels of an array: the highest below 0 that is no tile's. */
int32_t mg_alphabet_padding(const mg_alphabet *alphabet);

/** The Mario tile that `text` spells or names, such as "X" or "ground"; or 0. */
char mg_tile_called(const char *text);

/** The game that the tiles are of, or NULL for Mario. */
static inline const mg_game *mg_other_game(const mg_alphabet *alphabet)
{
    return alphabet && !mg_is_mario(alphabet->game) ? alphabet->game : NULL;
}

/** Makes whole pipes and cannons, down to the ground, from the marks at their top left. */
void mg_grow_stubs(mg_level *level);

#endif
