#include "mariogen/os/pipeline.h"

#include <assert.h>
#include <pthread.h>

#include "cores.h"
#include "mariogen/base/memory.h"

enum {
    /* Room to go on working past one slow job, or past a thread that the system has paused. */
    JOBS_A_THREAD = 64
};

typedef struct {
    const mg_pipeline *pipeline;
    char *jobs; /* a ring */
    size_t slots;
    pthread_mutex_t fetching; /* held for as long as a fetch waits for input */
    size_t fetched;
    bool exhausted;

    pthread_mutex_t lock; /* for all that follows */
    pthread_cond_t room;
    bool *done;
    size_t delivered;
    bool delivering;
    mg_status status;
} run;

static void *job_at(const run *r, size_t number)
{
    return r->jobs + number % r->slots * r->pipeline->job_size;
}

static bool wait_for_room(run *r)
{
    pthread_mutex_lock(&r->lock);
    while (r->status == MG_OK && r->fetched - r->delivered == r->slots)
        pthread_cond_wait(&r->room, &r->lock);
    bool going = r->status == MG_OK;
    pthread_mutex_unlock(&r->lock);
    return going;
}

static bool take_job(run *r, size_t *number)
{
    pthread_mutex_lock(&r->fetching);
    *number = r->fetched;
    r->exhausted = r->exhausted || !wait_for_room(r) ||
                   !r->pipeline->fetch(r->pipeline->context, job_at(r, *number));
    bool taken = !r->exhausted;
    r->fetched += taken;
    pthread_mutex_unlock(&r->fetching);
    return taken;
}

/* Whoever finds the oldest job done delivers it, so no thread only waits. */
static void finish_job(run *r, size_t number)
{
    pthread_mutex_lock(&r->lock);
    r->done[number % r->slots] = true;
    while (!r->delivering && r->status == MG_OK && r->done[r->delivered % r->slots]) {
        void *job = job_at(r, r->delivered);
        r->delivering = true;
        pthread_mutex_unlock(&r->lock);
        mg_status status = r->pipeline->deliver(r->pipeline->context, job);
        pthread_mutex_lock(&r->lock);
        r->status = status;
        r->done[r->delivered++ % r->slots] = false;
        r->delivering = false;
        pthread_cond_signal(&r->room);
    }
    pthread_mutex_unlock(&r->lock);
}

static void *serve(void *shared)
{
    run *r = shared;
    const mg_pipeline *pipeline = r->pipeline;
    void *worker = mg_alloc(1, pipeline->worker_size);
    for (size_t number = 0; take_job(r, &number);) {
        pipeline->work(pipeline->context, worker, job_at(r, number));
        finish_job(r, number);
    }
    pipeline->free_worker(worker);
    free(worker);
    return NULL;
}

mg_status mg_pipeline_run(const mg_pipeline *pipeline, int32_t threads)
{
    assert(threads <= MG_MAX_THREADS);
    threads = mg_min(threads, MG_MAX_THREADS);
    run r = {.pipeline = pipeline,
             .slots = threads > 1 ? (size_t)threads * JOBS_A_THREAD : 1,
             .fetching = PTHREAD_MUTEX_INITIALIZER,
             .lock = PTHREAD_MUTEX_INITIALIZER,
             .room = PTHREAD_COND_INITIALIZER};
    r.jobs = mg_alloc(r.slots, pipeline->job_size);
    r.done = MG_NEW(bool, r.slots);
    /* If the system refuses a thread, the others give the same results. */
    pthread_t helpers[MG_MAX_THREADS];
    int32_t started = 0;
    while (started < threads - 1 && pthread_create(&helpers[started], NULL, serve, &r) == 0)
        started++;
    serve(&r);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    for (size_t i = 0; i < r.slots; i++)
        pipeline->free_job(job_at(&r, i));
    free(r.jobs);
    free(r.done);
    return r.status;
}

int32_t mg_thread_count(int64_t jobs)
{
    return jobs > 0 ? (int32_t)jobs : mg_min(mg_available_cores(), MG_MAX_THREADS);
}
