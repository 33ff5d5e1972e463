/* A level being changed, with what is needed to measure it and to take any change back. */
#ifndef MARIOGEN_TUNE_TUNER_H
#define MARIOGEN_TUNE_TUNER_H

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "mariogen/routes/route_tracker.h"
#include "mariogen/tune/tune.h"

/** How a cell is named in an account, as in the paper. */
#define MG_AT "@ C%d_%d"
#define MG_CELL(cell) (cell).column, (cell).row

typedef struct {
    mg_cell cell;
    char before;
    char after;
} mg_tile_edit;

typedef struct {
    MG_LIST(mg_tile_edit) edits;
    char *text;
} mg_tune_change;

typedef struct {
    const mg_tuning *asked;
    const mg_game *game;
    bool mario;
    mg_location place; /* the level's name, for messages */
    const mg_diag *diag;
    mg_random random;

    mg_level *level;
    MG_LIST(mg_tune_change) changes;
    mg_strings outcome; /* lines that follow the changes in the account */
    mg_rect settled;    /* what the passes must leave alone */

    int32_t own_cost; /* of the level as it came, or as repaired if it had no route */
    mg_graph graph;
    bool graphed; /* false if the level has too many moves */
    mg_cheapest_route cheapest_route;
    mg_columns edited;         /* since the route was last brought up to date */
    bool graph_is_current;     /* no tile has changed since `graph` was built */
    bool tracks;               /* see mg_track_route */
    mg_route_tracker *tracker; /* or NULL */
    mg_route_splices splices;  /* what has become of the route, for whoever reads and clears them */
    mg_solver *solver;
    mg_solution *solution;
    int64_t trial_budget; /* the solver's, for a level that may yet be changed back */
    mg_hash_map refused;  /* the first cells of changes that spoilt the proof */
} mg_tuner;

/* tuner.c */

void mg_begin_change(mg_tuner *t, const char *format, ...) MG_PRINTF(2, 3);

/** Sets a tile as part of the latest change. */
void mg_edit_tile(mg_tuner *t, mg_cell cell, char symbol);

/** Takes a change back, unless a later one has touched its tiles. `*taken`, unless it is NULL, gets
 *  the change for mg_redo_change or mg_change_free. */
bool mg_undo_change(mg_tuner *t, size_t index, mg_tune_change *taken);

/** Makes it the change with that index again. */
void mg_redo_change(mg_tuner *t, size_t index, mg_tune_change change);

void mg_change_free(mg_tune_change *change);

/** Brings the graph and the cheapest route up to date. Enemies come and go with no need to
 *  `rebuild_graph`. */
void mg_update_route(mg_tuner *t, bool rebuild_graph);

/** While this is on, mg_update_route works only near the changes where it can. It then keeps the
 *  route's moves and cost, and of the graphs only the start and the flag. */
void mg_track_route(mg_tuner *t, bool on);

/** As of the last update of the route; 0 outside Mario. */
int32_t mg_tuner_traps(mg_tuner *t);

/** Solves the level as it is now; `trial` says to give up sooner. Outside Mario it is enough that
 *  the last update found a route. */
bool mg_tuner_wins(mg_tuner *t, bool trial);

/** Takes back changes from `first` on, nearest to where progress stops, until the level is won. */
void mg_keep_winnable(mg_tuner *t, size_t first);

static inline char mg_tuner_tile(const mg_tuner *t, mg_cell cell)
{
    return mg_level_at(t->level, cell.column, cell.row);
}

static inline mg_tile_kind mg_tuner_kind_at(const mg_tuner *t, mg_cell cell)
{
    return mg_kind_at(t->game, t->level, cell);
}

static inline const char *mg_tuner_symbol_name(const mg_tuner *t, char symbol)
{
    return mg_symbol_of(t->game, symbol)->name;
}

/** Whether nothing at all is in a cell. */
static inline bool mg_is_bare(const mg_tuner *t, mg_cell cell)
{
    return mg_tuner_kind_at(t, cell) == MG_KIND_EMPTY &&
           !(t->mario && mg_tile_is(mg_tuner_tile(t, cell), MG_TILE_MATTER));
}

static inline mg_cell mg_shifted(mg_cell cell, int32_t right, int32_t down)
{
    return (mg_cell){cell.column + right, cell.row + down};
}

static inline int32_t mg_cells_apart(mg_cell a, mg_cell b)
{
    return mg_max(abs(a.column - b.column), abs(a.row - b.row));
}

static inline uint64_t mg_cell_key(mg_cell cell)
{
    return mg_mix((uint32_t)cell.column, (uint32_t)cell.row);
}

/* The steps. Each starts and ends with the route up to date. */

mg_status mg_repair(mg_tuner *t, bool fairly);
mg_status mg_add_detours(mg_tuner *t);
mg_status mg_split_routes(mg_tuner *t);
mg_status mg_run_passes(mg_tuner *t);
mg_status mg_add_bonuses(mg_tuner *t);

#endif
