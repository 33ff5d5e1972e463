/* Finding the places and the moves of a level: Mario's fair moves, or those of a description. */
#include "mariogen/reach/graph.h"

#include "mariogen/reach/tile_mover.h"

enum {
    MAX_EDGES = 20000000 /* several times what the longest level of ordinary height has */
};

typedef struct {
    mg_graph *graph;
    const mg_level *level;
    mg_tile_mover *tile_mover; /* NULL for Mario */
    int32_t explored;          /* vertices whose moves are known */
    int32_t reached;           /* vertices that the player can get to, once that is known; or 0 */
} builder;

static int32_t *number_of(const mg_graph *graph, mg_cell cell)
{
    size_t index = (size_t)cell.column * (size_t)graph->terrain.height + (size_t)cell.row;
    return &graph->numbers.items[index];
}

int32_t mg_graph_vertex(const mg_graph *graph, mg_cell cell)
{
    mg_rect all = {0, 0, graph->terrain.width, graph->terrain.height};
    return mg_rect_holds(all, cell) ? *number_of(graph, cell) - 1 : -1;
}

static int32_t vertex_at(mg_graph *graph, mg_cell cell)
{
    int32_t *number = number_of(graph, cell);
    if (*number == 0) {
        MG_PUSH(&graph->vertices, cell);
        *number = (int32_t)graph->vertices.count;
    }
    return *number - 1;
}

/* Nobody can take a move from where the player cannot get to, so it must not count as a way in. */
static void add_edge(const builder *b, int32_t from, int32_t to, mg_cell landing, mg_move move)
{
    if (to >= b->reached)
        MG_PUSH(&b->graph->edges, (mg_graph_edge){from, to, landing, move, 0});
}

static inline bool try_move(mg_graph_edges *edges, mg_takeoff *takeoff, mg_cell landing, int32_t to)
{
    mg_move move = mg_takeoff_move(takeoff, landing);
    if (move)
        MG_PUSH(edges, (mg_graph_edge){0, to, landing, move, 0});
    return move != MG_MOVE_NONE;
}

/* The furthest column toward `end` that the player can walk to without meeting an enemy. */
static inline int32_t end_of_stroll(const mg_terrain *terrain, const mg_level *level, mg_cell at,
                                    int32_t end, int32_t step)
{
    const char *tiles = mg_level_row(level, at.row);
    uint32_t bit = (uint32_t)(at.row + MG_TERRAIN_SKY);
    const uint32_t *places = terrain->places.items + bit / 32;
    const ptrdiff_t stride = terrain->stride;
    ptrdiff_t column = at.column;
    while (column != end && places[(column + step) * stride] & 1U << bit % 32 &&
           !mg_tile_is(tiles[column + step], MG_TILE_ENEMY))
        column += step;
    return (int32_t)column;
}

void mg_list_fair_moves(mg_graph_edges *edges, const mg_terrain *terrain, const mg_level *level,
                        int32_t flag, mg_cell at)
{
    const int32_t height = terrain->height;
    const int32_t top = mg_max(0, at.row - MG_MAX_CLIMB);
    const int32_t longest = mg_fair_pit(at.row - height) + 1;
    const int32_t first = mg_max(0, at.column - longest);
    const int32_t last = mg_min(at.column + longest, flag - 1);
    const int32_t stroll_left = end_of_stroll(terrain, level, at, first, -1);
    const int32_t stroll_right = end_of_stroll(terrain, level, at, mg_max(last, at.column), 1);
    const char *bottom = mg_level_row(level, height - 1);
    mg_takeoff takeoff;
    mg_takeoff_start(&takeoff, terrain, at);
    bool falls = false;
    for (int32_t column = first; column <= last; column++) {
        int32_t across = abs(column - at.column);
        uint32_t places = mg_terrain_places(terrain, column, top);
        if (column >= stroll_left && column <= stroll_right && across != 1)
            places &= ~(1U << (at.row - top));
        for (; places; places &= places - 1) {
            int32_t row = top + __builtin_ctz(places);
            if (at.row - row <= mg_fair_rise(across))
                try_move(edges, &takeoff, (mg_cell){column, row}, MG_GRAPH_PLACES);
        }
        for (int32_t row = top + 32;
             row < height && (row = mg_terrain_next_place(terrain, column, row)) < height; row++)
            try_move(edges, &takeoff, (mg_cell){column, row}, MG_GRAPH_PLACES);
        if (!mg_tile_is(bottom[column], MG_TILE_FOOTING) && !falls)
            falls = try_move(edges, &takeoff, (mg_cell){column, height}, MG_GRAPH_PIT);
    }
    for (int32_t row = top; flag - at.column <= longest && row < height; row++)
        try_move(edges, &takeoff, (mg_cell){flag, row}, MG_GRAPH_FLAG);
}

static void add_fair_moves(const builder *b, int32_t from)
{
    mg_graph *graph = b->graph;
    size_t first = graph->edges.count;
    mg_list_fair_moves(&graph->edges, &graph->terrain, b->level,
                       graph->vertices.items[MG_GRAPH_FLAG].column, graph->vertices.items[from]);
    if (graph->edges.count == first)
        return;
    mg_graph_edge *kept = graph->edges.items + first;
    const mg_graph_edge *end = graph->edges.items + graph->edges.count;
    for (const mg_graph_edge *edge = kept; edge < end; edge++) {
        int32_t to = edge->to == MG_GRAPH_PLACES ? vertex_at(graph, edge->landing) : edge->to;
        if (to >= b->reached)
            *kept++ = (mg_graph_edge){from, to, edge->landing, edge->move, 0};
    }
    graph->edges.count = (size_t)(kept - graph->edges.items);
}

static void add_described_moves(const builder *b, int32_t from)
{
    mg_tile_mover_find_moves(b->tile_mover, b->graph->vertices.items[from]);
    for (size_t i = 0; i < b->tile_mover->landings.count; i++) {
        mg_mover_landing landing = b->tile_mover->landings.items[i];
        add_edge(b, from, vertex_at(b->graph, landing.cell), landing.cell, landing.move);
    }
}

static bool is_place(const builder *b, mg_cell cell)
{
    if (b->tile_mover)
        return mg_tile_mover_is_place(b->tile_mover, cell);
    return cell.column < b->graph->vertices.items[MG_GRAPH_FLAG].column &&
           mg_terrain_is_place(&b->graph->terrain, cell);
}

static bool explore(builder *b)
{
    mg_graph *graph = b->graph;
    for (; b->explored < (int32_t)graph->vertices.count; b->explored++) {
        int32_t vertex = b->explored;
        if (vertex == MG_GRAPH_FLAG ||
            mg_graph_vertex(graph, graph->vertices.items[vertex]) != vertex)
            continue;
        if (b->tile_mover)
            add_described_moves(b, vertex);
        else
            add_fair_moves(b, vertex);
        if (graph->edges.count > MAX_EDGES)
            return false;
    }
    return true;
}

static void begin(const builder *b, mg_cell start, mg_cell finish)
{
    mg_graph *graph = b->graph;
    MG_ZERO_FILL(&graph->numbers, (size_t)b->level->width * (size_t)b->level->height);
    graph->vertices.count = 0;
    graph->edges.count = 0;
    MG_PUSH(&graph->vertices, start);
    MG_PUSH(&graph->vertices, finish);
    MG_PUSH(&graph->vertices, (mg_cell){0, b->level->height});
}

/* The player may start in mid-air, over a pit, or already past the flag. */
static void begin_mario(const builder *b)
{
    mg_cell start = mg_level_start(b->level);
    mg_cell finish = mg_level_finish(b->level);
    mg_terrain_of_level(&b->graph->terrain, b->level);
    start.row = mg_terrain_next_place(&b->graph->terrain, start.column, mg_max(start.row, 0));
    /* With no F, a last column that is all wall or all pit puts the flag above the level. */
    finish.row = mg_max(finish.row, 0);
    begin(b, start, finish);
    if (start.column >= finish.column)
        add_edge(b, MG_GRAPH_START, MG_GRAPH_FLAG, start, MG_MOVE_WALK);
    else if (start.row == b->level->height)
        add_edge(b, MG_GRAPH_START, MG_GRAPH_PIT, start, MG_MOVE_FALL);
    else
        *number_of(b->graph, start) = MG_GRAPH_START + 1;
}

/* With no mark, the player starts in the lowest place of the first column that has one. */
static mg_cell described_start(const mg_tile_mover *tile_mover)
{
    const mg_level *level = tile_mover->level;
    mg_cell start = {0, 0};
    if (mg_find_kind(tile_mover->game, level, MG_KIND_START, &start))
        return start;
    for (int32_t column = 0; column < level->width; column++)
        for (int32_t row = level->height - 1; row >= 0; row--)
            if (mg_tile_mover_is_place(tile_mover, (mg_cell){column, row}))
                return (mg_cell){column, row};
    return start;
}

static void begin_described(const builder *b, const mg_cell *from)
{
    mg_cell start = from ? *from : described_start(b->tile_mover);
    mg_cell goal = {-1, -1};
    bool ends = mg_find_kind(b->tile_mover->game, b->level, MG_KIND_GOAL, &goal);
    if (ends)
        mg_tile_mover_set_goal(b->tile_mover, goal);
    mg_cell rest = start;
    bool stands = mg_tile_mover_drop(b->tile_mover, &rest);
    if (stands)
        start = rest;
    b->graph->terrain.width = b->level->width;
    b->graph->terrain.height = b->level->height;
    begin(b, start, goal);
    if (stands)
        *number_of(b->graph, start) = MG_GRAPH_START + 1;
    if (ends)
        *number_of(b->graph, goal) = MG_GRAPH_FLAG + 1;
    if (ends && mg_same_cell(start, goal))
        add_edge(b, MG_GRAPH_START, MG_GRAPH_FLAG, goal, MG_MOVE_WALK);
}

static bool finish(builder *b, bool everywhere)
{
    bool fits = explore(b);
    b->reached = b->explored;
    for (int32_t column = 0; everywhere && column < b->level->width; column++)
        for (int32_t row = 0; row < b->level->height; row++)
            if (is_place(b, (mg_cell){column, row}))
                (void)vertex_at(b->graph, (mg_cell){column, row});
    fits = fits && explore(b);
    if (fits)
        mg_graph_index(b->graph);
    return fits;
}

bool mg_graph_build(mg_graph *graph, const mg_level *level)
{
    builder b = {.graph = graph, .level = level};
    begin_mario(&b);
    return finish(&b, false);
}

bool mg_graph_build_in(mg_graph *graph, const mg_level *level, const mg_game *game,
                       mg_graph_scope scope)
{
    mg_tile_mover tile_mover = {0};
    builder b = {
        .graph = graph, .level = level, .tile_mover = mg_is_mario(game) ? NULL : &tile_mover};
    if (b.tile_mover) {
        mg_tile_mover_load(&tile_mover, level, game, scope.open);
        begin_described(&b, scope.from);
    } else {
        begin_mario(&b);
    }
    bool fits = finish(&b, scope.everywhere);
    mg_tile_mover_free(&tile_mover);
    return fits;
}
