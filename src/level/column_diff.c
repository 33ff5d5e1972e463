/* The cheapest alignment with affine gaps (Gotoh, 1982). A longest common subsequence would not do:
 * most columns are bare ground, so it would explain an enemy that moved by inserting and removing
 * ground. The table is quadratic, so long levels are first split where both have the same run of
 * columns and neither has it twice. */
#include "mariogen/level/column_diff.h"

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"

enum {
    CHANGE_COST = 2, /* of a column that differs, with 1 more for each tile that does */
    COUNTED_TILES = 4,
    GAP_COST = 6, /* of each run of inserted or removed columns */
    GAP_COLUMN_COST = 2,
    NO_WAY = INT32_MAX / 2,
    MAX_TABLE_TILES = 16 << 20, /* pairs of columns, times their height */
    SHORTEST_ANCHOR = 16,       /* columns */
    LONGEST_ANCHOR = 1024,
    JOINED_WITHIN = 2, /* changes with no more equal columns between them are one */
};

typedef enum {
    PAIRED,
    REMOVED,
    INSERTED,
    STEPS,
} step;

typedef struct {
    int32_t height;
    char *columns[MG_VERSIONS]; /* one after another */
    uint64_t *hashes[MG_VERSIONS];
    mg_column_changes *out;
} aligner;

/* The parts of the two levels that are being aligned. */
typedef mg_column_change span;

static const char *column_at(const aligner *a, mg_version version, int32_t column)
{
    return a->columns[version] + (size_t)column * (size_t)a->height;
}

static bool are_equal(const aligner *a, int32_t before, int32_t after)
{
    return a->hashes[MG_BEFORE][before] == a->hashes[MG_AFTER][after] &&
           memcmp(column_at(a, MG_BEFORE, before), column_at(a, MG_AFTER, after),
                  (size_t)a->height) == 0;
}

static int32_t pairing_cost(const aligner *a, int32_t before, int32_t after)
{
    const char *x = column_at(a, MG_BEFORE, before);
    const char *y = column_at(a, MG_AFTER, after);
    int32_t tiles = 0;
    for (int32_t row = 0; row < a->height; row++)
        tiles += x[row] != y[row];
    return tiles > 0 ? CHANGE_COST + mg_min(tiles, COUNTED_TILES) : 0;
}

static int32_t right_of(const span *s, mg_version version)
{
    return s->left[version] + s->width[version];
}

static void add_change(const aligner *a, mg_column_change change)
{
    size_t count = a->out->count;
    if (count == 0 ||
        change.left[MG_BEFORE] - right_of(&a->out->items[count - 1], MG_BEFORE) > JOINED_WITHIN) {
        MG_PUSH(a->out, change);
        return;
    }
    mg_column_change *last = &a->out->items[count - 1];
    for (mg_version v = 0; v < MG_VERSIONS; v++)
        last->width[v] = right_of(&change, v) - last->left[v];
}

/* The cheapest ways to align two prefixes, by their last step. */
typedef struct {
    int32_t by[STEPS];
} costs;

/* Takes `next` after the cheapest step of `from`, and notes that step in two bits of `trail`. */
static int32_t extend(const costs *from, step next, uint8_t *trail)
{
    int32_t least = NO_WAY;
    step best = PAIRED;
    for (step last = 0; last < STEPS; last++) {
        int32_t cost = from->by[last] + (next != PAIRED && next != last ? GAP_COST : 0);
        if (cost < least) {
            least = cost;
            best = last;
        }
    }
    *trail |= (uint8_t)(best << 2 * next);
    return least + (next == PAIRED ? 0 : GAP_COLUMN_COST);
}

/* Fills in a byte for each pair of prefixes, and returns the last step of the whole. */
static step fill_table(uint8_t *trails, const aligner *a, span s)
{
    int32_t across = s.width[MG_AFTER] + 1;
    costs *row = MG_NEW(costs, across);
    costs diagonal = {{0}};
    for (int32_t i = 0; i <= s.width[MG_BEFORE]; i++) {
        for (int32_t j = 0; j < across; j++, trails++) {
            costs here = {{i + j == 0 ? 0 : NO_WAY, NO_WAY, NO_WAY}};
            if (i > 0 && j > 0)
                here.by[PAIRED] =
                    extend(&diagonal, PAIRED, trails) +
                    pairing_cost(a, s.left[MG_BEFORE] + i - 1, s.left[MG_AFTER] + j - 1);
            if (i > 0)
                here.by[REMOVED] = extend(&row[j], REMOVED, trails);
            if (j > 0)
                here.by[INSERTED] = extend(&row[j - 1], INSERTED, trails);
            diagonal = row[j];
            row[j] = here;
        }
    }
    uint8_t last = 0;
    (void)extend(&row[across - 1], PAIRED, &last);
    free(row);
    return (step)last;
}

static void align_exactly(const aligner *a, span s)
{
    int32_t i = s.width[MG_BEFORE];
    int32_t j = s.width[MG_AFTER];
    int32_t across = j + 1;
    uint8_t *trails = MG_NEW(uint8_t, (i + 1) * across);
    mg_column_changes backwards = {0};
    for (step last = fill_table(trails, a, s); i + j > 0;) {
        step earlier = (step)(trails[i * across + j] >> 2 * last & 3);
        i -= last != INSERTED;
        j -= last != REMOVED;
        mg_column_change one = {{s.left[MG_BEFORE] + i, s.left[MG_AFTER] + j},
                                {last != INSERTED, last != REMOVED}};
        if (last != PAIRED || !are_equal(a, one.left[MG_BEFORE], one.left[MG_AFTER]))
            MG_PUSH(&backwards, one);
        last = earlier;
    }
    while (backwards.count > 0)
        add_change(a, backwards.items[--backwards.count]);
    free(backwards.items);
    free(trails);
}

/* Where a run of columns starts in each level, from the left of the span. */
typedef struct {
    int32_t at[MG_VERSIONS];
} anchor;

typedef MG_LIST(anchor) anchors;

/* From the hash of each run of `length` columns to 1 + its start, or to -1 if it has several. The
 * hashes go in `runs`, by their starts. */
static mg_hash_map index_runs(uint64_t *runs, const uint64_t *columns, int32_t count,
                              int32_t length)
{
    const uint64_t base = 0x9e3779b97f4a7c15U;
    mg_hash_map starts = {0};
    uint64_t hash = 0;
    uint64_t power = 1;
    for (int32_t i = 0; i < count; i++) {
        hash = hash * base + columns[i];
        if (i < length)
            power *= base;
        else
            hash -= power * columns[i - length];
        int32_t start = i + 1 - length;
        if (start < 0)
            continue;
        runs[start] = mg_mix(hash, 0);
        mg_hash_map_set(&starts, runs[start],
                        mg_hash_map_get(&starts, runs[start]) ? -1 : start + 1);
    }
    return starts;
}

/* The runs that each level has just once, in the old level's order. */
static anchors find_anchors(const aligner *a, span s, int32_t length)
{
    uint64_t *runs[MG_VERSIONS];
    mg_hash_map starts[MG_VERSIONS];
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        runs[v] = MG_NEW(uint64_t, s.width[v]);
        starts[v] = index_runs(runs[v], a->hashes[v] + s.left[v], s.width[v], length);
    }
    anchors found = {0};
    for (int32_t i = 0; i + length <= s.width[MG_BEFORE]; i++) {
        int64_t other = mg_hash_map_get(&starts[MG_AFTER], runs[MG_BEFORE][i]);
        if (other > 0 && mg_hash_map_get(&starts[MG_BEFORE], runs[MG_BEFORE][i]) > 0)
            MG_PUSH(&found, (anchor){{i, (int32_t)other - 1}});
    }
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        free(runs[v]);
        mg_hash_map_free(&starts[v]);
    }
    return found;
}

/* The middle of the longest chain of anchors that is in order in both levels. Those outside it are
 * columns that moved, or that agree by chance. */
static anchor middle_of_chain(const anchors *all)
{
    size_t *ends = MG_NEW(size_t, all->count); /* of the best chain of each length */
    size_t *previous = MG_NEW(size_t, all->count);
    size_t longest = 0;
    for (size_t i = 0; i < all->count; i++) {
        size_t low = 0;
        for (size_t high = longest; low < high;) {
            size_t middle = (low + high) / 2;
            if (all->items[ends[middle]].at[MG_AFTER] < all->items[i].at[MG_AFTER])
                low = middle + 1;
            else
                high = middle;
        }
        previous[i] = low > 0 ? ends[low - 1] : 0;
        ends[low] = i;
        longest += low == longest;
    }
    size_t chosen = ends[longest - 1];
    for (size_t i = 0; i < longest / 2; i++)
        chosen = previous[chosen];
    free(previous);
    free(ends);
    return all->items[chosen];
}

/* With no anchor, the levels have little in common or repeat themselves, and their middles do. */
static anchor choose_split(const aligner *a, span s)
{
    anchor split = {{0}};
    for (int32_t length = SHORTEST_ANCHOR; length <= LONGEST_ANCHOR; length *= 4) {
        anchors found = find_anchors(a, s, length);
        if (found.count > 0)
            split = middle_of_chain(&found);
        free(found.items);
        if (split.at[MG_BEFORE] + split.at[MG_AFTER] > 0)
            return split;
    }
    return (anchor){{s.width[MG_BEFORE] / 2, s.width[MG_AFTER] / 2}};
}

static bool has_both(const span *s)
{
    return s->width[MG_BEFORE] > 0 && s->width[MG_AFTER] > 0;
}

static span without_equal_ends(const aligner *a, span s)
{
    while (has_both(&s) && are_equal(a, s.left[MG_BEFORE], s.left[MG_AFTER]))
        s = (span){{s.left[MG_BEFORE] + 1, s.left[MG_AFTER] + 1},
                   {s.width[MG_BEFORE] - 1, s.width[MG_AFTER] - 1}};
    while (has_both(&s) && are_equal(a, right_of(&s, MG_BEFORE) - 1, right_of(&s, MG_AFTER) - 1)) {
        s.width[MG_BEFORE]--;
        s.width[MG_AFTER]--;
    }
    return s;
}

static void align(const aligner *a, span whole)
{
    MG_LIST(span) waiting = {0}; /* the leftmost is last */
    MG_PUSH(&waiting, whole);
    while (waiting.count > 0) {
        span s = without_equal_ends(a, waiting.items[--waiting.count]);
        if ((int64_t)s.width[MG_BEFORE] * s.width[MG_AFTER] * a->height <= MAX_TABLE_TILES) {
            align_exactly(a, s);
            continue;
        }
        anchor split = choose_split(a, s);
        span first = s;
        for (mg_version v = 0; v < MG_VERSIONS; v++) {
            first.width[v] = split.at[v];
            s.left[v] += split.at[v];
            s.width[v] -= split.at[v];
        }
        MG_PUSH(&waiting, s);
        MG_PUSH(&waiting, first);
    }
    free(waiting.items);
}

static void load(aligner *a, mg_version version, const mg_level *level)
{
    char *next = a->columns[version] = MG_NEW(char, (size_t)level->width *(size_t)a->height);
    a->hashes[version] = MG_NEW(uint64_t, level->width);
    for (int32_t column = 0; column < level->width; column++) {
        for (int32_t row = 0; row < a->height; row++)
            *next++ = mg_tile_at_height(level, column, row, a->height);
        a->hashes[version][column] = mg_hash(next - a->height, (size_t)a->height);
    }
}

void mg_diff_columns(mg_column_changes *out, const mg_level *before, const mg_level *after)
{
    aligner a = {.height = mg_max(before->height, after->height), .out = out};
    out->count = 0;
    load(&a, MG_BEFORE, before);
    load(&a, MG_AFTER, after);
    align(&a, (span){{0, 0}, {before->width, after->width}});
    for (mg_version v = 0; v < MG_VERSIONS; v++) {
        free(a.columns[v]);
        free(a.hashes[v]);
    }
}
