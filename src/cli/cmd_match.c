#include "commands.h"

#include <unistd.h>

#include "flaw_warnings.h"
#include "mariogen/generate/shared_options.h"
#include "mariogen/grammar/match.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/pipeline.h"

typedef enum {
    AS_TEXT,
    AS_JSON,
    AS_DOT,
} output_format;

typedef struct {
    const char *explain[2];
    const char *legend;
    size_t format;
    bool paper;
    bool no_save;
    int64_t jobs;
} arguments;

static bool saves(const arguments *args, const char *folder)
{
    return !args->no_save && !args->explain[0] && access(folder, W_OK) == 0;
}

static mg_status check_size(size_t structures, const arguments *args, const mg_invocation *call)
{
    if (structures <= MG_MAX_MATCHED || !saves(args, call->operands[0]))
        return MG_OK;
    return mg_fail(call->diag, MG_IN_FILE(call->operands[0]),
                   MG_GRAMMAR_FILE
                   " lists every pair that joins, so it is saved for at most %d "
                   "structures, and here are %zu; add --no-save, since generate does not need it",
                   MG_MAX_MATCHED, structures);
}

static void warn_if_not_saved(const arguments *args, const mg_invocation *call)
{
    const char *folder = call->operands[0];
    char *path = mg_path_join(folder, MG_GRAMMAR_FILE);
    if (!args->no_save && !mg_revision_end(folder))
        mg_warn(call->diag, MG_IN_FILE(folder),
                "read-only, so " MG_GRAMMAR_FILE " is not saved; generate does not need it");
    else if (mg_disk.kind(&mg_disk, path) == MG_PATH_FILE)
        mg_warn(call->diag, MG_IN_FILE(path),
                "this is from an earlier run, and may be out of date; it is safe to delete");
    free(path);
}

static mg_status print_part(void *console, const mg_buffer *part)
{
    return mg_console_put(console, part);
}

/* The file is finished before anything is printed, since a reader may close the pipe early. */
static mg_status list_joins(mg_buffer *out, size_t structures, const arguments *args,
                            const mg_grammar *grammar, const mg_invocation *call)
{
    int32_t threads = mg_thread_count(args->jobs);
    mg_matching matching = mg_match(grammar);
    bool saved = saves(args, call->operands[0]);
    mg_status status = MG_OK;
    if (saved)
        status = mg_matching_save(&matching, call->operands[0], threads, call->diag);
    else
        warn_if_not_saved(args, call);
    if (args->format != AS_TEXT) {
        mg_grammar_format format = args->format == AS_JSON ? MG_GRAMMAR_AS_JSON : MG_GRAMMAR_AS_DOT;
        status = mg_worst(status, mg_matching_write(&matching, format, threads, print_part,
                                                    call->console, call->diag));
    } else {
        if (structures > MG_MAX_MATCHED && args->no_save)
            mg_estimate_joins(&matching, threads, call->diag);
        else if (!saved || status != MG_OK)
            (void)mg_find_joins(&matching, threads, NULL, NULL, call->diag);
        mg_matching_put_summary(out, &matching);
    }
    mg_matching_free(&matching);
    return status;
}

static mg_status read_library(mg_library *out, const arguments *args, const mg_invocation *call)
{
    mg_alphabet legend = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
    if (args->legend && mg_legend_read(&legend, call->source, args->legend, call->diag) != MG_OK)
        return MG_ERROR;
    mg_status status = mg_library_read_as(out, call->source, &mg_mario, &legend, call->operands[0],
                                          false, call->diag);
    if (status == MG_OK && args->legend)
        mg_library_check_legend_is_used(out, call->diag);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    mg_library library = {0};
    mg_status status = read_library(&library, args, call);
    if (status == MG_OK)
        status = mg_library_keep_mario(&library, call->operands[0], call->diag);
    if (status == MG_OK)
        status = check_size(library.count, args, call);
    if (status == MG_OK && !args->explain[0])
        mg_warn_of_structure_flaws(&library, call);
    if (status == MG_OK) {
        mg_grammar *grammar =
            mg_grammar_new(&library, args->paper ? MG_METHOD_PAPER : MG_METHOD_FAIR);
        mg_buffer out = {0};
        if (args->explain[0])
            status = mg_explain_join(&out, grammar, args->explain[0], args->explain[1], call->diag);
        else
            status = list_joins(&out, library.count, args, grammar, call);
        status = mg_worst(status, mg_console_put(call->console, &out));
        mg_buffer_free(&out);
        mg_grammar_free(grammar);
    }
    mg_library_free(&library);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "explain",
     .kind = MG_ARG_PAIR,
     .offset = FIELD(explain),
     .placeholder = "A B",
     .conflicts = MG_WORDS("format"),
     .summary = "only say why structure B can or cannot follow structure A"},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "text",
     .choices = MG_WORDS("text", "json", "dot"),
     .summary = "print a summary, the whole grammar, or a drawing of it for Graphviz"},
    {.name = "paper",
     .offset = FIELD(paper),
     .summary = "judge reach by the paper's trapezium, which ignores obstacles"},
    {.name = "legend",
     .kind = MG_ARG_FILE,
     .offset = FIELD(legend),
     .summary = "JSON that maps the numbers of the library's Tiled maps to tiles"},
    {.name = "no-save", .offset = FIELD(no_save), .summary = "do not write `" MG_GRAMMAR_FILE "`"},
    {MG_JOBS_OPTION(FIELD(jobs))},
    {0},
};

#define MAX_MATCHED_TEXT MG_STRING(MG_MAX_MATCHED)

static const mg_example examples[] = {
    {"mariogen match lib", "Count the joins, and list what can never be used."},
    {"mariogen match lib --explain plains-start plains-finish", "Look at one pair."},
    {"mariogen match lib --format dot | dot -Tsvg > grammar.svg", "Draw the grammar."},
    {0},
};

const mg_command mg_match_command = {
    .name = "match",
    .summary = "work out which structures of a library join",
    .operands = {"DIR", MG_OPERAND_FOLDER, 1, 1, NULL},
    .description = MG_WORDS(
        "Two structures join when their connectors face each other, they fit the screen, and the "
        "player can get across by fair moves without being trapped. Lists each structure that no "
        "level can hold, and why, and warns of flaws such as a floating pipe.",
        "The grammar is saved as `DIR/" MG_GRAMMAR_FILE "`, for you and your scripts. It is safe "
        "to delete: `generate` works out joins from the structures as they are now.",
        "That file grows as the square of the library, so it is refused for more "
        "than " MAX_MATCHED_TEXT
        " structures. With `--no-save` such a library gets a quick summary. Its "
        "joins are estimated from a million pairs, and a structure with a fault of its own counts "
        "as unusable once 500 neighbours have failed to mend it."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .run = run,
};
