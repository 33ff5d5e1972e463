/* A checkpoint is the model's own file with the trainer's state added. */
#include "mariogen/lstm/train.h"

#include <inttypes.h>
#include <math.h>

#include "mariogen/base/random.h"
#include "mariogen/os/atomic_file.h"
#include "mariogen/os/disk.h"
#include "optimizer.h"

enum {
    MAX_COLUMNS = 500000
};

static const char *const array_names[MG_OPTIMIZER_ARRAYS] = {"current", "average", "momentum",
                                                             "spread"};

typedef struct {
    const mg_training_job *job;
    const mg_training_set *training_set;
    const mg_diag *diag;
    mg_training_result *result;
    char *checkpoint;
    char *recipe; /* a checksum of all that the epochs depend on */
    mg_token_dataset dataset;
    mg_optimizer optimizer;

} training_run;

static void write_options(mg_json_writer *json, const mg_training *training)
{
    mg_json_write_bool(json, "paper", training->paper);
    mg_json_write_integer(json, "history", training->history);
    mg_json_write_integer(json, "batch", training->batch);
    mg_json_write_number(json, "dropout", training->dropout);
    mg_json_write_number(json, "rate", training->rate);
}

static char *recipe_of(const training_run *s)
{
    const mg_lstm *start = s->optimizer.best;
    mg_buffer text = {0};
    mg_json_writer json = {.out = &text};
    mg_json_open_object(&json, NULL, MG_JSON_ONE_LINE);
    write_options(&json, &s->job->training);
    /* Released checkpoints hash the members without their braces. */
    uint64_t sum = mg_mix(mg_hash(text.data + 1, text.length - 1), s->job->training.seed);
    sum = mg_mix(sum, mg_hash(start->weights, mg_weight_count(start->size) * sizeof(float)));
    for (size_t i = 0; i < s->training_set->count; i++)
        sum = mg_mix(sum, mg_training_level_checksum(&s->training_set->items[i]));
    mg_buffer_free(&text);
    return mg_format("%016" PRIx64, sum);
}

static bool has_stopped(const training_run *s)
{
    return s->optimizer.latest.number - s->optimizer.latest.best >= s->job->training.patience;
}

static bool is_done(const training_run *s)
{
    return has_stopped(s) || s->optimizer.latest.number >= s->job->training.epochs;
}

static void write_checkpoint(mg_json_writer *json, const training_run *s)
{
    const mg_optimizer *t = &s->optimizer;
    mg_json_open_object(json, "checkpoint", MG_JSON_LINES);
    mg_json_write_string(json, "recipe", s->recipe);
    mg_json_write_bool(json, "done", is_done(s));
    mg_json_write_integer(json, "updates", t->updates);
    mg_json_write_number(json, "rate", t->rate);
    for (size_t i = 0; i < MG_OPTIMIZER_ARRAYS; i++)
        mg_write_floats(json, array_names[i], t->arrays[i], mg_weight_count(t->best->size));
    mg_json_close(json);
}

static mg_status save(const training_run *s, bool with_state)
{
    const mg_epoch *latest = &s->optimizer.latest;
    mg_buffer out = {0};
    mg_json_writer json = {.out = &out};
    mg_model_write_head(&json, MG_LSTM_MODEL, s->training_set, s->job->training.seed,
                        s->job->parent);
    mg_json_open_object(&json, "training", MG_JSON_LINES);
    write_options(&json, &s->job->training);
    mg_json_write_integer(&json, "epochs", latest->number);
    mg_json_write_integer(&json, "best_epoch", latest->best);
    mg_json_write_number(&json, "held_out_loss", latest->best_loss);
    mg_json_write_integer(&json, "ngram_order", s->result->ngram_order);
    mg_json_write_number(&json, "ngram_loss", s->result->ngram_loss);
    mg_json_close(&json);
    mg_lstm_write_json(&json, MG_LSTM_MODEL, s->optimizer.best);
    if (with_state)
        write_checkpoint(&json, s);
    mg_json_finish(&json);
    mg_status status =
        mg_write_file(with_state ? s->checkpoint : s->job->output, out.data, out.length, s->diag);
    mg_buffer_free(&out);
    return status;
}

static mg_status restore(training_run *s, mg_model *saved, const cJSON *state)
{
    mg_optimizer *t = &s->optimizer;
    mg_json *json = saved->json;
    const cJSON *training = mg_json_member(mg_json_root(json), "training");
    const char *recipe = cJSON_GetStringValue(mg_json_member(state, "recipe"));
    size_t count = mg_weight_count(t->best->size);
    mg_lstm *best = mg_model_is(saved, MG_LSTM_MODEL) ? mg_lstm_from_json(json, saved->body) : NULL;
    bool same =
        recipe && strcmp(recipe, s->recipe) == 0 && best && mg_weight_count(best->size) == count;
    if (same)
        memcpy(t->best->weights, best->weights, count * sizeof(float));
    mg_lstm_free(best);
    if (mg_json_status(json) != MG_OK)
        return MG_ERROR;
    if (!same)
        return mg_fail(s->diag, MG_IN_FILE(s->checkpoint),
                       "this is from other inputs or options; give the same ones again, or leave "
                       "out --resume");

    bool whole =
        mg_json_integer(json, mg_json_member(training, "epochs"), 1, INT32_MAX,
                        &t->latest.number) &&
        mg_json_integer(json, mg_json_member(training, "best_epoch"), 1, t->latest.number,
                        &t->latest.best) &&
        mg_json_number(json, mg_json_member(training, "held_out_loss"), 0, HUGE_VAL,
                       &t->latest.best_loss) &&
        mg_json_integer(json, mg_json_member(state, "updates"), 0, INT32_MAX / 2, &t->updates) &&
        mg_json_number(json, mg_json_member(state, "rate"), 0, 1, &t->rate);
    for (size_t i = 0; whole && i < MG_OPTIMIZER_ARRAYS; i++) {
        const cJSON *array = mg_json_member(state, array_names[i]);
        whole = array && mg_read_floats(t->arrays[i], count, json, array);
    }
    if (!whole && mg_json_status(json) == MG_OK)
        mg_json_reject(json, state,
                       "a part of this is missing; leave out --resume, and add --force");
    return mg_json_status(json);
}

/* With --resume and no checkpoint it starts afresh, so that one command serves for every try. */
static mg_status check_checkpoint(training_run *s)
{
    const mg_training_job *job = s->job;
    if (mg_disk.kind(&mg_disk, s->checkpoint) == MG_PATH_MISSING || (job->force && !job->resume))
        return MG_OK;
    mg_model saved;
    mg_status status = mg_model_read(&saved, &mg_disk, s->checkpoint, s->diag);
    const cJSON *state =
        status == MG_OK ? mg_json_member(mg_json_root(saved.json), "checkpoint") : NULL;
    if (status == MG_OK && job->resume)
        status = restore(s, &saved, state);
    else if (status == MG_OK && !cJSON_IsTrue(mg_json_member(state, "done")))
        status =
            mg_fail(s->diag, MG_IN_FILE(s->checkpoint),
                    "a run was stopped here; add --resume to go on, or --force to start again");
    mg_model_free(&saved);
    return status;
}

static mg_status keep_those_with_paths(mg_training_set *training_set, const mg_diag *diag)
{
    mg_training_set dropped = {0};
    size_t kept = 0;
    int64_t columns = 0;
    for (size_t i = 0; i < training_set->count; i++) {
        mg_training_level example = training_set->items[i];
        if (mg_training_level_find_path(&example)) {
            training_set->items[kept++] = example;
            columns += example.level.width;
            continue;
        }
        mg_warn(diag, MG_IN_FILE(example.name),
                "this has no path and the solver finds none, so it is left out; mark one with 'x'");
        MG_PUSH(&dropped, example);
    }
    training_set->count = kept;
    mg_training_set_free(&dropped);
    if (columns < MG_MIN_COLUMNS || columns > MAX_COLUMNS)
        return mg_fail(diag, MG_NOWHERE,
                       "there are %" PRId64 " columns to learn from; give from %d to %d", columns,
                       MG_MIN_COLUMNS, MAX_COLUMNS);
    return MG_OK;
}

static mg_lstm *first_network(const mg_training_job *job, const mg_lstm *parent)
{
    mg_lstm *copy = mg_lstm_new(parent ? parent->size : job->training.size, job->training.seed);
    copy->cued = !job->training.paper;
    if (!parent)
        return copy;
    memcpy(copy->seen, parent->seen, sizeof copy->seen);
    memcpy(copy->weights, parent->weights, mg_weight_count(parent->size) * sizeof(float));
    return copy;
}

static mg_status run_epochs(training_run *s)
{
    mg_status status = s->optimizer.latest.number > 0 ? save(s, false) : MG_OK;
    while (status == MG_OK && !is_done(s)) {
        mg_optimizer_epoch(&s->optimizer);
        if (s->optimizer.latest.best == 0)
            return mg_unmet(s->diag, MG_NOWHERE, "the loss is no number; lower --rate");
        status = save(s, false);
        if (status == MG_OK)
            status = save(s, true);
        s->job->report(s->job->listener, &s->optimizer.latest);
    }
    return status;
}

mg_status mg_train_lstm(mg_training_result *out, mg_training_set *training_set, mg_training_job job,
                        const mg_diag *diag)
{
    mg_sgemm sgemm = NULL;
    if (mg_load_sgemm(&sgemm, &job.training.threads, diag) != MG_OK ||
        keep_those_with_paths(training_set, diag) != MG_OK)
        return MG_ERROR;
    mg_lstm *parent = job.parent ? mg_lstm_from_json(job.parent->json, job.parent->body) : NULL;
    if (job.parent && !parent)
        return MG_ERROR;
    if (parent)
        job.training.paper = !parent->cued;
    training_run s = {
        .job = &job,
        .training_set = training_set,
        .diag = diag,
        .result = out,
        .checkpoint = mg_format("%s" MG_CHECKPOINT_ENDING, job.output),
        .dataset = mg_token_dataset_of(training_set, job.training.history, job.training.paper)};
    s.optimizer = mg_optimizer_new(first_network(&job, parent), &s.dataset, job.training, sgemm);
    mg_lstm_free(parent);
    s.recipe = recipe_of(&s);
    mg_status status = s.dataset.tests.count > 0
                           ? check_checkpoint(&s)
                           : mg_fail(diag, MG_NOWHERE,
                                     "these levels have next to no fair route to learn from; give "
                                     "others, or add --paper");
    if (status == MG_OK) {
        out->ngram_loss = mg_ngram_loss(&s.dataset, &out->ngram_order);
        status = run_epochs(&s);
    }
    out->last = s.optimizer.latest;
    out->stopped_early = has_stopped(&s);
    mg_optimizer_free(&s.optimizer);
    mg_token_dataset_free(&s.dataset);
    free(s.recipe);
    free(s.checkpoint);
    return status;
}
