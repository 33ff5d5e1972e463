/* Work on a stream of jobs in parallel, with the results in order and bounded memory. */
#ifndef MARIOGEN_OS_PIPELINE_H
#define MARIOGEN_OS_PIPELINE_H

#include <stdbool.h>
#include <stddef.h>

#include "mariogen/base/diag.h"

enum {
    MG_MAX_THREADS = 256
};

/** Jobs and workers begin as zeros, and are reused so that their memory is too. */
typedef struct {
    void *context;
    size_t job_size;
    size_t worker_size;
    /** Fills in the next job; false when there are no more. One thread at a time. */
    bool (*fetch)(void *context, void *job);
    /** On any number of threads at once, each with its own worker. */
    void (*work)(const void *context, void *worker, void *job);
    /** In the order fetched, one thread at a time, though perhaps during a fetch. Any status but
     *  MG_OK ends the run. */
    mg_status (*deliver)(void *context, void *job);
    void (*free_job)(void *job);
    void (*free_worker)(void *worker);
} mg_pipeline;

/** Uses the calling thread and up to `threads` - 1 more. Returns the status that ended the run. */
mg_status mg_pipeline_run(const mg_pipeline *pipeline, int32_t threads);

/** The threads to use for `--jobs`, which is 0 if it was not given. */
int32_t mg_thread_count(int64_t jobs);

#endif
