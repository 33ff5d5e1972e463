#include "mariogen/corpus/advice.h"

#include <inttypes.h>
#include <math.h>

#include "mariogen/generate/option_checks.h"
#include "mariogen/generate/option_table.h"
#include "provenance.h"

enum {
    MAX_COLUMNS_TRIED = 4000, /* so that advice never takes much longer than the run did */
    COLUMNS_A_PIECE = 8,      /* roughly */
};

typedef struct {
    const mg_run *run;
    mg_generate_options base;
    char *found;
} trials;

static mg_status ignore_level(void *context, const mg_generated_level *level)
{
    (void)context;
    (void)level;
    return MG_OK;
}

static bool makes_level(const mg_generate_options *options, mg_git *git)
{
    if (mg_check_generate_options(options, MG_NOWHERE, NULL) != MG_OK)
        return false;
    mg_run run;
    mg_status status = mg_run_open(&run, options, git, NULL);
    run.batch.is_trial = true;
    if (status == MG_OK)
        status = mg_batch_run(&run.batch, ignore_level, NULL, NULL);
    mg_run_free(&run);
    return status == MG_OK;
}

static void leave_out(mg_generate_options *options, const char *name)
{
    size_t index = mg_generate_option_index(name);
    const mg_option *option = &mg_generate_option_table[index];
    memset(mg_option_field(options, option), 0, mg_option_size(option));
    options->given[index] = false;
}

static void try_without(trials *t, const char *name)
{
    if (t->found || !mg_is_given(&t->base, name))
        return;
    mg_generate_options options = t->base;
    leave_out(&options, name);
    if (makes_level(&options, t->run->git))
        t->found = mg_format("without --%s", name);
}

/* `value` is "" for a flag. */
static void try_with(trials *t, const char *name, const char *value)
{
    size_t index = mg_generate_option_index(name);
    if (t->found || (!*value && t->base.given[index]))
        return;
    mg_generate_options options = t->base;
    bool replaces_pieces = strcmp(name, "width") == 0 && mg_is_given(&options, "pieces");
    if (replaces_pieces)
        leave_out(&options, "pieces");
    mg_store_default(&options, &mg_generate_option_table[index], value);
    options.given[index] = true;
    if (makes_level(&options, t->run->git))
        t->found = mg_format("with --%s%s%s%s", name, *value ? " " : "", value,
                             replaces_pieces ? " in place of --pieces" : "");
}

static void try_size(trials *t, const char *name, double size)
{
    const mg_option *option = &mg_generate_option_table[mg_generate_option_index(name)];
    double columns = strcmp(name, "pieces") == 0 ? size * COLUMNS_A_PIECE : size;
    if (isnan(size) || size < (double)option->low || columns > MAX_COLUMNS_TRIED)
        return;
    char *value = mg_format("%" PRId64, (int64_t)size);
    try_with(t, name, value);
    free(value);
}

static void try_required_widths(trials *t)
{
    const mg_requirements *requirements = mg_steering_requirements(t->run->generation.steering);
    for (size_t i = 0; i < requirements->count; i++) {
        const mg_requirement *r = &requirements->items[i];
        if (strcmp(r->field, "width") == 0)
            try_size(t, "width",
                     ceil(r->low) + (r->relation == MG_MORE) - (r->relation == MG_LESS));
    }
}

char *mg_find_helpful_option(const mg_run *run, const mg_generate_options *typed, int64_t level)
{
    /* A manifest's options are fixed, and a pipe cannot be read again. */
    if (mg_option_following_manifest(typed))
        return NULL;
    for (size_t i = 0; i < run->current.count; i++)
        if (run->current.items[i].provenance->kind == MG_INPUT_STREAM)
            return NULL;
    trials t = {run, *typed, NULL};
    for (const char *const *name = MG_WORDS("output", "commit", "png", "explain", "watch"); *name;
         name++)
        leave_out(&t.base, *name);
    t.base.seed = run->batch.seed;
    t.base.given[mg_generate_option_index("seed")] = true;
    t.base.first = level;
    t.base.count = 1;

    /* Those that change least of what the user asked for come first. */
    try_required_widths(&t);
    try_with(&t, "air-overlap", "");
    for (const char *const *name = MG_WORDS("curve", "theme", "paper"); *name; name++)
        try_without(&t, *name);
    const mg_generate_options *settled = &run->generation.options;
    static const double factors[] = {2, 0.5, 4, 0.25, 10};
    for (size_t i = 0; i < MG_COUNT_OF(factors); i++)
        try_size(&t, settled->width > 0 ? "width" : "pieces",
                 factors[i] * (double)(settled->width > 0 ? settled->width : settled->pieces));
    try_with(&t, "compose", "");
    try_without(&t, "compose");
    if (settled->temperature > 0 && settled->temperature < 1)
        try_with(&t, "temperature", "1");
    return t.found;
}
