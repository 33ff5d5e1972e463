/* The one list of the Mario AI Framework's tiles, from which the tables of tiles.c and game.c are
 * made. Each entry has a symbol, its traits and its name. */
#ifndef MARIOGEN_LEVEL_TILE_LIST_H
#define MARIOGEN_LEVEL_TILE_LIST_H

#include "mariogen/level/tiles.h"

enum {
    MARK = MG_TILE_KNOWN,
    THING = MG_TILE_KNOWN | MG_TILE_MATTER,
    WALL = THING | MG_TILE_SOLID,
    BLOCK = WALL | MG_TILE_INTERACTIVE,
    SECRET = THING | MG_TILE_HIDDEN | MG_TILE_INTERACTIVE,
    ENEMY = THING | MG_TILE_ENEMY | MG_TILE_THREAT,
    PIPE = BLOCK | MG_TILE_PIPE | MG_TILE_ROOTED,
    CANNON = WALL | MG_TILE_CANNON | MG_TILE_ROOTED | MG_TILE_THREAT,
};

#define TILES(TILE)                                                                                \
    TILE('-', MARK, "air")                                                                         \
    TILE('M', MARK, "start")                                                                       \
    TILE('F', MARK, "finish")                                                                      \
    TILE('x', MARK, "path mark")                                                                   \
    TILE('X', WALL | MG_TILE_ROOTED, "ground")                                                     \
    TILE('#', WALL, "stair block")                                                                 \
    TILE('D', WALL, "used block")                                                                  \
    TILE('%', THING | MG_TILE_SHELF, "jump-through platform")                                      \
    TILE('|', THING | MG_TILE_ROOTED, "platform trunk")                                            \
    TILE('S', BLOCK, "brick")                                                                      \
    TILE('C', BLOCK | MG_TILE_COIN, "coin brick")                                                  \
    TILE('U', BLOCK | MG_TILE_POWERUP, "power-up brick")                                           \
    TILE('L', BLOCK, "1-up brick")                                                                 \
    TILE('Q', BLOCK | MG_TILE_COIN, "coin block")                                                  \
    TILE('!', BLOCK | MG_TILE_COIN, "coin block")                                                  \
    TILE('?', BLOCK | MG_TILE_POWERUP, "power-up block")                                           \
    TILE('@', BLOCK | MG_TILE_POWERUP, "power-up block")                                           \
    TILE('1', SECRET, "hidden 1-up block")                                                         \
    TILE('2', SECRET | MG_TILE_COIN, "hidden coin block")                                          \
    TILE('o', MARK | MG_TILE_COIN | MG_TILE_INTERACTIVE, "coin")                                   \
    TILE('t', PIPE, "pipe")                                                                        \
    TILE('T', PIPE | MG_TILE_THREAT, "piranha pipe")                                               \
    TILE('<', PIPE, "pipe top left")                                                               \
    TILE('>', PIPE, "pipe top right")                                                              \
    TILE('[', PIPE, "pipe left")                                                                   \
    TILE(']', PIPE, "pipe right")                                                                  \
    TILE('*', CANNON, "cannon")                                                                    \
    TILE('B', CANNON, "cannon barrel")                                                             \
    TILE('b', CANNON, "cannon stand")                                                              \
    TILE('g', ENEMY, "goomba")                                                                     \
    TILE('E', ENEMY, "goomba")                                                                     \
    TILE('G', ENEMY, "winged goomba")                                                              \
    TILE('k', ENEMY, "green koopa")                                                                \
    TILE('K', ENEMY, "winged green koopa")                                                         \
    TILE('r', ENEMY, "red koopa")                                                                  \
    TILE('R', ENEMY, "winged red koopa")                                                           \
    TILE('y', ENEMY, "spiky")                                                                      \
    TILE('Y', ENEMY, "winged spiky")

#endif
