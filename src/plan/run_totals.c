#include "run_totals.h"

#include <inttypes.h>

#include "mariogen/base/random.h"
#include "mariogen/sim/recorded_run.h"
#include "tree.h"

typedef enum {
    RUNS,
    WINS,
    DEATHS,
    TIME, /* in steps until every run is counted, and then in seconds */
    COINS,
    KEYS,
} total_key;

/* A key may not be called `coins`, which is how many the level has. */
static const char *const key_names[KEYS] = {"runs", "wins", "deaths", "time", "coins_collected"};

typedef struct {
    int64_t values[KEYS];
    int64_t assisted; /* runs, which are in no total */
} totals;

static mg_status add_run(totals *sums, const mg_named_level *named, const mg_diag *diag)
{
    if (!named->run.is_set)
        return mg_fail(diag, MG_IN_FILE(named->name),
                       "this is a level and no player's run; give --runs what the button "
                       "'Download runs' saves, in a page from 'mariogen play'");
    mg_recorded_run run = {0};
    mg_status status = mg_recorded_run_read(&run, named, diag);
    if (status == MG_OK && mg_is_assisted(named)) {
        sums->assisted++;
    } else if (status == MG_OK) {
        mg_recorded_run_check(&run, named, diag);
        mg_run_result result = mg_recorded_run_play(&run, named, NULL);
        sums->values[RUNS]++;
        sums->values[WINS] += result.outcome == MG_WIN;
        sums->values[DEATHS] += result.outcome == MG_LOSE || result.outcome == MG_TIMEOUT;
        sums->values[TIME] += (int64_t)result.steps;
        sums->values[COINS] += result.coins;
    }
    mg_recorded_run_free(&run);
    return status;
}

static mg_status add_input(totals *sums, const mg_input *input, const mg_diag *diag)
{
    mg_alphabet alphabet = mg_alphabet_of_dialect(MG_DIALECT_MARIOAI);
    mg_reader *reader = mg_reader_open(input->source, &alphabet, &input->path, 1, diag);
    mg_named_level named = {0};
    mg_status status = MG_OK;
    while (status == MG_OK && mg_reader_next(reader, &named))
        status = add_run(sums, &named, diag);
    mg_named_level_free(&named);
    return mg_worst(status, mg_reader_close(reader));
}

static mg_status put_total(mg_plan *plan, const char *key, int64_t total, const mg_diag *diag)
{
    int32_t slot = mg_add_key(plan, key);
    mg_variable *variable = &plan->blackboard.items[slot];
    if (variable->is_given && variable->declared.text)
        return mg_fail(diag, variable->place,
                       "--runs gives '%s' a number, but here it is '%s'; rename this key", key,
                       variable->declared.text);
    variable->value = (mg_value){NULL, (double)total};
    plan->checksum = mg_mix(plan->checksum, (uint64_t)total);
    return MG_OK;
}

mg_status mg_put_runs_on_blackboard(mg_plan *plan, const mg_inputs *inputs, const mg_diag *diag)
{
    totals sums = {0};
    mg_status status = MG_OK;
    for (const mg_input *input = NULL; (input = mg_next_input(inputs, "runs", input)) != NULL;)
        status = mg_worst(status, add_input(&sums, input, diag));
    sums.values[TIME] = (sums.values[TIME] * MG_STEP_MILLISECONDS + 500) / 1000;
    mg_buffer text = {0};
    for (size_t key = 0; key < KEYS && status == MG_OK; key++) {
        status = put_total(plan, key_names[key], sums.values[key], diag);
        mg_buffer_printf(&text, " %s=%" PRId64, key_names[key], sums.values[key]);
    }
    if (sums.assisted > 0)
        mg_buffer_printf(&text, ", leaving out %" PRId64 " that used rewind or a later start",
                         sums.assisted);
    if (status == MG_OK)
        mg_note(diag, "the runs give%s", text.data);
    mg_buffer_free(&text);
    return status;
}

void mg_warn_if_runs_are_unread(const mg_plan *plan, const mg_diag *diag)
{
    for (size_t key = 0; key < KEYS; key++)
        if (plan->blackboard.items[mg_find_key(plan, key_names[key])].is_read)
            return;
    mg_warn(diag, MG_IN_FILE(plan->files.items[0]),
            "nothing in this plan reads what --runs gives, so it has no effect; add a test such "
            "as 'deaths>=3'");
}
