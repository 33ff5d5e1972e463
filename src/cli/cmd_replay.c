#include "commands.h"

#include <string.h>

#include "common.h"
#include "mariogen/base/line_reader.h"
#include "mariogen/report/table_writer.h"
#include "mariogen/sim/recorded_run.h"

typedef enum {
    AS_TEXT,
    AS_JSON,
} output_format;

typedef struct {
    mg_reading_args reading;
    const char *buttons;
    size_t form;
    int64_t clock;
    size_t format;
    bool trace;
} arguments;

static mg_status read_buttons(mg_buttons *buttons, const char *typed, const mg_invocation *call)
{
    if (strcmp(typed, "-") != 0)
        return mg_buttons_parse(buttons, typed, "--buttons", call->diag);
    if (strcmp(call->operands[0], "-") == 0)
        return mg_fail(call->diag, MG_NOWHERE,
                       "the level and the buttons cannot both be standard input; name a file");
    mg_buffer text = {0};
    mg_status status = mg_read_text(&text, call->source, "-", MG_MAX_LINE_BYTES, call->diag);
    if (status == MG_OK)
        status = mg_buttons_parse(buttons, mg_buffer_text(&text), "-", call->diag);
    mg_buffer_free(&text);
    return status;
}

static void print_trace(mg_console *console, mg_sim *sim, const mg_buttons *buttons)
{
    mg_buffer line = {0};
    mg_sim_put_trace(&line, sim, 0, 0);
    for (size_t step = 0; mg_console_put(console, &line) == MG_OK && step < buttons->count &&
                          sim->state.outcome == MG_RUNNING;
         step++) {
        mg_sim_step(sim, buttons->items[step]);
        mg_buffer_clear(&line);
        mg_sim_put_trace(&line, sim, step + 1, buttons->items[step]);
    }
    mg_buffer_free(&line);
}

static void print_outcome(mg_console *console, mg_sim *sim, const mg_buttons *buttons)
{
    size_t steps = mg_sim_play(sim, buttons);
    const mg_sim_state *state = &sim->state;
    mg_console_printf(console, "%s after %zu step%s (%.2f s) at column %d, with %d coin%s\n",
                      mg_outcome_names[state->outcome], steps, mg_plural((int64_t)steps),
                      (double)steps * MG_STEP_MILLISECONDS / 1000,
                      (int)state->mario.x / MG_TILE_PIXELS, state->coins, mg_plural(state->coins));
}

/* The fields of a play are those of `analyze`, by the same names. */
static void print_json(mg_console *console, mg_sim *sim, const char *name,
                       const mg_buttons *buttons)
{
    mg_metric_values values = {.play = mg_measure_play(sim, buttons)};
    MG_LIST(const char *) columns = {0};
    mg_metric_list fields = {0};
    for (const char *const *own = MG_WORDS("name", "outcome", "final_form", "steps", "seconds");
         *own; own++)
        MG_PUSH(&columns, *own);
    for (size_t i = 0; i < mg_metric_count; i++) {
        if (mg_metrics[i].needs & MG_NEEDS_PLAY) {
            MG_PUSH(&fields, &mg_metrics[i]);
            MG_PUSH(&columns, mg_metrics[i].name);
        }
    }
    mg_table_writer table = {
        .format = MG_AS_JSONL, .columns = columns.items, .column_count = columns.count};
    mg_buffer line = {0};
    mg_table_put_text(&table, &line, name);
    mg_table_put_text(&table, &line, mg_outcome_names[sim->state.outcome]);
    mg_table_put_text(&table, &line, mg_form_names[sim->state.form]);
    mg_table_put_number(&table, &line, (double)values.play.steps);
    mg_table_put_number(&table, &line, (double)values.play.steps * MG_STEP_MILLISECONDS / 1000);
    for (size_t i = 0; i < fields.count; i++)
        mg_table_put_metric(&table, &line, fields.items[i], &values);
    mg_console_put(console, &line);
    mg_buffer_free(&line);
    mg_table_writer_free(&table);
    free(fields.items);
    free(columns.items);
}

/* Options that were typed overrule the record. */
static mg_status play(const arguments *args, mg_named_level *named, const mg_recorded_run *recorded,
                      const mg_invocation *call)
{
    mg_world world = {0};
    mg_sim sim = {0};
    mg_world_load(&world, &named->level);
    world.start = recorded->start;
    mg_sim_start(&sim, &world, mg_given(call, "form") ? (mg_form)args->form : recorded->form,
                 mg_choose_clock(args->clock, named, call));
    if (args->trace)
        print_trace(call->console, &sim, &recorded->buttons);
    else if (args->format == AS_JSON)
        print_json(call->console, &sim, named->name, &recorded->buttons);
    else
        print_outcome(call->console, &sim, &recorded->buttons);
    mg_status status = sim.state.outcome == MG_WIN ? MG_OK : MG_UNMET;
    mg_sim_free(&sim);
    mg_world_free(&world);
    return status;
}

static mg_status replay_typed_buttons(const arguments *args, const mg_invocation *call)
{
    mg_recorded_run recorded = {0};
    mg_named_level named = {0};
    mg_status status = read_buttons(&recorded.buttons, args->buttons, call);
    if (status == MG_OK)
        status = mg_read_level(&named, call->source, call->alphabet, call->operands[0], call->diag);
    if (status == MG_OK)
        status = mg_recorded_run_read_start(&recorded, &named, call->diag);
    if (status == MG_OK)
        status = play(args, &named, &recorded, call);
    mg_named_level_free(&named);
    mg_recorded_run_free(&recorded);
    return status;
}

static void print_name(mg_console *console, const char *name)
{
    mg_buffer text = {0};
    mg_buffer_put_visible(&text, name);
    mg_buffer_puts(&text, ": ");
    mg_console_put(console, &text);
    mg_buffer_free(&text);
}

static mg_status replay_record(const arguments *args, mg_named_level *named, bool with_name,
                               const mg_invocation *call)
{
    if (!named->buttons)
        return mg_fail(call->diag, MG_IN_FILE(named->name),
                       "this level has no buttons on record; add --buttons RUNS");
    mg_recorded_run recorded = {0};
    mg_status status = mg_recorded_run_read(&recorded, named, call->diag);
    if (status == MG_OK && !mg_first_given(call, MG_WORDS("form", "clock")))
        mg_recorded_run_check(&recorded, named, call->diag);
    if (status == MG_OK && with_name && !args->trace && args->format == AS_TEXT)
        print_name(call->console, named->name);
    if (status == MG_OK)
        status = play(args, named, &recorded, call);
    mg_recorded_run_free(&recorded);
    return status;
}

/* Results are named when there are several. A pipe's are not, since each is answered before the
 * next is read. */
static mg_status replay_records(const arguments *args, const mg_invocation *call)
{
    mg_reader *reader = mg_reader_open(call->source, call->alphabet, call->operands, 1, call->diag);
    mg_record_finder records = {.source = call->source, .with_pieces = true};
    mg_named_level named = {0};
    mg_named_level next = {0};
    mg_status status = MG_OK;
    bool has_several = false;
    bool has_next = mg_reader_next(reader, &next);
    while (has_next && call->console->status == MG_OK) {
        mg_named_level_free(&named);
        named = next;
        next = (mg_named_level){0};
        bool is_live = mg_reader_is_live(reader);
        has_next = !is_live && mg_reader_next(reader, &next);
        has_several |= has_next;
        mg_find_record(&records, &named);
        status = mg_worst(status, replay_record(args, &named, has_several, call));
        if (is_live)
            has_next = mg_console_flush(call->console) == MG_OK && mg_reader_next(reader, &next);
    }
    mg_named_level_free(&named);
    mg_named_level_free(&next);
    mg_record_finder_free(&records);
    return mg_worst(status, mg_reader_close(reader));
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    return args->buttons ? replay_typed_buttons(args, call) : replay_records(args, call);
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "buttons",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(buttons),
     .placeholder = "RUNS",
     .summary = "runs such as `12RS 7RSJ 3-`, or `-` to read them from standard input; "
                "without it, those of the level's record"},
    {.name = "form",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(form),
     .default_value = "small",
     .choices = mg_form_names,
     .summary = "how Mario starts, unless the record is of a run that says so"},
    {MG_CLOCK_OPTION(FIELD(clock))},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "text",
     .choices = MG_WORDS("text", "json"),
     .conflicts = MG_WORDS("trace"),
     .summary = "print a sentence for each play, or a line of JSON with its completion, jumps, "
                "kills and coins"},
    {.name = "trace",
     .offset = FIELD(trace),
     .summary = "print the state after every step, and nothing else"},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen generate --seed 1 --format jsonl > one.jsonl", "Make a level with its proof."},
    {"mariogen replay one.jsonl", "Check the proof."},
    {"mariogen replay one.jsonl --format json", "Count its jumps, kills and coins."},
    {"mariogen replay one.jsonl --buttons '10RS 8RSJ' --trace | tail -n 1",
     "See where some buttons lead."},
    {0},
};

const mg_command mg_replay_command = {
    .name = "replay",
    .summary = "play buttons on a level, exactly as the Mario AI Framework would",
    .operands = {"LEVEL", MG_OPERAND_LEVELS, 1, 1, NULL},
    .description = MG_WORDS(
        "A run is a count of steps, then the buttons held: Left, Right, Down, Speed and Jump by "
        "their first letters, or `-` for none.",
        "Without `--buttons`, each record in LEVEL is played with its own: a proof, or what a "
        "player pressed in a page from `play`. Several give a line each.",
        "The outcome is `win`, `lose`, `timeout`, `running` if the buttons end first, or `crash` "
        "where the framework would throw an exception. The exit status is 0 only if every outcome "
        "is a win."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
