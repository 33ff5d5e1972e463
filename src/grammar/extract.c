#include "mariogen/grammar/extract.h"

#include <assert.h>
#include <string.h>

#include "ends.h"
#include "example_level.h"
#include "extract_composed.h"
#include "mariogen/base/paths.h"
#include "mariogen/base/random.h"
#include "mariogen/grammar/example_names.h"
#include "mariogen/grammar/windows.h"
#include "mariogen/level/folder_walk.h"
#include "screens.h"

enum {
    PAPER_POINTS = 35,
    MIN_WINDOWS_WITH_ENDS = 4, /* a shorter example needs all of its windows as bodies */
};

typedef struct {
    mg_library *library;
    mg_hash_map positions; /* from a structure's hash to 1 + its index in the library */
    size_t index;          /* of the example in hand */
    const char *stem;      /* of that example */
} collection;

/* Windows merge where there is no good cut between them, so more points may be needed to end up
 * with as many windows as were asked for. */
static mg_windows lay_out(const mg_example_level *e, mg_extract_options options, int32_t wanted)
{
    mg_cells points = {0};
    mg_windows layout = {0};
    for (int32_t count = wanted; count <= 3 * wanted; count += count / 8 + 1) {
        mg_choose_points(&points, &e->level, count, options.seed);
        mg_windows_free(&layout);
        layout = mg_grow_windows(&e->level, &points, options.reach);
        if (options.paper || points.count == 0)
            break;
        mg_windows grown = layout;
        layout = mg_extend_windows(&e->level, &grown, options.reach, e->ceiling);
        mg_windows_free(&grown);
        if (layout.windows.count >= (size_t)wanted || points.count < (size_t)count)
            break;
        count = mg_max(count, (int32_t)points.count);
    }
    free(points.items);
    return layout;
}

static void connect(mg_structure *structure, mg_rect area, mg_side side, int32_t line)
{
    int32_t at = line - (mg_side_is_horizontal(side) ? area.top : area.left);
    mg_structure_connect(structure, (mg_connector){side, at});
}

/* Makes an outer window the start or the finish, or else a body beside a plain one. */
static void make_end(mg_library *cuts, const mg_example_level *e, const mg_windows *layout,
                     mg_role role)
{
    bool start = role == MG_ROLE_START;
    size_t index = start ? 0 : layout->standing - 1;
    assert(index < cuts->count);
    mg_rect area = layout->windows.items[index].area;
    mg_cell marker = start ? e->start : e->finish;
    mg_structure *end = &cuts->items[index];
    if (layout->standing < MIN_WINDOWS_WITH_ENDS ||
        !mg_make_end(end, role, (mg_cell){marker.column - area.left, marker.row - area.top})) {
        int32_t row = mg_level_lowest_place(&e->level, start ? area.left : area.right - 1);
        connect(end, area, start ? MG_LEFT : MG_RIGHT,
                mg_max(area.top, mg_min(row, area.bottom - 1)));
        MG_PUSH(cuts, mg_plain_end_for(e, role, area.right));
        end = &cuts->items[cuts->count - 1];
    }
    free(end->name);
    end->name = mg_format("%s-%s", e->stem, start ? "start" : "finish");
}

static mg_library cut_example(const mg_example_level *e, const mg_windows *layout)
{
    mg_library cuts = {0};
    const mg_window *windows = layout->windows.items;
    for (size_t i = 0; i < layout->windows.count; i++)
        MG_PUSH(&cuts, mg_cut_structure(e, windows[i].area, i < layout->standing));
    for (size_t i = 0; i < layout->meetings.count; i++) {
        mg_window_contact m = layout->meetings.items[i];
        connect(&cuts.items[m.from], windows[m.from].area, m.side, m.line);
        connect(&cuts.items[m.to], windows[m.to].area, mg_opposite(m.side), m.line);
    }
    if (layout->standing > 0) {
        make_end(&cuts, e, layout, MG_ROLE_START);
        make_end(&cuts, e, layout, MG_ROLE_FINISH);
    }
    return cuts;
}

/* Takes over `cut`, or merges it into an identical structure. */
static void collect(collection *all, mg_structure *cut)
{
    uint64_t hash = mg_hash(cut->tiles.tiles, (size_t)cut->tiles.width * (size_t)cut->tiles.height);
    hash = mg_mix(mg_mix(hash, (uint64_t)cut->row), (uint64_t)cut->ceiling);
    /* Two structures that differ but have one hash are told apart by moving on to the next hash. */
    for (int64_t position; (position = mg_hash_map_get(&all->positions, hash)) > 0; hash++) {
        mg_structure *twin = &all->library->items[position - 1];
        if (twin->row != cut->row || twin->ceiling != cut->ceiling ||
            !mg_level_equal(&twin->tiles, &cut->tiles))
            continue;
        for (size_t j = 0; j < cut->connectors.count; j++)
            mg_structure_connect(twin, cut->connectors.items[j]);
        MG_PUSH(&twin->origins, cut->origins.items[--cut->origins.count]);
        twin->weight += 1;
        mg_structure_free(cut);
        return;
    }
    MG_PUSH(all->library, *cut);
    mg_hash_map_set(&all->positions, hash, (int64_t)all->library->count);
}

static void warn_of_lost_sky(const mg_example_level *e, const char *name, int32_t height,
                             const mg_diag *diag)
{
    int32_t i = 0;
    int32_t end = (MG_SCREEN_ROWS - height) * e->level.width;
    while (i < end && e->level.tiles[i] == MG_AIR)
        i++;
    if (i < end)
        mg_warn(diag, MG_IN_FILE(name),
                "segments %d rows high leave out the tiles above them, the first at column %d, row "
                "%d; raise --segments",
                height, i % e->level.width, i / e->level.width + e->rows_cut);
}

/* Whatever lies beyond the start or the finish stays with it, so that the screens in order give the
 * example again. */
static void cut_mario_screens(mg_library *out, mg_example_level *e, mg_extract_options options)
{
    int32_t width = options.screen_width;
    int32_t unwanted = mg_max(0, MG_SCREEN_ROWS - options.screen_height);
    memset(e->level.tiles, MG_AIR, (size_t)unwanted * (size_t)e->level.width);
    if (e->ceiling < unwanted)
        e->ceiling = MG_NO_CEILING;
    for (int32_t left = 0, right = 0; left < e->level.width; left = right) {
        right = (mg_max(left, e->start.column) / width + 1) * width;
        right = e->finish.column < right ? e->level.width : mg_min(right, e->level.width);
        mg_structure cut = mg_cut_structure(e, (mg_rect){left, 0, right, MG_SCREEN_ROWS}, true);
        mg_structure_infer_connectors(&cut);
        mg_cell marker = left == 0 ? e->start : e->finish;
        if ((left == 0) != (right == e->level.width))
            (void)mg_make_end(&cut, left == 0 ? MG_ROLE_START : MG_ROLE_FINISH,
                              (mg_cell){marker.column - left, marker.row});
        cut.connectors.count = 0;
        mg_structure_infer_connectors(&cut);
        mg_structure_infer_tags(&cut);
        MG_PUSH(out, cut);
    }
}

static void cut_described_screens(mg_library *out, const mg_named_level *named, const char *stem,
                                  size_t index, mg_extract_options options, const mg_diag *diag)
{
    mg_cells corners =
        mg_find_screens(&named->level, options.game, options.screen_width, options.screen_height);
    for (size_t i = 0; i < corners.count; i++) {
        mg_cell at = corners.items[i];
        mg_cell shown = {mg_max(0, at.column), mg_max(0, at.row)};
        mg_structure cut = {.name = mg_format("%s-%03d-r%d", stem, shown.column, shown.row),
                            .ceiling = MG_NO_CEILING,
                            .weight = 1};
        memcpy(cut.game, options.game->games[0].name, MG_NAME_BYTES);
        cut.tiles = mg_cut_screen(&named->level, options.game,
                                  (mg_rect){at.column, at.row, at.column + options.screen_width,
                                            at.row + options.screen_height});
        MG_PUSH(&cut.origins, (mg_origin){mg_strdup(mg_path_name(named->name)), shown, index});
        MG_PUSH(out, cut);
    }
    mg_rect lost = {0};
    int32_t count = mg_count_left_out(&lost, &named->level, options.game, &corners,
                                      options.screen_width, options.screen_height);
    if (count > 0 && corners.count > 0)
        mg_warn(diag, MG_IN_FILE(named->name),
                "screens of %dx%d leave out %d tile%s, within columns %d to %d and rows %d to %d; "
                "give --segments a size that divides the level",
                options.screen_width, options.screen_height, count, mg_plural(count), lost.left,
                lost.right - 1, lost.top, lost.bottom - 1);
    free(corners.items);
}

static mg_status extract_screens(collection *all, const mg_named_level *named,
                                 mg_extract_options options, const mg_diag *diag)
{
    size_t first = all->library->count;

    if (mg_is_mario(options.game)) {
        mg_example_level e = mg_prepare_example(named, all->stem, all->index, diag);
        warn_of_lost_sky(&e, named->name, options.screen_height, diag);
        cut_mario_screens(all->library, &e, options);
        mg_level_free(&e.level);
    } else {
        cut_described_screens(all->library, named, all->stem, all->index, options, diag);
    }
    for (size_t i = first; i < all->library->count; i++)
        mg_tag_screen(&all->library->items[i], options.game);

    if (all->library->count > first)
        return MG_OK;
    return mg_fail(diag, MG_IN_FILE(named->name),
                   "this level, of %d by %d tiles, holds no whole screen; lower --segments",
                   named->level.width, named->level.height);
}

/* Returns how many windows there were. */
static size_t cut_windows(collection *all, const mg_example_level *e, mg_extract_options options,
                          int32_t points)
{
    mg_windows layout = lay_out(e, options, points);
    size_t windows = layout.windows.count;
    mg_library cuts = cut_example(e, &layout);
    for (size_t i = 0; i < cuts.count; i++)
        collect(all, &cuts.items[i]);
    free(cuts.items);
    mg_windows_free(&layout);
    return windows;
}

static mg_status extract_one(collection *all, const mg_named_level *named,
                             mg_extract_options options, const mg_diag *diag)
{
    mg_example_level e = mg_prepare_example(named, all->stem, all->index, diag);
    /* A window for every 1.5 d columns, which at d = 4 is the paper's 35 for 200 columns. */
    int32_t fitting = mg_max(1, (2 * e.level.width + 3 * options.reach - 1) / (3 * options.reach));
    int32_t usual = options.paper ? PAPER_POINTS : fitting * (options.compose ? 2 : 1);
    int32_t points = options.points > 0 ? options.points : usual;
    size_t windows = options.compose ? mg_cut_set_pieces(all->library, &e, points, options.seed)
                                     : cut_windows(all, &e, options, points);
    mg_level_free(&e.level);
    if (windows == 0)
        return mg_fail(diag, MG_IN_FILE(named->name),
                       "this level is all air; give an example with ground in it");
    if (windows < (size_t)options.points)
        mg_warn(diag, MG_IN_FILE(named->name),
                "there are places to cut only %zu windows, not %d; lower -n to silence this",
                windows, options.points);
    return MG_OK;
}

static int compare_connectors(const void *a, const void *b)
{
    const mg_connector *x = a;
    const mg_connector *y = b;
    return x->side != y->side ? (int)x->side - (int)y->side : x->at - y->at;
}

mg_status mg_extract(mg_library *out, const mg_levels *examples, mg_extract_options options,
                     const mg_diag *diag)
{
    *out = (mg_library){0};
    collection all = {.library = out};
    bool screens = options.screen_width > 0;
    mg_status status = MG_OK;
    mg_unique_names taken = {0};
    for (; all.index < examples->count; all.index++) {
        const mg_named_level *named = &examples->items[all.index];
        char *stem = options.stems ? mg_strdup(options.stems->items[all.index])
                                   : mg_example_stem(&taken, named->name);
        all.stem = stem;
        mg_report_progress(diag, "cutting examples", (int64_t)all.index, (int64_t)examples->count);
        status =
            mg_worst(status, (screens ? extract_screens : extract_one)(&all, named, options, diag));
        free(stem);
    }
    for (size_t i = 0; !screens && i < out->count; i++) {
        mg_structure *structure = &out->items[i];
        (options.compose ? mg_structure_infer_all_tags : mg_structure_infer_tags)(structure);
        if (structure->connectors.count > 1)
            qsort(structure->connectors.items, structure->connectors.count, sizeof(mg_connector),
                  compare_connectors);
    }
    mg_library_sort(out);
    mg_hash_map_free(&all.positions);
    mg_hash_map_free(&taken);
    return status;
}
