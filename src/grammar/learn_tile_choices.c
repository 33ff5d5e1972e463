/* Tiles change places with others of their kind, about as often one way as the other, so that a
 * level keeps its example's numbers of each. */
#include "learn_variation.h"

enum {
    MIN_ODDS = 2, /* that a tile stays as it is, to 1 for each other that it may become */
    MAX_ODDS = 9,
    MAX_OTHERS = 2,
};

/* The symbols for a brick, and for a coin brick, that may change. The look of a row of blocks is
 * part of its design, so only what is hidden in it varies. */
#define CHANGING_BRICK 's'
#define CHANGING_COIN_BRICK 'c'

static const char *const kinds[] = {"gEky", "GKY", "SC"};

static bool is_block(char symbol)
{
    return mg_tile_is(symbol, MG_TILE_SOLID) && mg_tile_is(symbol, MG_TILE_INTERACTIVE) &&
           !mg_tile_is(symbol, MG_TILE_PIPE);
}

bool mg_is_block_in_row(const mg_level *tiles, int32_t column, int32_t row)
{
    if (!strchr("SC", mg_level_at(tiles, column, row)) ||
        mg_tile_is(mg_level_at(tiles, column, row - 1), MG_TILE_SOLID) ||
        !(is_block(mg_level_at(tiles, column - 1, row)) ||
          is_block(mg_level_at(tiles, column + 1, row))))
        return false;
    int32_t below = row + 1;
    while (below < tiles->height && !mg_tile_is(mg_level_at(tiles, column, below), MG_TILE_FOOTING))
        below++;
    return below < tiles->height && below - row > 2 && below - row <= MG_MAX_CLIMB + 1;
}

/* Such as "gggk"; NULL if the example has nothing else of the kind. The caller frees it. */
static char *choices_for(char symbol, const char *kind, const mg_example_sizes *sizes)
{
    const int32_t *counts = sizes->counts;
    char others[MAX_OTHERS + 1] = "";
    int32_t total = 0;
    for (size_t i = 0; i < MAX_OTHERS; i++) {
        for (const char *other = kind; *other; other++)
            if (strcmp(mg_tile_name(*other), mg_tile_name(symbol)) != 0 &&
                !memchr(others, *other, i) && counts[(size_t)*other] > counts[(size_t)others[i]])
                others[i] = *other;
        total += counts[(size_t)others[i]];
    }
    if (total == 0)
        return NULL;
    int32_t kinds_of_other = (int32_t)strlen(others);
    int32_t odds = kinds_of_other * (MIN_ODDS + 2 * counts[(size_t)symbol] / total);
    char *choices = MG_NEW(char, MAX_ODDS + MAX_OTHERS + 1);
    odds = mg_min(odds, MAX_ODDS);
    memset(choices, symbol, (size_t)odds);
    memcpy(choices + odds, others, sizeof others);
    return choices;
}

/* The symbol that stands for a tile's choices, or 0 if it is to stay as it is. */
static char symbol_for(const mg_structure *structure, int32_t column, int32_t line)
{
    char tile = mg_level_at(&structure->tiles, column, line);
    if (mg_tile_is(tile, MG_TILE_ENEMY))
        return tile;
    if (structure->row + line <= structure->ceiling ||
        !mg_is_block_in_row(&structure->tiles, column, line))
        return '\0';
    return tile == 'S' ? CHANGING_BRICK : CHANGING_COIN_BRICK;
}

void mg_learn_tile_choices(mg_structure *structure, const mg_example_sizes *sizes)
{
    mg_variation *variation = &structure->variation;
    const mg_level *tiles = &structure->tiles;
    int32_t count = tiles->width * tiles->height;
    char *symbols = mg_strndup(tiles->tiles, (size_t)count);
    for (int32_t i = 0; i < count; i++) {
        char tile = tiles->tiles[i];
        char symbol =
            (char)(tile == MG_AIR ? '\0'
                                  : symbol_for(structure, i % tiles->width, i / tiles->width));
        for (size_t kind = 0;
             symbol && kind < MG_COUNT_OF(kinds) && !mg_choices_for(variation, symbol); kind++) {
            char *choices =
                strchr(kinds[kind], tile) ? choices_for(tile, kinds[kind], sizes) : NULL;
            if (choices)
                MG_PUSH(&variation->choices, (mg_tile_choice){symbol, choices});
        }
        if (symbol && mg_choices_for(variation, symbol))
            symbols[i] = symbol;
    }
    if (variation->choices.count > 0)
        variation->symbols = symbols;
    else
        free(symbols);
}
