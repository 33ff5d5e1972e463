/* A game description: what each symbol means, and how far the player jumps. */
#ifndef MARIOGEN_LEVEL_GAME_H
#define MARIOGEN_LEVEL_GAME_H

#include "mariogen/base/source.h"
#include "mariogen/level/level.h"

#define MG_MARIO_NAME "mario"

enum {
    MG_SYMBOLS = 128,
    MG_NAME_BYTES = 32,
    MG_MAX_BLENDED_GAMES = 4, /* games */
    MG_MAX_SWITCHES = 6, /* kinds of them; a route is searched for each set that can be pressed */
    MG_MAX_JUMP_UP = 8,  /* rows */
    MG_MAX_JUMP_ACROSS = 12, /* columns */
    MG_MAX_SCREEN_SIDE = 64,
};

typedef enum {
    MG_KIND_NONE, /* no symbol of this game */
    MG_KIND_EMPTY,
    MG_KIND_SOLID,
    MG_KIND_PLATFORM,  /* blocks only from above */
    MG_KIND_BREAKABLE, /* blocks only from above, since the player can break through it */
    MG_KIND_LADDER,
    MG_KIND_HAZARD, /* neither entered nor stood on */
    MG_KIND_ENEMY,
    MG_KIND_ITEM,
    MG_KIND_DOOR,
    MG_KIND_START,
    MG_KIND_GOAL,
    MG_KIND_SWITCH,
    MG_KIND_GATE, /* solid until its switch is pressed */
    MG_KIND_OUTSIDE,
    MG_KINDS,
} mg_tile_kind;

/** As a description spells them. */
extern const char *const mg_kind_names[MG_KINDS];

/** What hard moves can do with a tile, as bits. */
typedef enum {
    MG_HARD_ENTER = 1 << 0, /* from any side; it is still footing if it was */
    MG_HARD_STAND_ON = 1 << 1,
    MG_HARD_PUSH = 1 << 2,
    MG_HARD_STAIRS = 1 << 3,     /* it leads to every other such tile */
    MG_HARD_ROOM_FLOOR = 1 << 4, /* it is floor where it fills a room from wall to wall */
} mg_hard_use;

typedef struct {
    mg_tile_kind kind;
    char name[MG_NAME_BYTES];
    uint8_t hue;       /* counted from grey, in the palette's order */
    uint8_t pair;      /* of a switch and its gate, from 0 */
    uint8_t game;      /* index into `games` */
    char own;          /* the symbol in that game; only a blend changes it */
    uint8_t hard_uses; /* mg_hard_use bits */
} mg_symbol;

/** What a player can do beyond the fair moves. It decides only the verdict of `analyze`: no level
 *  is made or tuned by it, so it is no part of a recipe. All zeros is nothing more. */
typedef struct {
    bool exist;
    int32_t jump_up;      /* rows, or 0 for those of the fair jump */
    int32_t jump_across;  /* columns, likewise */
    bool wraps;           /* from side to side, in a level no wider than a screen */
    bool over_top;        /* a jump may pass above the level's top row */
    int32_t ladder_reach; /* rows under its foot that a ladder is caught from */
    int32_t bridge;       /* tiles of hazard that are crossed in a line, from above */
} mg_hard_moves;

typedef struct {
    char name[MG_NAME_BYTES];
    bool from_above;     /* there is no gravity */
    int32_t jump_up;     /* rows */
    int32_t jump_across; /* columns from take-off to a landing at the same height */
    int32_t screen_width;
    int32_t screen_height;
    mg_hard_moves hard;
} mg_game_rules;

/** One game, or a blend of several with their symbols kept apart. It owns no memory. */
typedef struct {
    char name[MG_MAX_BLENDED_GAMES * MG_NAME_BYTES];
    mg_game_rules games[MG_MAX_BLENDED_GAMES];
    int32_t game_count;
    int32_t pairs;
    bool allows_hard_moves; /* see mg_allow_hard_moves */
    char order[MG_SYMBOLS]; /* the symbols as they were listed, as a string */
    mg_symbol symbols[MG_SYMBOLS];
} mg_game;

extern const mg_game mg_mario;

/** Whether it is Mario alone, which has a simulator and a movement graph of its own. */
bool mg_is_mario(const mg_game *game);

/** Whether `which` is the name of a game that is built in, or several such joined by `+`. */
bool mg_is_built_in_game(const char *which);

/** Splits `which` at each `+`, unless the whole of it is a path in `source`, which may be NULL. The
 *  caller frees the parts. */
mg_strings mg_split_games(const mg_source *source, const char *which);

/** `which` is the name of a game that is built in, or the path of a description, or several of
 *  either joined by `+`. Every mistake is reported. */
mg_status mg_game_read(mg_game *out, const mg_source *source, const char *which,
                       const mg_diag *diag);

/** Finds the game with that name: `given`, one of the games that it blends, or else a built-in one.
 *  The result has the symbols that the game's own files use. */
bool mg_find_game(mg_game *out, const mg_game *given, const char *name);

/** Adds a game to a blend, or to an all-zeros game. A symbol that is taken gets a free one. */
mg_status mg_game_blend(mg_game *blend, const mg_game *game, const mg_diag *diag);

/** Lets the player of this copy of a game make its hard moves too. False if it has none. */
bool mg_allow_hard_moves(mg_game *game);

/** The index among its games of the one with that name, or -1. */
int32_t mg_game_index(const mg_game *game, const char *name);

/** One of its games, with that game's own symbols. */
mg_game mg_game_part(const mg_game *blend, int32_t index);

static inline const mg_symbol *mg_symbol_of(const mg_game *game, char symbol)
{
    return &game->symbols[(unsigned char)symbol % MG_SYMBOLS];
}

static inline mg_tile_kind mg_kind_at(const mg_game *game, const mg_level *level, mg_cell cell)
{
    if (!mg_level_holds(level, cell.column, cell.row))
        return MG_KIND_OUTSIDE;
    return mg_symbol_of(game, mg_level_row(level, cell.row)[cell.column])->kind;
}

static inline bool mg_kind_is_footing(mg_tile_kind kind)
{
    return kind == MG_KIND_SOLID || kind == MG_KIND_PLATFORM || kind == MG_KIND_BREAKABLE;
}

/** Whether the player can never be in such a cell. */
static inline bool mg_kind_blocks(mg_tile_kind kind)
{
    return kind == MG_KIND_SOLID || kind == MG_KIND_HAZARD || kind == MG_KIND_OUTSIDE;
}

/** The symbol, or its game's empty one for a start or a goal. */
char mg_without_marker(const mg_game *game, char symbol);

/** The first symbol of a kind in one of the games, or '\0'. */
char mg_first_symbol(const mg_game *game, int32_t game_index, mg_tile_kind kind);

/** The switch or the gate of a pair. */
char mg_pair_symbol(const mg_game *game, int32_t pair, mg_tile_kind kind);

/** Finds the last cell of a kind in reading order. */
bool mg_find_kind(const mg_game *game, const mg_level *level, mg_tile_kind kind, mg_cell *found);

#endif
