#include "mariogen/grammar/seams.h"

#include "mariogen/grammar/extract.h"

/* What a seam does to a level, on one scale. */
enum {
    HARM_OFF_CENTRE = 1, /* a column, from where the windows would meet */
    HARM_NO_MARGIN = 3,  /* something stands right at the edge */
    HARM_TOLERABLE = 9,  /* above this, windows merge rather than be cut */
    HARM_IN_PIT = 10,    /* two half pits would add up to one that the example lacks */
    HARM_STEP = 12,
    HARM_SPLIT = 20, /* a row, of a thing cut in two */
    HARM_SPLIT_TREE = 200,
    HARM_NO_ROOF = 60, /* would leave a scrap of ceiling */
    HARM_FORBIDDEN = 100000,
};

enum {
    MIN_WIDTH = 3,       /* columns */
    MIN_START_WIDTH = 8, /* columns */
};

typedef struct {
    const mg_level *level;
    int32_t ceiling;
    int32_t widest; /* columns, before a window is cut even if that does harm */
    bool airborne;  /* mostly pits, which are then the natural places to cut */
    int32_t *harm;  /* by seam */
    mg_seams chosen;
} cutter;

static int32_t pipe_run(const mg_level *level, int32_t column, int32_t row, int32_t step)
{
    int32_t length = 0;
    while (length < 64 && mg_tile_is(mg_level_at(level, column + length * step, row), MG_TILE_PIPE))
        length++;
    return length;
}

static int32_t harm_in_row(const mg_level *level, int32_t seam, int32_t row)
{
    char left = mg_level_at(level, seam - 1, row);
    char right = mg_level_at(level, seam, row);
    if (pipe_run(level, seam - 1, row, -1) % 2 == 1 || pipe_run(level, seam, row, 1) % 2 == 1)
        return HARM_FORBIDDEN;
    if (left == MG_AIR || right == MG_AIR)
        return 0;
    bool tree = left == '%' || left == MG_TRUNK;
    return tree && left == right ? HARM_SPLIT_TREE : HARM_SPLIT;
}

static bool is_roofed(const cutter *c, int32_t column)
{
    return mg_tile_is(mg_level_at(c->level, column, c->ceiling), MG_TILE_SOLID);
}

static int32_t harm_of(const cutter *c, int32_t seam)
{
    const mg_level *level = c->level;
    int32_t left_floor = mg_level_floor_depth(level, seam - 1);
    int32_t right_floor = mg_level_floor_depth(level, seam);
    int32_t harm = 0;
    if (left_floor != right_floor)
        harm += HARM_STEP;
    else if (left_floor == 0 && !c->airborne)
        harm += HARM_IN_PIT;

    int32_t top = 0;
    if (c->ceiling != MG_NO_CEILING) {
        for (int32_t column = seam - 2; column < seam + 2; column++)
            harm += is_roofed(c, column) ? 0 : HARM_NO_ROOF;
        top = c->ceiling + 1;
    }
    bool left_busy = false;
    bool right_busy = false;
    for (int32_t row = top; row < level->height - mg_min(left_floor, right_floor); row++) {
        harm += harm_in_row(level, seam, row);
        left_busy = left_busy || mg_level_at(level, seam - 1, row) != MG_AIR;
        right_busy = right_busy || mg_level_at(level, seam, row) != MG_AIR;
    }
    return harm + (left_busy + right_busy) * HARM_NO_MARGIN;
}

/* The best seam from `first` to `last` that does no more than `limit`, or 0. */
static int32_t best_seam(const cutter *c, int32_t first, int32_t last, int32_t centre,
                         int32_t limit)
{
    int32_t best = 0;
    int32_t least = INT32_MAX;
    for (int32_t seam = first; seam <= last; seam++) {
        int32_t harm = c->harm[seam] + abs(seam - centre) * HARM_OFF_CENTRE;
        if (c->harm[seam] <= limit && harm < least) {
            least = harm;
            best = seam;
        }
    }
    return best;
}

/* Adds `seam`, after cutting up the window that it ends if that is too wide. */
static void add_seam(cutter *c, int32_t seam)
{
    int32_t previous = c->chosen.items[c->chosen.count - 1];
    while (seam - previous > c->widest) {
        /* Cutting a ceiling's open end or a tree is worse than a piece of up to twice the width. */
        bool desperate = seam - previous > 2 * c->widest;
        int32_t last = mg_min(seam - MIN_WIDTH, previous + 2 * c->widest);
        int32_t centre = mg_min((previous + seam) / 2, previous + c->widest / 2);
        previous = best_seam(c, previous + MIN_WIDTH, last, centre,
                             desperate ? HARM_FORBIDDEN - 1 : HARM_NO_ROOF - 1);
        if (previous == 0)
            break;
        MG_PUSH(&c->chosen, previous);
    }
    MG_PUSH(&c->chosen, seam);
}

static cutter new_cutter(const mg_level *level, int32_t ceiling)
{
    cutter c = {.level = level, .ceiling = ceiling};
    int32_t floored = 0;
    for (int32_t column = 0; column < level->width; column++)
        floored += mg_level_floor_depth(level, column) > 0;
    c.airborne = floored * 2 < level->width;
    c.harm = MG_NEW(int32_t, level->width + 1);
    for (int32_t seam = 1; seam < level->width; seam++)
        c.harm[seam] = harm_of(&c, seam);
    return c;
}

int32_t mg_nearest_seam(const mg_level *level, int32_t ceiling, int32_t wanted, int32_t furthest)
{
    cutter c = new_cutter(level, ceiling);
    int32_t seam = wanted;
    if (c.harm[wanted] > HARM_TOLERABLE)
        seam = best_seam(&c, mg_max(1, mg_min(wanted, furthest)),
                         mg_min(level->width, mg_max(wanted, furthest)), wanted, INT32_MAX);
    free(c.harm);
    return seam;
}

int32_t *mg_tidy_seams(const mg_level *level, int32_t ceiling, int32_t reach)
{
    cutter c = new_cutter(level, ceiling);
    int32_t *seams = MG_NEW(int32_t, level->width + 1);
    for (int32_t seam = 1; seam <= level->width; seam++)
        seams[seam] = best_seam(&c, mg_max(1, seam - reach), mg_min(level->width, seam + reach),
                                seam, INT32_MAX);
    free(c.harm);
    return seams;
}

mg_seams mg_choose_seams(const mg_level *level, const mg_windows *grown, int32_t reach,
                         int32_t ceiling)
{
    cutter c = new_cutter(level, ceiling);
    c.widest = 4 * reach + 2;
    MG_PUSH(&c.chosen, 0);
    for (size_t i = 1; i < grown->windows.count; i++) {
        const mg_window *a = &grown->windows.items[i - 1];
        const mg_window *b = &grown->windows.items[i];
        int32_t previous = c.chosen.items[c.chosen.count - 1];
        int32_t seam = best_seam(
            &c, mg_max(a->centre.column + 1, mg_max(previous + MIN_WIDTH, MIN_START_WIDTH)),
            mg_min(b->centre.column, level->width - MIN_WIDTH), (a->area.right + b->area.left) / 2,
            HARM_TOLERABLE);
        if (seam > 0)
            add_seam(&c, seam);
    }
    add_seam(&c, level->width);
    free(c.harm);
    return c.chosen;
}

int32_t mg_row_at_seam(const mg_level *level, int32_t seam)
{
    int32_t floor =
        mg_min(mg_level_floor_depth(level, seam - 1), mg_level_floor_depth(level, seam));
    if (floor > 0)
        return mg_max(level->height - 1 - floor, 0);
    for (int32_t column = seam - 1; column >= mg_max(0, seam - MG_MAX_MOVE); column--) {
        int32_t row = mg_level_lowest_place(level, column);
        if (row < level->height)
            return mg_max(row, 0);
    }
    return level->height - 1;
}
