#include "mariogen/level/nearest_tile.h"

/* For each tile, its other spellings and then the tiles that are like it, the best first. */
static const struct {
    const char *same;
    const char *similar;
} stand_ins[128] = {
    ['M'] = {"", "-"},      ['F'] = {"", "-"},      ['x'] = {"-", ""},      ['X'] = {"#D", "S"},
    ['#'] = {"XD", "S"},    ['D'] = {"X#", "S"},    ['%'] = {"", "X#"},     ['|'] = {"-", ""},
    ['S'] = {"", "X#"},     ['C'] = {"", "SX#"},    ['U'] = {"", "SX#"},    ['L'] = {"", "SX#"},
    ['Q'] = {"!", "?@SX#"}, ['!'] = {"Q", "?@SX#"}, ['?'] = {"@", "Q!SX#"}, ['@'] = {"?", "Q!SX#"},
    ['1'] = {"", "2-"},     ['2'] = {"", "1-"},     ['o'] = {"", "-"},      ['t'] = {"X#", ""},
    ['T'] = {"tX#", ""},    ['<'] = {"t", "X#"},    ['>'] = {"t", "X#"},    ['['] = {"t", "X#"},
    [']'] = {"t", "X#"},    ['B'] = {"*", "X#"},    ['b'] = {"*", "X#"},    ['g'] = {"E", "kr"},
    ['E'] = {"g", "kr"},    ['G'] = {"", "gEkr"},   ['k'] = {"", "rEg"},    ['K'] = {"", "kRrEg"},
    ['r'] = {"", "kEg"},    ['R'] = {"", "rKkEg"},  ['y'] = {"", "Eg"},     ['Y'] = {"", "yEg"},
};

char mg_spelt_out(const mg_level *level, mg_cell cell)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    if (symbol == '*')
        return mg_level_has_cannon(level, cell.column, cell.row) ? 'B' : 'b';
    if ((symbol != 't' && symbol != 'T') || mg_level_is_narrow_pipe(level, cell.column, cell.row))
        return symbol;
    bool mouth = !mg_tile_is(mg_level_at(level, cell.column, cell.row - 1), MG_TILE_PIPE);
    return "[]<>"[2 * mouth + !mg_level_is_left_half(level, cell.column, cell.row)];
}

static char first_available(const char *wanted, const char *available)
{
    const char *found = wanted ? strpbrk(wanted, available) : NULL;
    return (char)(found ? *found : 0);
}

mg_nearest mg_nearest_tile(const mg_level *level, mg_cell cell, const char *available)
{
    char symbol = mg_level_at(level, cell.column, cell.row);
    if (strchr(available, symbol))
        return (mg_nearest){symbol, true};
    bool is_exact = !mg_level_has_piranha(level, cell.column, cell.row);
    symbol = mg_spelt_out(level, cell);
    if (strchr(available, symbol))
        return (mg_nearest){symbol, is_exact};
    size_t index = (unsigned char)symbol % MG_COUNT_OF(stand_ins);
    char same = first_available(stand_ins[index].same, available);
    if (same)
        return (mg_nearest){same, is_exact};
    return (mg_nearest){first_available(stand_ins[index].similar, available), false};
}
