/* What the Mario AI Framework's symbols mean. */
#ifndef MARIOGEN_LEVEL_TILES_H
#define MARIOGEN_LEVEL_TILES_H

#include <stdbool.h>
#include <stdint.h>

enum {
    MG_AIR = '-',
    MG_START = 'M',
    MG_FINISH = 'F',
    MG_GROUND = 'X',
    MG_TRUNK = '|',
    MG_PATH_MARK = 'x',
};

typedef enum {
    MG_TILE_KNOWN = 1 << 0,
    MG_TILE_SOLID = 1 << 1,  /* blocks from every side */
    MG_TILE_SHELF = 1 << 2,  /* blocks only from above */
    MG_TILE_HIDDEN = 1 << 3, /* blocks only from below */
    MG_TILE_ENEMY = 1 << 4,
    MG_TILE_PIPE = 1 << 5,
    MG_TILE_CANNON = 1 << 6, /* any part of one */
    MG_TILE_COIN = 1 << 7,   /* a coin, or a block that gives one */
    MG_TILE_POWERUP = 1 << 8,
    MG_TILE_INTERACTIVE = 1 << 9, /* collected, knocked or entered */
    MG_TILE_MATTER = 1 << 10,     /* takes up its cell: all but air, markers and loose coins */
    MG_TILE_ROOTED = 1 << 11,     /* looks wrong with nothing under it */
    MG_TILE_THREAT = 1 << 12,     /* an enemy, or where one comes from */
    MG_TILE_FOOTING = MG_TILE_SOLID | MG_TILE_SHELF,
} mg_tile_trait;

extern const uint16_t mg_tile_traits[256];

/** Whether `symbol` has any of the mg_tile_trait bits in `traits`. */
static inline bool mg_tile_is(char symbol, unsigned traits)
{
    return (mg_tile_traits[(unsigned char)symbol] & traits) != 0;
}

/** Every known symbol, in the order of the manual's table. */
extern const char mg_tile_symbols[];

/** Such as "green koopa"; NULL for an unknown symbol. */
const char *mg_tile_name(char symbol);

#endif
