/* A plan that is accepted makes a level or says why not. */
#include "fuzz.h"

#include "mariogen/os/disk.h"
#include "mariogen/plan/plan.h"

static const char screen[] = "{\"game\": \"metroid\", \"tags\": [\"door\"], \"tiles\": [\"#--#\", "
                             "\"D--D\", \"#-##\"]}";

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const mg_memory_file plans[] = {{"plan", (const char *)data, size}};
    const mg_memory_file screens[] = {{"a.json", screen, sizeof screen - 1}};
    mg_memory_folder folder = mg_memory_folder_of("dir", plans, 1);
    mg_memory_folder segments = mg_memory_folder_of("lib", screens, 1);
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_plan *plan = NULL;
    mg_status status = mg_plan_read(&plan, &folder.source, "plan", &diag);
    check_status(status, errors);
    mg_game game;
    mg_library library = {0};
    mg_strings settings = {0};
    if (status == MG_OK) {
        CHECK(mg_game_read(&game, &mg_disk, "metroid", NULL) == MG_OK);
        CHECK(mg_library_read(&library, &segments.source, &mg_mario, "lib", NULL) == MG_OK);
        status =
            mg_plan_bind(plan, (mg_plan_context){&library, &game, NULL, false, &settings}, &diag);
    }
    if (status == MG_OK) {

        mg_assembly made = {0};
        mg_plan_runner *runner = mg_plan_runner_new(plan);
        status = mg_plan_run(runner, &made, 0, (mg_draw_options){0}, &diag);
        mg_plan_runner_free(runner);
        mg_assembly_free(&made);
    }
    CHECK((status == MG_OK) == (errors == 0));
    mg_plan_free(plan);
    mg_library_free(&library);
    return 0;
}
