#include "mariogen/level/tiles.h"

#include "tile_list.h"

#define TRAITS(symbol, traits, name) [(symbol)] = (traits),
#define SYMBOL(symbol, traits, name) (symbol),
#define NAME(symbol, traits, name) [(symbol)] = (name),

const uint16_t mg_tile_traits[256] = {TILES(TRAITS)};
const char mg_tile_symbols[] = {TILES(SYMBOL) '\0'};

const char *mg_tile_name(char symbol)
{
    static const char *const names[256] = {TILES(NAME)};
    return names[(unsigned char)symbol];
}
