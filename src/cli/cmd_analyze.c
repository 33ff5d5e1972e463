#include "commands.h"

#include "analyze.h"
#include "analyze_corpora.h"
#include "common.h"
#include "guard.h"
#include "mariogen/base/paths.h"

/* What fits a terminal beside a name. */
#define OTHER_GAME_FIELDS "name,verdict,width,height,difficulty"
#define TABLE_FIELDS "name,verdict,width,enemies,gaps,coins,leniency,seconds"

#define AFTER_A_GLOB                                                                               \
    "--reference takes one path, so '%s' is a level to analyse; to add references, repeat the "    \
    "option or give it a folder, and otherwise put it last"

/* After those of mg_table_format. */
enum {
    AS_JSON = MG_AS_JSONL + 1,
    AS_DOT,
};

typedef struct {
    mg_reading_args reading;
    size_t format;
    const char *fields;
    mg_strings require;
    mg_strings reference;
    bool summary;
    bool compare;
    const char *report;
    const char *plots;
    mg_strings cover;
    bool graph;
    bool flaws;
    const char *coefficients;
    size_t form;
    int64_t clock;
    int64_t budget;
    int64_t jobs;
} arguments;

static void add_field(mg_metric_list *fields, const mg_metric *metric)
{
    for (size_t i = 0; i < fields->count; i++)
        if (fields->items[i] == metric)
            return;
    MG_PUSH(fields, metric);
}

static mg_status add_fields(mg_metric_list *fields, const char *list, bool referenced,
                            const mg_invocation *call)
{
    const mg_diag *diag = call->diag;
    mg_status status = MG_OK;
    do {
        list += strspn(list, " ");
        char *name = mg_strndup(list, strcspn(list, ", "));
        bool all = strcmp(name, "all") == 0;
        const mg_metric *metric = all ? NULL : mg_find_metric(name, "--fields", diag);
        for (size_t i = 0; all && i < mg_metric_count; i++)
            if ((referenced || !(mg_metrics[i].needs & MG_NEEDS_REFERENCE)) &&
                mg_check_metric(&mg_metrics[i], call->game, NULL) == MG_OK)
                add_field(fields, &mg_metrics[i]);
        if (metric && mg_check_metric(metric, call->game, diag) == MG_OK)
            add_field(fields, metric);
        else if (!all)
            status = MG_ERROR;
        list += strlen(name);
        list += strspn(list, ", ");
        free(name);
    } while (*list);
    return status;
}

/* The axes of --cover are studied, whatever --fields says. */
static mg_status add_axes(mg_analyze_request *plan, const mg_invocation *call)
{
    if (plan->cover->count > 0 && !(plan->outputs & MG_COMPARISON_PLOTS))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--cover is drawn in a report or a plot; add --report FILE.html or --plots "
                       "DIR");
    mg_cover_grid grid;
    mg_status status = mg_cover_grid_parse(&grid, plan->cover, call->diag);
    for (size_t i = 0; i < grid.axis_count && status == MG_OK; i++) {
        const mg_metric *metric = mg_find_metric(grid.axes[i].field, "--cover", call->diag);
        status = metric ? mg_check_metric(metric, call->game, call->diag) : MG_ERROR;
        if (status == MG_OK && metric->type == MG_METRIC_TEXT)
            status = mg_fail(call->diag, MG_NOWHERE,
                             "--cover: %s is text; give a field that is a number", metric->name);
        if (status == MG_OK)
            add_field(&plan->studied, metric);
    }
    mg_cover_grid_free(&grid);
    return status;
}

static mg_status choose_fields(mg_analyze_request *plan, const arguments *args,
                               const mg_invocation *call)
{
    bool referenced = args->reference.count > 0;
    const char *fields = args->fields ? args->fields : "all";
    if (plan->outputs && add_fields(&plan->studied, fields, referenced, call) != MG_OK)
        return MG_ERROR;
    if (add_axes(plan, call) != MG_OK)
        return MG_ERROR;
    if (args->summary || args->compare || args->graph || args->flaws)
        return MG_OK;
    if (!args->fields && plan->format == MG_AS_TABLE && mg_is_mario(call->game))
        fields = referenced ? TABLE_FIELDS ",kl,copied,reason" : TABLE_FIELDS ",reason";
    else if (!args->fields && plan->format == MG_AS_TABLE)
        fields = referenced ? OTHER_GAME_FIELDS ",kl,copied,reason" : OTHER_GAME_FIELDS ",reason";
    return add_fields(&plan->fields, fields, referenced, call);
}

static mg_status choose_graph(mg_analyze_request *plan, const arguments *args,
                              const mg_invocation *call)
{
    if (!args->graph && args->format >= AS_JSON)
        return mg_fail(call->diag, MG_NOWHERE,
                       "that --format is for --graph; add it, or use table, csv or jsonl");
    if (args->graph && args->format < MG_AS_JSONL && mg_given(call, "format"))
        return mg_fail(call->diag, MG_NOWHERE, "a graph is no table; use --format json or dot");
    if (args->graph) {
        plan->graph = args->format == AS_DOT ? MG_GRAPH_AS_DOT : MG_GRAPH_AS_JSON;
        plan->analysis.needs |= MG_NEEDS_CHEAPEST_ROUTE;
    }
    if (!mg_is_mario(call->game) && plan->outputs)
        return mg_fail(call->diag, MG_NOWHERE,
                       "only Mario's levels are summarised and compared; use --format csv");
    return MG_OK;
}

static mg_status make_plan(mg_analyze_request *plan, const arguments *args,
                           const mg_invocation *call)
{
    bool referenced = args->reference.count > 0;
    mg_status status = choose_fields(plan, args, call);
    mg_requirements *requirements = &plan->requirements;
    status = mg_worst(status, mg_requirements_parse(requirements, &args->require, call->diag));
    for (size_t i = 0; i < requirements->count && status == MG_OK; i++) {
        status = mg_requirement_bind(&requirements->items[i], call->diag);
        if (status == MG_OK)
            status = mg_check_metric(requirements->items[i].metric, call->game, call->diag);
        if (status == MG_OK)
            plan->analysis.needs |= requirements->items[i].metric->needs;
    }
    if (args->flaws && !mg_is_mario(call->game))
        return mg_fail(call->diag, MG_NOWHERE,
                       "flaws are found only in Mario; for %s, use --graph to see what cannot be "
                       "reached",
                       call->game->name);
    if (args->flaws)
        plan->analysis.needs |= MG_NEEDS_FLAW_LIST;
    for (size_t i = 0; i < plan->fields.count; i++)
        plan->analysis.needs |= plan->fields.items[i]->needs;
    for (size_t i = 0; i < plan->studied.count; i++)
        plan->analysis.needs |= plan->studied.items[i]->needs & ~(unsigned)MG_NEEDS_RECORD;
    if (status == MG_OK && !referenced && (plan->analysis.needs & MG_NEEDS_REFERENCE))
        return mg_fail(call->diag, MG_NOWHERE,
                       "kl and copied compare with other levels; add --reference LEVELS");
    unsigned needs = status == MG_OK && !plan->outputs ? plan->analysis.needs : ~0U;
    if (!(needs & MG_NEEDS_SOLVER) || !mg_is_mario(call->game))
        mg_warn_of_no_effect(call, MG_WORDS("clock", "budget", "form"),
                             "unless a field needs Mario's solver");
    if (!(needs & MG_NEEDS_CHEAPEST_ROUTE) && mg_is_mario(call->game))
        mg_warn_of_no_effect(call, MG_WORDS("coefficients"), "without the field difficulty");
    if (!(needs & MG_NEEDS_REFERENCE))
        mg_warn_of_no_effect(call, MG_WORDS("reference"), "without the field kl or copied");
    return status;
}

/* A shell glob after --reference leaves all but its first match as levels to analyse. That is
 * likely if they are its siblings, unless it is among them itself. */
static mg_status check_for_glob(const arguments *args, const mg_invocation *call)
{
    if (!call->globbed)
        return MG_OK;
    const char *reference = args->reference.items[args->reference.count - 1];
    size_t folder = (size_t)(mg_path_name(reference) - reference);
    const char *sibling = NULL;
    for (size_t i = call->operand_count; i-- > 0;) {
        const char *level = call->operands[i];
        if (strcmp(level, reference) == 0)
            return MG_OK;
        if (strncmp(level, reference, folder) == 0 && mg_path_name(level) == level + folder &&
            call->source->kind(call->source, level) == call->source->kind(call->source, reference))
            sibling = level;
    }
    if (sibling && call->operand_count > 1)
        return mg_fail(call->diag, MG_NOWHERE, AFTER_A_GLOB, sibling);
    if (sibling)
        mg_warn(call->diag, MG_NOWHERE, AFTER_A_GLOB, sibling);
    return MG_OK;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    mg_levels references = {0};
    mg_difficulty_model difficulty_model;
    mg_output guard = mg_guard_inputs(call, args);
    mg_analyze_request plan = {
        .analysis = {.solving = {(int32_t)args->clock, args->budget},
                     .decides = true,
                     .form = (mg_form)args->form,
                     .difficulty_model = &difficulty_model,
                     .hard_moves = true},
        .clock_given = mg_given(call, "clock"),
        .format = args->format < AS_JSON ? (mg_table_format)args->format : MG_AS_JSONL,
        .flaws = args->flaws,
        .jobs = mg_thread_count(args->jobs),
        .outputs = (args->summary ? MG_COMPARISON_SUMMARY : 0U) |
                   (args->compare ? MG_COMPARISON_TESTS : 0U) |
                   (args->report || args->plots ? MG_COMPARISON_PLOTS : 0U),
        .references = &references,
        .cover = &args->cover,
        .report = args->report,
        .plots = args->plots,
        .guard = &guard,
    };
    mg_reference *reference = NULL;
    mg_status status = check_for_glob(args, call);
    if (status == MG_OK)
        status = mg_choose_difficulty_model(&difficulty_model, args->coefficients, call);
    if (status == MG_OK)
        status = choose_graph(&plan, args, call);
    if (status == MG_OK)
        status = make_plan(&plan, args, call);
    if (status == MG_OK)
        status = mg_read_listed(&references, &args->reference, call);
    if (status == MG_OK)
        status = mg_corpora_prepare(&plan, call);
    if (status == MG_OK) {
        if (references.count > 0)
            plan.analysis.reference = reference = mg_reference_new(&references, call->game);
        status = mg_analyze_levels(&plan, call);
    }
    mg_output_close(&guard);
    mg_reference_free(reference);
    mg_levels_free(&references);
    mg_requirements_free(&plan.requirements);
    free(plan.fields.items);
    free(plan.studied.items);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "table",
     .choices = MG_WORDS("table", "csv", "jsonl", "json", "dot"),
     .summary = "how to print the records; the last two are for `--graph`"},
    {.name = "fields",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(fields),
     .placeholder = "A,B",
     .summary = "compute only these, or `all`; by default a table has a few and the others all"},
    {.name = "require",
     .kind = MG_ARG_TEXTS,
     .offset = FIELD(require),
     .placeholder = "EXPR",
     .summary = "exit with 1 unless every level meets this, such as `gaps<=5` or `enemies=3..9`"},
    {.name = "reference",
     .kind = MG_ARG_PATHS,
     .offset = FIELD(reference),
     .placeholder = "LEVELS",
     .summary = "add `kl` and `copied`, measured against these, and mark them in plots"},
    {.name = "summary",
     .kind = MG_ARG_FLAG,
     .offset = FIELD(summary),
     .summary = "describe each corpus instead of each level"},
    {.name = "compare",
     .kind = MG_ARG_FLAG,
     .offset = FIELD(compare),
     .summary = "test how the corpora differ instead of describing each level"},
    {.name = "report",
     .is_output = true,
     .kind = MG_ARG_FILE,
     .offset = FIELD(report),
     .placeholder = "FILE.html",
     .summary = "write a page with summaries, plots, tests and a gallery"},
    {.name = "plots",
     .is_output = true,
     .kind = MG_ARG_FOLDER,
     .offset = FIELD(plots),
     .summary = "save the report's plots there, as SVG"},
    {.name = "cover",
     .kind = MG_ARG_TEXTS,
     .offset = FIELD(cover),
     .placeholder = "AXIS",
     .summary = "plot coverage of this grid, such as `gaps=0..8:4`, instead of a corpus's own"},
    {.name = "graph",
     .offset = FIELD(graph),
     .conflicts = MG_WORDS("fields", "summary", "compare"),
     .summary = "print each level's routes, segments and dead ends, as a line of JSON or as DOT"},
    {.name = "flaws",
     .offset = FIELD(flaws),
     .conflicts = MG_WORDS("fields", "summary", "compare", "graph"),
     .summary = "list each flaw, such as a coin out of reach, as `file:line:column: what`"},
    {MG_COEFFICIENTS_OPTION(FIELD(coefficients))},
    {.name = "form",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(form),
     .default_value = "small",
     .choices = mg_form_names,
     .summary = "how Mario starts, for the verdict and the fields of its play"},
    {MG_CLOCK_OPTION(FIELD(clock))},
    {MG_BUDGET_OPTION(FIELD(budget))},
    {MG_JOBS_OPTION(FIELD(jobs))},
    {MG_GAME_OPTION(FIELD(reading))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen analyze levels", "See whether each level can be won, with its main figures."},
    {"mariogen analyze levels --require verdict=playable --require 'gaps<=30' > /dev/null",
     "Check a corpus in CI."},
    {"mariogen analyze levels/pipes.txt --flaws --require flaws=0",
     "List what a designer would mend, and fail if there is any."},
    {"mariogen analyze out --reference levels/plains.txt --format csv > metrics.csv",
     "Save every metric."},
    {"mariogen analyze levels out --summary --compare --fields leniency,density",
     "Describe two corpora, and test whether they differ."},
    {"mariogen analyze out --reference levels --summary --report report.html --plots plots",
     "Make a page to read, and figures for a paper."},
    {"mariogen analyze levels/plains.txt --graph --format dot > routes.dot",
     "See the ways through a level."},
    {0},
};

const mg_command mg_analyze_command = {
    .name = "analyze",
    .summary = "prove and measure levels, from any generator",
    .operands = {"LEVELS...", MG_OPERAND_LEVELS, 1, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "A level is `playable` when there are buttons that win it in the Mario AI Framework, "
        "`unplayable` when an argument shows that there are none, and otherwise `unknown`. In "
        "another game it is `reachable` if its description allows a route.",
        "Records come in order as they are ready. With `--format jsonl`, each line of JSON on "
        "standard input is answered before the next is needed. A file that cannot be read is "
        "reported, the rest are analysed, and the exit status is 2.",
        "For `--summary`, `--compare`, `--report` and `--plots`, each folder or batch file is a "
        "corpus, and files of one level form one more together."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .judges_levels = true,
    .run = run,
};
