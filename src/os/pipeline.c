#include "mariogen/os/pipeline.h"

#include <assert.h>
#include <pthread.h>

#include "cores.h"
#include "mariogen/base/memory.h"

enum {
    /* Room to go on working past one slow job, or past a thread that the system has paused. */
    JOBS_A_THREAD = 64
};

/* A thread takes back the job that it had last, whose memory is still in its core's cache. */
typedef MG_LIST(void *) spare_jobs;

typedef struct {
    void *job;
    spare_jobs *home;
    bool done;
} slot;

typedef struct {
    const mg_pipeline *pipeline;
    slot *ring;
    size_t slots;
    pthread_mutex_t fetching; /* held for as long as a fetch waits for input */
    size_t fetched;
    bool exhausted;

    pthread_mutex_t lock; /* for all that follows, and each slot's `done` */
    pthread_cond_t room;
    spare_jobs *spares; /* by thread */
    size_t threads;     /* that have begun */
    size_t delivered;
    bool delivering;
    mg_status status;
} run;

static void *find_job(run *r, spare_jobs *own)
{
    for (size_t i = 0; own->count == 0 && i < r->threads; i++)
        if (r->spares[i].count > 0)
            own = &r->spares[i];
    return own->count > 0 ? own->items[--own->count] : mg_alloc(1, r->pipeline->job_size);
}

/* NULL if the run has ended. */
static void *wait_for_room(run *r, spare_jobs *own)
{
    pthread_mutex_lock(&r->lock);
    while (r->status == MG_OK && r->fetched - r->delivered == r->slots)
        pthread_cond_wait(&r->room, &r->lock);
    void *job = r->status == MG_OK ? find_job(r, own) : NULL;
    if (job)
        r->ring[r->fetched % r->slots] = (slot){job, own, false};
    pthread_mutex_unlock(&r->lock);
    return job;
}

/* NULL if there are no more. */
static slot *take_job(run *r, spare_jobs *own)
{
    pthread_mutex_lock(&r->fetching);
    void *job = r->exhausted ? NULL : wait_for_room(r, own);
    r->exhausted = !job || !r->pipeline->fetch(r->pipeline->context, job);
    slot *taken = r->exhausted ? NULL : &r->ring[r->fetched++ % r->slots];
    pthread_mutex_unlock(&r->fetching);
    return taken;
}

/* Whoever finds the oldest job done delivers it, so no thread only waits. */
static void finish_job(run *r, slot *finished)
{
    pthread_mutex_lock(&r->lock);
    finished->done = true;
    while (!r->delivering && r->status == MG_OK && r->ring[r->delivered % r->slots].done) {
        slot *oldest = &r->ring[r->delivered % r->slots];
        r->delivering = true;
        pthread_mutex_unlock(&r->lock);
        mg_status status = r->pipeline->deliver(r->pipeline->context, oldest->job);
        pthread_mutex_lock(&r->lock);
        r->status = status;
        MG_PUSH(oldest->home, oldest->job);
        *oldest = (slot){0};
        r->delivered++;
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
    pthread_mutex_lock(&r->lock);
    spare_jobs *own = &r->spares[r->threads++];
    pthread_mutex_unlock(&r->lock);
    for (slot *taken; (taken = take_job(r, own));) {
        pipeline->work(pipeline->context, worker, taken->job);
        finish_job(r, taken);
    }
    pipeline->free_worker(worker);
    free(worker);
    return NULL;
}

static void free_job(const run *r, void *job)
{
    if (job)
        r->pipeline->free_job(job);
    free(job);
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
    r.ring = MG_NEW(slot, r.slots);
    r.spares = MG_NEW(spare_jobs, mg_max(threads, 1));
    /* If the system refuses a thread, the others give the same results. */
    pthread_t helpers[MG_MAX_THREADS];
    int32_t started = 0;
    while (started < threads - 1 && pthread_create(&helpers[started], NULL, serve, &r) == 0)
        started++;
    serve(&r);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    for (size_t i = 0; i < r.slots; i++)
        free_job(&r, r.ring[i].job);
    for (size_t i = 0; i < r.threads; i++) {
        while (r.spares[i].count > 0)
            free_job(&r, r.spares[i].items[--r.spares[i].count]);
        free(r.spares[i].items);
    }
    free(r.ring);
    free(r.spares);
    return r.status;
}

int32_t mg_thread_count(int64_t jobs)
{
    return jobs > 0 ? (int32_t)jobs : mg_min(mg_available_cores(), MG_MAX_THREADS);
}
