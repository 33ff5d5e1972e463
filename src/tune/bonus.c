/* Coins and power-ups in dead ends. */
#include "dead_ends.h"

enum {
    MIN_FILLED = 4,   /* dead ends to fill, even if they are shallow */
    COINS = 3,        /* in a dead end */
    PRIZE_EVERY = 3,  /* dead ends, from the deepest */
    BLOCK_HEIGHT = 3, /* rows over where the player stands, as blocks usually are */
};

/* The last item that a description lists is taken for its power-up. */
static char power_up_of(const mg_game *game)
{
    char found = '\0';
    for (const char *symbol = game->order; *symbol; symbol++)
        if (mg_symbol_of(game, *symbol)->kind == MG_KIND_ITEM)
            found = *symbol;
    return found;
}

static void add(mg_tuner *t, mg_cell cell, char symbol)
{
    mg_begin_change(t, "Add %s " MG_AT " (dead end)", mg_tuner_symbol_name(t, symbol),
                    MG_CELL(cell));
    mg_edit_tile(t, cell, symbol);
}

/* A block is new terrain, so it stays only if the routes are none the worse. */
static bool add_block(mg_tuner *t, mg_cell under)
{
    for (int32_t up = 1; up <= BLOCK_HEIGHT + 1; up++)
        if (!mg_is_bare(t, mg_shifted(under, 0, -up)))
            return false;
    int32_t cost = t->cheapest_route.cost;
    int32_t traps = mg_tuner_traps(t);
    add(t, mg_shifted(under, 0, -BLOCK_HEIGHT), '?');
    mg_update_route(t, true);
    if (t->cheapest_route.cost == cost && mg_tuner_traps(t) <= traps)
        return true;
    (void)mg_undo_change(t, t->changes.count - 1, NULL);
    mg_update_route(t, true);
    return false;
}

static bool add_power_up(mg_tuner *t, const mg_dead_end *dead_end, int32_t ceiling)
{
    if (!t->mario) {
        add(t, dead_end->cells.items[0], power_up_of(t->game));
        return true;
    }
    for (size_t i = 0; i < dead_end->cells.count && i < COINS; i++)
        if (dead_end->cells.items[i].row >= ceiling && add_block(t, dead_end->cells.items[i]))
            return true;
    return false;
}

/* The top of an underground level is no part of the play, so nothing is left there. */
static void drop_those_on_the_roof(mg_dead_ends *dead_ends, int32_t ceiling)
{
    size_t kept = 0;
    for (size_t i = 0; i < dead_ends->count; i++) {
        if (dead_ends->items[i].cells.items[0].row < ceiling)
            free(dead_ends->items[i].cells.items);
        else
            dead_ends->items[kept++] = dead_ends->items[i];
    }
    dead_ends->count = kept;
}

mg_status mg_add_bonuses(mg_tuner *t)
{
    char coin = mg_first_symbol(t->game, 0, MG_KIND_ITEM);
    if (!coin)
        return mg_fail(t->diag, MG_NOWHERE,
                       "--bonus puts in items, and %s has none; add one to its description",
                       t->game->name);
    mg_dead_ends dead_ends = mg_find_dead_ends(t, 1);
    int32_t ceiling = 0;
    if (t->mario && mg_level_ceiling(t->level, &ceiling))
        drop_those_on_the_roof(&dead_ends, ceiling);
    size_t first = t->changes.count;
    size_t prizes = 0;
    for (size_t i = 0; i < dead_ends.count &&
                       (i < MIN_FILLED || dead_ends.items[i].depth >= MG_MIN_DEAD_END_DEPTH);
         i++) {
        const mg_dead_end *dead_end = &dead_ends.items[i];
        if (prizes * PRIZE_EVERY <= i)
            prizes += add_power_up(t, dead_end, ceiling);
        for (size_t j = 0; j < dead_end->cells.count && j < COINS; j++)
            if (dead_end->cells.items[j].row >= ceiling && mg_is_bare(t, dead_end->cells.items[j]))
                add(t, dead_end->cells.items[j], coin);
    }
    mg_dead_ends_free(&dead_ends);
    mg_keep_winnable(t, first);
    if (t->changes.count == first)
        mg_warn(t->diag, t->place,
                "there is no empty dead end for --bonus to fill; 'mariogen render --graph' shows "
                "the routes");
    return MG_OK;
}
