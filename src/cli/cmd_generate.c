#include "commands.h"

#include "common.h"
#include "generate.h"
#include "mariogen/os/disk.h"
#include "mariogen/plan/plan.h"
#include "watch.h"

enum {
    PRINT_DOT = MG_PRINT_JSONL + 1
};

/* In the table of options, these conflicts would take up half of the help. */
static const char *option_that_is_recorded(const mg_generate_args *args, const mg_invocation *call)
{
    const char *always = mg_first_given(
        call, MG_WORDS("from", "seed", "pieces", "width", "air-overlap", "paper", "require", "keep",
                       "redo", "budget", "dialect", "legend", "plan", "set", "game", "model",
                       "temperature", "seed-level", "path", "style", "coherence"));
    if (always && (args->manifest || args->check))
        return always;
    return args->check ? mg_first_given(call, MG_WORDS("first", "count", "png")) : NULL;
}

static mg_status check_git_usage(const mg_generate_args *args, const mg_invocation *call)
{
    const char *recorded = option_that_is_recorded(args, call);
    if (recorded)
        return mg_fail(call->diag, MG_NOWHERE, "--%s takes --%s from the manifest; leave it out",
                       args->check ? "check" : "manifest", recorded);
    if ((args->manifest || args->check) && call->operand_count > 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "'%s' would be a library, but the manifest names the inputs; leave it out%s",
                       call->operands[0], args->output ? "" : ", or put -o before it");
    if (args->check &&
        (!args->output || call->source->kind(call->source, args->output) == MG_PATH_FILE))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--check needs a corpus; give its folder with -o DIR");
    if (args->commit && !args->output)
        return mg_fail(call->diag, MG_NOWHERE, "--commit needs a place on the branch; add -o PATH");
    if (args->commit && !args->seeded && !args->manifest)
        return mg_fail(
            call->diag, MG_NOWHERE,
            "with a new seed each time, --commit would change every level; add --seed N");
    return MG_OK;
}

static mg_status check_usage(const mg_generate_args *args, const mg_invocation *call)
{
    if (check_git_usage(args, call) != MG_OK)
        return MG_ERROR;
    if (args->from.count > 0 && call->operand_count > 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "'%s' would be a library, but --from makes its own; put --from before each "
                       "level, or give it their folder",
                       call->operands[0]);
    if (args->model && call->operand_count > 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "'%s' would be a library, but --model needs none; leave it out",
                       call->operands[0]);
    const char *sampling =
        mg_first_given(call, MG_WORDS("temperature", "seed-level", "path", "style", "coherence"));
    if (sampling && !args->model)
        return mg_fail(call->diag, MG_NOWHERE, "--%s is for a model; add --model FILE", sampling);
    if (args->sampling.temperature < MG_MIN_TEMPERATURE)
        return mg_fail(call->diag, MG_NOWHERE, "--temperature is too low; give %g or more",
                       MG_MIN_TEMPERATURE);
    if (call->operand_count > 1)
        return mg_fail(call->diag, MG_NOWHERE,
                       "'%s' is one argument too many; give one library, or --from before each "
                       "level",
                       call->operands[1]);
    if (args->shard && !args->seeded && !args->manifest)
        return mg_fail(call->diag, MG_NOWHERE,
                       "--first picks levels from a run, which a seed names; add --seed N");
    if (args->png && !args->output)
        return mg_fail(call->diag, MG_NOWHERE, "--png writes files; add -o DIR");
    if (!args->keep != !args->redo)
        return mg_fail(call->diag, MG_NOWHERE,
                       "--keep and --redo go together; give a level, and columns such as 60:100");
    if ((args->reading.legend || mg_given(call, "dialect")) && args->from.count == 0 &&
        !args->keep && !args->seed_level)
        return mg_fail(call->diag, MG_NOWHERE,
                       "--dialect and --legend are for the levels of --from, --keep and "
                       "--seed-level; add one of "
                       "those, or leave them out");
    if (!args->plan &&
        (args->settings.count > 0 || args->reading.game || args->format == PRINT_DOT))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--set, --game and --format dot are for a plan; add --plan FILE");
    if (args->format == PRINT_DOT && (args->output || args->watch))
        return mg_fail(
            call->diag, MG_NOWHERE,
            "--format dot prints the plan and makes no levels; leave out -o and --watch");
    if (args->watch && call->operand_count == 0 && args->from.count == 0 && !args->keep &&
        !args->plan && !args->model)
        return mg_fail(call->diag, MG_NOWHERE,
                       "--watch needs something that can change; name a library, or add --from");
    return MG_OK;
}

static mg_strings inputs_of(const mg_generate_args *args)
{
    const char *singles[] = {args->library, args->keep,  args->reading.legend,
                             args->plan,    args->model, args->seed_level};
    mg_strings paths = {0};
    for (size_t i = 0; i < args->from.count; i++)
        MG_PUSH(&paths, mg_strdup(args->from.items[i]));
    for (size_t i = 0; i < MG_COUNT_OF(singles); i++)
        if (singles[i])
            MG_PUSH(&paths, mg_strdup(singles[i]));
    if (args->reading.game && mg_disk.kind(&mg_disk, args->reading.game) == MG_PATH_FILE)
        MG_PUSH(&paths, mg_strdup(args->reading.game));
    return paths;
}

/* Which files a plan includes may change with each edit. */
static mg_strings watched_paths(const mg_generate_args *args)
{
    mg_strings paths = inputs_of(args);
    mg_plan *plan = NULL;
    if (args->plan)
        (void)mg_plan_read(&plan, &mg_disk, args->plan, NULL);
    for (size_t i = 1; plan && i < mg_plan_files(plan)->count; i++)
        MG_PUSH(&paths, mg_strdup(mg_plan_files(plan)->items[i]));
    mg_plan_free(plan);
    return paths;
}

/* Mistakes are reported and waited out, since they are part of editing. Ends only by a signal, or
 * when standard output is gone. */
static mg_status watch(mg_generate_args *args, const mg_invocation *call)
{
    mg_strings paths = inputs_of(args);
    mg_status status = MG_OK;
    for (size_t i = 0; i < paths.count; i++)
        if (mg_disk.kind(&mg_disk, paths.items[i]) == MG_PATH_MISSING ||
            mg_disk.kind(&mg_disk, paths.items[i]) == MG_PATH_SPECIAL)
            status = mg_fail(call->diag, MG_IN_FILE(paths.items[i]),
                             "this cannot be watched; name a file or folder that exists");
    args->png = args->output != NULL;
    while (status == MG_OK) {
        mg_strings_free(&paths);
        paths = watched_paths(args);
        uint64_t state = mg_watch_state(&paths);
        (void)mg_generate(args, call);
        status = mg_console_flush(call->console);
        if (status != MG_OK)
            break;
        mg_console_note(call->console, "watching for changes; Ctrl-C stops");
        mg_watch_wait(&paths, &state);
    }
    mg_strings_free(&paths);
    return status;
}

static mg_status print_plan(const char *path, const mg_invocation *call)
{
    mg_plan *plan = NULL;
    mg_buffer text = {0};
    mg_status status = mg_plan_read(&plan, call->source, path, call->diag);
    if (status == MG_OK) {
        mg_plan_put_dot(&text, plan);
        status = mg_console_put(call->console, &text);
    }
    mg_buffer_free(&text);
    mg_plan_free(plan);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    mg_generate_args args = *(const mg_generate_args *)parsed;
    args.library = call->operand_count > 0 ? call->operands[0] : NULL;
    args.shard = mg_given(call, "first");
    args.counted = mg_given(call, "count");
    args.seeded = mg_given(call, "seed");
    mg_status status = check_usage(&args, call);
    if (status != MG_OK)
        return status;
    if (args.format == PRINT_DOT)
        return print_plan(args.plan, call);
    return args.watch ? watch(&args, call) : mg_generate(&args, call);
}

#define MAX_LEVELS 1000000000000
#define FIELD(member) offsetof(mg_generate_args, member)
static const mg_option options[] = {
    {.name = "from",
     .kind = MG_ARG_PATHS,
     .offset = FIELD(from),
     .placeholder = "LEVELS",
     .summary = "cut these examples as `extract` would, and use that library"},
    {.name = "output",
     .letter = 'o',
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(output),
     .summary = "write the levels, `levels.jsonl` and `manifest.json` here"},
    {.name = "count",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(count),
     .fallback = "1",
     .low = 1,
     .high = MAX_LEVELS,
     .summary = "how many levels to make"},
    {.name = "first",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(first),
     .fallback = "0",
     .high = MAX_LEVELS,
     .summary =
         "make a shard of a run, from the level with this number; needs `--seed` or `--manifest`"},
    {.name = "seed",
     .kind = MG_ARG_SEED,
     .offset = FIELD(seed),
     .summary = "names the run; by default a new one, which is printed"},
    {.name = "pieces",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(pieces),
     .fallback = "30",
     .low = 1,
     .high = MG_MAX_PIECES,
     .summary = "structures between the start and the finish"},
    {.name = "width",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(width),
     .placeholder = "W",
     .low = MG_MIN_WIDTH,
     .high = MG_MAX_COLUMNS,
     .conflicts = MG_WORDS("pieces"),
     .summary = "make levels exactly this many columns wide"},
    {.name = "air-overlap",
     .offset = FIELD(air_overlap),
     .summary = "let a structure lie over the air of others, for less linear levels"},
    {.name = "paper",
     .offset = FIELD(paper),
     .summary = "use the published method, with no clean-up and no rejection"},
    {.name = "require",
     .kind = MG_ARG_TEXTS,
     .offset = FIELD(require),
     .placeholder = "EXPR",
     .summary = "steer every level to meet this, such as `gaps=3..5`, `tag:pipe>=3` or "
                "`structure:NAME=1`"},
    {.name = "keep",
     .kind = MG_ARG_FILE,
     .offset = FIELD(keep),
     .placeholder = "LEVEL",
     .conflicts = MG_WORDS("width", "pieces", "paper"),
     .summary = "keep this level, but for the columns of `--redo`"},
    {.name = "redo",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(redo),
     .placeholder = "A:B",
     .summary = "make these columns again, from 0 and inclusive; past the end, the level grows"},
    {.name = "plan",
     .kind = MG_ARG_FILE,
     .offset = FIELD(plan),
     .conflicts = MG_WORDS("width", "pieces", "paper", "keep"),
     .summary = "compose each level by this behaviour tree"},
    {.name = "set",
     .kind = MG_ARG_TEXTS,
     .offset = FIELD(settings),
     .placeholder = "KEY=VALUE",
     .summary = "put this on the plan's blackboard"},
    {.name = "model",
     .kind = MG_ARG_FILE,
     .offset = FIELD(model),
     .conflicts = MG_WORDS("from", "keep", "plan"),
     .summary =
         "draw the levels from a model that `train` wrote; by default 200 columns, or 13 sections"},
    {.name = "temperature",
     .kind = MG_ARG_REAL,
     .offset = FIELD(sampling.temperature),
     .placeholder = "T",
     .fallback = "0.8",
     .high = MG_MAX_TEMPERATURE,
     .summary = "for an LSTM: lower is safer and plainer, and 1 is as it learnt"},
    {.name = "seed-level",
     .kind = MG_ARG_FILE,
     .offset = FIELD(seed_level),
     .placeholder = "LEVEL",
     .summary = "for an LSTM: begin every level with the first 16 columns of this one"},
    {.name = "path",
     .offset = FIELD(sampling.path),
     .summary = "for an LSTM: keep the path that it draws, as `x`"},
    MG_STYLE_OPTION(FIELD(sampling.style)),
    MG_COHERENCE_OPTION(FIELD(sampling.coherence)),
    MG_GAME_OPTION(FIELD(reading)),
    MG_DIALECT_OPTION(FIELD(reading)),
    MG_LEGEND_OPTION(FIELD(reading)),
    {.name = "manifest",
     .kind = MG_ARG_FILE,
     .offset = FIELD(manifest),
     .conflicts = MG_WORDS("watch"),
     .summary = "make that corpus again, taking inputs that have changed from git"},
    {.name = "check",
     .offset = FIELD(check),
     .conflicts = MG_WORDS("manifest", "commit", "watch"),
     .summary =
         "write nothing; list how the corpus at `-o` differs from what its inputs give today"},
    {.name = "commit",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(commit),
     .placeholder = "BRANCH",
     .conflicts = MG_WORDS("watch"),
     .summary = "write the corpus as a commit, at the path `-o` from this branch's root; needs "
                "`--seed` or `--manifest`"},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .fallback = "text",
     .choices = MG_WORDS("text", "jsonl", "dot"),
     .summary = "how to print levels when there is no `-o`; `dot` prints the tree of `--plan`"},
    {.name = "png", .offset = FIELD(png), .summary = "write a picture beside each level"},
    {.name = "explain",
     .offset = FIELD(explain),
     .summary = "tell on standard error how each level was derived"},
    {.name = "watch",
     .offset = FIELD(watch),
     .summary = "do it again, with pictures if there is `-o`, whenever an input changes"},
    {.name = "force",
     .offset = FIELD(force),
     .summary = "overwrite files in the output folder that were edited, or that no run made"},
    MG_BUDGET_OPTION(FIELD(budget)),
    MG_JOBS_OPTION(FIELD(jobs)),
    {0},
};

static const mg_example examples[] = {
    {"mariogen generate", "Print a level from the built-in library."},
    {"mariogen generate lib --count 100 --seed 1 -o out --png",
     "Write 100 levels from your library, with pictures."},
    {"mariogen generate --check -o out", "See whether they are still what the library gives."},
    {"mariogen generate --manifest out/manifest.json --first 42", "Make one of them again."},
    {"mariogen generate --from levels/treetops.txt --width 120 --format jsonl",
     "Go from an example to a line of JSON in one step."},
    {"mariogen generate --require enemies=0 --require 'dead_ends>=1'", "Ask for what you want."},
    {"mariogen generate lib --keep levels/plains.txt --redo 60:100", "Keep what you like."},
    {"mariogen generate --plan structures/plans/two-selectors.json --set deaths=3 --explain",
     "Follow an outline."},
    {0},
};

const mg_command mg_generate_command = {
    .name = "generate",
    .summary = "assemble new levels from a library of structures",
    .operands = {"[DIR]", MG_OPERAND_FOLDER, 0, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "Draws structures by weight from the library `DIR`, or from the built-in one, going back "
        "whenever a piece overlaps, leaves the screen or cuts the route. Every level has a fair "
        "route from its `M` to its `F`, no trap, and buttons that win it.",
        "A level depends only on the library, the options, the seed and its number. If the "
        "library cannot make one, the exit status is 1 and the message names the obstacle.",
        "`manifest.json` records the options, the git blob id of every input and the commit that "
        "they came from. `--check` exits with 1 if a level is changed, missing or extra. "
        "`--commit` touches neither the work tree nor the index, and prints the id of the commit, "
        "if anything changed."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(mg_generate_args),
    .run = run,
};
