#include "generate.h"

#include "common.h"
#include "mariogen/commit.h"
#include "mariogen/extract.h"
#include "mariogen/manifest.h"
#include "mariogen/match.h"
#include "mariogen/random.h"
#include "progress.h"

/* Everything that a batch points to. All zeros is an empty one. */
typedef struct {
    mg_manifest manifest; /* that the run follows, if any */
    mg_inputs today;
    mg_inputs *inputs;  /* today's or the manifest's */
    mg_reading reading; /* the alphabet of levels; its source is each input's in turn */
    mg_library library;
    mg_redo redo;
    mg_grammar *grammar;
    mg_targets *targets;
} materials;

typedef struct {
    mg_generate_args *args;
    mg_console *console;
    mg_progress progress;
    int64_t done;
    const mg_manifest *promise; /* of what the levels will be, or NULL */
    int64_t broken;             /* levels that are not as promised */
} audience;

static void add_typed_inputs(mg_inputs *inputs, const mg_generate_args *args, mg_history *history)
{
    if (args->from.count == 0)
        mg_inputs_add(inputs, MG_INPUT_LIBRARY, args->library, history);
    for (size_t i = 0; i < args->from.count; i++)
        mg_inputs_add(inputs, MG_INPUT_FROM, args->from.items[i], history);
    if (args->keep)
        mg_inputs_add(inputs, MG_INPUT_KEEP, args->keep, history);
    if (args->reading.legend)
        mg_inputs_add(inputs, MG_INPUT_LEGEND, args->reading.legend, history);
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

/* Fills in `args` as if the recorded options had been typed. They then point into the manifest. */
static mg_status follow_manifest(materials *in, mg_generate_args *args, const mg_invocation *call)
{
    mg_manifest *manifest = &in->manifest;
    mg_status status = mg_manifest_read(manifest, call->history,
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
    if (args->check)
        return mg_manifest_revisit(&in->today, manifest, call->history, call->diag);
    in->inputs = &manifest->inputs;
    return mg_manifest_recall(manifest, call->history, call->diag);
}

static mg_status load_alphabet(materials *in, mg_dialect dialect, const mg_diag *diag)
{
    const mg_input *legend = mg_inputs_find(in->inputs, MG_INPUT_LEGEND);
    return mg_reading_init(&in->reading, legend ? legend->source : NULL, dialect,
                           legend ? legend->path : NULL, diag);
}

static const mg_source *levels_of(materials *in, const mg_input *input)
{
    in->reading.inner = input->source;
    return &in->reading.source;
}

static mg_status load_library(materials *in, bool paper, const mg_diag *diag)
{
    const mg_input *library = mg_inputs_find(in->inputs, MG_INPUT_LIBRARY);
    if (library)
        return mg_library_read(&in->library, library->source, library->path, diag);
    mg_levels examples = {0};
    mg_extract_options options = {.reach = MG_USUAL_REACH, .paper = paper};
    mg_status status = MG_OK;
    for (size_t i = 0; i < in->inputs->count; i++) {
        const mg_input *input = &in->inputs->items[i];
        const char *path = input->path;
        if (input->role == MG_INPUT_FROM)
            status =
                mg_worst(status, mg_read_levels(&examples, levels_of(in, input), &path, 1, diag));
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

static mg_status plan_redo(materials *in, const mg_generate_args *args, const mg_diag *diag)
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
    mg_status status = mg_read_level(&keep, levels_of(in, input), input->path, diag);
    if (status == MG_OK)
        status = mg_redo_plan(&in->redo, &in->library, &keep, first, last, diag);
    mg_named_level_free(&keep);
    return status;
}

static mg_status prepare(mg_batch *batch, materials *in, const mg_generate_args *args,
                         const mg_diag *diag)
{
    mg_dialect dialect = (mg_dialect)args->reading.dialect;
    mg_status status = load_alphabet(in, dialect, diag);
    if (status == MG_OK)
        status = load_library(in, args->paper, diag);
    if (status == MG_OK && args->redo)
        status = plan_redo(in, args, diag);
    const mg_library *library = args->redo ? &in->redo.library : &in->library;
    if (status == MG_OK && args->require.count > 0)
        status = mg_targets_new(&in->targets, &args->require, library, diag);
    if (status != MG_OK)
        return status;
    in->grammar = mg_grammar_new(library, args->paper ? MG_METHOD_PAPER : MG_METHOD_SOUND);
    /* Most of the paper's windows join nothing, and that is no mistake of anybody's. */
    const mg_input *folder = mg_inputs_find(in->inputs, MG_INPUT_LIBRARY);
    if (folder && !mg_input_is_built_in(folder) && !args->paper && !args->redo)
        mg_warn_of_unusable(in->grammar, diag);
    *batch = (mg_batch){
        .inputs = in->inputs,
        .library = library,
        .grammar = in->grammar,
        .assembly = {(int32_t)args->pieces, args->redo ? in->redo.width : (int32_t)args->width,
                     args->air_overlap},
        .paper = args->paper,
        .dialect = dialect,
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
    mg_progress_update(&a->progress, ++a->done);
    a->broken += a->promise && !mg_manifest_agrees(a->promise, product);
}

/* Clears the progress bar, and says `summary` if all went well. Frees it. */
static mg_status conclude(audience *a, mg_status status, char *summary)
{
    status = mg_worst(status, mg_console_flush(a->console));
    mg_progress_finish(&a->progress, a->done, status == MG_OK ? summary : NULL);
    free(summary);
    return status;
}

static void announce_seed(mg_generate_args *args, uint64_t seed, mg_console *console)
{
    if (!args->seeded)
        mg_console_note(console, "using --seed %" PRIu64, seed);
    args->seed = seed;
    args->seeded = true;
}

static mg_status print_levels(audience *a, const mg_batch *batch, const mg_diag *diag)
{
    announce_seed(a->args, batch->seed, a->console);
    mg_status status = mg_batch_run(batch, print_product, a, diag);
    return conclude(a, status, a->done > 1 ? mg_format("made %" PRId64 " levels", a->done) : NULL);
}

static mg_corpus_options corpus_options(const mg_generate_args *args)
{
    return (mg_corpus_options){args->output, args->shard, args->force, !args->seeded};
}

static mg_status write_folder(audience *a, mg_batch *batch, const mg_diag *diag)
{
    mg_corpus *corpus = NULL;
    mg_status status = mg_corpus_open(&corpus, batch, corpus_options(a->args), diag);
    if (status != MG_OK)
        return status;
    announce_seed(a->args, batch->seed, a->console);
    status = mg_corpus_write(corpus);
    mg_corpus_close(corpus);
    return conclude(
        a, status,
        mg_format("wrote %" PRId64 " level%s to %s", a->done, mg_plural(a->done), a->args->output));
}

static mg_status commit_levels(audience *a, const mg_batch *batch, const mg_invocation *call)
{
    const mg_generate_args *args = a->args;
    char *id = NULL;
    mg_status status =
        mg_commit_corpus(&id, call->history, args->commit, batch, corpus_options(args), call->diag);
    if (!id)
        return conclude(
            a, status,
            mg_format("%s:%s is up to date, so no commit was made", args->commit, args->output));
    mg_console_status(a->console, "");
    status = mg_console_printf(a->console, "%s\n", id);
    free(id);
    return conclude(a, status,
                    mg_format("committed %" PRId64 " level%s to %s:%s", a->done, mg_plural(a->done),
                              args->commit, args->output));
}

static void print_lines(mg_console *console, const char *prefix, const mg_strings *lines)
{
    mg_buffer text = {0};
    for (size_t i = 0; i < lines->count; i++) {
        mg_buffer_puts(&text, prefix);
        mg_buffer_put_visible(&text, lines->items[i]);
        mg_buffer_putc(&text, '\n');
    }
    (void)mg_console_put(console, &text);
    mg_buffer_free(&text);
}

static mg_status check_levels(audience *a, const mg_batch *batch, const mg_manifest *manifest,
                              const mg_invocation *call)
{
    const char *folder = a->args->output;
    mg_drift drift;
    mg_status status = mg_manifest_check(&drift, manifest, batch, call->source, call->diag);
    mg_console_status(a->console, "");
    if (status == MG_UNMET) {
        print_lines(a->console, "", &drift.files);
        print_lines(a->console, "cause: ", &drift.causes);
        (void)mg_console_flush(a->console);
        mg_unmet(call->diag, MG_IN_FILE(folder),
                 "this is not what its inputs give today; undo the change, or generate it again");
    }
    for (size_t i = 0; status == MG_OK && i < drift.causes.count; i++)
        mg_console_note(a->console, "%s, but the levels agree", drift.causes.items[i]);
    mg_strings_free(&drift.files);
    mg_strings_free(&drift.causes);
    return conclude(a, status,
                    mg_format("checked %" PRId64 " level%s in %s: no drift", a->done,
                              mg_plural(a->done), folder));
}

static mg_status run_batch(mg_generate_args *args, mg_batch batch, const mg_manifest *manifest,
                           const mg_invocation *call)
{
    audience a = {.args = args,
                  .console = call->console,
                  .progress = mg_progress_start(call->console, args->count, !args->output),
                  .promise = args->manifest ? manifest : NULL};
    batch.observe = observe;
    batch.observer = &a;
    if (args->check)
        return check_levels(&a, &batch, manifest, call);
    mg_status status = MG_OK;
    if (args->commit)
        status = commit_levels(&a, &batch, call);
    else if (args->output)
        status = write_folder(&a, &batch, call->diag);
    else
        status = print_levels(&a, &batch, call->diag);
    if (status == MG_OK && a.broken > 0)
        return mg_unmet(call->diag, MG_IN_FILE(manifest->path),
                        "%" PRId64 " level%s came out other than recorded; use mariogen %s, with "
                        "generator revision %d (this is %s, with revision %d)",
                        a.broken, mg_plural(a.broken), manifest->version, manifest->revision,
                        call->program->version, MG_GENERATOR_REVISION);
    return status;
}

mg_status mg_generate(mg_generate_args *args, const mg_invocation *call)
{
    materials in = {.inputs = &in.today};
    mg_generate_args settled = *args;
    mg_batch batch = {0};
    mg_status status = MG_OK;
    if (args->manifest || args->check)
        status = follow_manifest(&in, &settled, call);
    else
        add_typed_inputs(&in.today, args, call->history);
    if (args->output)
        mg_inputs_record(&in.today);
    if (status == MG_OK)
        status = prepare(&batch, &in, &settled, call->diag);
    if (status == MG_OK && args->output && !args->check)
        mg_inputs_locate(&in.today, call->diag);
    if (status == MG_OK)
        status = run_batch(&settled, batch, &in.manifest, call);
    args->seed = settled.seed;
    args->seeded = settled.seeded;
    mg_targets_free(in.targets);
    mg_grammar_free(in.grammar);
    mg_redo_free(&in.redo);
    mg_library_free(&in.library);
    mg_inputs_free(&in.today);
    mg_manifest_free(&in.manifest);
    return status;
}
