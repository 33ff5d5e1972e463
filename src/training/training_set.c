#include "mariogen/training/training_set.h"

#include "mariogen/base/csv.h"
#include "mariogen/base/random.h"
#include "mariogen/level/player_path.h"
#include "mariogen/level/reader.h"
#include "mariogen/sim/recorded_run.h"
#include "mariogen/sim/replay_path.h"
#include "mariogen/solve/solve.h"

void mg_training_set_free(mg_training_set *training_set)
{
    for (size_t i = 0; i < training_set->count; i++) {
        free(training_set->items[i].name);
        mg_level_free(&training_set->items[i].level);
        free(training_set->items[i].busy.items);
    }
    free(training_set->items);
    *training_set = (mg_training_set){0};
}

/* A run that was not won is kept up to its last footing, so that a fall is not taught. */
static mg_status read_run(mg_named_level *named, const mg_diag *diag)
{
    mg_recorded_run run = {0};
    mg_player_path path = {0};
    mg_status status = mg_recorded_run_read(&run, named, diag);
    if (status == MG_OK) {
        mg_recorded_run_check(&run, named, diag);
        mg_run_result result = mg_recorded_run_play(&run, named, &path);
        if (result.outcome != MG_WIN)
            path.count = result.last_step_on_ground + 1;
        /* Any path among the tiles is somebody else's. */
        for (int32_t i = 0; i < named->level.width * named->level.height; i++)
            if (named->level.tiles[i] == MG_PATH_MARK)
                named->level.tiles[i] = MG_AIR;
        mg_mark_player_path(&named->level, &path);
    }
    free(path.items);
    mg_recorded_run_free(&run);
    return status;
}

static mg_status read_path(mg_named_level *named, const mg_source *source, const mg_diag *diag)
{
    char *path = mg_companion_of(source, named->name, MG_PATH_ENDING);
    mg_player_path trace = {0};
    mg_status status = path ? mg_player_path_read(&trace, source, path, diag) : MG_OK;
    mg_mark_player_path(&named->level, &trace);
    free(trace.items);
    free(path);
    return status;
}

static mg_status read_sections(mg_training_level *example, const mg_source *source,
                               const mg_diag *diag)
{
    static const char *const names[] = {"column", "width", "high_interaction"};
    const size_t columns = MG_COUNT_OF(names);
    char *path = mg_companion_of(source, example->name, MG_SECTIONS_ENDING);
    mg_numbers table = {0};
    mg_status status = path ? mg_read_columns(&table, source, path, names, columns, diag) : MG_OK;
    example->timed = path != NULL;
    for (size_t i = 0; status == MG_OK && i + columns <= table.count; i += columns) {
        const double *row = table.items + i;
        mg_rect area = {mg_max(0, (int32_t)row[0]), 0,
                        mg_min(example->level.width, (int32_t)(row[0] + row[1])), MG_SCREEN_ROWS};
        if (row[2] != 0 && area.left < area.right)
            MG_PUSH(&example->busy, area);
    }
    free(table.items);
    free(path);
    return status;
}

static mg_level on_screen(const mg_named_level *named, const mg_diag *diag)
{
    const mg_level *level = &named->level;
    int32_t above = level->height - MG_SCREEN_ROWS;
    bool lost = false;
    for (int32_t i = 0; i < above * level->width; i++)
        lost |= mg_tile_is(level->tiles[i], MG_TILE_MATTER);
    if (lost)
        mg_warn(diag, MG_IN_FILE(named->name),
                "only the lowest %d of its %d rows are learnt; move down what matters",
                MG_SCREEN_ROWS, level->height);
    return mg_level_cut(level, (mg_rect){0, above, level->width, level->height});
}

mg_status mg_training_set_read(mg_training_set *training_set, const mg_source *source,
                               const mg_alphabet *alphabet, const char *const *paths, size_t count,
                               const mg_diag *diag)
{
    mg_reader *reader = mg_reader_open(source, alphabet, paths, count, diag);
    mg_named_level named = {0};
    mg_status status = MG_OK;
    while (mg_reader_next(reader, &named)) {
        status = mg_worst(status, named.run.is_set ? read_run(&named, diag)
                                                   : read_path(&named, source, diag));
        mg_cell marked;
        if (named.run.is_set && !mg_level_find(&named.level, MG_PATH_MARK, &marked)) {
            mg_note(diag, "%s is left out, since the player got nowhere", named.name);
            continue;
        }
        mg_training_level example = {.name = mg_strdup(named.name),
                                     .level = on_screen(&named, diag)};
        status = mg_worst(status, read_sections(&example, source, diag));
        MG_PUSH(training_set, example);
    }
    mg_named_level_free(&named);
    return mg_worst(status, mg_reader_close(reader));
}

bool mg_training_level_find_path(mg_training_level *example)
{
    mg_cell cell;
    if (mg_level_find(&example->level, MG_PATH_MARK, &cell))
        return true;
    mg_solver *solver = mg_solver_new();
    mg_solution solution = {0};
    mg_player_path trace = {0};
    mg_solve(solver, &solution, &example->level, (mg_solve_options){0});
    bool won = solution.verdict == MG_PLAYABLE &&
               mg_path_of_buttons(&trace, &example->level, &solution.buttons);
    mg_mark_player_path(&example->level, &trace);
    free(trace.items);
    mg_solution_free(&solution);
    mg_solver_free(solver);
    return won;
}

uint64_t mg_training_level_checksum(const mg_training_level *example)
{
    uint64_t sum = mg_hash(example->level.tiles, (size_t)example->level.width * MG_SCREEN_ROWS);
    for (size_t i = 0; i < example->busy.count; i++)
        sum = mg_mix(mg_mix(sum, (uint64_t)example->busy.items[i].left),
                     (uint64_t)example->busy.items[i].right);
    return sum;
}
