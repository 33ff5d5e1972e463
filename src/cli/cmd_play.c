#include "commands.h"

#include "common.h"
#include "guard.h"
#include "mariogen/corpus/run.h"
#include "mariogen/generate/option_checks.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/os/browser.h"
#include "mariogen/os/files.h"
#include "mariogen/play/page.h"

enum {
    NEW_LEVELS = 5,
    MANY_BYTES = 50000000, /* in a page that a browser is slow to open */
};

typedef struct {
    mg_reading_args reading;
    const char *output;
    uint64_t seed;
    int64_t jobs;
} arguments;

/* What `generate` is asked for when no levels are named. */
static mg_generate_options options_for_new_levels(const arguments *args, const mg_invocation *call)
{
    mg_generate_options options = mg_default_generate_options();
    options.count = NEW_LEVELS;
    options.compose = true;
    options.jobs = args->jobs;
    options.seed = args->seed;
    options.given[mg_generate_option_index("seed")] = mg_given(call, "seed");
    return options;
}

static mg_status keep_record(void *records, const mg_generated_level *level)
{
    MG_PUSH((mg_strings *)records, mg_strdup(level->record.data));
    return MG_OK;
}

static mg_status make_levels(mg_levels *levels, const arguments *args, const mg_invocation *call)
{
    mg_warn_of_no_effect(call, MG_WORDS("dialect", "legend", "transpose"),
                         "when no levels are named");
    mg_generate_options options = options_for_new_levels(args, call);
    mg_strings records = {0};
    mg_run run;
    mg_status status = mg_run_open(&run, &options, call->git, call->diag);
    if (status == MG_OK && !mg_given(call, "seed"))
        mg_console_note(call->console, "using --seed %" PRIu64, run.batch.seed);
    if (status == MG_OK)
        status = mg_batch_run(&run.batch, keep_record, &records, call->diag);
    if (status == MG_OK)
        status = mg_levels_of_records(levels, &records, call->diag);
    mg_run_free(&run);
    mg_strings_free(&records);
    return status;
}

static mg_status read_levels(mg_levels *levels, const mg_invocation *call)
{
    mg_warn_of_no_effect(call, MG_WORDS("seed"), "when levels are named");
    return mg_read_levels(levels, call->source, call->alphabet, call->operands, call->operand_count,
                          call->diag);
}

static mg_status open_page(const mg_buffer *page, const mg_invocation *call)
{
    char *folder = NULL;
    if (mg_make_temporary_folder(&folder, call->diag) != MG_OK)
        return MG_ERROR;
    char *path = mg_path_join(folder, "play.html");
    mg_status status = mg_write_file(path, page->data, page->length, call->diag);
    if (status == MG_OK) {
        mg_console_note(call->console, mg_open_in_browser(path)
                                           ? "opened this page in your browser:"
                                           : "no browser could be started; open this page in one:");
        status = mg_console_printf(call->console, "%s\n", path);
    }
    free(path);
    free(folder);
    return status;
}

static mg_status save_page(const mg_buffer *page, size_t count, const arguments *args,
                           const mg_invocation *call)
{
    const char *path = args->output;
    if (strcmp(path, "-") == 0)
        return mg_console_put(call->console, page);
    mg_output guard = mg_guard_inputs(call, args);
    mg_status status = mg_make_parent(path, call->diag);
    if (status == MG_OK)
        status = mg_output_write(&guard, path, page->data, page->length);
    mg_output_close(&guard);
    if (status != MG_OK || mg_disk.kind(&mg_disk, path) != MG_PATH_FILE)
        return status;
    if (!mg_ends_with(path, ".html") && !mg_ends_with(path, ".htm"))
        mg_warn(call->diag, MG_IN_FILE(path),
                "a browser may not take this for a page; end its name with .html");
    mg_console_note(call->console, "wrote %zu level%s to %s; open it in a browser", count,
                    mg_plural((int64_t)count), path);
    return MG_OK;
}

static mg_status check_usage(const arguments *args, const mg_invocation *call)
{
    if (!mg_has_player())
        return mg_fail(call->diag, MG_NOWHERE,
                       "this build lacks the browser's game; install clang, lld, wasi-libc and "
                       "libclang-rt-dev-wasm32, then run cmake and build again, or let "
                       "'scripts/run play' do all that");
    if (args->output && mg_disk.kind(&mg_disk, args->output) == MG_PATH_FOLDER)
        return mg_fail(call->diag, MG_IN_FILE(args->output),
                       "this is a folder, and the page is one file; name one, such as play.html");
    return MG_OK;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    mg_levels levels = {0};
    mg_buffer json = {0};
    mg_buffer page = {0};
    mg_status status = check_usage(args, call);
    if (status == MG_OK)
        status =
            call->operand_count > 0 ? read_levels(&levels, call) : make_levels(&levels, args, call);
    if (status == MG_OK)
        status = mg_put_page_levels(&json, &levels, call->source, mg_thread_count(args->jobs),
                                    call->diag);
    if (status == MG_OK) {
        mg_put_page(&page, &json, NULL);
        if (page.length > MANY_BYTES)
            mg_warn(call->diag, MG_NOWHERE,
                    "a page of %zu MB may be too much for a browser; name fewer levels",
                    page.length / 1000000);
        status = args->output ? save_page(&page, levels.count, args, call) : open_page(&page, call);
    }
    mg_buffer_free(&page);
    mg_buffer_free(&json);
    mg_levels_free(&levels);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .kind = MG_ARG_FILE,
     .offset = FIELD(output),
     .placeholder = "FILE.html",
     .summary =
         "write the page here, or with `-` print it; without this, it opens in your browser"},
    {.name = "seed",
     .kind = MG_ARG_SEED,
     .offset = FIELD(seed),
     .summary = "names the levels that are made when none are given; by default a new one, which "
                "is printed"},
    {MG_JOBS_OPTION(FIELD(jobs))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen play", "Play a few new levels."},
    {"mariogen play levels -o levels.html",
     "Put a folder of levels in a page, to keep or to send."},
    {0},
};

const mg_command mg_play_command = {
    .name = "play",
    .summary = "play levels in a browser, in the exact game",
    .operands = {"[LEVELS...]", MG_OPERAND_LEVELS, 0, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "Makes one page that needs no server, network or other file. Its game is the simulator "
        "that proves the levels. With no levels, it composes a few new ones.",
        "In the page you can rewind, start anywhere, watch or race the proof, and see the pieces "
        "and the flaws. It records your runs, for `replay`, `render --path`, `train lstm` and "
        "`generate --runs`."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
