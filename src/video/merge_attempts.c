/* Two sights are of one level if, slid over one another, their footing agrees. Plain floor agrees
 * anywhere, so it counts for nothing. */
#include "observation.h"

enum {
    FLOOR_ROWS = 2,
    MIN_OVERLAP = 24,     /* columns, or all of the narrower */
    MIN_EVIDENCE = 8,     /* cells */
    MAX_DISAGREEING = 20, /* per cent of the evidence */
    MAX_ROWS = 2,         /* that a map's bottom may be from the picture's */
};

typedef struct {
    mg_cell shift; /* from a cell of the new sight to the known level's */
    int32_t score; /* 0 for no fit */
} fit;

static int32_t score_of(const mg_level *known, const mg_level *seen, mg_cell shift)
{
    int32_t first = mg_max(0, -shift.column);
    int32_t end = mg_min(seen->width, known->width - shift.column);
    int32_t evidence = 0;
    int32_t disagreeing = 0;
    if (end - first < mg_min(MIN_OVERLAP, mg_min(seen->width, known->width)))
        return 0;
    for (int32_t row = mg_max(0, -shift.row); row < mg_min(seen->height, known->height - shift.row);
         row++) {
        const char *own = mg_level_row(seen, row);
        const char *theirs = mg_level_row(known, row + shift.row);
        bool usual = row >= seen->height - FLOOR_ROWS;
        for (int32_t column = first; column < end; column++) {
            bool footing = mg_tile_is(own[column], MG_TILE_FOOTING);
            bool agrees = footing == mg_tile_is(theirs[column + shift.column], MG_TILE_FOOTING);
            disagreeing += !agrees;
            evidence += agrees && footing != usual;
        }
    }
    /* A death on the opening screen leaves little to go by, but both then begin at the start. */
    if (disagreeing == 0 && shift.column == 0)
        return evidence + 1;
    bool fits = evidence >= MIN_EVIDENCE && disagreeing * 100 <= evidence * MAX_DISAGREEING;
    return fits ? evidence - disagreeing : 0;
}

static fit best_fit(const mg_level *known, const mg_level *seen, bool is_map)
{
    fit best = {{0, 0}, 0};
    int32_t slack = is_map ? MAX_ROWS : 0;
    for (int32_t down = -slack; down <= slack; down++) {
        for (int32_t across = 1 - seen->width; across < known->width; across++) {
            mg_cell shift = {across, known->height - seen->height + down};
            int32_t score = score_of(known, seen, shift);
            if (score > best.score)
                best = (fit){shift, score};
        }
    }
    return best;
}

/* What was seen first stands; a retry adds only the columns that are new. */
static void extend(mg_observed_map *chart, const mg_level *seen, int32_t shift)
{
    int32_t left = mg_min(0, shift);
    mg_level old = chart->tiles;
    chart->tiles = mg_level_cut(
        seen, (mg_rect){left - shift, 0, mg_max(old.width - shift, seen->width), seen->height});
    for (int32_t row = 0; row < old.height; row++)
        memcpy(mg_level_row(&chart->tiles, row) - left, mg_level_row(&old, row), (size_t)old.width);
    chart->origin -= left;
    mg_level_free(&old);
}

static size_t chart_of_map(mg_observation *observation, const mg_level *map)
{
    for (size_t i = 0; i < observation->levels.count; i++)
        if (observation->levels.items[i].is_map)
            return i;
    MG_PUSH(
        &observation->levels,
        (mg_observed_map){mg_level_cut(map, (mg_rect){0, 0, map->width, map->height}), 0, true});
    return observation->levels.count - 1;
}

mg_attempt mg_merge_attempt(mg_observation *observation, mg_level seen, int32_t first_column,
                            const mg_level *map)
{
    fit best = map ? best_fit(map, &seen, true) : (fit){{0, 0}, 0};
    bool mapped = map && best.score > 0;
    size_t level = mapped ? chart_of_map(observation, map) : observation->levels.count;
    for (size_t i = 0; !mapped && i < observation->levels.count; i++) {
        fit own = observation->levels.items[i].is_map
                      ? (fit){{0, 0}, 0}
                      : best_fit(&observation->levels.items[i].tiles, &seen, false);
        if (own.score > best.score) {
            best = own;
            level = i;
        }
    }
    bool is_new = level == observation->levels.count;
    if (is_new)
        MG_PUSH(&observation->levels, (mg_observed_map){seen, 0, false});
    mg_observed_map *chart = &observation->levels.items[level];
    mg_attempt attempt = {(int32_t)level,
                          (best.shift.column - chart->origin - first_column) * MG_TILE_PIXELS,
                          best.shift.row * MG_TILE_PIXELS};
    if (!is_new && !mapped)
        extend(chart, &seen, best.shift.column);
    if (!is_new)
        mg_level_free(&seen);
    return attempt;
}

void mg_observation_free(mg_observation *observation)
{
    if (!observation)
        return;
    for (size_t i = 0; i < observation->levels.count; i++)
        mg_level_free(&observation->levels.items[i].tiles);
    if (observation->frame_file)
        (void)fclose(observation->frame_file);
    free(observation->levels.items);
    free(observation->attempts.items);
    free(observation->durations.items);
    free(observation);
}

size_t mg_observed_count(const mg_observation *observation)
{
    return observation->levels.count;
}

int64_t mg_observed_frames(const mg_observation *observation)
{
    return observation->frames;
}

const mg_level *mg_observed_level(const mg_observation *observation, size_t level)
{
    return &observation->levels.items[level].tiles;
}

bool mg_each_frame_position(const mg_observation *observation, size_t level,
                            void (*visit)(void *context, const mg_frame_position *sighting),
                            void *context)
{
    mg_frame_position next;
    if (fseek(observation->frame_file, 0, SEEK_SET) != 0)
        return false;
    while (fread(&next, sizeof next, 1, observation->frame_file) == 1) {
        mg_attempt attempt = observation->attempts.items[next.attempt];
        if (attempt.level != (int32_t)level)
            continue;
        int32_t across = attempt.x + observation->levels.items[level].origin * MG_TILE_PIXELS;
        next.camera += across;
        next.x += across;
        next.y += attempt.y;
        visit(context, &next);
    }
    return !ferror(observation->frame_file);
}
