/* Stairs and valleys: the patterns in the height of the ground. */
#include "pattern_features.h"

enum {
    MIN_STEPS = 3,
    TREAD_COLUMNS = 2, /* the widest step */
    TOP_COLUMNS = 4,   /* the widest top that is part of its stair, and not a plateau */
    MIN_VALLEY_WIDTH = 2,
    MAX_VALLEY_WIDTH = 12, /* with two pipes, it fills a screen */
};

typedef struct {
    mg_span span;      /* its raised columns */
    int32_t direction; /* 1 up and -1 down, going right */
} stair;

/* How much higher the ground is than one column to the left; 0 unless both have ground. */
static int32_t rise_at(const mg_level_features *features, int32_t column)
{
    const int32_t *ground = features->ground;
    return ground[column - 1] > 0 && ground[column] > 0 ? ground[column] - ground[column - 1] : 0;
}

/* How many columns are level with `column`, from it in `direction`; at most `limit` + 1. */
static int32_t tread_width(const mg_level_features *features, int32_t column, int32_t direction,
                           int32_t limit)
{
    int32_t width = 1;
    while (width <= limit && mg_level_holds(features->level, column + width * direction, 0) &&
           features->ground[column + width * direction] == features->ground[column])
        width++;
    return width;
}

/* The columns of a stair's top, which starts at `column` and runs in `direction`. */
static int32_t top_width(const mg_level_features *features, int32_t column, int32_t direction)
{
    int32_t width = tread_width(features, column, direction, TOP_COLUMNS);
    return width <= TOP_COLUMNS ? width : 1;
}

/* Finds the next stair whose first step is at `*from` or later, and moves `*from` past it. */
static bool next_stair(stair *out, const mg_level_features *features, int32_t *from)
{
    int32_t width = features->level->width;
    for (int32_t first = *from; first < width; first++) {
        int32_t direction = rise_at(features, first);
        if (abs(direction) != 1)
            continue;
        int32_t last = first;
        int32_t steps = 1;
        for (;; steps++) {
            int32_t tread = tread_width(features, last, 1, TREAD_COLUMNS);
            if (tread > TREAD_COLUMNS || last + tread == width ||
                rise_at(features, last + tread) != direction)
                break;
            last += tread;
        }
        if (steps < MIN_STEPS)
            continue;
        out->direction = direction;
        out->span = direction > 0 ? (mg_span){first, last + top_width(features, last, 1)}
                                  : (mg_span){first - top_width(features, first - 1, -1), last};
        *from = last + 1;
        return true;
    }
    return false;
}

/* The height of the lower of the columns on either side. */
static int32_t rim_height(const mg_level_features *features, mg_span floor)
{
    return mg_min(features->ground[floor.left - 1], features->ground[floor.right]);
}

static bool is_hollow(const mg_level_features *features, mg_span floor)
{
    if (floor.right <= floor.left || floor.right - floor.left > MAX_VALLEY_WIDTH)
        return false;
    for (int32_t column = floor.left; column < floor.right; column++)
        if (features->ground[column] >= rim_height(features, floor))
            return false;
    return true;
}

static mg_pattern stair_valley_kind(const mg_level_features *features, mg_span floor)
{
    for (int32_t column = floor.left; column < floor.right; column++)
        if (mg_features_is_pit(features, column))
            return MG_PATTERN_GAP_STAIR_VALLEY;
    return mg_features_has_low_enemy(features, floor) ? MG_PATTERN_ENEMY_STAIR_VALLEY
                                                      : MG_PATTERN_EMPTY_STAIR_VALLEY;
}

/* Sets `claimed` in the columns of each valley between stairs. */
static void find_stairs(mg_occurrences *found, const mg_level_features *features, bool *claimed)
{
    stair previous = {0};
    stair current;
    for (int32_t from = 1; next_stair(&current, features, &from); previous = current) {
        mg_add_occurrence(found,
                          current.direction > 0 ? MG_PATTERN_STAIR_UP : MG_PATTERN_STAIR_DOWN,
                          current.span);
        mg_span floor = {previous.span.right, current.span.left};
        if (previous.direction != -current.direction || !is_hollow(features, floor))
            continue;
        mg_add_occurrence(found, stair_valley_kind(features, floor), floor);
        for (int32_t column = floor.left; column < floor.right; column++)
            claimed[column] = true;
    }
}

static bool is_topped_with(const mg_level_features *features, int32_t column, unsigned traits)
{
    return mg_features_has(features, column, mg_features_ground_row(features, column), traits);
}

/* Whether most of the valley has something over it that is in the way of the jump out. */
static bool has_roof(const mg_level_features *features, mg_span floor)
{
    int32_t highest = features->level->height - rim_height(features, floor) - 1 - MG_ROOF_ROWS;
    int32_t roofed = 0;
    for (int32_t column = floor.left; column < floor.right; column++) {
        int32_t row = mg_features_ground_row(features, column) - 1;
        while (row >= highest && !mg_features_has(features, column, row, MG_TILE_SOLID))
            row--;
        roofed += row >= highest;
    }
    return roofed * 2 > floor.right - floor.left;
}

static void add_valley(mg_occurrences *found, const mg_level_features *features, mg_span floor)
{
    if (floor.right - floor.left < MIN_VALLEY_WIDTH || !is_hollow(features, floor) ||
        is_topped_with(features, floor.left - 1, MG_TILE_CANNON) ||
        is_topped_with(features, floor.right, MG_TILE_CANNON))
        return;
    bool pipes = is_topped_with(features, floor.left - 1, MG_TILE_PIPE) &&
                 is_topped_with(features, floor.right, MG_TILE_PIPE);
    mg_add_occurrence(found, pipes ? MG_PATTERN_PIPE_VALLEY : MG_PATTERN_VALLEY, floor);
    mg_pattern content = MG_PATTERN_EMPTY_VALLEY;
    if (mg_features_has_low_enemy(features, floor))
        content = has_roof(features, floor) ? MG_PATTERN_ROOF_VALLEY : MG_PATTERN_ENEMY_VALLEY;
    mg_add_occurrence(found, content, floor);
}

static void find_valleys(mg_occurrences *found, const mg_level_features *features,
                         const bool *claimed)
{
    int32_t left = 0; /* the foot of the last wall down; 0 when no valley is open */
    for (int32_t column = 1; column < features->level->width; column++) {
        int32_t rise = rise_at(features, column);
        if (rise >= MG_WALL_ROWS && left > 0)
            add_valley(found, features, (mg_span){left, column});
        if (rise >= MG_WALL_ROWS || features->ground[column] == 0 || claimed[column])
            left = 0;
        else if (rise <= -MG_WALL_ROWS)
            left = column;
    }
}

void mg_find_stair_and_valley_patterns(mg_occurrences *found, const mg_level_features *features)
{
    bool *claimed = MG_NEW(bool, features->level->width);
    find_stairs(found, features, claimed);
    find_valleys(found, features, claimed);
    free(claimed);
}
