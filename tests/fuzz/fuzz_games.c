/* Whatever description is accepted, its levels can be analysed and tuned. The input is a
 * description, coefficients and a level, with form feeds between them. */
#include "fuzz.h"

#include "mariogen/level/alphabet.h"
#include "mariogen/level/reader.h"
#include "mariogen/routes/route_tree.h"
#include "mariogen/tune/tune.h"

static void use_level(const mg_level *level, const mg_difficulty_model *model)
{
    mg_route_tree routes = {0};
    mg_tuned tuned;
    CHECK(mg_find_route_tree(&routes, level, model));
    mg_tuning tuning = {.detours = model->game.pairs > 1,
                        .target = MG_TARGET_FACTOR,
                        .amount = 1.5,
                        .bonus = true,
                        .difficulty_model = model};
    if (mg_tune(&tuned, level, "level", &tuning, NULL) == MG_OK)
        CHECK(tuned.cost != MG_NO_ROUTE);
    mg_tuned_free(&tuned);
    mg_route_tree_free(&routes);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    mg_memory_file files[] = {{.name = "game"}, {.name = "coefficients"}, {.name = "level"}};
    split_input(files, MG_COUNT_OF(files), data, size);
    mg_memory_folder folder = mg_memory_folder_of("dir", files, MG_COUNT_OF(files));
    int64_t errors = 0;
    mg_diag diag = count_errors(&errors);
    mg_game game;
    mg_status status = mg_game_read(&game, &folder.source, "game", &diag);
    check_status(status, errors);
    if (status != MG_OK)
        return 0;
    mg_difficulty_model model = mg_default_difficulty_model(&game);
    status = mg_difficulty_model_read(&model, &folder.source, "coefficients", &diag);
    check_status(status, errors);

    mg_named_level named;
    mg_alphabet alphabet = mg_alphabet_of_game(&game);
    if (mg_read_level(&named, &folder.source, &alphabet, "level", &diag) == MG_OK)
        use_level(&named.level, &model);
    mg_named_level_free(&named);
    return 0;
}
