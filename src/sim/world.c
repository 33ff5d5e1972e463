#include "mariogen/sim/sim.h"

#include <string.h>

enum {
    BLOCK_BITS = 0x0f,
    MAY_BE_SITE = 0x10, /* an enemy, or a tile that one can come from */
    MAY_BE_OPEN = 0x20, /* a pipe tile, which in one odd case does not block */
};

static const uint8_t readings[256] = {
    ['X'] = MG_BLOCK_SOLID,
    ['#'] = MG_BLOCK_SOLID,
    ['D'] = MG_BLOCK_SOLID,
    ['b'] = MG_BLOCK_SOLID,
    ['<'] = MG_BLOCK_SOLID,
    ['>'] = MG_BLOCK_SOLID,
    ['['] = MG_BLOCK_SOLID,
    [']'] = MG_BLOCK_SOLID,
    ['t'] = MG_BLOCK_SOLID | MAY_BE_OPEN,
    ['T'] = MG_BLOCK_SOLID | MAY_BE_OPEN | MAY_BE_SITE,
    ['B'] = MG_BLOCK_SOLID | MAY_BE_SITE,
    ['*'] = MG_BLOCK_SOLID | MAY_BE_SITE,
    ['%'] = MG_BLOCK_SHELF,
    ['o'] = MG_BLOCK_COIN,
    ['S'] = MG_BLOCK_BRICK,
    ['Q'] = MG_BLOCK_GIVES_COIN,
    ['!'] = MG_BLOCK_GIVES_COIN,
    ['C'] = MG_BLOCK_GIVES_COIN,
    ['?'] = MG_BLOCK_GIVES_POWER,
    ['@'] = MG_BLOCK_GIVES_POWER,
    ['U'] = MG_BLOCK_GIVES_POWER,
    ['L'] = MG_BLOCK_GIVES_LIFE,
    ['1'] = MG_BLOCK_HIDDEN_LIFE,
    ['2'] = MG_BLOCK_HIDDEN_COIN,
    ['g'] = MAY_BE_SITE,
    ['E'] = MAY_BE_SITE,
    ['G'] = MAY_BE_SITE,
    ['k'] = MAY_BE_SITE,
    ['K'] = MAY_BE_SITE,
    ['r'] = MAY_BE_SITE,
    ['R'] = MAY_BE_SITE,
    ['y'] = MAY_BE_SITE,
    ['Y'] = MAY_BE_SITE,
};

/* An oddity of the framework: a narrow pipe's body beside a left half does not block. */
static bool is_open_pipe(const mg_level *level, int32_t column, int32_t row)
{
    char left = mg_level_at(level, column - 1, row);
    char above = mg_level_at(level, column, row - 1);
    return (left == '<' || left == '[') && (above == 't' || above == 'T') &&
           mg_level_is_narrow_pipe(level, column, row);
}

static bool is_under_flagpole(const mg_world *world, int32_t column, int32_t row)
{
    int32_t top = mg_flagpole_top(world->finish);
    return column == world->finish.column && row >= top && row <= mg_max(top, world->finish.row);
}

static char site_symbol(const mg_world *world, const mg_level *level, int32_t column, int32_t row)
{
    char symbol = mg_level_at(level, column, row);
    if (mg_tile_is(symbol, MG_TILE_ENEMY))
        return (char)(symbol == 'E' ? 'g' : symbol);
    if (mg_level_has_piranha(level, column, row))
        return 'T';
    bool fires = mg_level_has_cannon(level, column, row) && !is_under_flagpole(world, column, row);
    return fires ? 'B' : '\0';
}

static void add_bit(mg_column_bits *bits, mg_block block, uint32_t bit)
{
    if (mg_block_is_solid(block))
        bits->solid |= bit;
    else if (block == MG_BLOCK_SHELF)
        bits->footing |= bit;
    else if (block != MG_BLOCK_NONE)
        bits->special |= bit;
    if (block >= MG_BLOCK_HIDDEN_COIN)
        bits->hidden |= bit;
}

/* Fills in a row's blocks, and marks the columns that may have a spawn point. */
static void load_row(mg_world *world, const mg_level *level, int32_t row)
{
    const int32_t width = level->width;
    const char *tiles = mg_level_row(level, row);
    uint8_t *blocks = world->blocks.items + (size_t)row * (size_t)width;
    mg_column_bits *bits = world->column_bits.items;
    uint32_t bit = row < MG_MAX_BIT_ROWS ? 1U << row : 0;
    for (int32_t column = 0; (column = mg_skip_air(tiles, column, width)) < width; column++) {
        uint8_t reading = readings[(unsigned char)tiles[column]];
        if (reading == MG_BLOCK_SOLID) {
            blocks[column] = MG_BLOCK_SOLID;
            bits[column].solid |= bit;
            continue;
        }
        world->first_spawn_point.items[column] |= reading & MAY_BE_SITE;
        bool open = (reading & MAY_BE_OPEN) && is_open_pipe(level, column, row);
        blocks[column] = open ? MG_BLOCK_NONE : reading & BLOCK_BITS;
        add_bit(&bits[column], (mg_block)blocks[column], bit);
    }
    int32_t pole = world->finish.column;
    if (is_under_flagpole(world, pole, row)) {
        blocks[pole] = MG_BLOCK_NONE;
        bits[pole] = (mg_column_bits){bits[pole].solid & ~bit, bits[pole].footing & ~bit,
                                      bits[pole].hidden & ~bit, bits[pole].special & ~bit, 0};
    }
}

static void finish_column_bits(mg_world *world)
{
    uint32_t unknown = world->height > MG_MAX_BIT_ROWS ? UINT32_MAX : 0;
    mg_column_bits *end = world->column_bits.items + world->width;
    for (mg_column_bits *bits = world->column_bits.items; bits < end; bits++) {
        bits->footing |= bits->solid;
        bits->special |= unknown;
        bits->occupied = bits->solid | bits->special;
    }
}

void mg_world_load(mg_world *world, const mg_level *level)
{
    world->width = level->width;
    world->height = level->height;
    world->size.x = (float)(level->width * MG_TILE_PIXELS);
    world->size.y = (float)(level->height * MG_TILE_PIXELS);
    world->column_bits_span = (uint32_t)mg_max(0, (level->width - 2) * MG_TILE_PIXELS - 1);
    world->start = mg_level_start(level);
    world->finish = mg_level_finish(level);
    world->flag = (float)(world->finish.column * MG_TILE_PIXELS);
    MG_ZERO_FILL(&world->blocks, (size_t)level->width * (size_t)level->height);
    MG_ZERO_FILL(&world->first_spawn_point, (size_t)level->width + 1);
    MG_ZERO_FILL(&world->column_bits, (size_t)level->width);
    for (int32_t row = 0; row < level->height; row++)
        load_row(world, level, row);
    finish_column_bits(world);
    world->spawn_points.count = 0;
    world->has_cannons = false;
    for (int32_t column = 0; column <= level->width; column++) {
        bool marked = world->first_spawn_point.items[column] != 0;
        world->first_spawn_point.items[column] = (int32_t)world->spawn_points.count;
        for (int32_t row = 0; marked && row < level->height; row++) {
            if (!(readings[(unsigned char)mg_level_row(level, row)[column]] & MAY_BE_SITE))
                continue;
            mg_spawn_point spawn_point = {row, site_symbol(world, level, column, row)};
            world->has_cannons |= spawn_point.symbol == 'B';
            if (spawn_point.symbol)
                MG_PUSH(&world->spawn_points, spawn_point);
        }
    }
}

void mg_world_free(mg_world *world)
{
    free(world->blocks.items);
    free(world->column_bits.items);
    free(world->spawn_points.items);
    free(world->first_spawn_point.items);
    *world = (mg_world){0};
}
