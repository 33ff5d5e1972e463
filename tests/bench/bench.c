/* mariogen-bench COUNT EXAMPLE [LEVELS]
 *
 * Times each stage of making COUNT levels of 200 columns from EXAMPLE, and of proving LEVELS,
 * beside the floor: playing each proof once. Each figure is the best of a few rounds. */
#include <stdio.h>
#include <time.h>

#include "mariogen/base/random.h"
#include "mariogen/generate/batch.h"
#include "mariogen/generate/option_table.h"
#include "mariogen/grammar/extract.h"
#include "mariogen/os/disk.h"
#include "mariogen/os/pipeline.h"
#include "mariogen/solve/solve.h"

enum {
    ROUNDS = 5,
    WIDTH = 200,
};

/* What the stages work on. */
typedef struct {
    mg_levels examples;
    mg_batch batch;
    mg_levels levels; /* all playable */
    mg_solution *proofs;
    mg_world *worlds;
} bench;

typedef struct {
    mg_assembler *assembler;
    mg_assembly assembly;
    mg_solver *solver;
    mg_solution solution;
    mg_sim game;
} worker;

typedef void (*stage)(const bench *b, worker *w, size_t item);

typedef struct {
    const bench *bench;
    stage work;
    size_t count;
    size_t next;
} run;

static void extract(const bench *b, worker *w, size_t item)
{
    (void)w;
    mg_library library;
    (void)mg_extract(&library, &b->examples,
                     (mg_extract_options){.reach = MG_DEFAULT_REACH, .seed = item}, NULL);
    mg_library_free(&library);
}

static void assemble(const bench *b, worker *w, size_t item)
{
    if (!w->assembler)
        w->assembler = mg_assembler_new(b->batch.generation->context.grammar,
                                        b->batch.generation->context.size);
    if (mg_assemble(w->assembler, &w->assembly, mg_mix(b->batch.seed, item), (mg_draw_options){0},
                    NULL) != MG_OK)
        abort();
}

static void prove(const bench *b, worker *w, size_t item)
{
    if (!w->solver)
        w->solver = mg_solver_new();
    mg_solve(w->solver, &w->solution, &b->levels.items[item].level, (mg_solve_options){0});
}

static void play(const bench *b, worker *w, size_t item)
{
    mg_sim_start(&w->game, &b->worlds[item], MG_SMALL, 0);
    mg_sim_play(&w->game, &b->proofs[item].buttons);
    if (w->game.state.outcome != MG_WIN)
        abort();
}

static bool fetch(void *context, void *job)
{
    run *r = context;
    *(size_t *)job = r->next;
    return r->next++ < r->count;
}

static void work(const void *context, void *w, void *job)
{
    const run *r = context;
    r->work(r->bench, w, *(size_t *)job);
}

static mg_status deliver(void *context, void *job)
{
    (void)context;
    (void)job;
    return MG_OK;
}

static void free_job(void *job)
{
    (void)job;
}

static void free_worker(void *item)
{
    worker *w = item;
    mg_assembler_free(w->assembler);
    mg_assembly_free(&w->assembly);
    mg_solver_free(w->solver);
    mg_solution_free(&w->solution);
    mg_sim_free(&w->game);
}

static mg_status discard(void *context, const mg_generated_level *product)
{
    (void)context;
    (void)product;
    return MG_OK;
}

static double now(void)
{
    struct timespec time = {0};
    (void)clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9;
}

/* Items a second. With no stage, it runs the whole batch. */
static double rate_of(const bench *b, stage each, size_t count, int32_t threads)
{
    double best = 0;
    for (int32_t round = 0; round < ROUNDS; round++) {
        run r = {b, each, count, 0};
        mg_pipeline pipeline = {&r,   sizeof(size_t), sizeof(worker), fetch,
                                work, deliver,        free_job,       free_worker};
        mg_batch batch = b->batch;
        batch.threads = threads;
        double began = now();
        if ((each ? mg_pipeline_run(&pipeline, threads)
                  : mg_batch_run(&batch, discard, NULL, NULL)))
            abort();
        double rate = (double)count / (now() - began);
        best = rate > best ? rate : best;
    }
    return best;
}

static void report(const char *name, const bench *b, stage each, size_t count, double steps)
{
    double one = rate_of(b, each, count, 1);
    double two = rate_of(b, each, count, 2);
    printf("%-22s %9.1f ", name, 1e6 / one);
    if (steps > 0)
        printf("%12.2f", steps);
    else
        printf("%12s", "-");
    printf(" %10.0f %10.0f %6.2f\n", one, two, two / one);
}

/* Keeps the playable levels, and reports on proving them. Returns steps per step of proof. */
static double report_proofs(const char *name, bench *b)
{
    size_t all = b->levels.count;
    worker w = {0};
    double searched = 0;
    double proved = 0;
    b->proofs = MG_NEW(mg_solution, all);
    b->worlds = MG_NEW(mg_world, all);
    b->levels.count = 0;
    for (size_t i = 0; i < all; i++) {
        prove(b, &w, i);
        if (w.solution.verdict != MG_PLAYABLE) {
            mg_named_level_free(&b->levels.items[i]);
            continue;
        }
        searched += (double)w.solution.steps;
        proved += (double)w.solution.buttons.count;
        mg_world_load(&b->worlds[b->levels.count], &b->levels.items[i].level);
        b->proofs[b->levels.count] = w.solution;
        b->levels.items[b->levels.count++] = b->levels.items[i];
        w.solution = (mg_solution){0};
    }
    report(name, b, prove, b->levels.count, searched / proved);
    report("  floor: play it once", b, play, b->levels.count, 1);
    for (size_t i = 0; i < b->levels.count; i++) {
        mg_solution_free(&b->proofs[i]);
        mg_world_free(&b->worlds[i]);
    }
    free(b->proofs);
    free(b->worlds);
    mg_levels_free(&b->levels);
    free_worker(&w);
    return searched / proved;
}

static void report_generating(bench *b, size_t count)
{
    worker w = {0};
    for (size_t i = 0; i < count; i++) {
        assemble(b, &w, i);
        MG_PUSH(&b->levels, (mg_named_level){.level = w.assembly.level});
        w.assembly.level = (mg_level){0};
    }
    free_worker(&w);
    report("extract", b, extract, count / 20 + 1, 0);
    report("assemble", b, assemble, count, 0);
    double steps = report_proofs("prove", b);
    report("generate, in all", b, NULL, count, steps);
}

int main(int argc, char **argv)
{
    long count = argc == 3 || argc == 4 ? strtol(argv[1], NULL, 10) : 0;
    bench b = {0};
    const char *const *paths = (const char *const *)argv + 2;
    mg_generate_options options = {.width = WIDTH};
    options.given[mg_generate_option_index("width")] = true;
    mg_input example = {"from", count > 0 ? argv[2] : NULL, &mg_disk, false};
    mg_inputs inputs = {.list = {&example, 1, 1}};
    mg_generation generation;
    if (count < 1 || mg_read_levels(&b.examples, &mg_disk, NULL, paths, 1, NULL) != MG_OK ||
        mg_generation_load(&generation, &options, &inputs, NULL) != MG_OK) {
        (void)fputs("usage: mariogen-bench COUNT EXAMPLE [LEVELS], with levels that exist\n",
                    stderr);
        return MG_ERROR;
    }
    b.batch = (mg_batch){.generation = &generation, .seed = 1, .count = count};
    printf("%-22s %9s %12s %10s %10s %6s\n", "stage", "us/level", "steps/proof", "1 thread/s",
           "2 threads", "gain");
    report_generating(&b, (size_t)count);
    mg_status status =
        argc == 4 ? mg_read_levels(&b.levels, &mg_disk, NULL, paths + 1, 1, NULL) : MG_OK;
    if (argc == 4 && status == MG_OK)
        report_proofs("prove LEVELS", &b);
    mg_levels_free(&b.levels);
    mg_generation_free(&generation);
    mg_levels_free(&b.examples);
    return (int)status;
}
