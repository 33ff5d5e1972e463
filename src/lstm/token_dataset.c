/* Stretches are held out, rather than levels, so that one level is enough to train on. */
#include "token_dataset.h"

#include "mariogen/reach/route_search.h"

enum {
    ONE_IN = 10,
    MAX_STRETCH_WIDTH = 12, /* columns */
};

/* A leap that needs a spring, a run-up or an enemy is possible only just where it is. A network
 * that learnt it would leave such gaps everywhere. */
static void skip_unfair_leaps(mg_scoring *columns, const mg_level *level)
{
    mg_terrain terrain = {0};
    mg_route_search route_search = {0};
    mg_cells entries = {0};
    mg_terrain_of_tiles(&terrain, level);
    mg_search_area rest = {&terrain, 0, level->width, 0};
    mg_cell last = {0, 0};
    for (mg_find_entries(rest, &entries); entries.count > 0;) {
        if (mg_route_through(&route_search, rest, entries.items, entries.count, 0, &last))
            break;
        rest.left = last.column + 1;
        mg_find_entries(rest, &entries);
        int32_t end = entries.count > 0 ? entries.items[0].column + 1 : level->width;
        for (int32_t column = last.column; column < end; column++)
            columns[column] = MG_UNSCORED;
    }
    free(entries.items);
    mg_route_search_free(&route_search);
    mg_terrain_free(&terrain);
}

static bool has_path(const mg_level *level, int32_t column)
{
    for (int32_t row = 0; row < level->height; row++)
        if (mg_level_at(level, column, row) == MG_PATH_MARK)
            return true;
    return false;
}

/* Columns before the path begins or after it ends would teach levels that have none. */
static mg_level played_part(const mg_level *level)
{
    mg_rect part = {0, 0, level->width, level->height};
    while (part.left + 1 < part.right && !has_path(level, part.left))
        part.left++;
    while (part.left + 1 < part.right && !has_path(level, part.right - 1))
        part.right--;
    return mg_level_cut(level, part);
}

static void add_level(mg_token_dataset *s, const mg_level *level, const mg_scoring *columns,
                      bool upward, bool cued)
{
    size_t first = s->steps.count;
    for (mg_encoder encoder = mg_encoder_start(upward); encoder.column < level->width;) {
        mg_cell cell;
        mg_token_step step = {.prompt = mg_encoder_input(&encoder, level, cued)};
        if (mg_encoder_cell(&encoder, &cell))
            step.scoring = (uint8_t)columns[cell.column];
        mg_encoder_advance(&encoder, level);
        step.answer = encoder.latest;
        MG_PUSH(&s->steps, step);
    }
    MG_PUSH(&s->levels, (mg_step_range){first, s->steps.count - first});
}

/* The history stops short of the stretch before, so that no tile is scored twice. */
static void add_tests(mg_token_dataset *s, mg_step_range level, size_t history)
{
    size_t free_from = level.first;
    bool within = false;
    for (size_t i = level.first; i < level.first + level.count; i++) {
        uint8_t scoring = s->steps.items[i].scoring;
        if (scoring == MG_HELD_OUT && !within)
            MG_PUSH(&s->tests,
                    (mg_step_range){i - free_from > history ? i - history : free_from, 0});
        within = scoring == MG_UNSCORED ? within : scoring == MG_HELD_OUT;
        if (scoring == MG_HELD_OUT) {
            mg_step_range *test = &s->tests.items[s->tests.count - 1];
            free_from = i + 1;
            test->count = free_from - test->first;
        }
    }
}

mg_token_dataset mg_token_dataset_of(const mg_training_set *training_set, int32_t history,
                                     bool paper)
{
    mg_token_dataset s = {0};
    int32_t total = 0;
    for (size_t i = 0; i < training_set->count; i++)
        total += training_set->items[i].level.width;
    int32_t stretch = mg_max(1, mg_min(total / ONE_IN, MAX_STRETCH_WIDTH));
    int32_t passed = 0;
    for (size_t i = 0; i < training_set->count; i++) {
        mg_level played = played_part(&training_set->items[i].level);
        const mg_level *level = paper ? &training_set->items[i].level : &played;
        mg_scoring *columns = MG_NEW(mg_scoring, level->width);
        for (int32_t column = 0; column < level->width; column++)
            columns[column] = MG_TRAINED;
        if (!paper)
            skip_unfair_leaps(columns, level);
        for (int32_t column = 0; column < level->width; column++)
            if (columns[column] == MG_TRAINED && passed++ / stretch % ONE_IN == ONE_IN / 2)
                columns[column] = MG_HELD_OUT;
        for (int32_t way = 0; way < 2; way++) {
            add_level(&s, level, columns, way == 1, !paper);
            add_tests(&s, s.levels.items[s.levels.count - 1], (size_t)history);
        }
        free(columns);
        mg_level_free(&played);
    }
    return s;
}

void mg_token_dataset_free(mg_token_dataset *dataset)
{
    free(dataset->steps.items);
    free(dataset->levels.items);
    free(dataset->tests.items);
}
