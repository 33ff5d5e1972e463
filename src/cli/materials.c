#include "materials.h"

#include "common.h"
#include "mariogen/base/random.h"
#include "mariogen/grammar/extract.h"
#include "mariogen/grammar/match.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/fresh_seed.h"

static void add_typed_games(mg_materials *in, const char *typed, mg_git *git)
{
    mg_strings parts = mg_split_games(mg_git_source(git), typed);
    for (size_t i = 0; i < parts.count; i++) {
        bool built_in = mg_is_built_in_game(parts.items[i]);
        mg_buffer_printf(&in->game, "%s%s", i > 0 ? "+" : "", built_in ? parts.items[i] : "*");
        if (!built_in)
            mg_inputs_add(&in->today, MG_INPUT_GAME, parts.items[i], git);
    }
    mg_strings_free(&parts);
}

/* Which built-in library a plan needs is known only once it is read. */
static void add_typed_inputs(mg_materials *in, const mg_generate_args *args, mg_git *git)
{
    mg_inputs *inputs = &in->today;
    if (args->model)
        mg_inputs_add(inputs, MG_INPUT_MODEL, args->model, git);
    else if (args->from.count == 0 && (args->library || !args->plan))
        mg_inputs_add(inputs, MG_INPUT_LIBRARY, args->library, git);
    for (size_t i = 0; i < args->from.count; i++)
        mg_inputs_add(inputs, MG_INPUT_FROM, args->from.items[i], git);
    if (args->keep)
        mg_inputs_add(inputs, MG_INPUT_KEEP, args->keep, git);
    if (args->seed_level)
        mg_inputs_add(inputs, MG_INPUT_SEED_LEVEL, args->seed_level, git);
    if (args->reading.legend)
        mg_inputs_add(inputs, MG_INPUT_LEGEND, args->reading.legend, git);
    if (args->plan)
        mg_inputs_add(inputs, MG_INPUT_PLAN, args->plan, git);
    if (args->reading.game)
        add_typed_games(in, args->reading.game, git);
}

/* With --first or --count, the run is a shard of the recorded one. */
static mg_status choose_levels(mg_generate_args *args, const mg_manifest *manifest,
                               const mg_diag *diag)
{
    mg_batch all = {.numbers = manifest->levels.items, .count = (int64_t)manifest->levels.count};
    if (!args->shard)
        args->first = all.numbers[0];
    args->shard |= args->counted;
    if (!args->shard)
        args->count = all.count;
    for (int64_t i = args->first; args->shard && i < args->first + args->count; i++)
        if (!mg_batch_has(&all, i))
            return mg_fail(diag, MG_IN_FILE(manifest->path),
                           "there is no level %" PRId64 " in this corpus, which runs from %" PRId64
                           " to %" PRId64 "; change --first or --count",
                           i, all.numbers[0], all.numbers[all.count - 1]);
    return MG_OK;
}

static void follow_sampling(mg_sampling *sampling, mg_sampling recorded)
{
    sampling->path = recorded.path;
    sampling->temperature = recorded.temperature < 0 ? sampling->temperature : recorded.temperature;
    sampling->style = recorded.style < 0 ? sampling->style : recorded.style;
    sampling->coherence = recorded.coherence < 0 ? sampling->coherence : recorded.coherence;
}

/* Fills in `args` as if the recorded options had been typed. They then point into the manifest. */
static mg_status follow_manifest(mg_materials *in, mg_generate_args *args,
                                 const mg_invocation *call)
{
    mg_manifest *manifest = &in->manifest;
    mg_status status = mg_manifest_read(manifest, call->git,
                                        args->check ? args->output : args->manifest, call->diag);
    if (status != MG_OK || choose_levels(args, manifest, call->diag) != MG_OK)
        return MG_ERROR;
    args->seed = manifest->seed;
    args->seeded = true;
    args->width = manifest->assembly.width;
    if (manifest->assembly.pieces > 0)
        args->pieces = manifest->assembly.pieces;
    args->air_overlap = manifest->assembly.air_overlap;
    args->paper = manifest->paper;
    args->png |= manifest->pictures && args->output;
    args->budget = manifest->budget;
    args->require = manifest->required;
    args->redo = manifest->redo;
    args->reading.dialect = manifest->dialect;
    args->settings = manifest->settings;
    follow_sampling(&args->sampling, manifest->sampling);
    mg_buffer_puts(&in->game, manifest->game ? manifest->game : "");
    if (args->check)
        return mg_manifest_revisit(&in->today, manifest, call->git, call->diag);
    in->inputs = &manifest->inputs;
    return mg_manifest_recall(manifest, call->git, call->diag);
}

/* `names` is as mg_materials has it. */
static mg_status load_game(mg_materials *in, const char *names, const mg_diag *diag)
{
    mg_strings parts = mg_split_games(NULL, names);
    mg_game blend = {0};
    size_t next = 0;
    mg_status status = MG_OK;
    for (size_t i = 0; i < parts.count && status == MG_OK; i++) {
        bool described = strcmp(parts.items[i], "*") == 0;
        while (described && next < in->inputs->count &&
               in->inputs->items[next].role != MG_INPUT_GAME)
            next++;
        const mg_input *file =
            described && next < in->inputs->count ? &in->inputs->items[next++] : NULL;
        mg_game game;
        if (!file && !mg_is_built_in_game(parts.items[i]))
            status = mg_fail(diag, MG_IN_FILE(mg_plan_files(in->plan)->items[0]),
                             "no game called '%s' is built in; add --game FILE", parts.items[i]);
        else
            status = mg_game_read(&game, file ? file->source : &mg_disk,
                                  file ? file->path : parts.items[i], diag);
        if (status == MG_OK)
            status = mg_game_blend(&blend, &game, diag);
    }
    in->difficulty_model = mg_default_difficulty_model(&blend);
    mg_strings_free(&parts);
    return status;
}

static mg_status load_plan(mg_materials *in, const mg_generate_args *args,
                           const mg_invocation *call)
{
    const mg_input *input = mg_inputs_find(in->inputs, MG_INPUT_PLAN);
    mg_status status = mg_plan_read(&in->plan, input->source, input->path, call->diag);
    const char *game = in->game.length > 0 ? in->game.data : mg_plan_game(in->plan);
    if (status == MG_OK && game)
        status = load_game(in, game, call->diag);
    if (status != MG_OK || args->manifest || args->check || args->library || args->from.count > 0)
        return status;
    mg_inputs_add(&in->today,
                  mg_is_mario(&in->difficulty_model.game) ? MG_INPUT_LIBRARY : MG_INPUT_SEGMENTS,
                  NULL, call->git);
    if (args->output)
        mg_inputs_record(&in->today);
    return MG_OK;
}

/* A plan for one game runs on a library that is all of another, unless --game says otherwise. */
static mg_status settle_game(mg_materials *in, const mg_diag *diag)
{
    const mg_library *library = &in->library;
    const char *only = mg_structure_game(library->items);
    for (size_t i = 0; i < library->count; i++)
        if (strcmp(mg_structure_game(&library->items[i]), only) != 0)
            return MG_OK;
    return in->game.length == 0 && in->difficulty_model.game.game_count == 1
               ? load_game(in, only, diag)
               : MG_OK;
}

static mg_status load_alphabet(mg_materials *in, mg_dialect dialect, const mg_diag *diag)
{
    if (!mg_is_mario(&in->difficulty_model.game)) {
        mg_reading_of_game(&in->reading, NULL, &in->difficulty_model.game);
        return MG_OK;
    }
    const mg_input *legend = mg_inputs_find(in->inputs, MG_INPUT_LEGEND);
    return mg_reading_init(&in->reading, legend ? legend->source : NULL, dialect,
                           legend ? legend->path : NULL, diag);
}

const mg_source *mg_levels_of(mg_materials *in, const mg_input *input)
{
    in->reading.inner = input->source;
    return &in->reading.source;
}

/* A bare grid is Mario's, unless --game was given. */
static mg_status read_library(mg_materials *in, const mg_input *folder, const mg_diag *diag)
{
    const mg_source *source = in->game.length > 0 ? mg_levels_of(in, folder) : folder->source;
    mg_status status = mg_library_read(&in->library, source, folder->path, diag);
    if (status == MG_OK && in->plan)
        status = settle_game(in, diag);
    if (status == MG_OK && mg_is_mario(&in->difficulty_model.game))
        status = mg_library_keep_mario(&in->library, folder->path, diag);
    return status;
}

static mg_status cut_examples(mg_materials *in, bool paper, const mg_diag *diag)
{
    const mg_game *game = &in->difficulty_model.game;
    if (game->game_count > 1)
        return mg_fail(diag, MG_NOWHERE,
                       "--from takes one game's levels; for a blend, extract each game into the "
                       "same folder");
    mg_levels examples = {0};
    mg_extract_options options = {.reach = MG_DEFAULT_REACH, .paper = paper, .game = game};
    if (!mg_is_mario(game)) {
        options.screen_width = game->games[0].screen_width;
        options.screen_height = game->games[0].screen_height;
    }
    mg_status status = MG_OK;
    for (size_t i = 0; i < in->inputs->count; i++) {
        const mg_input *input = &in->inputs->items[i];
        const char *path = input->path;
        if (input->role == MG_INPUT_FROM)
            status = mg_worst(status,
                              mg_read_levels(&examples, mg_levels_of(in, input), &path, 1, diag));
    }
    if (status == MG_OK)
        status = mg_extract(&in->library, &examples, options, diag);
    mg_levels_free(&examples);
    return status;
}

static bool parse_column(const char **text, char ending, int32_t *column)
{
    size_t digits = strspn(*text, "0123456789");
    if (digits == 0 || digits > 6 || (*text)[digits] != ending)
        return false;
    *column = (int32_t)strtol(*text, NULL, 10);
    *text += digits + 1;
    return *column < MG_MAX_COLUMNS;
}

static mg_status plan_redo(mg_materials *in, const mg_generate_args *args, const mg_diag *diag)
{
    const char *range = args->redo;
    int32_t first = 0;
    int32_t last = 0;
    if (!parse_column(&range, ':', &first) || !parse_column(&range, '\0', &last) || first > last)
        return mg_fail(diag, MG_NOWHERE,
                       "--redo '%s' is no range; give its first and last columns, from 0 to %d, as "
                       "in 60:100",
                       args->redo, MG_MAX_COLUMNS - 1);
    const mg_input *input = mg_inputs_find(in->inputs, MG_INPUT_KEEP);
    mg_named_level keep;
    mg_status status = mg_read_level(&keep, mg_levels_of(in, input), input->path, diag);
    if (status == MG_OK)
        status = mg_redo_prepare(&in->redo, &in->library, &keep, first, last, diag);
    mg_named_level_free(&keep);
    return status;
}

static mg_status load_library(mg_materials *in, mg_generate_args *args, const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    const mg_input *folder = mg_inputs_find(in->inputs, MG_INPUT_LIBRARY);
    if (!folder)
        folder = mg_inputs_find(in->inputs, MG_INPUT_SEGMENTS);
    mg_status status = load_alphabet(in, (mg_dialect)args->reading.dialect, diag);
    if (status == MG_OK && mg_inputs_find(in->inputs, MG_INPUT_MODEL))
        return mg_load_model(in, args, call);
    if (status == MG_OK)
        status = folder ? read_library(in, folder, diag) : cut_examples(in, args->paper, diag);
    if (status == MG_OK && args->redo)
        status = plan_redo(in, args, diag);
    if (status != MG_OK || !mg_is_mario(&in->difficulty_model.game))
        return status;
    in->grammar = mg_grammar_new(args->redo ? &in->redo.library : &in->library,
                                 args->paper ? MG_METHOD_PAPER : MG_METHOD_FAIR);
    /* Most of the paper's windows join nothing, nor do many whole screens, and that is no mistake
     * of anybody's. */
    if (folder && !mg_input_is_built_in(folder) && !args->paper && !args->redo && !in->plan)
        mg_warn_of_unusable(in->grammar, diag);
    return MG_OK;
}

static mg_status prepare(mg_batch *batch, mg_materials *in, mg_generate_args *args,
                         const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    const mg_library *library = args->redo ? &in->redo.library : &in->library;
    const mg_game *game = &in->difficulty_model.game;
    mg_status status = load_library(in, args, call);
    if (status == MG_OK && args->require.count > 0)
        status = mg_steering_new(&in->targets, &args->require, library, game, diag);
    if (status == MG_OK && in->plan)
        status = mg_plan_bind(
            in->plan,
            (mg_plan_context){library, game, in->grammar, args->air_overlap, &args->settings},
            diag);
    if (status != MG_OK)
        return status;
    *batch = (mg_batch){
        .inputs = in->inputs,
        .library = library,
        .grammar = in->grammar,
        .assembly = {(int32_t)args->pieces, args->redo ? in->redo.width : (int32_t)args->width,
                     args->air_overlap},
        .paper = args->paper,
        .generator = in->plan ? mg_plan_generator(in->plan) : in->generator,
        .sampling = in->model.path ? &args->sampling : NULL,
        .difficulty_model = &in->difficulty_model,
        .game = in->game.length > 0 ? in->game.data : NULL,
        .settings = in->plan ? &args->settings : NULL,
        .dialect = (mg_dialect)args->reading.dialect,
        .required = &args->require,
        .targets = in->targets,
        .redo = args->redo ? &in->redo : NULL,
        .seed = args->seeded ? args->seed : mg_fresh_seed(),
        .first = args->first,
        .count = args->count,
        .numbers = args->shard ? NULL : in->manifest.levels.items,
        .pictures = args->png,
        .explain = args->explain,
        .budget = args->budget,
        .threads = mg_threads(args->jobs),
    };
    return MG_OK;
}

mg_status mg_gather_materials(mg_materials *in, mg_batch *batch, mg_generate_args *args,
                              const mg_invocation *call)
{
    mg_status status = MG_OK;
    mg_game mario = mg_mario_game();
    in->difficulty_model = mg_default_difficulty_model(&mario);
    in->inputs = &in->today;
    if (args->manifest || args->check)
        status = follow_manifest(in, args, call);
    else
        add_typed_inputs(in, args, call->git);
    if (args->output)
        mg_inputs_record(&in->today);
    if (status == MG_OK && mg_inputs_find(in->inputs, MG_INPUT_PLAN))
        status = load_plan(in, args, call);
    if (status == MG_OK)
        status = prepare(batch, in, args, call);
    if (status == MG_OK && args->output && !args->check)
        mg_inputs_locate(&in->today, call->diag);
    return status;
}

void mg_materials_free(mg_materials *in)
{
    mg_lstm_author_free(in->author);
    mg_lstm_free(in->lstm);
    mg_model_free(&in->model);
    mg_plan_free(in->plan);
    mg_steering_free(in->targets);
    mg_grammar_free(in->grammar);
    mg_redo_free(&in->redo);
    mg_library_free(&in->library);
    mg_buffer_free(&in->game);
    mg_inputs_free(&in->today);
    mg_manifest_free(&in->manifest);
}
