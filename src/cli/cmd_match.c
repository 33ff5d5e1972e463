#include "commands.h"

#include <unistd.h>

#include "flaw_warnings.h"
#include "mariogen/grammar/match.h"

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
} arguments;

static mg_status list_joins(mg_buffer *out, const arguments *args, const mg_grammar *grammar,
                            const mg_invocation *call)
{
    const char *folder = call->operands[0];
    mg_matching matching = mg_match(grammar);
    mg_status status = MG_OK;
    if (access(folder, W_OK) == 0)
        status = mg_matching_save(&matching, folder, call->diag);
    else if (!mg_revision_end(folder))
        mg_warn(call->diag, MG_IN_FILE(folder),
                "read-only, so " MG_GRAMMAR_FILE " is not saved; generate does not need it");
    if (args->format == AS_JSON)
        mg_matching_put_json(out, &matching);
    else if (args->format == AS_DOT)
        mg_matching_put_dot(out, &matching);
    else
        mg_matching_put_text(out, &matching);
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
    if (status == MG_OK && !args->explain[0])
        mg_warn_of_structure_flaws(&library, call);
    if (status == MG_OK) {
        mg_grammar *grammar =
            mg_grammar_new(&library, args->paper ? MG_METHOD_PAPER : MG_METHOD_FAIR);
        mg_buffer out = {0};
        if (args->explain[0])
            status = mg_explain_join(&out, grammar, args->explain[0], args->explain[1], call->diag);
        else
            status = list_joins(&out, args, grammar, call);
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
    {0},
};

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
        "to delete: `generate` works out joins from the structures as they are now."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .run = run,
};
