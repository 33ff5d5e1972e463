/* Thinning a part of the graph, by the rule of mg_cost_moves. In Mario a platform is a run of
 * places in one row. Only pairs of platforms that both come near the changed columns are affected.
 */
#include "column_graph.h"

#include "mariogen/base/hash_map.h"
#include "move_costs.h"

typedef struct {
    const mg_column_graph *graph;
    mg_columns columns;
    int32_t *numbers; /* by cell of those columns; 0 for a platform that is not affected */
} platforms;

static int32_t *platform_at(const platforms *p, mg_cell cell)
{
    return &p->numbers[mg_column_vertex_index(p->graph, cell) -
                       mg_column_vertex_index(p->graph, (mg_cell){p->columns.left, 0})];
}

static bool is_reached(const mg_column_graph *graph, mg_cell cell)
{
    return cell.column >= 0 && cell.column < graph->flag &&
           mg_column_vertex_at(graph, cell)->number > 0;
}

/* The last column, going one way, that two of the platforms in `column` both reach. A floor may be
 * as long as the level, but moves to or from it lie along the other platform. */
static int32_t end_of_pairs(const mg_column_graph *graph, int32_t column, int32_t step)
{
    mg_indexes rows = {0};
    for (int32_t row = 0; row < graph->level->height; row++)
        if (is_reached(graph, (mg_cell){column, row}))
            MG_PUSH(&rows, row);
    for (; rows.count >= 2; column += step)
        for (size_t i = rows.count; i-- > 0;)
            if (!is_reached(graph, (mg_cell){column + step, rows.items[i]}))
                rows.items[i] = rows.items[--rows.count];
    free(rows.items);
    return column;
}

static void number_run(const platforms *p, mg_cell cell, int32_t step, int32_t number)
{
    for (; mg_columns_hold(p->columns, cell.column) && is_reached(p->graph, cell);
         cell.column += step)
        *platform_at(p, cell) = number;
}

static platforms find_platforms(const mg_column_graph *graph, mg_columns near, mg_columns columns)
{
    size_t cells = (size_t)(columns.right - columns.left) * (size_t)graph->level->height;
    platforms p = {graph, columns, MG_NEW(int32_t, cells)};
    int32_t count = 0;
    for (int32_t column = near.left; column < near.right; column++) {
        for (mg_cell cell = {column, 0}; cell.row < graph->level->height; cell.row++) {
            if (is_reached(graph, cell) && *platform_at(&p, cell) == 0) {
                number_run(&p, cell, -1, ++count);
                number_run(&p, cell, 1, count);
            }
        }
    }
    if (mg_columns_hold(near, graph->flag))
        *platform_at(&p, (mg_cell){graph->flag, 0}) = count + 1;
    return p;
}

/* `other` was listed first, so it wins if both leave one place. */
static bool is_easier(const mg_column_graph *graph, const mg_route_move *move,
                      const mg_route_move *other)
{
    int32_t effort = mg_effort_of_move(move->from, move->to, move->move);
    int32_t other_effort = mg_effort_of_move(other->from, other->to, other->move);
    if (effort != other_effort)
        return effort < other_effort;
    return mg_column_vertex_at(graph, move->from)->number <
           mg_column_vertex_at(graph, other->from)->number;
}

typedef struct {
    MG_LIST(mg_route_move *) moves;
    mg_hash_map kinds; /* the index of each kind's move, plus 1 */
} easiest_moves;

static void judge(easiest_moves *easiest, const platforms *p, mg_route_move *move)
{
    const mg_column_graph *graph = p->graph;
    if (mg_ends_in_pit(graph, move) || !is_reached(graph, move->from)) {
        move->cost = MG_DROPPED_MOVE;
        return;
    }
    int32_t from = *platform_at(p, move->from);
    int32_t to = *platform_at(p, move->to);
    if (from == 0 || to == 0)
        return;
    move->cost = from == to && move->move == MG_MOVE_WALK ? 0 : MG_DROPPED_MOVE;
    if (from == to)
        return;
    uint64_t kind = mg_kind_of_move(from, to, move->from, move->to);
    int64_t known = mg_hash_map_get(&easiest->kinds, kind);
    assert((size_t)known <= easiest->moves.count);
    if (known == 0) {
        MG_PUSH(&easiest->moves, move); /* NOLINT(bugprone-sizeof-expression): a list of pointers */
        mg_hash_map_set(&easiest->kinds, kind, (int64_t)easiest->moves.count);
    } else if (is_easier(graph, move, easiest->moves.items[known - 1])) {
        easiest->moves.items[known - 1] = move;
    }
}

mg_columns mg_column_graph_thin(mg_column_graph *graph, mg_columns columns)
{
    mg_columns near = mg_column_graph_around(graph, columns, MG_MAX_MOVE);
    mg_columns paired = {end_of_pairs(graph, near.left, -1),
                         end_of_pairs(graph, near.right - 1, 1) + 1};
    mg_columns judged = mg_column_graph_around(graph, paired, MG_MAX_MOVE);
    platforms p = find_platforms(graph, near, mg_column_graph_around(graph, judged, MG_MAX_MOVE));
    easiest_moves easiest = {0};
    for (int32_t column = judged.left; column < judged.right; column++)
        for (size_t i = 0; i < graph->moves[column].count; i++)
            judge(&easiest, &p, &graph->moves[column].items[i]);
    for (size_t i = 0; i < easiest.moves.count; i++)
        easiest.moves.items[i]->cost = 0;
    free(easiest.moves.items);
    mg_hash_map_free(&easiest.kinds);
    free(p.numbers);
    return judged;
}
