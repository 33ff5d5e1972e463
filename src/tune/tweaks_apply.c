/* Making each kind of change. */
#include "tweaks.h"

/* Turns a run of any of `symbols` into `symbol`, from a cell down. */
static void replace_down(mg_tuner *t, mg_cell cell, const char *symbols, char symbol)
{
    for (; strchr(symbols, mg_tuner_tile(t, cell)); cell.row++)
        mg_edit_tile(t, cell, symbol);
}

static void set_piranha(mg_tuner *t, mg_cell mouth, char symbol)
{
    replace_down(t, mouth, "tT", symbol);
    replace_down(t, mg_shifted(mouth, 1, 0), "tT", symbol);
}

/* A hazard is sunk in the floor where that is thick enough to hold it. */
static void add_hazard(mg_tuner *t, mg_tweak tweak)
{
    bool sunk = mg_tuner_kind_at(t, mg_shifted(tweak.cell, 0, 1)) == MG_KIND_SOLID &&
                mg_tuner_kind_at(t, mg_shifted(tweak.cell, 0, 2)) == MG_KIND_SOLID;
    mg_edit_tile(t, mg_shifted(tweak.cell, 0, sunk), tweak.symbol);
}

static void move_brink(mg_tuner *t, mg_tweak tweak)
{
    int32_t depth = mg_gap_depth(t, tweak.cell, tweak.toward);
    for (int32_t down = 1; down <= depth; down++) {
        mg_cell bank = mg_shifted(tweak.cell, 0, down);
        mg_cell gap = mg_shifted(bank, tweak.toward, 0);
        if (tweak.kind == MG_WIDEN_GAP)
            mg_edit_tile(t, bank, mg_tuner_tile(t, gap));
        else
            mg_edit_tile(t, gap, mg_tuner_tile(t, bank));
    }
}

static void describe(mg_tuner *t, mg_tweak tweak, const char *why)
{
    static const char *const verbs[MG_TWEAK_KINDS] = {"Add",    "Change", "Remove", "Add",
                                                      "Remove", "Add",    "Remove", "Add",
                                                      "Remove", "Widen",  "Narrow"};
    const char *what = tweak.symbol ? mg_tuner_symbol_name(t, tweak.symbol) : "gap";
    if (tweak.kind == MG_ADD_PIRANHA || tweak.kind == MG_REMOVE_PIRANHA)
        what = "piranha";
    if (tweak.kind == MG_SWAP_ENEMY)
        mg_begin_change(t, "%s %s to %s " MG_AT " (%s)", verbs[tweak.kind],
                        mg_tuner_symbol_name(t, mg_tuner_tile(t, tweak.cell)), what,
                        MG_CELL(tweak.cell), why);
    else
        mg_begin_change(t, "%s %s " MG_AT " (%s)", verbs[tweak.kind], what, MG_CELL(tweak.cell),
                        why);
}

void mg_apply_tweak(mg_tuner *t, mg_tweak tweak, const char *why)
{
    describe(t, tweak, why);
    switch (tweak.kind) {
    case MG_ADD_PIRANHA:
    case MG_REMOVE_PIRANHA:
        set_piranha(t, tweak.cell, tweak.kind == MG_ADD_PIRANHA ? 'T' : 't');
        break;
    case MG_REMOVE_CANNON:
        replace_down(t, tweak.cell, "*Bb", '#');
        break;
    case MG_REMOVE_ENEMY:
    case MG_REMOVE_HAZARD:
        mg_edit_tile(t, tweak.cell, mg_first_symbol(t->game, 0, MG_KIND_EMPTY));
        break;
    case MG_ADD_HAZARD:
        add_hazard(t, tweak);
        break;
    case MG_WIDEN_GAP:
    case MG_NARROW_GAP:
        move_brink(t, tweak);
        break;
    default:
        mg_edit_tile(t, tweak.cell, tweak.symbol);
    }
    mg_update_route(t, mg_changes_terrain(tweak));
}
