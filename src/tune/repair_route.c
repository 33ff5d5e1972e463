/* A search for the route that needs the least building and digging. Any cell is a vertex, at the
 * cost of making it a place, and each move is tested with both its ends made so. */
#include "repair.h"

#include "mariogen/base/heap.h"

/* Costs are 10 a tile and a little more for what looks worse, so the count of tiles comes first. */
enum {
    BUILD = 10,
    UNSUPPORTED = 3, /* more, for a block with nothing under it */
    DIG = 11,
    DIG_PRIZE = 14,
    DIG_MACHINE = 25, /* both halves of a pipe go, and a cannon has to be mended */
    NEVER = 1000000,
    MAX_DEPTH = 11, /* rows of drop to a place that has to be made */
    NO_CELL = -1,
};

typedef struct {
    int32_t cost;
    int32_t before;
    bool cornered; /* the player came diagonally, through a cell that had to be dug too */
    bool settled;
} visit;

typedef struct {
    mg_tuner *t;
    mg_terrain terrain;
    int32_t flag; /* column */
    visit *visits;
    bool *
        changed; /* by cell: repair has built or dug there, and to undo that could go on for ever */
    mg_heap queue;
} search;

static int32_t index_of(const search *s, mg_cell cell)
{
    return cell.column * s->terrain.height + cell.row;
}

static mg_cell cell_of(const search *s, int32_t index)
{
    return (mg_cell){index / s->terrain.height, index % s->terrain.height};
}

static bool is_solid(const search *s, mg_cell cell)
{
    return mg_terrain_rows(&s->terrain, cell.column, cell.row).solid & 1;
}

static int32_t cost_to_dig(const search *s, mg_cell cell)
{
    char symbol = mg_tuner_tile(s->t, cell);
    if (!is_solid(s, cell))
        return 0;
    if (cell.row < 0 || s->changed[index_of(s, cell)])
        return NEVER;
    if (mg_tile_is(symbol, MG_TILE_PIPE | MG_TILE_CANNON))
        return DIG_MACHINE;
    return mg_tile_is(symbol, MG_TILE_COIN | MG_TILE_POWERUP) ? DIG_PRIZE : DIG;
}

static int32_t cost_to_build(const search *s, mg_cell cell)
{
    mg_tile_kind kind = mg_tuner_kind_at(s->t, cell);
    if (mg_kind_is_footing(kind))
        return 0;
    if (kind == MG_KIND_START || kind == MG_KIND_GOAL || kind == MG_KIND_OUTSIDE ||
        s->changed[index_of(s, cell)])
        return NEVER;
    bool rests = cell.row == s->terrain.height - 1 || is_solid(s, mg_shifted(cell, 0, 1));
    return rests ? BUILD : BUILD + UNSUPPORTED;
}

static int32_t cost_of_place(const search *s, mg_cell cell)
{
    return cost_to_dig(s, cell) + cost_to_build(s, mg_shifted(cell, 0, 1));
}

/* Makes a cell a place in the terrain, or with `made` false puts it back as the level has it. */
static void make_place(search *s, mg_cell cell, bool made)
{
    mg_cell under = mg_shifted(cell, 0, 1);
    mg_terrain_set_solid(&s->terrain, cell, !made && mg_tuner_kind_at(s->t, cell) == MG_KIND_SOLID);
    if (!mg_kind_is_footing(mg_tuner_kind_at(s->t, under)))
        mg_terrain_set_solid(&s->terrain, under, made);
}

static bool is_fair(search *s, mg_cell from, mg_cell to)
{
    if (to.column == from.column && abs(to.row - from.row) <= 1)
        return false;
    make_place(s, from, true);
    make_place(s, to, true);
    bool fair = mg_fair_move(&s->terrain, from, to) != MG_MOVE_NONE;
    make_place(s, to, false);
    make_place(s, from, false);
    return fair;
}

static void arrive(search *s, mg_cell to, visit way)
{
    s->visits[index_of(s, to)] = way;
    mg_heap_push(&s->queue, index_of(s, to), way.cost);
}

/* The cell over the lower end of a diagonal step. */
static mg_cell corner_of(mg_cell from, mg_cell to)
{
    return to.row < from.row ? mg_shifted(from, 0, -1) : mg_shifted(to, 0, -1);
}

static void try_move(search *s, mg_cell from, mg_cell to)
{
    int32_t before = index_of(s, from);
    int32_t known = s->visits[index_of(s, to)].cost;
    int32_t cost = s->visits[before].cost;
    if (cost >= known || cost_of_place(s, to) >= NEVER || cost + cost_of_place(s, to) >= known)
        return;
    cost += cost_of_place(s, to);
    if (is_fair(s, from, to))
        arrive(s, to, (visit){cost, before, false, false});
    else if (abs(to.column - from.column) == 1 && abs(to.row - from.row) == 1 &&
             is_solid(s, corner_of(from, to)) && cost + cost_to_dig(s, corner_of(from, to)) < known)
        arrive(s, to, (visit){cost + cost_to_dig(s, corner_of(from, to)), before, true, false});
}

static void go_on(search *s, mg_cell from)
{
    int32_t last = mg_min(from.column + MG_MAX_MOVE, s->flag - 1);
    for (int32_t column = mg_max(0, from.column - MG_MAX_MOVE); column <= last; column++) {
        for (int32_t row = mg_max(0, from.row - MG_MAX_CLIMB); row < s->terrain.height - 1; row++) {
            if (row > from.row + MAX_DEPTH &&
                (row = mg_terrain_next_place(&s->terrain, column, row)) >= s->terrain.height - 1)
                break;
            if (abs(column - from.column) - 1 <= mg_fair_pit(from.row - row))
                try_move(s, from, (mg_cell){column, row});
        }
    }
}

/* The flag's column is won at any height, with no need of a place in it. */
static bool reaches_flag(search *s, mg_cell from)
{
    bool reaches = false;
    if (s->flag - from.column > MG_MAX_MOVE)
        return false;
    make_place(s, from, true);
    for (int32_t row = mg_max(0, from.row - MG_MAX_CLIMB); row < s->terrain.height; row++)
        reaches |= mg_fair_move(&s->terrain, from, (mg_cell){s->flag, row}) != MG_MOVE_NONE;
    make_place(s, from, false);
    return reaches;
}

static void dig(const search *s, mg_cell cell, const char *why)
{
    if (mg_tuner_kind_at(s->t, cell) != MG_KIND_SOLID)
        return;
    mg_begin_change(s->t, "Remove %s " MG_AT " (%s)",
                    mg_tuner_symbol_name(s->t, mg_tuner_tile(s->t, cell)), MG_CELL(cell), why);
    char own = mg_tuner_tile(s->t, cell);
    bool left = own == '<' || own == '[' ||
                (strchr("tT", own) && mg_level_is_left_half(s->t->level, cell.column, cell.row));
    mg_cell other_half = mg_shifted(cell, left ? 1 : -1, 0);
    if (mg_tile_is(own, MG_TILE_PIPE) && mg_tile_is(mg_tuner_tile(s->t, other_half), MG_TILE_PIPE))
        mg_edit_tile(s->t, other_half, MG_AIR);
    mg_edit_tile(s->t, cell, MG_AIR);
}

static void build(const search *s, mg_cell cell, const char *why)
{
    if (mg_kind_is_footing(mg_tuner_kind_at(s->t, cell)))
        return;
    char symbol = cell.row == s->terrain.height - 1 ? MG_GROUND : '#';
    mg_begin_change(s->t, "Add %s " MG_AT " (%s)", mg_tuner_symbol_name(s->t, symbol),
                    MG_CELL(cell), why);
    mg_edit_tile(s->t, cell, symbol);
}

static void carry_out(const search *s, int32_t end, const char *why)
{
    mg_indexes way = {0};
    for (int32_t index = end; index != NO_CELL; index = s->visits[index].before)
        MG_PUSH(&way, index);
    for (size_t i = way.count; i-- > 0;) {
        const visit *own = &s->visits[way.items[i]];
        mg_cell cell = cell_of(s, way.items[i]);
        if (own->cornered)
            dig(s, corner_of(cell_of(s, own->before), cell), why);
        dig(s, cell, why);
        build(s, mg_shifted(cell, 0, 1), why);
    }
    free(way.items);
}

/* The player drops from where he starts, so any cell on the way down will do. */
static void begin(search *s, mg_cell from)
{
    bool landed = false;
    for (from.row = mg_max(from.row, 0); from.row < s->terrain.height - 1 && !landed; from.row++) {
        if (cost_of_place(s, from) < NEVER)
            arrive(s, from, (visit){cost_of_place(s, from), NO_CELL, false, false});
        landed = mg_kind_is_footing(mg_tuner_kind_at(s->t, mg_shifted(from, 0, 1)));
    }
}

static void note_changes(const search *s)
{
    for (size_t i = 0; i < s->t->changes.count; i++) {
        const mg_tune_change *change = &s->t->changes.items[i];
        for (size_t j = 0; j < change->edits.count; j++) {
            mg_tile_edit edit = change->edits.items[j];
            s->changed[index_of(s, edit.cell)] |=
                mg_tile_is(edit.before, MG_TILE_SOLID) != mg_tile_is(edit.after, MG_TILE_SOLID) &&
                !mg_tile_is(edit.after, MG_TILE_PIPE);
        }
    }
}

bool mg_repair_route(mg_tuner *t, mg_cell from, const bool *exits, const char *why)
{
    size_t count = (size_t)t->level->width * (size_t)t->level->height;
    size_t changes = t->changes.count;
    search s = {
        t, {0}, mg_level_finish(t->level).column, MG_NEW(visit, count), MG_NEW(bool, count), {0}};
    mg_terrain_of_level(&s.terrain, t->level);
    for (size_t i = 0; i < count; i++)
        s.visits[i].cost = MG_NO_ROUTE;
    note_changes(&s);
    begin(&s, from);
    while (s.queue.count > 0) {
        int32_t index = mg_heap_pop(&s.queue);
        mg_cell cell = cell_of(&s, index);
        if (s.visits[index].settled)
            continue;
        s.visits[index].settled = true;
        int32_t vertex = exits ? mg_graph_vertex(&t->graph, cell) : -1;
        if ((vertex >= 0 && exits[vertex]) || reaches_flag(&s, cell)) {
            carry_out(&s, index, why);
            break;
        }
        go_on(&s, cell);
    }
    free(s.visits);
    free(s.changed);
    free(s.queue.items);
    mg_terrain_free(&s.terrain);
    return t->changes.count > changes;
}
