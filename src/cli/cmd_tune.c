#include "commands.h"

#include "common.h"
#include "mariogen/base/json.h"
#include "mariogen/tune/tune.h"
#include <strings.h>

#include "guard.h"
#include "mariogen/base/number.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/files.h"
#include "mariogen/routes/curve.h"

typedef struct {
    mg_reading_args reading;
    const char *output;
    const char *difficulty;
    double mean;
    const char *curve;
    bool bonus;
    bool coop;
    int64_t detours;
    bool repair;
    uint64_t seed;
    const char *coefficients;
    size_t format;
    bool force;
    int64_t clock;
    int64_t budget;
} arguments;

static mg_status read_target(mg_tuning *tuning, const arguments *args, const mg_invocation *call)
{
    const char *rest = args->difficulty;
    if (mg_given(call, "mean")) {
        tuning->target = MG_TARGET_MEAN;
        tuning->amount = args->mean;
    }
    if (!rest)
        return MG_OK;
    if (!mg_read_decimal(&rest, &tuning->amount) || tuning->amount > MG_MAX_DIFFICULTY ||
        (*rest && strcmp(rest, "x") != 0))
        return mg_fail(call->diag, MG_NOWHERE,
                       "--difficulty does not take '%s'; give a number from 0 to %d, or a factor "
                       "such as 1.5x",
                       args->difficulty, MG_MAX_DIFFICULTY);
    tuning->target = *rest ? MG_TARGET_FACTOR : MG_TARGET_TOTAL;
    return MG_OK;
}

static mg_status check_output(const arguments *args, const mg_invocation *call)
{
    mg_location location = MG_IN_FILE(args->output);
    const char *extension = strrchr(args->output, '.');
    bool is_level = mg_same_file(call->operands[0], args->output);
    if (is_level && !args->force)
        return mg_fail(call->diag, location,
                       "this is the level being tuned; name another file, or add --force");
    mg_output guard = mg_guard_inputs(call, args);
    guard.advice = "the file of --coefficients, --legend or --game; name another";
    mg_status status = is_level ? MG_OK : mg_output_check(&guard, args->output);
    mg_output_close(&guard);
    if (status != MG_OK)
        return status;
    if (extension && strcasecmp(extension, ".png") == 0)
        return mg_fail(call->diag, location,
                       "tune writes a level, not a picture; name a .txt file, and draw that with "
                       "'mariogen render'");
    return MG_OK;
}

static mg_status check_usage(const arguments *args, const mg_invocation *call)
{
    if (!args->difficulty && !mg_given(call, "mean") && !args->curve && !args->bonus &&
        !args->coop && args->detours == 0 && !args->repair)
        return mg_fail(call->diag, MG_NOWHERE,
                       "there is nothing to do; add --difficulty, --mean, --curve, --bonus, "
                       "--coop, --detours or --repair");
    if (args->output && strcmp(args->output, "-") != 0)
        return check_output(args, call);
    mg_warn_of_no_effect(call, MG_WORDS("force"), "without -o");
    return MG_OK;
}

static void put_record(mg_buffer *out, const mg_tuned *tuned, const char *name, const mg_game *game)
{
    mg_record record = {.name = name,
                        .level = &tuned->level,
                        .game = game,
                        .tuned = {mg_difficulty_of_cost(tuned->cost), &tuned->change_log}};
    mg_buffer buttons = {0};
    mg_record_set_verdict(&record, &tuned->solution, &buttons);
    mg_record_put(out, &record);
    mg_buffer_free(&buttons);
}

/* The account is the result when the level goes to a file, and otherwise must not mix with it. */
static mg_status publish(const mg_tuned *tuned, const char *name, const arguments *args,
                         const mg_invocation *call)
{
    bool to_file = args->output && strcmp(args->output, "-") != 0;
    mg_buffer text = {0};
    if (args->format == MG_PRINT_JSONL)
        put_record(&text, tuned, name, call->game);
    else
        mg_level_put_text(&text, &tuned->level);
    mg_status status =
        to_file ? mg_make_parent(args->output, call->diag) : mg_console_put(call->console, &text);
    /* check_output has refused the inputs, unless the user forced it. */
    mg_output output = {.diag = call->diag};
    if (status == MG_OK && to_file)
        status = mg_output_write(&output, args->output, text.data, text.length);
    mg_output_close(&output);
    for (size_t i = 0; status == MG_OK && i < tuned->change_log.count; i++) {
        if (to_file)
            status = mg_console_printf(call->console, "%s\n", tuned->change_log.items[i]);
        else
            mg_console_note(call->console, "%s", tuned->change_log.items[i]);
    }
    mg_buffer_free(&text);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    const arguments *args = parsed;
    mg_curve curve = {0};
    mg_difficulty_model difficulty_model;
    mg_tuning tuning = {.repair = args->repair,
                        .detours = (int32_t)args->detours,
                        .coop = args->coop,
                        .curve = curve.shares,
                        .bonus = args->bonus,
                        .difficulty_model = &difficulty_model,
                        .seed = args->seed,
                        .solving = {(int32_t)args->clock, args->budget}};
    if (check_usage(args, call) != MG_OK || read_target(&tuning, args, call) != MG_OK ||
        (args->curve && mg_curve_parse(&curve, args->curve, call->diag) != MG_OK) ||
        mg_choose_difficulty_model(&difficulty_model, args->coefficients, call) != MG_OK)
        return MG_ERROR;
    tuning.curve_count = curve.count;
    mg_named_level named;
    mg_tuned tuned = {0};
    mg_status status =
        mg_read_level(&named, call->source, call->alphabet, call->operands[0], call->diag);
    if (status == MG_OK)
        tuning.solving.clock = mg_choose_clock(args->clock, &named, call);
    if (status == MG_OK)
        status = mg_tune(&tuned, &named.level, named.name, &tuning, call->diag);
    if (status == MG_OK)
        status = publish(&tuned, named.name, args, call);
    mg_tuned_free(&tuned);
    mg_named_level_free(&named);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .kind = MG_ARG_FILE,
     .offset = FIELD(output),
     .summary = "write the level here, and print the changes; without it the level is printed, and "
                "the changes go to standard error"},
    {.name = "difficulty",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(difficulty),
     .placeholder = "N",
     .summary = "the total to reach within 5%, or a factor on the level's own, such as `1.5x`"},
    {.name = "mean",
     .kind = MG_ARG_REAL,
     .offset = FIELD(mean),
     .high = MG_MAX_DIFFICULTY,
     .conflicts = MG_WORDS("difficulty"),
     .summary = "the mean difficulty to reach for the segments of `analyze --graph`"},
    {.name = "curve",
     .kind = MG_ARG_TEXT,
     .offset = FIELD(curve),
     .placeholder = "A,B",
     .summary = "share the difficulty among equal stretches of the level in these proportions"},
    {.name = "bonus", .offset = FIELD(bonus), .summary = "put coins and power-ups in dead ends"},
    {.name = "coop",
     .offset = FIELD(coop),
     .summary = "make one of two parallel routes easy and the other hard"},
    {.name = "detours",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(detours),
     .high = MG_MAX_SWITCHES,
     .summary = "put this many switches in dead ends, and their gates on the mandatory route; "
                "not for Mario"},
    {.name = "repair",
     .offset = FIELD(repair),
     .summary = "make the level playable with few changes, and mend pipes, cannons and traps"},
    {.name = "seed",
     .kind = MG_ARG_SEED,
     .offset = FIELD(seed),
     .default_value = "0",
     .summary = "another gives other changes"},
    {MG_COEFFICIENTS_OPTION(FIELD(coefficients))},
    {.name = "format",
     .kind = MG_ARG_CHOICE,
     .offset = FIELD(format),
     .default_value = "text",
     .choices = MG_WORDS("text", "jsonl"),
     .summary = "how to write the level; JSON has the proof and the changes too"},
    {.name = "force", .offset = FIELD(force), .summary = "let `-o` name the level itself"},
    {MG_CLOCK_OPTION(FIELD(clock))},
    {MG_BUDGET_OPTION(FIELD(budget))},
    {MG_GAME_OPTION(FIELD(reading))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen tune levels/plains.txt --difficulty 1.5x -o harder.txt",
     "Make a level half as hard again."},
    {"mariogen tune levels/plains.txt --difficulty 60 --curve 2,3,3,4 --bonus",
     "Make it build toward its end, and reward exploring."},
    {"mariogen tune levels/plains.txt --repair", "Mend whatever is wrong with it."},
    {"mariogen tune structures/crypt.txt --game crypt --detours 2 -o locked.txt",
     "Send the player for two switches."},
    {0},
};

const mg_command mg_tune_command = {
    .name = "tune",
    .summary = "change a level's difficulty, fill its dead ends, or repair it",
    .operands = {"LEVEL", MG_OPERAND_LEVELS, 1, 1, NULL},
    .description = MG_WORDS(
        "Adds and removes enemies and hazards, and widens and narrows gaps, where the player would "
        "otherwise be bored or frustrated. Each change is listed with its cell, as `C` and its "
        "column and row. `mariogen analyze --fields name,difficulty` gives a level's difficulty.",
        "Every Mario level that it writes is proved. If what is asked cannot be done, it writes "
        "nothing, says how near it came, and exits with 1."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
