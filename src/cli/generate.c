#include "generate.h"

#include "common.h"
#include "mariogen/corpus.h"
#include "mariogen/extract.h"
#include "mariogen/match.h"
#include "mariogen/random.h"
#include "progress.h"

/* Everything that a batch points to. All zeros is an empty one. */
typedef struct {
    mg_library library;
    mg_redo redo;
    mg_grammar *grammar;
    mg_targets *targets;
} inputs;

typedef struct {
    const mg_generate_args *args;
    mg_console *console;
    mg_progress progress;
} audience;

static mg_status load_library(mg_library *library, const mg_generate_args *args,
                              const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    if (args->library)
        return mg_library_read(library, call->source, args->library, diag);
    if (args->from.count == 0)
        return mg_library_read_builtin(library, diag);
    mg_levels examples = {0};
    mg_extract_options options = {.reach = MG_USUAL_REACH, .paper = args->paper};
    mg_status status = mg_read_listed(&examples, &args->from, call);
    if (status == MG_OK)
        status = mg_extract(library, &examples, options, diag);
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

static mg_status plan_redo(inputs *in, const mg_generate_args *args, const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    const char *range = args->redo;
    int32_t first = 0;
    int32_t last = 0;
    if (!parse_column(&range, ':', &first) || !parse_column(&range, '\0', &last) || first > last)
        return mg_fail(diag, MG_NOWHERE,
                       "--redo '%s' is no range; give its first and last columns, from 0 to %d, as "
                       "in 60:100",
                       args->redo, MG_MAX_COLUMNS - 1);
    mg_named_level keep;
    mg_status status = mg_read_level(&keep, call->source, args->keep, diag);
    if (status == MG_OK)
        status = mg_redo_plan(&in->redo, &in->library, &keep, first, last, diag);
    mg_named_level_free(&keep);
    return status;
}

static mg_status prepare(mg_batch *batch, inputs *in, const mg_generate_args *args,
                         const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    mg_status status = load_library(&in->library, args, call);
    if (status == MG_OK && args->keep)
        status = plan_redo(in, args, call);
    const mg_library *library = args->keep ? &in->redo.library : &in->library;
    if (status == MG_OK && args->require.count > 0)
        status = mg_targets_new(&in->targets, &args->require, library, diag);
    if (status != MG_OK)
        return status;
    in->grammar = mg_grammar_new(library, args->paper ? MG_METHOD_PAPER : MG_METHOD_SOUND);
    /* Most of the paper's windows join nothing, and that is no mistake of anybody's. */
    if (args->library && !args->paper && !args->keep)
        mg_warn_of_unusable(in->grammar, diag);
    *batch = (mg_batch){
        .library = library,
        .grammar = in->grammar,
        .assembly = {(int32_t)args->pieces, args->keep ? in->redo.width : (int32_t)args->width,
                     args->air_overlap},
        .paper = args->paper,
        .required = &args->require,
        .targets = in->targets,
        .redo = args->keep ? &in->redo : NULL,
        .seed = args->seeded ? args->seed : mg_fresh_seed(),
        .first = args->first,
        .count = args->count,
        .pictures = args->png,
        .explain = args->explain,
        .budget = args->budget,
        .threads = mg_threads(args->jobs),
    };
    return MG_OK;
}

static mg_status print_product(void *context, const mg_product *product)
{
    const audience *a = context;
    if (a->args->format == MG_PRINT_JSONL)
        return mg_console_put(a->console, &product->record);
    if (product->index > a->args->first)
        (void)mg_console_write(a->console, "\n", 1);
    return mg_console_put(a->console, &product->text);
}

static void observe(void *context, const mg_product *product)
{
    audience *a = context;
    for (size_t i = 0; i < product->story.count; i++)
        mg_console_note(a->console, "%s: %s", product->name, product->story.items[i]);
    mg_progress_update(&a->progress, product->index - a->args->first + 1);
}

static mg_status run_batch(mg_generate_args *args, mg_batch batch, const mg_invocation *call)
{
    mg_corpus_options options = {args->output, args->shard, args->force, !args->seeded};
    mg_corpus *corpus = NULL;
    mg_status status = args->output ? mg_corpus_open(&corpus, &batch, options, call->diag) : MG_OK;
    if (status != MG_OK)
        return status;
    if (!args->seeded)
        mg_console_note(call->console, "using --seed %" PRIu64, batch.seed);
    args->seed = batch.seed;
    args->seeded = true;
    audience a = {args, call->console, mg_progress_start(call->console, args->count, !corpus)};
    batch.observe = observe;
    batch.observer = &a;
    status = corpus ? mg_corpus_write(corpus) : mg_batch_run(&batch, print_product, &a, call->diag);
    status = mg_worst(status, mg_console_flush(call->console));
    char *summary =
        mg_format("%s %" PRId64 " level%s%s%s", corpus ? "wrote" : "made", args->count,
                  mg_plural(args->count), corpus ? " to " : "", corpus ? args->output : "");
    bool worth_saying = status == MG_OK && (corpus || args->count > 1);
    mg_progress_finish(&a.progress, args->count, worth_saying ? summary : NULL);
    free(summary);
    mg_corpus_close(corpus);
    return status;
}

mg_status mg_generate(mg_generate_args *args, const mg_invocation *call)
{
    inputs in = {0};
    mg_batch batch = {0};
    mg_status status = prepare(&batch, &in, args, call);
    if (status == MG_OK)
        status = run_batch(args, batch, call);
    mg_targets_free(in.targets);
    mg_grammar_free(in.grammar);
    mg_redo_free(&in.redo);
    mg_library_free(&in.library);
    return status;
}
