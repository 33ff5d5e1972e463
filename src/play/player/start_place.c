#include "start_place.h"

enum {
    CLEARANCE = 2,  /* tiles between a start and an enemy */
    MAX_DETOUR = 6, /* columns that a start is moved by for the sake of that */
};

static bool can_stand(const mg_world *world, mg_form form, mg_cell cell)
{
    mg_block below = mg_world_block(world, cell.column, cell.row + 1);
    return (mg_block_is_solid(below) || below == MG_BLOCK_SHELF) &&
           !mg_block_is_solid(mg_world_block(world, cell.column, cell.row)) &&
           (form == MG_SMALL ||
            !mg_block_is_solid(mg_world_block(world, cell.column, cell.row - 1)));
}

static bool is_near_enemy(const mg_world *world, mg_cell cell)
{
    const int32_t *first = world->first_spawn_point.items;
    for (int32_t i = first[mg_max(0, cell.column - CLEARANCE)];
         i < first[mg_min(world->width, cell.column + CLEARANCE + 1)]; i++)
        if (abs(world->spawn_points.items[i].row - cell.row) <= CLEARANCE)
            return true;
    return false;
}

/* Where Mario would land from that cell, or else the nearest place above it. */
static bool find_in_column(const mg_world *world, mg_form form, mg_cell from, mg_cell *found)
{
    if (from.column < 0 || from.column >= world->finish.column)
        return false;
    for (*found = from; found->row < world->height; found->row++)
        if (can_stand(world, form, *found))
            return true;
    for (*found = from; found->row >= 0; found->row--)
        if (can_stand(world, form, *found))
            return true;
    return false;
}

static bool find_within(const mg_world *world, mg_form form, mg_cell wanted, int32_t columns,
                        bool avoids_enemies, mg_cell *found)
{
    for (int32_t away = 0; away <= columns; away++)
        for (int32_t side = -1; side <= 1; side += 2)
            if (find_in_column(world, form, (mg_cell){wanted.column + side * away, wanted.row},
                               found) &&
                !(avoids_enemies && is_near_enemy(world, *found)))
                return true;
    return false;
}

bool mg_find_start_place(const mg_world *world, mg_form form, mg_cell wanted, mg_cell *found)
{
    wanted.column = mg_max(0, mg_min(wanted.column, world->finish.column - 1));
    wanted.row = mg_max(0, mg_min(wanted.row, world->height - 1));
    return find_within(world, form, wanted, MAX_DETOUR, true, found) ||
           find_within(world, form, wanted, world->width, false, found);
}
