/* Stretches where ledges give a choice of path, and the ledges among them that tempt the player. */
#include "pattern_features.h"

enum {
    HOP_COLUMNS = 6, /* the most open columns between two ledges of one stretch */
    TIER_ROWS = 3,   /* between two paths: a ledge, and room for large Mario under it */
    REACH_ROWS = 4,  /* how far above a ledge a reward is within a jump */
};

typedef struct {
    const mg_level_features *features;
    bool *has_path;     /* by column, whether a hanging ledge crosses it */
    bool *has_choice;   /* by column, whether it is in a 2-path or a 3-path */
    int32_t *path_end;  /* by row, the end of the last hanging ledge that the sweep has come to */
    size_t *next_ledge; /* by row, the first of its ledges that the sweep has not come to */
} sweep;

static bool is_ground(const mg_level_features *features, int32_t column, int32_t row)
{
    return mg_level_holds(features->level, column, row) &&
           row >= mg_features_ground_row(features, column);
}

/* A ledge that juts from a wall gives no choice, since the wall closes the way under it. */
static bool hangs(const mg_level_features *features, mg_ledge ledge)
{
    return !is_ground(features, ledge.left - 1, ledge.row) &&
           !is_ground(features, ledge.right, ledge.row);
}

static void advance_row(sweep *s, int32_t row, int32_t column)
{
    for (; s->next_ledge[row] < s->features->ledges.count; s->next_ledge[row]++) {
        mg_ledge ledge = s->features->ledges.items[s->next_ledge[row]];
        if (ledge.row != row || ledge.left > column)
            break;
        if (hangs(s->features, ledge))
            s->path_end[row] = ledge.right;
    }
}

/* The row of the lowest ground in those columns of `span` that exist; -1 if they have none. */
static int32_t floor_row(const mg_level_features *features, mg_span span)
{
    int32_t row = -1;
    int32_t end = mg_min(span.right, features->level->width);
    for (int32_t column = mg_max(span.left, 0); column < end; column++)
        if (features->ground[column] > 0)
            row = mg_max(row, mg_features_ground_row(features, column));
    return row;
}

/* Takes in the ledges of `column`, and counts the paths that are within a hop behind it. */
static int32_t count_paths(sweep *s, int32_t column)
{
    int32_t height = s->features->level->height;
    int32_t since = column - HOP_COLUMNS - 1;
    int32_t floor = floor_row(s->features, (mg_span){since, column + 2});
    int32_t paths = floor >= 0;
    int32_t lowest_free = floor >= 0 ? floor - TIER_ROWS : height;
    for (int32_t row = height - 1; row > 0; row--) {
        advance_row(s, row, column);
        if (s->path_end[row] > mg_max(since, 0) && row <= lowest_free) {
            paths++;
            lowest_free = row - TIER_ROWS;
        }
    }
    return paths;
}

/* Adds the stretch whose first ledge is in column `left`, and returns the column after it. */
static int32_t add_stretch(mg_occurrences *found, sweep *s, int32_t left)
{
    mg_span span = {left, left};
    int32_t paths = 0;
    int32_t width = s->features->level->width;
    for (int32_t column = left; column < width && column <= span.right + HOP_COLUMNS; column++) {
        if (s->has_path[column]) {
            paths = mg_max(paths, count_paths(s, column));
            span.right = column + 1;
        }
    }
    if (paths >= 2) {
        mg_add_occurrence(found, paths == 2 ? MG_PATTERN_2_PATH : MG_PATTERN_3_PATH, span);
        for (int32_t column = span.left; column < span.right; column++)
            s->has_choice[column] = true;
    }
    return span.right;
}

/* Whether the tile is a reward, or has one over it with nothing in between. */
static bool has_reward(const mg_level_features *features, int32_t column, int32_t row)
{
    for (int32_t above = 0; above <= REACH_ROWS; above++) {
        if (mg_features_has(features, column, row - above, MG_TILE_COIN | MG_TILE_POWERUP))
            return true;
        if (above > 0 && mg_features_has(features, column, row - above, MG_TILE_FOOTING))
            break;
    }
    return false;
}

static bool guards_reward(const mg_level_features *features, mg_ledge ledge)
{
    bool risk = false;
    for (int32_t column = ledge.left; column < ledge.right; column++)
        risk |= mg_features_has(features, column, ledge.row - 1, MG_TILE_ENEMY);
    for (int32_t column = ledge.left; risk && column < ledge.right; column++)
        if (has_reward(features, column, ledge.row))
            return true;
    return false;
}

/* The caller frees the arrays. */
static sweep start_sweep(const mg_level_features *features)
{
    const mg_level *level = features->level;
    sweep s = {
        .features = features,
        .has_path = MG_NEW(bool, level->width),
        .has_choice = MG_NEW(bool, level->width),
        .path_end = MG_NEW(int32_t, level->height),
        .next_ledge = MG_NEW(size_t, level->height),
    };
    for (size_t i = features->ledges.count; i-- > 0;) {
        mg_ledge ledge = features->ledges.items[i];
        s.next_ledge[ledge.row] = i;
        if (hangs(features, ledge))
            for (int32_t column = ledge.left; column < ledge.right; column++)
                s.has_path[column] = true;
    }
    return s;
}

void mg_find_path_patterns(mg_occurrences *found, const mg_level_features *features)
{
    sweep s = start_sweep(features);
    for (int32_t column = 0; column < features->level->width;)
        column = s.has_path[column] ? add_stretch(found, &s, column) : column + 1;
    for (size_t i = 0; i < features->ledges.count; i++) {
        mg_ledge ledge = features->ledges.items[i];
        if (s.has_choice[ledge.left] && guards_reward(features, ledge))
            mg_add_occurrence(found, MG_PATTERN_RISK_AND_REWARD,
                              (mg_span){ledge.left, ledge.right});
    }
    free(s.has_path);
    free(s.has_choice);
    free(s.path_end);
    free(s.next_ledge);
}
