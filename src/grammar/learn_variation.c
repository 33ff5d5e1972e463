#include "learn_variation.h"

#include "mariogen/grammar/composed_library.h"
#include "variant.h"

/* All in columns. */
enum {
    MIN_REST = 2,
    MIN_PIT = 2,
    MAX_REST_CHANGE = 3,
    MIN_PIT_MARGIN = 1, /* at the left of a piece that is cut in a pit */
    SHORT_PIT_MARGIN = 3,
    MAX_PIT_MARGIN = 5,
    MAX_BANKED_PIT = 7,
    LONG_RUN = 4, /* may change by a column even if the example has no other like it */
};

/* A change that a structure might take. */
typedef struct {
    mg_resize_kind kind;
    mg_column_run run; /* the first of its columns' */
    int32_t right;
    mg_range range;
    size_t resize; /* its index, once it is given one */
} candidate;

typedef struct {
    mg_structure *structure;
    const mg_example_sizes *sizes;
    mg_trial *trial;
    mg_column_runs runs;
    unsigned own_flaws;
    MG_LIST(candidate) candidates;
} learner;

static void widen_to(mg_range *range, int32_t value)
{
    *range = range->high == 0 ? (mg_range){value, value}
                              : (mg_range){mg_min(range->low, value), mg_max(range->high, value)};
}

/* The runs after `first` that make one upright thing with it: a pipe, a cannon, a pillar or a hill.
 * Returns how many runs it has, or 0 if nothing stands alone there. */
static size_t upright_runs(const mg_column_runs *runs, size_t first)
{
    const mg_column_run *items = runs->items;
    size_t end = first + 1;
    while (end < runs->count && items[end].stack == items[first].stack)
        end++;
    bool is_pipe = mg_tile_is(items[first].top, MG_TILE_PIPE);
    int32_t lower = items[first].stack - (is_pipe ? 1 : 2);
    if (first == 0 || end == runs->count || items[first - 1].stack == items[first].stack ||
        !mg_tile_is(items[first].top, MG_TILE_SOLID) ||
        (!is_pipe &&
         (items[first].floor == 0 || items[first - 1].floor == 0 || items[end].floor == 0)))
        return 0;
    return items[first - 1].stack <= lower && items[end].stack <= lower ? end - first : 0;
}

/* Pipes of every spelling are one kind of thing. */
static size_t kind_of_top(char top)
{
    return (size_t)(mg_tile_is(top, MG_TILE_PIPE) ? 't' : top);
}

/* A pit between two banks is several runs if anything hangs over part of it. Returns its whole
 * width if run `index` is the first of its widest, 0 for its other runs, and -1 for any other run.
 */
static int32_t banked_pit_width(const mg_column_runs *runs, size_t index)
{
    const mg_column_run *items = runs->items;
    size_t first = index;
    while (first > 0 && items[first].stack == 0 && index - first <= MAX_BANKED_PIT)
        first--;
    size_t widest = first + 1;
    size_t end = first + 1;
    for (; end < runs->count && items[end].stack == 0 && end - first <= MAX_BANKED_PIT; end++)
        widest = items[end].width > items[widest].width ? end : widest;
    if (first == index || end == runs->count || items[first].floor == 0 || items[end].floor == 0)
        return -1;
    int32_t width = items[end].left - items[first + 1].left;
    return width > MAX_BANKED_PIT ? -1 : width * (widest == index);
}

void mg_measure_example(mg_example_sizes *out, const mg_level *level, const mg_column_runs *runs)
{
    *out = (mg_example_sizes){0};
    for (size_t i = 0; i < runs->count; i++) {
        mg_column_run run = runs->items[i];
        int32_t pit = banked_pit_width(runs, i);
        if (pit > 0 || (pit < 0 && run.kind == MG_RUN_PIT))
            widen_to(&out->pit_widths, mg_max(pit, run.width));
        else if (run.kind == MG_RUN_BUSY)
            widen_to(&out->widths[(size_t)run.highest], run.width);
        if (upright_runs(runs, i) > 0)
            widen_to(&out->heights[kind_of_top(run.top)], run.stack);
    }
    for (int32_t row = 0; row < level->height; row++) {
        for (int32_t column = 0; column < level->width; column++) {
            char tile = mg_level_at(level, column, row);
            out->counts[(size_t)tile] += tile != MG_AIR && (mg_tile_is(tile, MG_TILE_ENEMY) ||
                                                            mg_is_block_in_row(level, column, row));
        }
    }
}

static mg_range around(int32_t value, int32_t change, mg_range seen)
{
    return (mg_range){mg_min(value, mg_max(value - change, seen.low)),
                      mg_max(value, mg_min(value + change, seen.high))};
}

/* What is counted, or comes in halves, cannot be repeated. */
static bool may_repeat(const mg_structure *structure, int32_t column)
{
    for (int32_t line = 0; line < structure->tiles.height; line++) {
        char tile = mg_level_at(&structure->tiles, column, line);
        if (mg_tile_is(tile, MG_TILE_PIPE | MG_TILE_CANNON | MG_TILE_POWERUP | MG_TILE_HIDDEN) ||
            strchr("MFL", tile))
            return false;
    }
    return true;
}

/* A run changes by as much one way as the other, or within what the example has, so that on average
 * nothing is wider than it was. */
static mg_range widths_for(const learner *l, size_t index)
{
    mg_column_run run = l->runs.items[index];
    mg_role role = mg_structure_role(l->structure);
    int32_t width = run.width;
    bool is_last = index + 1 == l->runs.count;
    if ((index == 0 && role == MG_ROLE_START) || (is_last && role != MG_ROLE_START) ||
        !may_repeat(l->structure, run.left))
        return (mg_range){width, width};
    if (run.kind == MG_RUN_REST) {
        int32_t change = mg_max(
            0, mg_min(mg_min(mg_max(1, width / LONG_RUN), MAX_REST_CHANGE), width - MIN_REST));
        return (mg_range){width - change, width + change};
    }
    if (run.kind == MG_RUN_PIT && index == 0)
        return (mg_range){mg_max(MIN_PIT_MARGIN, mg_min(width - 1, SHORT_PIT_MARGIN)),
                          mg_max(width, mg_min(width + 1, MAX_PIT_MARGIN))};
    mg_range pits = {mg_max(MIN_PIT, l->sizes->pit_widths.low), l->sizes->pit_widths.high};
    int32_t pit = banked_pit_width(&l->runs, index);
    if (pit >= 0) {
        mg_range whole = around(pit, pit > 1, pits);
        return (mg_range){mg_max(1, whole.low - pit + width), whole.high - pit + width};
    }
    if (run.kind == MG_RUN_PIT)
        return around(width, !is_last && width > 1, pits);
    mg_range seen = l->sizes->widths[(size_t)run.highest];
    if (width >= LONG_RUN)
        return (mg_range){width - width / LONG_RUN, width + width / LONG_RUN};
    /* One column is too little for anything that floats, or that stands by a pit. */
    bool is_frail = width == 2 && !mg_tile_is(run.highest, MG_TILE_ENEMY) &&
                    (run.highest != run.top || index == 0 || is_last ||
                     l->runs.items[index - 1].floor == 0 || l->runs.items[index + 1].floor == 0);
    return width > 1 && seen.low < seen.high && !is_frail ? (mg_range){width - 1, width + 1}
                                                          : (mg_range){width, width};
}

static void list_stretches(learner *l)
{
    for (size_t i = 0; i < l->runs.count; i++) {
        mg_column_run run = l->runs.items[i];
        mg_range range = widths_for(l, i);
        if (range.high <= MG_MAX_STRETCH)
            MG_PUSH(&l->candidates, (candidate){MG_STRETCH, run, run.left + run.width, range, 0});
    }
}

/* The runs from `first` that hang or grow between two pits; 0 if there are none. */
static size_t island_runs(const mg_column_runs *runs, size_t first)
{
    size_t end = first;
    while (end < runs->count && runs->items[end].kind == MG_RUN_BUSY && runs->items[end].floor == 0)
        end++;
    return first > 0 && end < runs->count && runs->items[first - 1].kind == MG_RUN_PIT &&
                   runs->items[end].kind == MG_RUN_PIT
               ? end - first
               : 0;
}

static void list_growths(learner *l)
{
    for (size_t i = 0; i < l->runs.count; i++) {
        mg_column_run run = l->runs.items[i];
        size_t island = island_runs(&l->runs, i);
        size_t count = island > 0 ? island : upright_runs(&l->runs, i);
        if (count == 0)
            continue;
        mg_range range = {-1, 1};
        if (island == 0) {
            range = around(run.stack, 1, l->sizes->heights[kind_of_top(run.top)]);
            range = (mg_range){range.low - run.stack, range.high - run.stack};
        }
        i += count - 1;
        int32_t right = l->runs.items[i].left + l->runs.items[i].width;
        if (mg_cuts_pipe(&l->structure->tiles, run.left) ||
            mg_cuts_pipe(&l->structure->tiles, right))
            continue;
        for (int32_t column = run.left; column < right; column++) {
            mg_range room = mg_room_to_grow(l->structure, column);
            room.low += island > 0 && room.low < 0; /* so that it stays off the bottom */
            range = (mg_range){mg_max(range.low, room.low), mg_min(range.high, room.high)};
        }
        MG_PUSH(&l->candidates, (candidate){MG_GROW, run, right, range, 0});
    }
}

static bool is_sound(learner *l, mg_structure built)
{
    mg_trial_result result = mg_try_structure(l->trial, &built);
    mg_built_variant_free(&built);
    return result.crossed && !result.has_trap && !(result.flaws & ~l->own_flaws);
}

static void trim_range(learner *l, candidate *c)
{
    int32_t left = c->run.left;
    int32_t own = c->kind == MG_STRETCH ? c->run.width : 0;
    if (c->kind == MG_STRETCH && left == 0)
        return; /* what a run-up must be depends on the piece before it */
    while (c->range.low < own &&
           !is_sound(l, mg_build_resized(l->structure, c->kind, left, c->right, c->range.low)))
        c->range.low++;
    while (c->range.high > own &&
           !is_sound(l, mg_build_resized(l->structure, c->kind, left, c->right, c->range.high)))
        c->range.high--;
}

/* The run from `first` up to `end` that can best take one more column: a rest if there is one, and
 * otherwise the one nearest the middle. It is `end` if none can. */
static size_t run_to_widen(const learner *l, size_t first, size_t end)
{
    size_t best = end;
    int32_t least = INT32_MAX;
    int32_t middle = (l->runs.items[first].left + l->runs.items[end - 1].left) / 2;
    for (size_t i = first + 1; i + 1 < end; i++) {
        mg_column_run run = l->runs.items[i];
        bool is_plain = run.kind == MG_RUN_REST || run.highest == run.top;
        int32_t cost = abs(run.left - middle) + (run.kind == MG_RUN_REST ? 0 : is_plain ? 3 : 6);
        if (cost < least && run.has_footing && run.width < MG_MAX_STRETCH &&
            may_repeat(l->structure, run.left) && !mg_tile_is(run.highest, MG_TILE_ENEMY)) {
            best = i;
            least = cost;
        }
    }
    return best;
}

/* A long stretch with nothing that the example varies, such as a staircase, still needs some way to
 * differ from it. */
static void break_up_fixed_stretches(learner *l)
{
    bool *is_varied = MG_NEW(bool, l->structure->tiles.width);
    for (size_t i = 0; i < l->candidates.count; i++) {
        candidate c = l->candidates.items[i];
        if (c.range.low < c.range.high)
            memset(is_varied + c.run.left, true, (size_t)(c.right - c.run.left));
    }
    for (size_t first = 0, end = 0; first < l->runs.count; first = end + 1) {
        int32_t width = 0;
        for (end = first; end < l->runs.count && !is_varied[l->runs.items[end].left] &&
                          width < 2 * MG_MAX_UNCHANGED;
             end++)
            width += l->runs.items[end].width;
        size_t chosen = width > MG_MAX_UNCHANGED ? run_to_widen(l, first, end) : end;
        if (chosen == end)
            continue;
        mg_column_run run = l->runs.items[chosen];
        candidate c = {MG_STRETCH, run, run.left + run.width, {run.width, run.width + 1}, 0};
        trim_range(l, &c);
        MG_PUSH(&l->candidates, c);
        end = chosen;
    }
    free(is_varied);
}

/* Equal pipes, or equal gaps between them, change together and so stay a pattern. */
static bool are_twins(const candidate *a, const candidate *b)
{
    return a->kind == b->kind && a->run.left > 0 && a->right < b->run.left &&
           a->right - a->run.left == b->right - b->run.left && a->run.kind == b->run.kind &&
           a->run.stack == b->run.stack && a->run.highest == b->run.highest &&
           a->range.low == b->range.low && a->range.high == b->range.high;
}

static int by_kind_and_column(const void *first, const void *second)
{
    const candidate *a = first;
    const candidate *b = second;
    if (a->kind != b->kind)
        return (int)a->kind - (int)b->kind;
    return a->run.left != b->run.left ? a->run.left - b->run.left : a->range.high - b->range.high;
}

static void mark_candidates(learner *l)
{
    static const char letters[MG_MAX_RESIZES + 1] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
    mg_variation *variation = &l->structure->variation;
    candidate *candidates = l->candidates.items;
    /* In the order in which a file is read, so that the file gives the same levels. */
    if (l->candidates.count > 1)
        qsort(candidates, l->candidates.count, sizeof *candidates, by_kind_and_column);
    for (size_t i = 0; i < l->candidates.count; i++) {
        candidate *c = &candidates[i];
        size_t twin = 0;
        while (twin < i && !are_twins(&candidates[twin], c))
            twin++;
        c->resize = twin < i ? candidates[twin].resize : variation->resizes.count;
        if (c->range.low == c->range.high || c->resize == MG_MAX_RESIZES)
            continue;
        if (twin == i)
            MG_PUSH(&variation->resizes, (mg_resize){letters[c->resize], c->kind, c->range, 0, 0});
        for (int32_t column = c->run.left; column < c->right; column++)
            mg_mark_column(variation, c->resize, column, l->structure->tiles.width);
    }
}

/* Stairs lead up to things, so a piece is mirrored only if it steps down just as it steps up. */
static bool has_no_direction(const mg_column_runs *runs)
{
    int32_t steps[MG_SCREEN_ROWS + 1] = {0};
    mg_column_run first = runs->items[0];
    mg_column_run last = runs->items[runs->count - 1];
    for (size_t i = 1; first.kind != MG_RUN_PIT && i < runs->count; i++) {
        int32_t step = runs->items[i].stack - runs->items[i - 1].stack;
        steps[abs(step)] += (step > 0) - (step < 0);
    }
    for (size_t i = 0; i < MG_COUNT_OF(steps); i++)
        if (steps[i] != 0)
            return false;
    return first.kind != MG_RUN_BUSY && first.kind == last.kind && first.floor == last.floor &&
           first.roofed == last.roofed;
}

static bool may_mirror(learner *l)
{
    if (mg_structure_role(l->structure) != MG_ROLE_BODY ||
        mg_structure_has_tag(l->structure, MG_DEAD_END_TAG) || !has_no_direction(&l->runs))
        return false;
    mg_structure mirrored = mg_build_variant(l->structure, &(mg_variant){.mirrored = true}, NULL);
    bool differs = !mg_level_equal(&mirrored.tiles, &l->structure->tiles);
    return is_sound(l, mirrored) && differs;
}

void mg_learn_variation(mg_structure *structure, const mg_example_sizes *sizes, mg_trial *trial)
{
    learner l = {structure, sizes, trial, mg_runs_of_structure(structure),
                 .own_flaws = mg_try_structure(trial, structure).flaws};
    list_stretches(&l);
    list_growths(&l);
    for (size_t i = 0; i < l.candidates.count; i++)
        trim_range(&l, &l.candidates.items[i]);
    break_up_fixed_stretches(&l);
    structure->variation.mirror = may_mirror(&l);
    mark_candidates(&l);
    mg_learn_tile_choices(structure, sizes);
    free(l.candidates.items);
    free(l.runs.items);
}
