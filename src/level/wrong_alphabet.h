/* Signs that a grid of known symbols does not mean by them what the framework does. */
#ifndef MARIOGEN_LEVEL_WRONG_ALPHABET_H
#define MARIOGEN_LEVEL_WRONG_ALPHABET_H

#include "mariogen/level/level.h"

typedef struct {
    mg_cell cell;     /* where it first shows */
    const char *what; /* follows the tile's symbol and name in a message */
    const char *fix;
    bool is_of_other_game; /* and not of Mario in another alphabet */
} mg_wrong_alphabet_sign;

/** Finds content that no designer would intend. */
bool mg_find_wrong_alphabet_sign(const mg_level *level, mg_wrong_alphabet_sign *out);

/** Whether the level is tall, with its floor along one side and its sky along the other. */
bool mg_lies_on_its_side(const mg_level *level);

/** What to tell the user of such a level. */
extern const char mg_sideways_message[];

/** Whether the level has its floor along the top and its sky along the bottom. */
bool mg_is_upside_down(const mg_level *level);

#endif
