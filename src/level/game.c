#include "mariogen/level/game.h"

#include <stdio.h>

#include "tile_list.h"

const char *const mg_kind_names[MG_KINDS] = {
    "",     "empty", "solid", "platform", "breakable", "ladder", "hazard",  "enemy",
    "item", "door",  "start", "goal",     "switch",    "gate",   "outside",
};

#define KIND(symbol, traits)                                                                       \
    ((traits)&MG_TILE_SOLID   ? MG_KIND_SOLID                                                      \
     : (traits)&MG_TILE_SHELF ? MG_KIND_PLATFORM                                                   \
     : (traits)&MG_TILE_ENEMY ? MG_KIND_ENEMY                                                      \
     : (symbol) == MG_START   ? MG_KIND_START                                                      \
     : (symbol) == MG_FINISH  ? MG_KIND_GOAL                                                       \
     : (symbol) == 'o'        ? MG_KIND_ITEM                                                       \
                              : MG_KIND_EMPTY)
#define ORDER(symbol, traits, text) (symbol),
/* NOLINTNEXTLINE(bugprone-macro-parentheses): an array is initialised by a bare string */
#define MEANING(symbol, traits, text) [(symbol)] = {KIND(symbol, traits), text, .own = (symbol)},

/* The jump is used only in a blend with other games, and is shorter than Mario's fair moves. */
const mg_game mg_mario = {
    .name = MG_MARIO_NAME,
    .games = {{MG_MARIO_NAME, .jump_up = 4, .jump_across = 6, .screen_width = 16,
               .screen_height = MG_SCREEN_ROWS}},
    .game_count = 1,
    .order = {TILES(ORDER)},
    .symbols = {TILES(MEANING)},
};

bool mg_is_mario(const mg_game *game)
{
    return strcmp(game->name, MG_MARIO_NAME) == 0;
}

/* A game keeps as many of its own symbols as it can. */
static char free_symbol(const mg_game *blend, const mg_game *game, char own)
{
    static const char spare[] = ".:_=~$&+acdefhijlmnpqsuvwzAHIJNOPVWZ03456789^()'/";
    if (mg_symbol_of(blend, own)->kind == MG_KIND_NONE)
        return own;
    for (const char *symbol = spare; *symbol; symbol++)
        if (mg_symbol_of(blend, *symbol)->kind == MG_KIND_NONE &&
            mg_symbol_of(game, *symbol)->kind == MG_KIND_NONE)
            return *symbol;
    return '\0';
}

static const char *why_no_blend(const mg_game *blend, const mg_game *game)
{
    if (blend->game_count == MG_MAX_BLENDED_GAMES)
        return "there would be too many games";
    if (blend->pairs + game->pairs > MG_MAX_SWITCHES)
        return "there would be too many switches";
    for (int32_t i = 0; i < blend->game_count; i++) {
        if (strcmp(blend->games[i].name, game->name) == 0)
            return "it is there already";
        if (blend->games[i].from_above != game->games[0].from_above)
            return "one is seen from above and the other from the side";
    }
    return NULL;
}

mg_status mg_game_blend(mg_game *blend, const mg_game *game, const mg_diag *diag)
{
    const char *why = why_no_blend(blend, game);
    for (const char *own = game->order; *own && !why; own++) {
        char taken = free_symbol(blend, game, *own);
        mg_symbol symbol = *mg_symbol_of(game, *own);
        symbol.game = (uint8_t)blend->game_count;
        symbol.pair = (uint8_t)(symbol.pair + blend->pairs);
        blend->order[strlen(blend->order)] = taken;
        if (taken)
            blend->symbols[(unsigned char)taken] = symbol;
        else
            why = "there are not enough symbols to keep them apart";
    }
    if (why)
        return mg_fail(diag, MG_NOWHERE, "%s cannot be blended with %s: %s; leave a game out",
                       game->name, blend->name, why);
    size_t length = strlen(blend->name);
    (void)snprintf(blend->name + length, sizeof blend->name - length, "%s%s", length > 0 ? "+" : "",
                   game->games[0].name);
    blend->games[blend->game_count++] = game->games[0];
    blend->pairs += game->pairs;
    return MG_OK;
}

bool mg_allow_hard_moves(mg_game *game)
{
    for (int32_t i = 0; i < game->game_count; i++) {
        mg_game_rules *rules = &game->games[i];
        rules->jump_up = mg_max(rules->jump_up, rules->hard.jump_up);
        rules->jump_across = mg_max(rules->jump_across, rules->hard.jump_across);
        game->allows_hard_moves |= rules->hard.exist;
    }
    return game->allows_hard_moves;
}

int32_t mg_game_index(const mg_game *game, const char *name)
{
    int32_t index = game->game_count - 1;
    while (index >= 0 && strcmp(game->games[index].name, name) != 0)
        index--;
    return index;
}

mg_game mg_game_part(const mg_game *blend, int32_t index)
{
    mg_game part = {.games = {blend->games[index]}, .game_count = 1, .pairs = blend->pairs};
    memcpy(part.name, part.games[0].name, MG_NAME_BYTES);
    for (const char *taken = blend->order; *taken; taken++) {
        mg_symbol symbol = *mg_symbol_of(blend, *taken);
        if (symbol.game != index)
            continue;
        symbol.game = 0;
        part.symbols[(unsigned char)symbol.own] = symbol;
        part.order[strlen(part.order)] = symbol.own;
    }
    return part;
}

char mg_first_symbol(const mg_game *game, int32_t game_index, mg_tile_kind kind)
{
    const char *symbol = game->order;
    while (*symbol && (mg_symbol_of(game, *symbol)->kind != kind ||
                       mg_symbol_of(game, *symbol)->game != game_index))
        symbol++;
    return *symbol;
}

char mg_without_marker(const mg_game *game, char symbol)
{
    const mg_symbol *own = mg_symbol_of(game, symbol);
    if (own->kind == MG_KIND_START || own->kind == MG_KIND_GOAL)
        return mg_first_symbol(game, own->game, MG_KIND_EMPTY);
    return symbol;
}

char mg_pair_symbol(const mg_game *game, int32_t pair, mg_tile_kind kind)
{
    const char *symbol = game->order;
    while (*symbol &&
           (mg_symbol_of(game, *symbol)->kind != kind || mg_symbol_of(game, *symbol)->pair != pair))
        symbol++;
    return *symbol;
}

bool mg_find_kind(const mg_game *game, const mg_level *level, mg_tile_kind kind, mg_cell *found)
{
    for (int32_t i = level->width * level->height; i-- > 0;) {
        if (mg_symbol_of(game, level->tiles[i])->kind == kind) {
            *found = (mg_cell){i % level->width, i / level->width};
            return true;
        }
    }
    return false;
}
