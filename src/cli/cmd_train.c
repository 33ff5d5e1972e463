#include "commands.h"

#include "common.h"
#include "guard.h"
#include "mariogen/lstm/train.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/files.h"
#include "option_lookup.h"

#define DEFAULT_RATE 0.01
#define TUNING_RATE 0.002

enum {
    STEP = 16,                 /* of --cells and --batch */
    MAX_ACTIVATIONS = 1 << 27, /* floats of each of a batch's eight kinds, which makes 4 GB */
};

typedef struct {
    mg_reading_args reading;
    const char *output;
    uint64_t seed;
    bool force;
    const char *init;
    bool resume;
    bool paper;
    int64_t layers;
    int64_t cells;
    int64_t history;
    int64_t batch;
    int64_t epochs;
    int64_t patience;
    double dropout;
    double rate;
    int64_t jobs;
} arguments;

static mg_status check_lstm_usage(const arguments *args, const mg_diag *diag)
{
    if (args->cells % STEP != 0 || args->batch % STEP != 0)
        return mg_fail(diag, MG_NOWHERE, "--%s must be a multiple of %d; round it",
                       args->cells % STEP != 0 ? "cells" : "batch", STEP);
    if (args->dropout >= 1 || args->rate <= 0)
        return mg_fail(diag, MG_NOWHERE, "nothing would be learnt; %s",
                       args->rate <= 0 ? "raise --rate" : "lower --dropout");
    if (args->layers * args->cells * args->history * args->batch > MAX_ACTIVATIONS)
        return mg_fail(diag, MG_NOWHERE,
                       "this would need over 4 GB; lower --layers, --cells, --history or --batch");
    return MG_OK;
}

/* An earlier model may lie in a folder of training levels, and is no level. */
static bool is_no_model(const char *name)
{
    return !mg_ends_with(name, ".json");
}

static mg_status check_usage(const arguments *args, bool lstm, const mg_invocation *call)
{
    const char *for_lstm =
        mg_first_given(call, MG_WORDS("init", "resume", "paper", "layers", "cells", "history",
                                      "batch", "epochs", "patience", "dropout", "rate"));
    if (for_lstm && !lstm)
        return mg_fail(call->diag, MG_NOWHERE, "--%s is for 'train lstm'; leave it out", for_lstm);
    mg_path_kind found = mg_disk.kind(&mg_disk, args->output);
    if (found == MG_PATH_FOLDER || found == MG_PATH_SPECIAL)
        return mg_fail(call->diag, MG_IN_FILE(args->output),
                       "a model is a plain file; name one, such as model.json");
    if (!args->force && !mg_is_free_for_model(args->output))
        return mg_fail(call->diag, MG_IN_FILE(args->output),
                       "this is there and is no model; choose another name, or add --force");
    if (args->init && mg_same_file(args->init, args->output))
        return mg_fail(call->diag, MG_IN_FILE(args->output),
                       "this would replace the model of --init; choose another name");
    mg_output guard = mg_guard_inputs(call, args);
    guard.is_read_in_folder = is_no_model;
    mg_status status = args->force ? MG_OK : mg_output_check(&guard, args->output);
    mg_output_close(&guard);
    return status == MG_OK ? check_lstm_usage(args, call->diag) : status;
}

static mg_status train_shapes(const arguments *args, const mg_training_set *training_set,
                              const mg_invocation *call)
{
    mg_shapes *shapes = NULL;
    mg_status status = mg_shapes_train(&shapes, training_set, args->seed, call->diag);
    if (status != MG_OK)
        return status;
    mg_buffer text = {0};
    status = mg_shapes_save(shapes, training_set, args->seed, args->output, call->diag);
    mg_shapes_put_summary(&text, shapes);
    if (status == MG_OK)
        mg_console_note(call->console, "wrote %s: %s", args->output, mg_buffer_text(&text));
    mg_buffer_free(&text);
    mg_shapes_free(shapes);
    return status;
}

static void report(void *console, const mg_epoch *epoch)
{
    mg_console_note(console, "epoch %d: loss %.4f, held-out %.4f%s", epoch->number, epoch->loss,
                    epoch->held_out_loss, epoch->best == epoch->number ? ", the best so far" : "");
}

static mg_status train_lstm(const arguments *args, mg_training_set *training_set,
                            const mg_invocation *call)
{
    mg_model parent = {0};
    mg_status status =
        args->init ? mg_model_read(&parent, call->source, args->init, call->diag) : MG_OK;
    if (status == MG_OK && args->init && !mg_model_is(&parent, MG_LSTM_MODEL))
        status = mg_fail(call->diag, MG_IN_FILE(args->init),
                         "this is a model of shapes; give --init one from 'train lstm'");
    mg_training_job job = {.training = {.size = {(int32_t)args->layers, (int32_t)args->cells},
                                        .paper = args->paper,
                                        .history = (int32_t)args->history,
                                        .batch = (int32_t)args->batch,
                                        .dropout = args->dropout,
                                        .rate = args->rate,
                                        .seed = args->seed,
                                        .epochs = (int32_t)args->epochs,
                                        .patience = (int32_t)args->patience,
                                        .threads = mg_thread_count(args->jobs)},
                           .parent = args->init ? &parent : NULL,
                           .output = args->output,
                           .resume = args->resume,
                           .force = args->force,
                           .report = report,
                           .listener = call->console};
    mg_training_result result = {0};
    if (status == MG_OK)
        status = mg_train_lstm(&result, training_set, job, call->diag);
    if (status == MG_OK)
        mg_console_note(call->console,
                        "wrote %s, from epoch %d of %d%s: held-out loss %.4f nats a tile, against "
                        "%.4f for counted %d-grams",
                        args->output, result.last.best, result.last.number,
                        result.stopped_early ? " (stopped early)" : "", result.last.best_loss,
                        result.ngram_loss, result.ngram_order);
    mg_model_free(&parent);
    return status;
}

static mg_status run(const void *parsed, const mg_invocation *call)
{
    static const char *const kinds[] = {MG_SHAPES_MODEL, MG_LSTM_MODEL, NULL};
    arguments args = *(const arguments *)parsed;
    if (!mg_given(call, "rate"))
        args.rate = args.init ? TUNING_RATE : DEFAULT_RATE;
    if (mg_check_choice("the kind of model", call->operands[0], kinds, call->diag) != MG_OK)
        return MG_ERROR;
    bool lstm = strcmp(call->operands[0], MG_LSTM_MODEL) == 0;
    mg_training_set training_set = {0};
    mg_status status = check_usage(&args, lstm, call);
    if (status == MG_OK)
        status = mg_training_set_read(&training_set, call->source, call->alphabet,
                                      call->operands + 1, call->operand_count - 1, call->diag);
    if (status == MG_OK)
        status = mg_make_parent(args.output, call->diag);
    if (status == MG_OK)
        status = lstm ? train_lstm(&args, &training_set, call)
                      : train_shapes(&args, &training_set, call);
    mg_training_set_free(&training_set);
    return status;
}

#define FIELD(member) offsetof(arguments, member)
static const mg_option options[] = {
    {.name = "output",
     .is_output = true,
     .letter = 'o',
     .required = true,
     .kind = MG_ARG_FILE,
     .offset = FIELD(output),
     .placeholder = "MODEL",
     .summary = "the file to write"},
    {.name = "seed",
     .kind = MG_ARG_SEED,
     .offset = FIELD(seed),
     .default_value = "0",
     .summary = "names the random choices of training"},
    {.name = "force",
     .offset = FIELD(force),
     .summary = "overwrite a file that is no model, or the checkpoint of a run that was stopped"},
    {.name = "init",
     .kind = MG_ARG_FILE,
     .offset = FIELD(init),
     .placeholder = "MODEL",
     .conflicts = MG_WORDS("layers", "cells", "paper"),
     .summary = "fine-tune this LSTM"},
    {.name = "resume",
     .offset = FIELD(resume),
     .summary = "go on from `MODEL.checkpoint`, if it is there"},
    {.name = "paper",
     .offset = FIELD(paper),
     .summary = "give the LSTM nothing but tokens, and teach it leaps that are not fair too"},
    {.name = "layers",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(layers),
     .default_value = "2",
     .low = 1,
     .high = MG_MAX_LAYERS,
     .summary = "of the LSTM; the paper has 3"},
    {.name = "cells",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(cells),
     .default_value = "128",
     .low = STEP,
     .high = MG_MAX_CELLS,
     .summary = "in each layer, a multiple of 16; the paper has 512"},
    {.name = "history",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(history),
     .default_value = "200",
     .low = 2,
     .high = 2000,
     .summary = "tokens that a gradient goes back through"},
    {.name = "batch",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(batch),
     .default_value = "32",
     .low = STEP,
     .high = 1024,
     .summary = "sequences in an update, a multiple of 16; each 16 can use a thread"},
    {.name = "dropout",
     .kind = MG_ARG_REAL,
     .offset = FIELD(dropout),
     .placeholder = "P",
     .default_value = "0.3",
     .high = 1,
     .summary = "the share of each layer's outputs that is dropped in training"},
    {.name = "rate",
     .kind = MG_ARG_REAL,
     .offset = FIELD(rate),
     .high = 1,
     .summary = "the learning rate at first; by default " MG_STRING(DEFAULT_RATE) ", or " MG_STRING(
         TUNING_RATE) " with `--init`"},
    {.name = "epochs",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(epochs),
     .default_value = "60",
     .low = 1,
     .high = 100000,
     .summary = "stop after this many passes through the inputs"},
    {.name = "patience",
     .kind = MG_ARG_INTEGER,
     .offset = FIELD(patience),
     .default_value = "8",
     .low = 1,
     .high = 100000,
     .summary = "or after this many in which the held-out loss did not fall"},
    {MG_JOBS_OPTION(FIELD(jobs))},
    {MG_DIALECT_OPTION(FIELD(reading))},
    {MG_LEGEND_OPTION(FIELD(reading))},
    {MG_TRANSPOSE_OPTION(FIELD(reading))},
    {0},
};

static const mg_example examples[] = {
    {"mariogen train shapes levels/treetops.txt -o shapes.json", "Learn which shapes go where."},
    {"mariogen generate --model shapes.json", "Print a level of new sections."},
    {"mariogen train lstm levels -o lstm.json --layers 1 --cells 16 --epochs 1",
     "Try out an LSTM; the defaults take a minute or more, and do far better."},
    {0},
};

const mg_command mg_train_command = {
    .name = "train",
    .summary = "learn a model of example levels, for `generate --model`",
    .operands = {"shapes|lstm INPUTS...", MG_OPERAND_LEVELS, 2, MG_NO_LIMIT, NULL},
    .description = MG_WORDS(
        "`shapes` learns how the shapes in a screen lie to one another, as Guzdial and Riedl do. "
        "`lstm` learns levels tile by tile, with the player's path, as Summerville et al. do; it "
        "needs OpenBLAS.",
        "`INPUTS` are levels, levels with `x` paths, what `observe` wrote, or runs from `play`. An "
        "LSTM is saved after "
        "each epoch, with `MODEL.checkpoint` beside it, so Ctrl-C loses only the epoch in hand."),
    .options = options,
    .examples = examples,
    .args_size = sizeof(arguments),
    .reads_levels = true,
    .run = run,
};
