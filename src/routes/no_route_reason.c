/* Why a level has no route: how far the player gets, and the gate that stops him. */
#include "mariogen/routes/difficulty.h"

#include "mariogen/reach/tile_mover.h"

static bool reaches_goal(const mg_level *level, const mg_game *game, uint32_t open)
{
    mg_graph graph = {0};
    bool reaches = mg_graph_build_in(&graph, level, game, (mg_graph_scope){.open = open}) &&
                   graph.first_in.items[MG_GRAPH_FLAG + 1] > graph.first_in.items[MG_GRAPH_FLAG];
    mg_graph_free(&graph);
    return reaches;
}

/* Pairs that must open besides those of `given`, with none to spare; 0 if none would do. */
static uint32_t needed_pairs(const mg_level *level, const mg_game *game, uint32_t given)
{
    uint32_t open = (1U << game->pairs) - 1;
    if (open == 0 || !reaches_goal(level, game, open))
        return 0;
    for (int32_t pair = 0; pair < game->pairs; pair++)
        if (!(given >> pair & 1) && reaches_goal(level, game, open & ~(1U << pair)))
            open &= ~(1U << pair);
    return open & ~given;
}

/* Moves `*cell` to the nearest tile of that kind in one of the pairs; NULL if there is none. */
static const mg_symbol *find_nearest(mg_cell *cell, const mg_level *level, const mg_game *game,
                                     mg_tile_kind kind, uint32_t pairs)
{
    const mg_symbol *found = NULL;
    mg_cell from = *cell;
    int32_t least = INT32_MAX;
    for (int32_t i = 0; i < level->width * level->height; i++) {
        const mg_symbol *symbol = mg_symbol_of(game, level->tiles[i]);
        mg_cell at = {i % level->width, i / level->width};
        int32_t apart = abs(at.column - from.column) + abs(at.row - from.row);
        if (symbol->kind == kind && (pairs >> symbol->pair & 1) && apart < least) {
            found = symbol;
            least = apart;
            *cell = at;
        }
    }
    return found;
}

static void put_why_shut(mg_buffer *out, const mg_level *level, const mg_game *game, mg_cell cell,
                         int32_t pair)
{
    if (!find_nearest(&cell, level, game, MG_KIND_SWITCH, 1U << pair)) {
        mg_buffer_printf(out, "no '%c' marks its switch",
                         mg_pair_symbol(game, pair, MG_KIND_SWITCH));
        return;
    }
    mg_tile_mover tile_mover = {0};
    mg_tile_mover_load(&tile_mover, level, game, 0);
    mg_buffer_printf(out, "its switch at column %d, row %d %s", cell.column, cell.row,
                     mg_tile_mover_is_place(&tile_mover, cell)
                         ? "is out of reach"
                         : "is in mid-air, where he cannot stand");
    mg_tile_mover_free(&tile_mover);
}

static void put_gate(mg_buffer *out, const mg_cheapest_route *cheapest_route, const mg_level *level,
                     const mg_game *game)
{
    uint32_t shut = needed_pairs(level, game, cheapest_route->pressed);
    uint32_t pairs = shut ? shut : needed_pairs(level, game, 0);
    mg_cell cell = cheapest_route->nearest;
    const mg_symbol *gate = pairs ? find_nearest(&cell, level, game, MG_KIND_GATE, pairs) : NULL;
    if (!gate)
        return;
    mg_buffer_printf(out, ": the %s at column %d, row %d is shut, and ", gate->name, cell.column,
                     cell.row);
    if (shut)
        put_why_shut(out, level, game, cell, gate->pair);
    else
        mg_buffer_puts(out, "no route leads on from the switches to the goal");
}

static bool leaves_out_moves(const mg_game *game)
{
    mg_game copy = *game;
    return mg_is_mario(game) || (!game->allows_hard_moves && mg_allow_hard_moves(&copy));
}

void mg_put_why_no_route(mg_buffer *out, const mg_cheapest_route *cheapest_route,
                         const mg_graph *all, const mg_level *level, const mg_game *game)
{
    if (!all) {
        mg_buffer_puts(out, "it has too many moves to search");
    } else if (all->vertices.items[MG_GRAPH_FLAG].column < 0) {
        mg_buffer_printf(out, "no '%c' marks its goal", mg_first_symbol(game, 0, MG_KIND_GOAL));
    } else {
        mg_buffer_printf(out, "%s no nearer than column %d, row %d",
                         leaves_out_moves(game) ? "fair moves get" : "the player gets",
                         cheapest_route->nearest.column, cheapest_route->nearest.row);
        put_gate(out, cheapest_route, level, game);
    }
}
