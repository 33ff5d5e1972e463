#include "commands.h"

#include "common.h"
#include "flaw_warnings.h"
#include "guard.h"
#include "mariogen/base/number.h"
#include "mariogen/grammar/composed_library.h"
#include "mariogen/grammar/example_names.h"
#include "mariogen/grammar/extract.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/files.h"
#include "mariogen/solve/solve.h"
#include <errno.h>
#include <inttypes.h>
#include <unistd.h>

typedef struct {
    mg_reading_args reading;
    const char *output;
    int64_t points;
    int64_t reach;
    uint64_t seed;
    bool paper;
    bool compose;
    const char *segments;
    bool force;
    const char *model;
    mg_section_options sections;
} arguments;

static void summarise(mg_console *console, const arguments *args, size_t examples,
                      mg_library_changes changes)
{
    mg_buffer line = {0};
    mg_buffer_printf(&line, "wrote %zu structure%s from ", changes.written,
                     mg_plural((int64_t)changes.written));
    if (args->model)
        mg_buffer_puts(&line, args->model);
    else
        mg_buffer_printf(&line, "%zu level%s", examples, mg_plural((int64_t)examples));
    mg_buffer_printf(&line, " to %s", args->output);
    if (changes.removed > 0)
        mg_buffer_printf(&line, "; removed %zu from an earlier cut", changes.removed);
    if (changes.kept > 0)
        mg_buffer_printf(&line, "; left %zu as changed by hand", changes.kept);
    mg_console_note(console, "%s", line.data);
    mg_buffer_free(&line);
}

static void note_changed_pieces(mg_console *console, const mg_library *library)
{
    int64_t eased = 0;
    int64_t unfair = 0;
    for (size_t i = 0; i < library->count; i++) {
        bool is_unfair = mg_structure_has_tag(&library->items[i], MG_UNFAIR_TAG);
        unfair += is_unfair;
        eased += !is_unfair && mg_structure_has_tag(&library->items[i], MG_EASED_TAG);
    }
    if (eased > 0)
        mg_console_note(console,
                        "changed %" PRId64 " structure%s to make every jump fair and every reward "
                        "reachable; see the tag '" MG_EASED_TAG "'",
                        eased, mg_plural(eased));
    if (unfair > 0)
        mg_console_note(console,
                        "turned off %" PRId64
                        " structure%s that could not be made fair; see the tag '" MG_UNFAIR_TAG "'",
                        unfair, mg_plural(unfair));
}

/* More examples for a composed library are cut as its others were. */
static bool is_composed_already(const char *folder, const mg_game *game)
{
    mg_library library;
    (void)mg_library_read(&library, &mg_disk, game, folder, NULL);
    bool composed = mg_library_is_composed(&library);
    mg_library_free(&library);
    return composed;
}

static void warn_of_unwinnable(const mg_levels *examples, const mg_diag *diag)
{
    mg_solver *solver = mg_solver_new();
    mg_solution solution = {0};
    for (size_t i = 0; i < examples->count; i++) {
        const mg_named_level *example = &examples->items[i];
        mg_report_progress(diag, "playing examples", (int64_t)i, (int64_t)examples->count);
        mg_solve(solver, &solution, &example->level, (mg_solve_options){0});
        if (solution.verdict != MG_PLAYABLE)
            mg_warn(diag, MG_IN_FILE(example->name),
                    "this example %s be won (%s), so some of its pieces may go unused; "
                    "'mariogen render --path' shows where",
                    solution.verdict == MG_UNPLAYABLE ? "cannot" : "perhaps cannot",
                    solution.reason.data);
    }
    mg_solution_free(&solution);
    mg_solver_free(solver);
}

static mg_status choose_screens(mg_extract_options *options, const char *typed,
                                const mg_invocation *call)
{
    const mg_game *game = options->game = call->game;
    if (game->game_count > 1)
        return mg_fail(call->diag, MG_NOWHERE,
                       "a blend is made from its games' own levels; extract each game into the "
                       "same folder");
    if (!typed && mg_is_mario(game))
        return MG_OK;
    const char *rest = typed;
    double width = game->games[0].screen_width;
    double height = game->games[0].screen_height;
    if (typed && (!mg_read_decimal(&rest, &width) || *rest++ != 'x' ||
                  !mg_read_decimal(&rest, &height) || *rest || strchr(typed, '.') || width < 2 ||
                  height < 2 || width > MG_MAX_SCREEN_SIDE || height > MG_MAX_SCREEN_SIDE))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--segments does not take '%s'; give a width and a height from 2 to %d, as "
                       "in 16x15",
                       typed, MG_MAX_SCREEN_SIDE);
    options->screen_width = (int32_t)width;
    options->screen_height = (int32_t)height;
    return MG_OK;
}

/* Runs that share a folder take turns, since each reads what the others have written there. */
static mg_status lock_library(int *lock, const char *folder, const mg_diag *diag)
{
    mg_warn_if_named_like_a_file(folder, "a library has a file for each structure", diag);
    if (mg_make_folder(folder, diag) != MG_OK)
        return MG_ERROR;
    *lock = mg_lock_folder(folder, true);
    return *lock < 0 ? mg_cannot("open", folder, errno, diag) : MG_OK;
}

static mg_status write_sections(const arguments *args, const mg_invocation *call)
{
    if (call->operand_count > 0)
        return mg_fail(call->diag, MG_NOWHERE, "--model takes no levels; leave out '%s'",
                       call->operands[0]);
    mg_warn_of_no_effect(call, MG_WORDS("dialect", "legend", "transpose"), "with --model");
    int lock = -1;
    mg_section_options options = args->sections;
    options.compose = args->compose;
    mg_model model;
    mg_library library = {0};
    mg_library_changes changes = {0};
    mg_status status = mg_model_read(&model, call->source, args->model, call->diag);
    if (status == MG_OK)
        status = mg_sections_of_model(&library, &model, options, call->diag);
    if (status == MG_OK)
        status = lock_library(&lock, args->output, call->diag);
    if (status == MG_OK)
        status = mg_library_write(&changes, &library, NULL, args->output, args->force, call->diag);
    if (status == MG_OK)
        summarise(call->console, args, 0, changes);
    mg_library_free(&library);
    mg_model_free(&model);
    if (lock >= 0)
        (void)close(lock);
    return status;
}

static mg_status cut_and_write(const mg_levels *examples, mg_extract_options options,
                               const arguments *args, const mg_invocation *call)
{
    bool is_new = mg_disk.kind(&mg_disk, args->output) == MG_PATH_MISSING;
    int lock = -1;
    if (lock_library(&lock, args->output, call->diag) != MG_OK)
        return MG_ERROR;
    mg_strings stems = {0};
    mg_named_examples known = {0};
    mg_library library = {0};
    mg_library_changes changes = {0};
    mg_name_examples(&stems, &known, examples, args->output);
    options.stems = &stems;
    if (!is_new && !options.compose && !options.paper && options.screen_width == 0)
        options.compose = is_composed_already(args->output, call->game);
    mg_status status = mg_extract(&library, examples, options, call->diag);
    if (status == MG_OK && mg_is_mario(call->game)) {
        warn_of_unwinnable(examples, call->diag);
        mg_warn_of_example_flaws(examples, call);
    }
    if (status == MG_OK)
        status =
            mg_library_write(&changes, &library, &stems, args->output, args->force, call->diag);
    mg_mark_structures(&known, &library, args->output);
    if (status == MG_OK) {
        summarise(call->console, args, examples->count, changes);
        note_changed_pieces(call->console, &library);
    } else if (is_new) {
        (void)rmdir(args->output); /* only if it is empty */
    }
    mg_library_free(&library);
    mg_named_examples_free(&known);
    mg_strings_free(&stems);
    (void)close(lock);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    if (args->model)
        return write_sections(args, call);
    if (call->operand_count == 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "LEVELS is missing; name some, or give --model FILE");
    const char *for_model = mg_first_given(call, MG_WORDS("style", "coherence"));
    if (for_model)
        return mg_fail(call->diag, MG_NOWHERE, "--%s is for a model; add --model FILE", for_model);
    mg_extract_options options = {.points = (int32_t)args->points,
                                  .reach = (int32_t)args->reach,
                                  .seed = args->seed,
                                  .paper = args->paper,
                                  .compose = args->compose};
    if (choose_screens(&options, args->segments, call) != MG_OK)
        return MG_ERROR;
    mg_levels examples = {0};
    mg_strings paths = {0};
    for (size_t i = 0; i < call->operand_count; i++)
        MG_PUSH(&paths, mg_path_for_naming(call->operands[i]));
    mg_status status = mg_read_listed(&examples, &paths, call);
    mg_strings_free(&paths);
    if (status == MG_OK)
        status = cut_and_write(&examples, options, args, call);
    mg_levels_free(&examples);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .required = true,
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(output),
     .summary = "the library to write"},
    {.name = "points",
     .letter = 'n',
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(points),
     .low = 1,
     .high = MG_MAX_COLUMNS,
     .summary = "at least this many windows from each level; by default one for every 1.5 x reach "
                "columns, or 35 with `--paper`"},
    {.name = "reach",
     .letter = 'd',
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(reach),
     .default_value = MG_STRING(MG_DEFAULT_REACH),
     .low = 1,
     .high = 64,
     .summary = "tiles that a window grows each way from its centre"},
    {.name = "seed",
     .kind = MG_ARG_SEED,
     .offset = FIELD(seed),
     .default_value = "0",
     .summary = "breaks ties in the choice of centres"},
    {.name = "paper",
     .offset = FIELD(paper),
     .summary = "cut plain windows, as Hauck and Aranha do"},
    {.name = "compose",
     .offset = FIELD(compose),
     .conflicts = MG_WORDS("paper", "segments", "game"),
     .summary = "cut set pieces for composed levels, and write down how each may vary"},
    {.name = "segments",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(segments),
     .placeholder = "WxH",
     .conflicts = MG_WORDS("points", "reach", "paper"),
     .summary = "cut whole screens of this size for a plan, tagged with patterns and open sides; "
                "outside Mario, the default is the game's own screen"},
    {.name = "model",
     .kind = MG_ARG_FILE,
     .offset = FIELD(model),
     .conflicts = MG_WORDS("points", "reach", "seed", "paper", "segments", "game"),
     .summary = "in place of `LEVELS`, write the new sections of a model from `train shapes`"},
    {MG_STYLE_OPTION(FIELD(sections.style))},
    {MG_COHERENCE_OPTION(FIELD(sections.coherence))},
    {.name = "force",
     .offset = FIELD(force),
     .summary = "overwrite, restore or remove structures even if they were changed by hand"},
    {MG_GAME_OPTION(FIELD(reading))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen extract levels/plains.txt -o lib", "Cut one level into a library."},
    {"mariogen extract levels --compose -o parts", "Cut set pieces, for composed levels."},
    {"mariogen extract levels -o coarse -n 20 --seed 3",
     "Cut a folder of levels into larger pieces."},
    {"mariogen extract levels -o screens --segments 16x16", "Cut them into whole screens."},
    {0},
};

const mg_command mg_extract_command = {
    .name = "extract",
    .summary = "cut example levels into a library of structures",
    .operands = {"[LEVELS...]", MG_OPERAND_LEVELS, 0, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "Grows windows from evenly spread tiles of each level and writes each as a JSON file that "
        "you can edit. Windows extend until they meet, cut no pipe or cannon, and carry their "
        "support. Identical ones are merged, and weighted by their frequency.",
        "`LEVELS` are files, folders, `REV:path` or `-` for standard input. Cutting a level again "
        "replaces what its last cut left, but no edit or deletion of yours is undone without "
        "`--force`."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
