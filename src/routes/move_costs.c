/* Thinning a movement graph, and pricing what is left. The thinning takes no notice of enemies, so
 * adding one changes costs and nothing else. */
#include "move_costs.h"

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/base/union_find.h"

bool mg_is_threat(const mg_game *game, const mg_level *level, mg_cell cell)
{
    return mg_kind_at(game, level, cell) == MG_KIND_ENEMY ||
           (mg_tile_is(mg_level_at(level, cell.column, cell.row), MG_TILE_THREAT) &&
            mg_is_mario(game) &&
            (mg_level_has_piranha(level, cell.column, cell.row) ||
             mg_level_has_cannon(level, cell.column, cell.row)));
}

bool mg_guards(const mg_game *game, const mg_level *level, mg_cell enemy, mg_cell cell)
{
    int32_t across = cell.column - enemy.column;
    int32_t down = cell.row - enemy.row;
    mg_cell between = {enemy.column + across / 2, enemy.row + down / 2};
    return abs(across) <= MG_GUARD_RADIUS && abs(down) <= MG_GUARD_RADIUS &&
           mg_kind_at(game, level, between) != MG_KIND_SOLID;
}

/* The kind that ends a fall, and the cell of it. */
static mg_tile_kind end_of_drop(const mg_game *game, const mg_level *level, mg_cell *cell)
{
    for (;; cell->row++) {
        mg_tile_kind kind = mg_kind_at(game, level, *cell);
        if (mg_kind_is_footing(kind) || kind == MG_KIND_LADDER || kind == MG_KIND_HAZARD ||
            kind == MG_KIND_OUTSIDE)
            return kind;
    }
}

bool mg_is_deadly_drop(const mg_game *game, const mg_level *level, mg_cell cell)
{
    mg_tile_kind kind = end_of_drop(game, level, &cell);
    return kind == MG_KIND_HAZARD || kind == MG_KIND_OUTSIDE;
}

void mg_move_costs_read(mg_move_costs *costs, mg_columns columns)
{
    const mg_game *game = &costs->difficulty_model->game;
    const int32_t *threats = costs->difficulty_model->threats;
    const ptrdiff_t width = costs->level->width;
    const int32_t height = costs->level->height;
    costs->left = columns.left;
    costs->threats.count = 0;
    costs->first_threat.count = 0;
    for (int32_t column = columns.left; column < columns.right; column++) {
        MG_PUSH(&costs->first_threat, (int32_t)costs->threats.count);
        const char *tiles = costs->level->tiles + column;
        for (int32_t row = 0; row < height; row++) {
            mg_cell cell = {column, row};
            int32_t cost = threats[(unsigned char)tiles[row * width] % MG_SYMBOLS];
            if (cost == 0 || !mg_is_threat(game, costs->level, cell))
                continue;
            mg_cell rest = cell;
            bool drops = !game->games[0].from_above && !mg_is_deadly_drop(game, costs->level, cell);
            if (drops)
                (void)end_of_drop(game, costs->level, &rest);
            while (cell.row > 0 &&
                   !mg_kind_is_footing(mg_kind_at(game, costs->level, mg_next_cell(cell, MG_UP))))
                cell.row--;
            MG_PUSH(&costs->threats, (mg_threat){drops ? rest.row - 1 : row, cell.row, cost});
        }
    }
    MG_PUSH(&costs->first_threat, (int32_t)costs->threats.count);
}

void mg_move_costs_free(mg_move_costs *costs)
{
    free(costs->threats.items);
    free(costs->first_threat.items);
}

static int32_t first_threat(const mg_move_costs *p, int32_t column)
{
    return p->first_threat.items[column - p->left];
}

/* From above, a step to one side would dodge an enemy that counted only in its own cell. */
static int32_t cost_of_guards(const mg_move_costs *p, mg_cell to)
{
    int32_t cost = 0;
    int32_t last = mg_min(to.column + MG_GUARD_RADIUS, p->level->width - 1);
    for (int32_t column = mg_max(0, to.column - MG_GUARD_RADIUS); column <= last; column++)
        for (int32_t i = first_threat(p, column); i < first_threat(p, column + 1); i++)
            if (mg_guards(&p->difficulty_model->game, p->level,
                          (mg_cell){column, p->threats.items[i].row}, to))
                cost = mg_add_costs(cost, mg_guarded_cost(p->threats.items[i].cost));
    return cost;
}

/* The player passes those in each column that a move enters, from the top of the jump down to a row
 * under the lower end. One further down counts half, if a jump that fell short would land on it. A
 * move within one column meets only what is in its landing. */
static int32_t cost_of_threats(const mg_move_costs *p, mg_cell from, mg_cell to, mg_move move)
{
    const mg_game_rules *rules = &p->difficulty_model->game.games[0];
    if (rules->from_above)
        return cost_of_guards(p, to);
    int32_t top = mg_min(to.row, from.row - (move == MG_MOVE_JUMP ? rules->jump_up : 1));
    int32_t bottom = mg_max(from.row, to.row) + 1;
    if (from.column == to.column)
        top = bottom = to.row;
    int32_t left = to.column > from.column ? from.column + 1 : to.column;
    int32_t right = to.column < from.column ? from.column : to.column + 1;
    int32_t cost = 0;
    bool flies = right - left > 1;
    for (int32_t i = first_threat(p, left); i < first_threat(p, right); i++) {
        mg_threat met = p->threats.items[i];
        if (met.row >= top && met.row <= bottom)
            cost = mg_add_costs(cost, met.cost);
        else if (flies && met.row > bottom && met.top <= bottom)
            cost = mg_add_costs(cost, met.cost / 2);
    }
    return cost;
}

static int32_t cost_of_terrain(const mg_move_costs *p, mg_cell from, mg_cell to, mg_move move)
{
    const int32_t *costs = p->difficulty_model->moves;
    int32_t across = abs(to.column - from.column);
    int32_t tile = costs[to.row < p->ceiling ? MG_COST_ROOF_TILE : MG_COST_TILE];
    if (move == MG_MOVE_WALK || move == MG_MOVE_CLIMB)
        return tile * (across + abs(to.row - from.row));
    int32_t gap = 0;
    for (int32_t i = 1; i < across; i++)
        gap += mg_is_deadly_drop(
            &p->difficulty_model->game, p->level,
            (mg_cell){mg_min(from.column, to.column) + i, mg_min(from.row, to.row)});
    return tile * across + costs[move == MG_MOVE_JUMP ? MG_COST_JUMP : MG_COST_FALL] +
           (gap > 0 ? costs[MG_COST_GAP] + costs[MG_COST_GAP_TILE] * gap : 0);
}

int32_t mg_cost_of_move(const mg_move_costs *costs, mg_cell from, mg_cell to, mg_move move)
{
    return mg_add_costs(cost_of_terrain(costs, from, to, move),
                        cost_of_threats(costs, from, to, move));
}

static bool is_step(const mg_graph_edge *edge)
{
    return edge->move == MG_MOVE_WALK || edge->move == MG_MOVE_CLIMB;
}

/* A platform is what the player can walk along, or the part of a ladder between two floors. */
static int32_t *find_platforms(const mg_graph *all)
{
    int32_t *platforms = mg_union_find_new(all->vertices.count);
    bool *floor = MG_NEW(bool, all->vertices.count);
    const mg_graph_edge *edges = all->edges.items;
    const size_t count = all->edges.count;
    bool has_ladders = false;
    for (size_t i = 0; i < count; i++) {
        if (!is_step(&edges[i]))
            continue;
        has_ladders |= edges[i].move == MG_MOVE_CLIMB;
        floor[edges[i].to] |= edges[i].move == MG_MOVE_WALK;
        if (edges[i].move == MG_MOVE_WALK && edges[i].to != MG_GRAPH_FLAG)
            mg_union_find_join(platforms, edges[i].from, edges[i].to);
    }
    for (size_t i = 0; has_ladders && i < count; i++)
        if (edges[i].move == MG_MOVE_CLIMB && edges[i].to != MG_GRAPH_FLAG &&
            !floor[edges[i].from] && !floor[edges[i].to])
            mg_union_find_join(platforms, edges[i].from, edges[i].to);
    free(floor);
    for (size_t i = 0; i < all->vertices.count; i++)
        platforms[i] = mg_union_find_root(platforms, (int32_t)i);
    return platforms;
}

/* Every move to the goal from one platform competes with the last step of the walk there. */
uint64_t mg_kind_of_move(int32_t from_platform, int32_t to_platform, mg_cell from, mg_cell to)
{
    int32_t way = (to.column > from.column) - (to.column < from.column);
    uint64_t platforms = (uint64_t)from_platform << 31 | ((uint32_t)to_platform & INT32_MAX);
    return platforms << 2 | (uint64_t)(way + 1);
}

static int32_t effort_of(const mg_graph *graph, const mg_graph_edge *edge)
{
    return mg_effort_of_move(graph->vertices.items[edge->from], edge->landing, edge->move);
}

static void thin(mg_graph *out, const mg_graph *all)
{
    int32_t *platforms = find_platforms(all);
    mg_hash_map easiest = {0}; /* by kind of move, its index in `out` plus 1 */
    uint64_t last_kind = 0;    /* moves of one kind mostly come together */
    int64_t known = 0;
    out->edges.count = 0;
    for (size_t i = 0; i < all->edges.count; i++) {
        const mg_graph_edge *edge = &all->edges.items[i];
        if (is_step(edge) && edge->to != MG_GRAPH_FLAG) {
            MG_PUSH(&out->edges, *edge);
            continue;
        }
        int32_t from = platforms[edge->from];
        int32_t to = platforms[edge->to];
        if (edge->to == MG_GRAPH_PIT || from == to)
            continue;
        uint64_t kind = mg_kind_of_move(from, to, all->vertices.items[edge->from], edge->landing);
        if (known == 0 || kind != last_kind)
            known = mg_hash_map_get(&easiest, kind);
        last_kind = kind;
        if (known == 0) {
            MG_PUSH(&out->edges, *edge);
            known = (int64_t)out->edges.count;
            mg_hash_map_set(&easiest, kind, known);
        } else if (effort_of(all, edge) < effort_of(all, &out->edges.items[known - 1])) {
            out->edges.items[known - 1] = *edge;
        }
    }
    mg_hash_map_free(&easiest);
    free(platforms);
}

void mg_cost_moves(mg_graph *out, const mg_graph *all, const mg_level *level,
                   const mg_difficulty_model *difficulty_model)
{
    mg_move_costs p = {.level = level, .difficulty_model = difficulty_model};
    mg_move_costs_read(&p, (mg_columns){0, level->width});
    if (mg_is_mario(&difficulty_model->game))
        (void)mg_level_ceiling(level, &p.ceiling);
    MG_ZERO_FILL(&out->vertices, all->vertices.count);
    memcpy(out->vertices.items, all->vertices.items, all->vertices.count * sizeof(mg_cell));
    MG_ZERO_FILL(&out->numbers, all->numbers.count);
    memcpy(out->numbers.items, all->numbers.items, all->numbers.count * sizeof(int32_t));
    out->terrain.width = level->width;
    out->terrain.height = level->height;
    thin(out, all);
    for (size_t i = 0; i < out->edges.count; i++) {
        mg_graph_edge *edge = &out->edges.items[i];
        edge->cost =
            mg_cost_of_move(&p, out->vertices.items[edge->from], edge->landing, edge->move);
    }
    mg_graph_index(out);
    mg_move_costs_free(&p);
}
