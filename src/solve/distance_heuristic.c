#include "heuristics.h"

enum {
    MAX_CELLS = 4 << 20,
    JUMP_ROWS = 4,
    JUMP_COLUMNS = 7, /* over which a running jump stays high */
    FAR = INT32_MAX / 4,
};

/* Costs in units of a quarter tile; all are below BUCKETS. */
enum {
    UNIT = MG_TILE_PIXELS / 4,
    COST_ACROSS = 4,
    COST_DOWN = 1,
    COST_UP = 2,
    COST_ADRIFT = 12, /* across, far from any footing */
    COST_CLIMB = 120, /* up, higher than a jump goes: a bounce might do it */
    COST_BRICK = 250, /* into a brick, which takes a power-up or a shell */
    BUCKETS = 256,
};

static size_t index_of(const mg_distance_heuristic *distance_heuristic, int32_t column, int32_t row)
{
    return (size_t)column * (size_t)distance_heuristic->rows + (size_t)(row + 1);
}

static bool is_place(const mg_world *world, int32_t column, int32_t row)
{
    mg_block under = mg_world_block(world, column, row + 1);
    return !mg_block_is_solid(mg_world_block(world, column, row)) && under != MG_BLOCK_NONE &&
           under != MG_BLOCK_COIN;
}

/* `lift` is how much of a jump's reach is left in a cell; it spreads up from each place, then
 * sideways through open cells. */
static void find_lift(mg_distance_heuristic *distance_heuristic, const mg_world *world)
{
    uint8_t *lift = distance_heuristic->lift.items;
    for (int32_t column = 0; column < world->width; column++) {
        for (int32_t row = world->height - 1, above = 0; row >= -1; row--, above--) {
            if (mg_block_is_solid(mg_world_block(world, column, row)))
                above = 0;
            else if (is_place(world, column, row))
                above = JUMP_ROWS + 1;
            lift[index_of(distance_heuristic, column, row)] = above > 0 ? JUMP_COLUMNS + 1 : 0;
        }
    }
    for (int32_t pass = 0; pass < 2; pass++) {
        for (int32_t i = 1; i < world->width; i++) {
            int32_t column = pass == 0 ? i : world->width - 1 - i;
            for (int32_t row = -1; row < world->height; row++) {
                uint8_t beside =
                    lift[index_of(distance_heuristic, column + (pass == 0 ? -1 : 1), row)];
                uint8_t *own = &lift[index_of(distance_heuristic, column, row)];
                if (beside > *own + 1 && !mg_block_is_solid(mg_world_block(world, column, row)))
                    *own = beside - 1;
            }
        }
    }
}

/* Of a move into `to` from the neighbour `from`; 0 if there is none. */
static int32_t cost_of(const mg_distance_heuristic *distance_heuristic, const mg_world *world,
                       mg_cell from, mg_cell to)
{
    mg_block source = mg_world_block(world, from.column, from.row);
    mg_block target = mg_world_block(world, to.column, to.row);
    bool lifted =
        distance_heuristic->lift.items[index_of(distance_heuristic, to.column, to.row)] > 0;
    if (mg_block_is_solid(source) && source != MG_BLOCK_BRICK)
        return 0;
    if (target == MG_BLOCK_BRICK)
        return COST_BRICK;
    if (to.row > from.row)
        return target == MG_BLOCK_SHELF ? 0 : COST_DOWN;
    if (to.row < from.row)
        return lifted ? COST_UP : COST_CLIMB;
    return lifted ? COST_ACROSS : COST_ADRIFT;
}

typedef MG_LIST(mg_cell) bucket;

static size_t relax(mg_distance_heuristic *distance_heuristic, const mg_world *world,
                    bucket *buckets, mg_cell to)
{
    static const mg_cell steps[] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};
    size_t added = 0;
    for (size_t i = 0; i < MG_COUNT_OF(steps); i++) {
        mg_cell from = {to.column + steps[i].column, to.row + steps[i].row};
        if (from.column < 0 || from.column >= world->finish.column || from.row < -1 ||
            from.row >= world->height)
            continue;
        int32_t *known =
            &distance_heuristic->costs.items[index_of(distance_heuristic, from.column, from.row)];
        int32_t base =
            distance_heuristic->costs.items[index_of(distance_heuristic, to.column, to.row)];
        int32_t cost = *known > base ? cost_of(distance_heuristic, world, from, to) : 0;
        if (cost > 0 && base + cost < *known) {
            *known = base + cost;
            MG_PUSH(&buckets[*known % BUCKETS], from);
            added++;
        }
    }
    return added;
}

/* Dijkstra's search back from the flag, with a ring of buckets for its queue. */
static void spread_costs(mg_distance_heuristic *distance_heuristic, const mg_world *world)
{
    bucket buckets[BUCKETS] = {{0}};
    for (size_t i = 0; i < distance_heuristic->costs.count; i++)
        distance_heuristic->costs.items[i] = FAR / UNIT;
    for (mg_cell cell = {world->finish.column, -1}; cell.row < world->height; cell.row++) {
        if (mg_block_is_solid(mg_world_block(world, cell.column, cell.row)))
            continue;
        distance_heuristic->costs.items[index_of(distance_heuristic, cell.column, cell.row)] = 0;
        MG_PUSH(&buckets[0], cell);
    }
    size_t waiting = buckets[0].count;
    for (int32_t cost = 0; waiting > 0; cost++) {
        bucket *due = &buckets[cost % BUCKETS];
        for (; due->count > 0; waiting--) {
            mg_cell cell = due->items[--due->count];
            if (distance_heuristic->costs
                    .items[index_of(distance_heuristic, cell.column, cell.row)] == cost)
                waiting += relax(distance_heuristic, world, buckets, cell);
        }
    }
    for (size_t i = 0; i < BUCKETS; i++)
        free(buckets[i].items);
}

bool mg_distance_heuristic_build(mg_distance_heuristic *distance_heuristic, const mg_world *world)
{
    distance_heuristic->rows = world->height + 1;
    size_t cells = (size_t)world->width * (size_t)distance_heuristic->rows;
    if (cells > MAX_CELLS)
        return false;
    MG_ZERO_FILL(&distance_heuristic->costs, cells);
    MG_ZERO_FILL(&distance_heuristic->lift, cells);
    find_lift(distance_heuristic, world);
    spread_costs(distance_heuristic, world);
    return true;
}

void mg_distance_heuristic_free(mg_distance_heuristic *distance_heuristic)
{
    free(distance_heuristic->costs.items);
    free(distance_heuristic->lift.items);
    *distance_heuristic = (mg_distance_heuristic){0};
}

int32_t mg_distance_heuristic_cost(const mg_distance_heuristic *distance_heuristic,
                                   const mg_world *world, float x, float y)
{
    int32_t column = mg_min((int32_t)x / MG_TILE_PIXELS, world->finish.column);
    int32_t row = y < 0 ? -1 : mg_min((int32_t)y / MG_TILE_PIXELS, world->height - 1);
    int32_t cost = distance_heuristic->costs.items[index_of(distance_heuristic, column, row)];
    /* Within a cell, nearer to the better neighbour is better. */
    int32_t offset = (int32_t)x % MG_TILE_PIXELS;
    if (column < world->finish.column &&
        distance_heuristic->costs.items[index_of(distance_heuristic, column + 1, row)] < cost)
        return cost * UNIT - offset;
    if (column > 0 &&
        distance_heuristic->costs.items[index_of(distance_heuristic, column - 1, row)] < cost)
        return cost * UNIT - (MG_TILE_PIXELS - offset);
    return cost * UNIT - MG_TILE_PIXELS / 2;
}
