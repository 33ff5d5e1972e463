/* Any table of footsteps that is read can be marked on a level. */
#include "fuzz.h"

#include "mariogen/level/player_path.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const mg_memory_file file = {"a.path.csv", (const char *)data, size};
    const mg_memory_folder folder = mg_memory_folder_of("seen", &file, 1);
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_player_path trace = {0};
    mg_status status = mg_player_path_read(&trace, &folder.source, "seen/a.path.csv", &diag);
    check_status(status, errors);

    mg_level level = {0};
    mg_level_reset(&level, MG_SCREEN_ROWS, MG_SCREEN_ROWS);
    mg_mark_player_path(&level, &trace);
    check_level(&level);
    mg_level_free(&level);
    free(trace.items);
    return 0;
}
