/* Where each kind of change fits. Each rule keeps the level looking as if it had been built so. */
#include "tweaks.h"

enum {
    CLEAR_OF_START = 8, /* tiles */
    CLEAR_OF_FIRE = 20, /* tiles; the same, for a cannon, which shoots that far */
    CLEAR_OF_MARKS = 2, /* tiles */
    NEAR_ROWS = 2,      /* tiles */
    ROOMY = 10,         /* tiles; a platform this long keeps a walker for a while */
};

_Static_assert(ROOMY + 2 <= (int)MG_SPLICE_MARGIN,
               "tweaks are listed again where tiles affect them");

typedef struct {
    const mg_tuner *t;
    mg_tweaks *out;
    int32_t spacing;
    size_t route_move;
} lister;

static int32_t cost_of(const lister *l, char symbol)
{
    return l->t->asked->difficulty_model->threats[(unsigned char)symbol];
}

static void offer(const lister *l, mg_tweak_kind kind, mg_cell cell, char symbol, int32_t gain)
{
    if (gain != 0)
        MG_PUSH(l->out, (mg_tweak){kind, cell, symbol, 0, gain, l->route_move});
}

static bool is_floor(const mg_tuner *t, mg_cell cell)
{
    mg_cell under = mg_shifted(cell, 0, 1);
    if (mg_kind_blocks(mg_tuner_kind_at(t, cell)))
        return false;
    return t->game->games[0].from_above ||
           (mg_kind_is_footing(mg_tuner_kind_at(t, under)) &&
            !(t->mario && mg_tile_is(mg_tuner_tile(t, under), MG_TILE_PIPE | MG_TILE_CANNON)));
}

/* Cells of floor beyond this one, up to ROOMY. */
static int32_t room_beside(const mg_tuner *t, mg_cell cell, int32_t step)
{
    int32_t room = 0;
    while (room < ROOMY && is_floor(t, mg_shifted(cell, (room + 1) * step, 0)))
        room++;
    return room;
}

static bool is_crowded(const lister *l, mg_cell cell, int32_t spacing)
{
    const mg_tuner *t = l->t;
    for (int32_t across = 1 - spacing; across < spacing; across++) {
        for (int32_t down = -NEAR_ROWS; down <= NEAR_ROWS; down++) {
            mg_cell near = mg_shifted(cell, across, down);
            mg_tile_kind kind = mg_tuner_kind_at(t, near);
            bool mark = kind == MG_KIND_GOAL || kind == MG_KIND_SWITCH || kind == MG_KIND_GATE ||
                        kind == MG_KIND_LADDER;
            if (mg_is_threat(t->game, t->level, near) || (kind == MG_KIND_HAZARD && down >= 0) ||
                (mark && abs(across) < CLEAR_OF_MARKS))
                return true;
        }
    }
    return false;
}

static int32_t from_start(const mg_tuner *t, mg_cell cell)
{
    mg_cell start = t->graph.vertices.items[MG_GRAPH_START];
    return t->mario ? cell.column - start.column : mg_cells_apart(cell, start);
}

/* Only a red koopa turns back at a ledge, and the player walks left first. */
static void offer_enemies(const lister *l, mg_cell cell, int32_t left)
{
    const mg_tuner *t = l->t;
    bool falls_off =
        left < ROOMY && mg_tuner_kind_at(t, mg_shifted(cell, -left - 1, 0)) != MG_KIND_SOLID;
    const char *symbols = t->game->order;
    if (t->mario)
        symbols = falls_off ? "r" : "gky";
    for (; *symbols; symbols++)
        if (mg_symbol_of(t->game, *symbols)->kind == MG_KIND_ENEMY)
            offer(l, MG_ADD_ENEMY, cell, *symbols, cost_of(l, *symbols));
}

static void offer_additions(const lister *l, mg_cell cell)
{
    const mg_tuner *t = l->t;
    const int32_t *costs = t->asked->difficulty_model->moves;
    if (!mg_is_bare(t, cell) || !is_floor(t, cell) || from_start(t, cell) < CLEAR_OF_START ||
        (t->mario && !mg_is_bare(t, mg_shifted(cell, 0, -1))) || is_crowded(l, cell, l->spacing))
        return;
    int32_t left = room_beside(t, cell, -1);
    int32_t right = room_beside(t, cell, 1);
    if (left == 0 || right == 0)
        return;
    offer_enemies(l, cell, left);
    if (left < 2 || right < 2 || t->game->games[0].from_above)
        return;
    char hazard = mg_first_symbol(t->game, 0, MG_KIND_HAZARD);
    if (hazard)
        offer(l, MG_ADD_HAZARD, cell, hazard,
              costs[MG_COST_JUMP] + costs[MG_COST_GAP] + costs[MG_COST_GAP_TILE]);
    if (t->mario && mg_tuner_tile(t, mg_shifted(cell, 0, 1)) == MG_GROUND &&
        from_start(t, cell) >= CLEAR_OF_FIRE && mg_is_bare(t, mg_shifted(cell, 0, -2)))
        offer(l, MG_ADD_CANNON, cell, '*', cost_of(l, '*') + costs[MG_COST_JUMP]);
}

static void offer_swaps(const lister *l, mg_cell cell)
{
    static const char *const kin[] = {"gEGky", "kKgy", "rR", "yYgk", "Ggk", "Kk", "Rr", "Yy"};
    char own = mg_tuner_tile(l->t, cell);
    for (size_t i = 0; l->t->mario && i < MG_COUNT_OF(kin); i++)
        if (kin[i][0] == (own == 'E' ? 'g' : own))
            for (const char *other = kin[i]; *other; other++)
                offer(l, MG_SWAP_ENEMY, cell, *other, cost_of(l, *other) - cost_of(l, own));
}

static bool is_empty_pipe(const mg_tuner *t, mg_cell cell)
{
    return t->mario && mg_tuner_tile(t, cell) == 't' &&
           mg_tuner_tile(t, mg_shifted(cell, 1, 0)) == 't' &&
           mg_level_is_left_half(t->level, cell.column, cell.row) &&
           mg_is_bare(t, mg_shifted(cell, 0, -1)) && mg_is_bare(t, mg_shifted(cell, 0, -2)) &&
           mg_tile_is(mg_tuner_tile(t, mg_shifted(cell, 0, 1)), MG_TILE_PIPE);
}

static void offer_in_column(const lister *l, int32_t column)
{
    const mg_tuner *t = l->t;
    for (mg_cell cell = {column, 0}; cell.row < t->level->height; cell.row++) {
        char own = mg_tuner_tile(t, cell);
        if (mg_tuner_kind_at(t, cell) == MG_KIND_ENEMY) {
            offer(l, MG_REMOVE_ENEMY, cell, own, -cost_of(l, own));
            offer_swaps(l, cell);
        } else if (mg_is_threat(t->game, t->level, cell)) {
            offer(l, own == 'T' ? MG_REMOVE_PIRANHA : MG_REMOVE_CANNON, cell, own,
                  -cost_of(l, own));
        } else if (is_empty_pipe(t, cell) && from_start(t, cell) >= CLEAR_OF_START &&
                   !is_crowded(l, cell, 2)) {
            offer(l, MG_ADD_PIRANHA, cell, 'T', cost_of(l, 'T'));
        }
    }
}

int32_t mg_gap_depth(const mg_tuner *t, mg_cell brink, int32_t toward)
{
    int32_t depth = 0;
    for (;; depth++) {
        mg_cell own = mg_shifted(brink, 0, depth + 1);
        mg_tile_kind beside = mg_tuner_kind_at(t, mg_shifted(own, toward, 0));
        if (beside == MG_KIND_OUTSIDE || mg_kind_is_footing(beside))
            return depth;
        bool plain = t->mario ? strchr("X#S%-", mg_tuner_tile(t, own)) != NULL
                              : mg_kind_is_footing(mg_tuner_kind_at(t, own)) || mg_is_bare(t, own);
        if (!plain || (beside != MG_KIND_HAZARD && !mg_is_bare(t, mg_shifted(own, toward, 0))))
            return 0;
    }
}

/* What is left of the bank must end just as it did, and keep two tiles to stand on. */
static bool can_widen(const mg_tuner *t, mg_cell brink, int32_t toward, int32_t depth)
{
    for (int32_t down = 1; down <= depth; down++)
        if (mg_tuner_tile(t, mg_shifted(brink, 0, down)) !=
            mg_tuner_tile(t, mg_shifted(brink, -toward, down)))
            return false;
    return mg_is_bare(t, brink) && room_beside(t, brink, -toward) >= 2 &&
           from_start(t, brink) > MG_MAX_CLIMB;
}

static void offer_at_brink(const lister *l, mg_cell brink, int32_t toward)
{
    const mg_tuner *t = l->t;
    const int32_t *costs = t->asked->difficulty_model->moves;
    mg_cell over = mg_shifted(brink, toward, 0);
    if (!is_floor(t, brink) || !mg_is_deadly_drop(t->game, t->level, over))
        return;
    bool last = !mg_is_deadly_drop(t->game, t->level, mg_shifted(over, toward, 0));
    int32_t tile = costs[MG_COST_GAP_TILE];
    int32_t whole = tile + costs[MG_COST_GAP] + costs[MG_COST_JUMP];
    int32_t depth = mg_gap_depth(t, brink, toward);
    if (mg_tuner_kind_at(t, over) == MG_KIND_HAZARD)
        offer(l, MG_REMOVE_HAZARD, over, mg_tuner_tile(t, over), last ? -whole : -tile);
    else if (depth > 0 && tile > 0 && mg_is_bare(t, over) && !(last && t->mario))
        MG_PUSH(l->out, (mg_tweak){MG_NARROW_GAP, brink, '\0', toward, last ? -whole : -tile,
                                   l->route_move});
    if (depth > 0 && tile > 0 && can_widen(t, brink, toward, depth))
        MG_PUSH(l->out, (mg_tweak){MG_WIDEN_GAP, brink, '\0', toward, tile, l->route_move});
}

/* What stands where a jump that fell short would land counts half. */
static void offer_under_jump(const lister *l, mg_route_move route_move, int32_t column)
{
    mg_cell cell = {column, mg_min(route_move.from.row, route_move.to.row)};
    while (mg_is_bare(l->t, mg_shifted(cell, 0, 1)))
        cell.row++;
    size_t first = l->out->count;
    offer_additions(l, cell);
    for (size_t i = first;
         cell.row > mg_max(route_move.from.row, route_move.to.row) + 1 && i < l->out->count; i++)
        l->out->items[i].gain = (l->out->items[i].gain + 1) / 2;
}

/* From above, an enemy is offered at the first move that it guards, and gains by each that it does.
 */
static void offer_guard(const lister *l, const mg_route_moves *route_moves, mg_cell cell)
{
    const mg_tuner *t = l->t;
    int32_t steps = 0;
    if (l->route_move > 0 &&
        mg_guards(t->game, t->level, cell, route_moves->items[l->route_move - 1].to))
        return;
    for (size_t i = l->route_move;
         i < route_moves->count && mg_guards(t->game, t->level, cell, route_moves->items[i].to);
         i++)
        steps++;
    if (steps == 0)
        return;
    size_t first = l->out->count;
    if (mg_tuner_kind_at(t, cell) == MG_KIND_ENEMY)
        offer(l, MG_REMOVE_ENEMY, cell, mg_tuner_tile(t, cell),
              -cost_of(l, mg_tuner_tile(t, cell)));
    else
        offer_additions(l, cell);
    for (size_t i = first; i < l->out->count; i++) {
        int32_t *gain = &l->out->items[i].gain;
        *gain = (*gain < 0 ? -steps : steps) * mg_guarded_cost(abs(*gain));
    }
}

static void offer_from_above(const lister *l, const mg_route_moves *route_moves)
{
    for (int32_t down = -MG_GUARD_RADIUS; down <= MG_GUARD_RADIUS; down++)
        for (int32_t across = -MG_GUARD_RADIUS; across <= MG_GUARD_RADIUS; across++)
            offer_guard(l, route_moves,
                        mg_shifted(route_moves->items[l->route_move].to, across, down));
}

void mg_add_tweaks_of_move(mg_tweaks *out, const mg_tuner *t, const mg_route_moves *route_moves,
                           size_t index, int32_t spacing)
{
    const lister l = {t, out, spacing, index};
    if (t->game->games[0].from_above) {
        offer_from_above(&l, route_moves);
        return;
    }
    mg_route_move route_move = route_moves->items[index];
    int32_t step = route_move.to.column < route_move.from.column ? -1 : 1;
    if (route_move.move == MG_MOVE_WALK)
        offer_additions(&l, route_move.to);
    for (int32_t column = route_move.from.column; column != route_move.to.column; column += step) {
        offer_in_column(&l, column + step);
        if (column != route_move.from.column)
            offer_under_jump(&l, route_move, column);
    }
    if (abs(route_move.to.column - route_move.from.column) > 1) {
        offer_at_brink(&l, route_move.from, step);
        offer_at_brink(&l, route_move.to, -step);
    }
}

void mg_list_tweaks(mg_tweaks *out, const mg_tuner *t, const mg_route_moves *route_moves,
                    int32_t spacing)
{
    out->count = 0;
    for (size_t i = 0; i < route_moves->count; i++)
        mg_add_tweaks_of_move(out, t, route_moves, i, spacing);
}
