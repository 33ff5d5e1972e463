#include "mariogen/metrics/flaw_finder.h"

#include "mariogen/metrics/tile_metrics.h"

typedef struct {
    mg_flaw_finder *finder;
    mg_flaws *out;
    const mg_level *level;
    unsigned kinds;
    mg_cell start;
    bool knows_reach; /* it is worked out only for a level that has a reward */
} search;

static bool has(const mg_level *level, int32_t column, int32_t row, unsigned traits)
{
    return mg_tile_is(mg_level_at(level, column, row), traits);
}

static bool is_out_of_reach(search *s, mg_cell cell, char symbol)
{
    if (!mg_tile_is(symbol, MG_TILE_COIN | MG_TILE_POWERUP | MG_TILE_HIDDEN) && symbol != 'L')
        return false;
    mg_jump_reach *reach = &s->finder->reach;
    if (!s->knows_reach)
        mg_jump_reach_build(reach, s->level);
    s->knows_reach = true;
    return symbol == 'o' ? !mg_jump_reach_touches(reach, cell) : !mg_jump_reach_knocks(reach, cell);
}

/* A pipe or a cannon counts once, however many tiles it has. */
static bool is_threat_at_start(const search *s, mg_cell cell, char symbol)
{
    int32_t ahead = cell.column - s->start.column;
    if (!mg_tile_is(symbol, MG_TILE_THREAT) || ahead > MG_CALM_COLUMNS_AHEAD ||
        ahead < -MG_CALM_COLUMNS_BEHIND || symbol == 'b')
        return false;
    if (symbol != 'T' && symbol != '*')
        return true;
    bool right_half = symbol == 'T' && ahead > -MG_CALM_COLUMNS_BEHIND &&
                      mg_level_at(s->level, cell.column - 1, cell.row) == 'T' &&
                      mg_level_is_left_half(s->level, cell.column - 1, cell.row);
    return !right_half && mg_level_at(s->level, cell.column, cell.row - 1) != symbol;
}

/* An enemy sets off toward the player. Red koopas turn at an edge, and winged enemies hop. */
static bool walks_into_pit(const search *s, mg_cell cell, char symbol)
{
    if (!strchr("gEky", symbol))
        return false;
    int32_t step = cell.column > s->start.column ? -1 : 1;
    for (int32_t walked = 0; walked < MG_PIT_WALK_COLUMNS; walked++) {
        while (cell.row < s->level->height &&
               !has(s->level, cell.column, cell.row + 1, MG_TILE_FOOTING))
            cell.row++;
        if (cell.row == s->level->height)
            return true;
        cell.column += step;
        if (!mg_level_holds(s->level, cell.column, cell.row) ||
            has(s->level, cell.column, cell.row, MG_TILE_SOLID))
            break;
    }
    return false;
}

static bool is_half_pipe(const mg_level *level, int32_t column, int32_t row)
{
    return has(level, column, row, MG_TILE_PIPE) && mg_starts_broken_pipe(level, column, row);
}

static bool lacks_top(const mg_level *level, mg_cell cell)
{
    return cell.row > 0 && mg_level_at(level, cell.column, cell.row) == '[' &&
           !has(level, cell.column, cell.row - 1, MG_TILE_FOOTING) &&
           !has(level, cell.column + 1, cell.row - 1, MG_TILE_FOOTING);
}

static bool is_broken_pipe(const mg_level *level, mg_cell cell)
{
    if (is_half_pipe(level, cell.column, cell.row))
        return !is_half_pipe(level, cell.column, cell.row - 1);
    return lacks_top(level, cell);
}

bool mg_is_pipe_without_body(const mg_level *level, mg_cell cell)
{
    int32_t column = cell.column;
    return mg_level_at(level, column, cell.row) == '<' &&
           mg_level_at(level, column + 1, cell.row) == '>' && cell.row > 0 &&
           cell.row + 1 < level->height && !has(level, column, cell.row - 1, MG_TILE_PIPE) &&
           !has(level, column, cell.row + 1, MG_TILE_FOOTING) &&
           !has(level, column + 1, cell.row + 1, MG_TILE_FOOTING);
}

static bool floats(const mg_level *level, int32_t column, int32_t row)
{
    return has(level, column, row, MG_TILE_PIPE) && mg_starts_floating_pipe(level, column, row);
}

static bool is_floating_pipe(const mg_level *level, mg_cell cell)
{
    return floats(level, cell.column, cell.row) && !mg_is_pipe_without_body(level, cell) &&
           !(floats(level, cell.column - 1, cell.row) &&
             mg_level_is_left_half(level, cell.column - 1, cell.row));
}

static bool has_flaw(search *s, mg_flaw_kind kind, mg_cell cell, char symbol)
{
    switch (kind) {
    case MG_FLAW_REWARD_OUT_OF_REACH:
        return is_out_of_reach(s, cell, symbol);
    case MG_FLAW_THREAT_AT_START:
        return is_threat_at_start(s, cell, symbol);
    case MG_FLAW_ENEMY_INTO_PIT:
        return walks_into_pit(s, cell, symbol);
    case MG_FLAW_BROKEN_PIPE:
        return is_broken_pipe(s->level, cell);
    case MG_FLAW_FLOATING_PIPE:
        return is_floating_pipe(s->level, cell);
    case MG_FLAW_PIPE_WITHOUT_BODY:
        return mg_is_pipe_without_body(s->level, cell);
    case MG_FLAW_HEADLESS_CANNON:
        return mg_is_headless_cannon(s->level, cell.column, cell.row);
    case MG_FLAW_TRAP:
    case MG_FLAW_KINDS:
        break;
    }
    return false;
}

static void check_tiles(search *s)
{
    for (int32_t row = 0; row < s->level->height; row++) {
        const char *tiles = mg_level_row(s->level, row);
        for (int32_t column = 0; column < s->level->width; column++) {
            if (!mg_tile_is(tiles[column], MG_TILE_INTERACTIVE | MG_TILE_THREAT))
                continue;
            for (unsigned left = s->kinds; left; left &= left - 1) {
                mg_flaw flaw = {(mg_flaw_kind)__builtin_ctz(left), {column, row}};
                if (has_flaw(s, flaw.kind, flaw.cell, tiles[column]))
                    MG_PUSH(s->out, flaw);
            }
        }
    }
}

static void settle(mg_flaw_finder *finder, int32_t vertex)
{
    if (!finder->settled.items[vertex])
        MG_PUSH(&finder->queue, vertex);
    finder->settled.items[vertex] = true;
}

/* Settles every vertex that leads to one in the queue, and with `both_ways` that one leads to. */
static void settle_neighbours(mg_flaw_finder *finder, const mg_graph *graph, bool both_ways)
{
    for (size_t next = 0; next < finder->queue.count; next++) {
        int32_t vertex = finder->queue.items[next];
        for (int32_t i = graph->first_in.items[vertex]; i < graph->first_in.items[vertex + 1]; i++)
            settle(finder, graph->edges.items[graph->in.items[i]].from);
        for (int32_t i = graph->first_out.items[vertex];
             both_ways && i < graph->first_out.items[vertex + 1]; i++)
            settle(finder, graph->edges.items[i].to);
    }
}

/* Trapped places that moves join are one trap. */
static void find_traps(mg_flaw_finder *finder, mg_flaws *out, const mg_graph *graph)
{
    MG_ZERO_FILL(&finder->settled, graph->vertices.count);
    finder->queue.count = 0;
    settle(finder, MG_GRAPH_FLAG);
    settle(finder, MG_GRAPH_PIT);
    settle_neighbours(finder, graph, false);
    for (int32_t vertex = 0; vertex < (int32_t)graph->vertices.count; vertex++) {
        if (finder->settled.items[vertex])
            continue;
        finder->queue.count = 0;
        settle(finder, vertex);
        settle_neighbours(finder, graph, true);
        mg_cell lowest = graph->vertices.items[vertex];
        for (size_t i = 0; i < finder->queue.count; i++) {
            mg_cell cell = graph->vertices.items[finder->queue.items[i]];
            if (cell.row > lowest.row || (cell.row == lowest.row && cell.column < lowest.column))
                lowest = cell;
        }
        MG_PUSH(out, (mg_flaw){MG_FLAW_TRAP, lowest});
    }
}

static int from_left_to_right(const void *first, const void *second)
{
    const mg_flaw *a = first;
    const mg_flaw *b = second;
    if (a->cell.column != b->cell.column)
        return a->cell.column - b->cell.column;
    return a->cell.row != b->cell.row ? a->cell.row - b->cell.row : (int)a->kind - (int)b->kind;
}

void mg_find_flaws(mg_flaw_finder *finder, mg_flaws *out, const mg_level *level,
                   const mg_graph *graph, unsigned kinds)
{
    out->count = 0;
    search s = {finder, out, level, kinds & MG_ALL_FLAWS, mg_level_start(level), false};
    check_tiles(&s);
    if (kinds & MG_FLAW_BIT(MG_FLAW_TRAP)) {
        if (!graph && mg_graph_build(&finder->graph, level))
            graph = &finder->graph;
        if (graph)
            find_traps(finder, out, graph);
    }
    if (out->count > 1)
        qsort(out->items, out->count, sizeof *out->items, from_left_to_right);
}

void mg_flaw_finder_free(mg_flaw_finder *finder)
{
    mg_jump_reach_free(&finder->reach);
    mg_graph_free(&finder->graph);
    free(finder->queue.items);
    free(finder->settled.items);
    *finder = (mg_flaw_finder){0};
}
