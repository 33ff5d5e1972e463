/* Windows that stand on the bottom of the level, side by side, with what floats above each as a
 * window of its own where the level can do without it. */
#include "mariogen/grammar/seams.h"
#include "mariogen/grammar/structure.h"

/* The smallest rectangle around what is not air in `area`; an empty one if there is nothing. */
static mg_rect contents(const mg_level *level, mg_rect area)
{
    mg_rect found = {area.right, area.bottom, area.left, area.top};
    for (int32_t row = area.top; row < area.bottom; row++)
        for (int32_t column = area.left; column < area.right; column++)
            if (mg_level_at(level, column, row) != MG_AIR)
                found = mg_rect_union(found, (mg_rect){column, row, column + 1, row + 1});
    return found;
}

static bool is_empty(const mg_level *level, mg_rect area)
{
    mg_rect found = contents(level, area);
    return found.left >= found.right;
}

/* How many places the player reaches in a stretch of level, in all and over `upper`. */
static size_t count_reached(const mg_level *level, mg_rect upper, size_t *over_upper)
{
    mg_terrain terrain = {0};
    mg_route_search route_search = {0};
    mg_cells entries = {0};
    mg_cells reached = {0};
    mg_terrain_of_tiles(&terrain, level);
    mg_search_area search_area = {&terrain, 0, level->width, 0};
    mg_find_entries(search_area, &entries);
    mg_route_everywhere(&route_search, search_area, entries.items, entries.count, &reached);
    *over_upper = 0;
    for (size_t i = 0; i < reached.count; i++) {
        mg_cell at = reached.items[i];
        *over_upper += mg_rect_holds(upper, (mg_cell){at.column, at.row + 1});
    }
    free(entries.items);
    free(reached.items);
    mg_route_search_free(&route_search);
    mg_terrain_free(&terrain);
    return reached.count;
}

/* Whether the player can get onto `upper`, and needs it to get nowhere else. */
static bool is_optional(const mg_level *level, mg_rect upper)
{
    mg_rect around = {upper.left - MG_MAX_MOVE, 0, upper.right + MG_MAX_MOVE, level->height};
    mg_level nearby = mg_level_cut(level, around);
    upper.left -= around.left;
    upper.right -= around.left;
    size_t on_it = 0;
    size_t with = count_reached(&nearby, upper, &on_it);
    for (int32_t row = upper.top; row < upper.bottom; row++)
        for (int32_t column = upper.left; column < upper.right; column++)
            mg_level_set(&nearby, column, row, MG_AIR);
    size_t none = 0;
    size_t without = count_reached(&nearby, upper, &none);
    mg_level_free(&nearby);
    return on_it > 0 && without >= with - on_it;
}

static bool has_rooted_bottom(const mg_level *level, mg_rect area)
{
    for (int32_t column = area.left; column < area.right; column++)
        if (mg_tile_is(mg_level_at(level, column, area.bottom - 1), MG_TILE_ROOTED))
            return true;
    return false;
}

/* Finds what floats in the columns of `window`, from the tile `centre` up, clear of the rest. */
static bool find_upper(const mg_level *level, mg_rect window, mg_cell centre, mg_rect *upper)
{
    int32_t gap = centre.row + 1;
    while (gap < level->height &&
           !is_empty(level, (mg_rect){window.left, gap, window.right, gap + 1}))
        gap++;
    if (gap >= level->height - 2 || mg_level_lowest_place(level, centre.column) < gap)
        return false;
    *upper = contents(level, (mg_rect){window.left, 0, window.right, gap});
    /* A row of air under ground or a pipe says that it floats on purpose. */
    upper->bottom += has_rooted_bottom(level, *upper);
    return is_empty(level, (mg_rect){upper->left - 1, upper->top, upper->left, gap}) &&
           is_empty(level, (mg_rect){upper->right, upper->top, upper->right + 1, gap}) &&
           is_optional(level, *upper);
}

static void stand_windows(mg_windows *layout, const mg_level *level, const mg_seams *seams)
{
    for (size_t i = 0; i + 1 < seams->count; i++) {
        mg_rect area = {seams->items[i], 0, seams->items[i + 1], level->height};
        area.top = mg_min(contents(level, area).top, level->height - 1);
        if (i > 0) {
            int32_t row = mg_row_at_seam(level, area.left);
            mg_rect *before = &layout->windows.items[i - 1].area;
            before->top = mg_min(before->top, row);
            area.top = mg_min(area.top, row);
            MG_PUSH(&layout->meetings, (mg_window_contact){i - 1, i, MG_RIGHT, row});
        }
        MG_PUSH(&layout->windows, (mg_window){.area = area});
    }
    layout->standing = layout->windows.count;
}

/* Gives the lowest floating centre of a standing window, if any will do, a window of its own. */
static void lift_upper(mg_windows *layout, size_t index, const mg_level *level,
                       const mg_window *grown, size_t count)
{
    mg_rect window = layout->windows.items[index].area;
    int32_t highest_connector = level->height;
    for (size_t i = index > 0 ? index - 1 : 0; i <= index && i + 1 < layout->standing; i++)
        highest_connector = mg_min(highest_connector, layout->meetings.items[i].line);
    mg_window best = {0};
    for (size_t i = 0; i < count; i++) {
        mg_rect upper;
        if (find_upper(level, window, grown[i].centre, &upper) &&
            upper.bottom <= highest_connector && upper.bottom > best.area.bottom)
            best = (mg_window){grown[i].centre, upper};
    }
    if (best.area.bottom == 0)
        return;
    layout->windows.items[index].area.top = best.area.bottom;
    MG_PUSH(&layout->meetings, (mg_window_contact){index, layout->windows.count, MG_UP,
                                                   (best.area.left + best.area.right) / 2});
    MG_PUSH(&layout->windows, best);
}

mg_windows mg_extend_windows(const mg_level *level, const mg_windows *grown, int32_t reach,
                             int32_t ceiling)
{
    mg_windows layout = {0};
    mg_seams seams = mg_choose_seams(level, grown, reach, ceiling);
    stand_windows(&layout, level, &seams);
    free(seams.items);
    const mg_window *next = grown->windows.items;
    const mg_window *end = next + grown->windows.count;
    for (size_t i = 0; i < layout.standing; i++) {
        mg_rect *area = &layout.windows.items[i].area;
        const mg_window *first = next;
        /* It keeps the air that its centres grew into, except above a ceiling. */
        for (; next < end && next->centre.column < area->right; next++)
            area->top = mg_min(area->top, mg_max(next->area.top, ceiling));
        if (ceiling == MG_NO_CEILING)
            lift_upper(&layout, i, level, first, (size_t)(next - first));
    }
    return layout;
}
