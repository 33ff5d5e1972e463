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

/** Makes whole pipes and cannons, down to the ground, from the marks at their top left. */
void mg_grow_stubs(mg_level *level);

#endif
