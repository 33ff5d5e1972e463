#include "set_pieces.h"

#include "mariogen/grammar/extract.h"
#include "mariogen/metrics/flaws.h"

/* All in columns. */
enum {
    BANK = 2,            /* that a pit keeps on either side, and an enemy in front of it */
    MIN_REST = 3,        /* things that stand closer than this belong together */
    MIN_RAISED_REST = 5, /* on higher ground, where a shorter one is a step of a stair */
    MAX_PAIRED_REST = 4, /* between two walls of one kind */
    LONG_REST = 11,
    MAX_PATROL = 10,  /* between two walls that keep an enemy in */
    USUAL_RUN_UP = 4, /* that the piece after the start brings with it */
    ENDING = 14,      /* before the flag, which stay with it */
    MAX_END = 48,
    WIDE_PIECE = 18,      /* is cut at any good seam */
    VERY_WIDE_PIECE = 28, /* at any seam in a rest */
    MAX_PIECE = 56,       /* even through something */
};

enum {
    TALL = 6 /* rows over the ground */
};

typedef enum {
    NO_SEAM,
    POOR_SEAM, /* parts things that are better together */
    FAIR_SEAM, /* good, but on ground of an unusual height */
    GOOD_SEAM,
} seam_quality;

typedef struct {
    seam_quality quality;
    int32_t rest;  /* the width of the one that it lies in */
    bool is_usual; /* in its floor and ceiling */
} seam_site;

typedef struct {
    const mg_example_level *example;
    const mg_column_runs *runs;
    mg_column_run usual;
    seam_site *sites; /* by seam */
    int32_t *tidy;    /* as mg_tidy_seams gives them, once they are needed */
    mg_seams chosen;
} cutter;

mg_column_run mg_usual_rest(const mg_column_runs *runs)
{
    mg_run_kind kind = mg_is_mostly_pits(runs) ? MG_RUN_PIT : MG_RUN_REST;
    int32_t columns[2][MG_SCREEN_ROWS + 1] = {{0}};
    mg_column_run usual = {0};
    int32_t most = 0;
    for (size_t i = 0; i < runs->count; i++) {
        mg_column_run run = runs->items[i];
        int32_t *count = &columns[run.roofed][run.floor];
        if (run.kind == kind && (*count += run.width) > most) {
            most = *count;
            usual = run;
        }
    }
    return usual;
}

static bool is_patrolled(const mg_level *level, mg_column_run rest)
{
    int32_t row = level->height - 1 - rest.floor;
    int32_t ends[2] = {rest.left, rest.left};
    bool has_enemy = false;
    for (int32_t side = 0; side < 2; side++) {
        for (; !mg_tile_is(mg_level_at(level, ends[side], row), MG_TILE_SOLID);
             ends[side] += 2 * side - 1) {
            if (ends[1] - ends[0] > MAX_PATROL ||
                !mg_tile_is(mg_level_at(level, ends[side], row + 1), MG_TILE_FOOTING))
                return false;
            has_enemy = has_enemy || mg_tile_is(mg_level_at(level, ends[side], row), MG_TILE_ENEMY);
        }
    }
    return has_enemy;
}

static bool are_paired(mg_column_run before, mg_column_run rest, mg_column_run after)
{
    bool are_walls = before.stack > rest.floor && after.stack > rest.floor;
    bool are_pipes = mg_tile_is(before.top, MG_TILE_PIPE) && mg_tile_is(after.top, MG_TILE_PIPE);
    return are_walls && rest.width <= MAX_PAIRED_REST &&
           (are_pipes ? before.stack == after.stack : before.top == after.top);
}

/* Nearly all of a rest goes to the piece after it, as its run-up. A shuffled level then has rests
 * of the example's own lengths. A long one is shared, so that each piece has some calm by it. */
static void add_site_in_rest(cutter *c, mg_column_run before, mg_column_run rest,
                             mg_column_run after)
{
    int32_t kept = before.floor == 0 ? BANK : 1;
    int32_t given = after.floor == 0 || mg_tile_is(after.highest, MG_TILE_ENEMY) ? BANK : 1;
    if (rest.width < kept + given)
        return;
    if (rest.width >= LONG_REST)
        kept = rest.width / 2;
    bool is_usual = rest.floor == c->usual.floor;
    seam_quality quality = is_usual ? GOOD_SEAM : FAIR_SEAM;
    if (rest.width < (is_usual ? MIN_REST : MIN_RAISED_REST) || c->usual.kind == MG_RUN_PIT ||
        rest.roofed != c->usual.roofed || are_paired(before, rest, after) ||
        is_patrolled(&c->example->level, rest))
        quality = POOR_SEAM;
    c->sites[rest.left + kept] =
        (seam_site){quality, rest.width, is_usual && rest.roofed == c->usual.roofed};
}

/* Coins over a pit go with the platform after them, as part of its run-up. */
static void add_site_in_pit(cutter *c, mg_column_run before, mg_column_run pit, mg_column_run after)
{
    bool has_banks = before.floor > 0 && after.floor > 0;
    bool is_usual = c->usual.kind == MG_RUN_PIT && pit.roofed == c->usual.roofed;
    if (pit.width >= 2 && before.has_footing && (after.has_footing || is_usual) &&
        (is_usual || !has_banks))
        c->sites[pit.left + 1] = (seam_site){is_usual ? GOOD_SEAM : POOR_SEAM, pit.width, is_usual};
}

static void find_sites(cutter *c)
{
    const mg_column_run *runs = c->runs->items;
    int32_t safe = c->example->start.column + MG_SAFE_COLUMNS + 1;
    for (size_t i = 0; i + 1 < c->runs->count; i++) {
        mg_column_run run = runs[i];
        if (run.kind == MG_RUN_REST && run.left < safe) {
            /* The start keeps its own ground. */
            int32_t seam = mg_max(safe, run.left + run.width - USUAL_RUN_UP);
            run.width -= seam - 1 - run.left;
            run.left = seam - 1;
            add_site_in_rest(c, run, run, runs[i + 1]);
        } else if (run.kind == MG_RUN_REST) {
            add_site_in_rest(c, runs[i - 1], run, runs[i + 1]);
        } else if (run.kind == MG_RUN_PIT && run.left >= safe) {
            add_site_in_pit(c, runs[i - 1], run, runs[i + 1]);
        }
    }
}

/* The seam for a start or a finish: the first from `from` toward `to` of the best quality that
 * there is, or 0. A poor one in a usual rest is better than a wide end, which every level would
 * share. */
static int32_t nearest_seam(const cutter *c, int32_t from, int32_t to)
{
    int32_t step = to < from ? -1 : 1;
    int32_t best = 0;
    for (int32_t seam = from; seam != to + step; seam += step) {
        if (abs(seam - from) > ENDING && c->sites[best].is_usual)
            break;
        if (seam <= 0 || seam >= c->example->level.width)
            continue;
        seam_site site = c->sites[seam];
        if (site.is_usual != c->sites[best].is_usual ? site.is_usual
                                                     : site.quality > c->sites[best].quality)
            best = seam;
    }
    return best;
}

/* The seam from `first` to `last` in the longest rest; or 0 if none is as good as `least`. */
static int32_t best_seam(const cutter *c, int32_t first, int32_t last, seam_quality least)
{
    int32_t best = 0;
    for (int32_t seam = first; seam <= last; seam++)
        if (c->sites[seam].quality >= least && c->sites[seam].rest > c->sites[best].rest)
            best = seam;
    return best;
}

static int32_t seam_within(cutter *c, int32_t left, int32_t right)
{
    int32_t width = right - left;
    int32_t last = mg_min(right - MIN_REST, left + MAX_PIECE);
    int32_t seam = width > WIDE_PIECE ? best_seam(c, left + MIN_REST, last, FAIR_SEAM) : 0;
    if (seam == 0 && width > VERY_WIDE_PIECE)
        seam = best_seam(c, left + 2 * MIN_REST, mg_min(last, right - 2 * MIN_REST), POOR_SEAM);
    if (seam > 0 || width <= MAX_PIECE)
        return seam;
    if (!c->tidy)
        c->tidy = mg_tidy_seams(&c->example->level, c->example->ceiling, WIDE_PIECE / 2);
    return c->tidy[left + WIDE_PIECE];
}

/* Adds `seam`, after cutting up the piece that it ends if that is too wide. */
static void add_seam(cutter *c, int32_t seam)
{
    for (int32_t inner; (inner = seam_within(c, c->chosen.items[c->chosen.count - 1], seam)) > 0;)
        add_seam(c, inner);
    MG_PUSH(&c->chosen, seam);
}

/* The first tall stack after column `from`, which is where the climb to the flag begins. */
static int32_t final_climb(const cutter *c, int32_t from)
{
    for (size_t i = 0; i < c->runs->count; i++) {
        mg_column_run run = c->runs->items[i];
        if (run.left > from + ENDING / 2 && run.floor > 0 && run.stack - c->usual.floor >= TALL &&
            !mg_tile_is(run.top, MG_TILE_INTERACTIVE))
            return run.left;
    }
    return c->example->level.width;
}

/* Discs cover what stands out from the floor and the ceiling. */
static mg_cells cover_with_discs(const cutter *c, int32_t points, uint64_t seed)
{
    const mg_level *level = &c->example->level;
    mg_level features = mg_level_cut(level, (mg_rect){0, 0, level->width, level->height});
    for (size_t i = 0; i < c->runs->count; i++) {
        mg_column_run run = c->runs->items[i];
        for (int32_t row = 0; row < level->height; row++) {
            bool is_plain = row <= c->example->ceiling || row >= level->height - run.floor;
            if (is_plain && (row + 1 < level->height || run.floor == c->usual.floor))
                memset(mg_level_row(&features, row) + run.left, MG_AIR, (size_t)run.width);
        }
        if (run.kind == MG_RUN_PIT && c->usual.kind != MG_RUN_PIT)
            mg_level_set(&features, run.left, level->height - 1, MG_GROUND);
    }
    mg_cells centres = {0};
    mg_choose_points(&centres, &features, points, seed);
    mg_level_free(&features);
    return centres;
}

mg_seams mg_find_set_pieces(const mg_example_level *example, const mg_column_runs *runs,
                            int32_t points, uint64_t seed)
{
    int32_t width = example->level.width;
    cutter c = {example, runs, mg_usual_rest(runs), .sites = MG_NEW(seam_site, width + 1)};
    find_sites(&c);
    int32_t flag = example->finish.column;
    int32_t first =
        nearest_seam(&c, example->start.column, mg_min(example->start.column + MAX_END, width / 3));
    int32_t furthest = flag - mg_min(MAX_END, width / 3);
    int32_t last = nearest_seam(
        &c, mg_min(flag - mg_min(ENDING, width / 8), final_climb(&c, furthest)), furthest);
    last = last > first ? last : width;
    MG_PUSH(&c.chosen, 0);
    if (first > 0)
        MG_PUSH(&c.chosen, first);

    mg_cells centres = cover_with_discs(&c, points, seed);
    for (size_t i = 1; i < centres.count; i++) {
        int32_t seam = best_seam(&c, mg_max(first, centres.items[i - 1].column) + 1,
                                 mg_min(last - 1, centres.items[i].column), FAIR_SEAM);
        if (seam > 0)
            add_seam(&c, seam);
    }
    add_seam(&c, last);
    if (last < width)
        MG_PUSH(&c.chosen, width);
    free(centres.items);
    free(c.sites);
    free(c.tidy);
    return c.chosen;
}
