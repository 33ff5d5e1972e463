#include "commands.h"

#include <inttypes.h>

#include "common.h"
#include "mariogen/corpus.h"
#include "mariogen/extract.h"
#include "mariogen/random.h"
#include "progress.h"

typedef enum {
    AS_TEXT,
    AS_JSONL,
} output_format;

typedef struct {
    mg_strings from;
    const char *output;
    int64_t count;
    int64_t first;
    uint64_t seed;
    int64_t width;
    int64_t pieces;
    bool air_overlap;
    bool paper;
    size_t format;
    bool png;
    bool force;
    int64_t budget;
    int64_t jobs;
} arguments;

typedef struct {
    const arguments *args;
    mg_console *console;
} printer;

static mg_status check_usage(const arguments *args, const mg_invocation *call)
{
    if (args->from.count > 0 && call->operand_count > 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "'%s' would be a library, but --from makes its own; put --from before each "
                       "level, or give it their folder",
                       call->operands[0]);
    if (call->operand_count > 1)
        return mg_fail(call->diag, MG_NOWHERE,
                       "'%s' is one argument too many; give one library, or --from before each "
                       "level",
                       call->operands[1]);
    if (mg_given(call, "first") && !mg_given(call, "seed"))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--first picks levels from a run, which a seed names; add --seed N");
    if (args->png && !args->output)
        return mg_fail(call->diag, MG_NOWHERE, "--png writes files; add -o DIR");
    return MG_OK;
}

static mg_status load_library(mg_library *library, const arguments *args, const mg_invocation *call)
{
    if (call->operand_count > 0)
        return mg_library_read(library, &mg_disk, call->operands[0], call->diag);
    if (args->from.count == 0)
        return mg_library_read_builtin(library, call->diag);
    mg_levels examples = {0};
    mg_extract_options options = {.reach = MG_USUAL_REACH, .paper = args->paper};
    mg_status status = mg_read_listed(&examples, &args->from, call->diag);
    if (status == MG_OK)
        status = mg_extract(library, &examples, options, call->diag);
    mg_levels_free(&examples);
    return status;
}

static mg_status print_product(void *context, const mg_product *product)
{
    const printer *p = context;
    if (p->args->format == AS_JSONL)
        return mg_console_put(p->console, &product->record);
    if (product->index > p->args->first)
        (void)mg_console_write(p->console, "\n", 1);
    return mg_console_put(p->console, &product->text);
}

static void show_progress(void *progress, int64_t done)
{
    mg_progress_update(progress, done);
}

static mg_status run_batch(const arguments *args, mg_batch *batch, const mg_invocation *call)
{
    mg_corpus_options options = {args->output, mg_given(call, "first"), args->force,
                                 !mg_given(call, "seed")};
    mg_corpus *corpus = NULL;
    mg_status status = args->output ? mg_corpus_open(&corpus, batch, options, call->diag) : MG_OK;
    if (status != MG_OK)
        return status;
    if (options.any_seed)
        mg_console_note(call->console, "using --seed %" PRIu64, batch->seed);
    mg_progress progress = mg_progress_start(call->console, args->count, !corpus);
    batch->progress = show_progress;
    batch->observer = &progress;
    if (corpus)
        status = mg_corpus_write(corpus);
    else
        status = mg_batch_run(batch, print_product, &(printer){args, call->console}, call->diag);
    batch->observer = NULL;
    status = mg_worst(status, mg_console_flush(call->console));
    char *summary =
        mg_format("%s %" PRId64 " level%s%s%s", corpus ? "wrote" : "made", args->count,
                  mg_plural(args->count), corpus ? " to " : "", corpus ? args->output : "");
    bool worth_saying = status == MG_OK && (corpus || args->count > 1);
    mg_progress_finish(&progress, args->count, worth_saying ? summary : NULL);
    free(summary);
    mg_corpus_close(corpus);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    mg_library library = {0};
    mg_status status = check_usage(args, call);
    if (status == MG_OK)
        status = load_library(&library, args, call);
    if (status == MG_OK) {
        mg_grammar *grammar =
            mg_grammar_new(&library, args->paper ? MG_METHOD_PAPER : MG_METHOD_SOUND);
        mg_batch batch = {
            .library = &library,
            .grammar = grammar,
            .assembly = {(int32_t)args->pieces, (int32_t)args->width, args->air_overlap},
            .paper = args->paper,
            .seed = mg_given(call, "seed") ? args->seed : mg_fresh_seed(),
            .first = args->first,
            .count = args->count,
            .pictures = args->png,
            .budget = args->budget,
            .threads = mg_threads(args->jobs),
        };
        status = run_batch(args, &batch, call);
        mg_grammar_free(grammar);
    }
    mg_library_free(&library);
    return status;
}

#define MOST_LEVELS 1000000000000
#define FIELD(member) offsetof(arguments, member)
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
     .high = MOST_LEVELS,
     .summary = "how many levels to make"},
    {.name = "first",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(first),
     .fallback = "0",
     .high = MOST_LEVELS,
     .summary = "make a shard of a run, from the level with this number; needs `--seed`"},
    {.name = "seed",
     .kind = MG_ARG_SEED,
     .offset = FIELD(seed),
     .summary = "names the run; by default a new one, which is printed"},
    {.name = "pieces",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(pieces),
     .fallback = "30",
     .low = 1,
     .high = 10000,
     .summary = "structures between the start and the finish"},
    {.name = "width",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(width),
     .placeholder = "W",
     .low = 8,
     .high = MG_MAX_COLUMNS,
     .conflicts = MG_WORDS("pieces"),
     .summary = "make levels exactly this many columns wide"},
    {.name = "air-overlap",
     .offset = FIELD(air_overlap),
     .summary = "let a structure lie over the air of others, for less linear levels"},
    {.name = "paper",
     .offset = FIELD(paper),
     .summary = "use the published method, with no clean-up and no rejection"},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .fallback = "text",
     .choices = MG_WORDS("text", "jsonl"),
     .summary = "how to print levels when there is no `-o`"},
    {.name = "png", .offset = FIELD(png), .summary = "write a picture beside each level"},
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
    {"mariogen generate --from levels/treetops.txt --width 120 --format jsonl",
     "Go from an example to a line of JSON in one step."},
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
        "library cannot make one, the exit status is 1 and the message names the obstacle."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .run = run,
};
