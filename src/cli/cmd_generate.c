#include "commands.h"
#include "common.h"
#include "generate.h"
#include "guard.h"
#include "mariogen/generate/option_checks.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/generate/watched_files.h"
#include "mariogen/plan/plan.h"
#include "mariogen/play/watched_page.h"
#include "watch.h"

/* The rules that depend on a value, and so are not in the table. */
static mg_status check_values(const mg_generate_options *options, const mg_invocation *call)
{
    if (options->check && call->source->kind(call->source, options->output) == MG_PATH_FILE)
        return mg_fail(call->diag, MG_NOWHERE,
                       "--check needs a corpus; give its folder with -o DIR");
    if (call->operand_count > 1)
        return mg_fail(
            call->diag, MG_NOWHERE,
            "'%s' is one argument too many; give one library, or --from before each level",
            call->operands[1]);
    if (options->format == MG_PRINT_DOT && !options->plan)
        return mg_fail(call->diag, MG_NOWHERE, "--format dot is for a plan; add --plan FILE");
    if (options->format == MG_PRINT_DOT && (options->output || options->watch))
        return mg_fail(
            call->diag, MG_NOWHERE,
            "--format dot prints the plan and makes no levels; leave out -o and --watch");
    if (options->output && mg_is_given(options, "format"))
        mg_warn(call->diag, MG_NOWHERE,
                "--format has no effect with -o, since a corpus holds both text and levels.jsonl; "
                "leave out one of them");
    if (!options->output || options->check)
        mg_warn_of_no_effect(call, MG_WORDS("force"), "when no corpus is written");
    else if (!options->update)
        mg_warn_if_named_like_a_file(
            options->output, "for one file, leave out -o and redirect the output", call->diag);
    return MG_OK;
}

/* Passes each message on, and keeps the errors for the page. */
typedef struct {
    const mg_diag *next;
    mg_strings errors;
} error_log;

static void log_error(void *context, mg_severity severity, mg_location location,
                      const char *message)
{
    error_log *log = context;
    log->next->emit(log->next->context, severity, location, message);
    if (severity == MG_SEVERITY_ERROR)
        MG_PUSH(&log->errors, mg_strdup(message));
}

static void generate_with_page(mg_generate_options *options, mg_watched_page *page,
                               const mg_invocation *call)
{
    error_log log = {.next = call->diag};
    mg_invocation logged = *call;
    logged.diag = &(mg_diag){.emit = log_error, .context = &log};
    mg_strings records = {0};
    if (mg_generate(options, &records, &logged) != MG_OK)
        mg_watched_page_show_errors(page, &log.errors, call->diag);
    else if (records.count > 0)
        mg_watched_page_update(page, &records, mg_thread_count(options->jobs), call->diag);
    mg_strings_free(&records);
    mg_strings_free(&log.errors);
}

/* Mistakes are reported and waited out, since they are part of editing. Ends only by a signal, or
 * when standard output is gone. */
static mg_status watch(mg_generate_options *options, const mg_invocation *call)
{
    if (mg_check_watchable(options, call->diag) != MG_OK)
        return MG_ERROR;
    options->png = options->output != NULL;
    mg_watched_page page = {.folder = options->output, .level_count = options->count};
    for (;;) {
        uint64_t state = mg_watch_state(options);
        if (options->output && mg_has_player())
            generate_with_page(options, &page, call);
        else
            (void)mg_generate(options, NULL, call);
        if (mg_console_flush(call->console) != MG_OK)
            return MG_ERROR;
        mg_console_note(call->console, "watching for changes; Ctrl-C stops");
        mg_watch_wait(options, state);
    }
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
    mg_generate_options options = *(const mg_generate_options *)parsed;
    options.library = call->operand_count > 0 ? call->operands[0] : NULL;
    MG_EACH_GENERATE_OPTION(option)
    {
        options.given[option - mg_generate_option_table] = mg_given(call, option->name);
    }
    if (mg_check_generate_options(&options, MG_NOWHERE, call->diag) != MG_OK ||
        check_values(&options, call) != MG_OK)
        return MG_ERROR;
    if (options.format == MG_PRINT_DOT)
        return print_plan(options.plan, call);
    return options.watch ? watch(&options, call) : mg_generate(&options, NULL, call);
}

static const mg_example examples[] = {
    {"mariogen generate", "Print a level from the built-in library."},
    {"mariogen generate lib --count 100 --seed 1 -o out --png",
     "Write 100 levels from your library, with pictures."},
    {"mariogen generate --check -o out", "See whether they are still what the library gives."},
    {"mariogen generate --update -o out", "Bring them up to date after an edit."},
    {"mariogen generate --manifest out/manifest.json --first 42", "Make one of them again."},
    {"mariogen generate --from levels/treetops.txt --width 120 --format jsonl",
     "Go from an example to a line of JSON in one step."},
    {"mariogen generate --require enemies=0 --require 'dead_ends>=1'", "Ask for what you want."},
    {"mariogen generate --compose --cover difficulty=15..75:4 --count 4",
     "Make four levels that rise in difficulty."},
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
        "they came from. `--check` exits with 1 if a level is changed, missing or extra, and "
        "`--update` makes the corpus again from the inputs as they are. "
        "`--commit` touches neither the work tree nor the index, and prints the id of the commit, "
        "if anything changed.",
        "With `--watch -o DIR`, the page `DIR/play.html` plays the levels and follows each "
        "change."),
    .options = mg_generate_option_table,
    .examples = examples,
    .args_size = sizeof(mg_generate_options),
    .run = run,
};
