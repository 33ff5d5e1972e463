#include "mariogen/reach/screen_openings.h"

#include "mariogen/base/union_find.h"

enum {
    POCKET = 2 /* a space this many times smaller than the largest is no way through */
};

mg_cell mg_side_cell(const mg_level *screen, mg_side side, int32_t along, int32_t depth)
{
    if (mg_side_is_horizontal(side))
        return (mg_cell){side == MG_LEFT ? depth : screen->width - 1 - depth,
                         screen->height - 1 - along};
    return (mg_cell){along, side == MG_UP ? depth : screen->height - 1 - depth};
}

/* Says for each cell whether it is in a main space, as a new array. */
static bool *find_main_spaces(const mg_level *screen, const mg_game *game)
{
    int32_t count = screen->width * screen->height;
    int32_t *spaces = mg_union_find_new((size_t)count);
    int32_t *sizes = MG_NEW(int32_t, count);
    bool *open = MG_NEW(bool, count);
    int32_t largest = 0;
    for (int32_t i = 0; i < count; i++) {
        open[i] = !mg_kind_blocks(mg_symbol_of(game, screen->tiles[i])->kind);
        if (open[i] && i % screen->width > 0 && open[i - 1])
            mg_union_find_join(spaces, i, i - 1);
        if (open[i] && i >= screen->width && open[i - screen->width])
            mg_union_find_join(spaces, i, i - screen->width);
    }
    for (int32_t i = 0; i < count; i++)
        if (open[i])
            largest = mg_max(largest, ++sizes[mg_union_find_root(spaces, i)]);
    for (int32_t i = 0; i < count; i++)
        open[i] = open[i] && sizes[mg_union_find_root(spaces, i)] * POCKET >= largest;
    free(sizes);
    free(spaces);
    return open;
}

mg_screen_openings mg_find_screen_openings(const mg_level *screen, const mg_game *game)
{
    mg_screen_openings found = {0};
    bool *main_space = find_main_spaces(screen, game);
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++) {
        for (int32_t along = 0; along < mg_min(64, mg_side_length(screen, side)); along++) {
            mg_cell cell = mg_side_cell(screen, side, along, 0);
            mg_cell inner = mg_side_cell(screen, side, along, 1);
            if (game->games[0].from_above && mg_kind_at(game, screen, cell) == MG_KIND_SOLID &&
                mg_kind_at(game, screen, inner) == MG_KIND_DOOR) {
                cell = inner;
                found.inset[side] |= (uint64_t)1 << along;
            }
            found.doors[side] |= (uint64_t)(mg_kind_at(game, screen, cell) == MG_KIND_DOOR)
                                 << along;
            found.open[side] |= (uint64_t)main_space[cell.row * screen->width + cell.column]
                                << along;
        }
        found.sides |= (unsigned)(found.open[side] != 0) << side;
    }
    free(main_space);
    return found;
}
