/* The LSTM's arithmetic. Every result comes from the same operations in the same order whatever the
 * width of the processor's vectors, with nothing fused and no call to the maths library. */
#ifndef MARIOGEN_LSTM_KERNELS_H
#define MARIOGEN_LSTM_KERNELS_H

#include <stddef.h>

enum {
    MG_VECTOR_FLOATS = 16, /* every count here is a multiple of this */
    MG_PANEL = 64,         /* columns of a packed matrix that are stored together, row after row */
    MG_GATES = 4,          /* input, forget, output and candidate, each a run of `cells` */
};

/** For each lane, out += in × a packed matrix. */
typedef struct {
    float *out; /* `columns` a lane */
    const float *in;
    size_t in_stride;
    const float *packed;
    size_t rows;
    size_t columns;
    size_t lanes;
} mg_multiply_job;

typedef struct {
    void (*multiply)(const mg_multiply_job *job);
    /** Squashes `gates` in place, and gives the next memory, which may be `before`, and output. */
    void (*step)(float *gates, const float *before, float *memory, float *output, size_t cells);
    /** Replaces squashed gates with the gradient of what went into them. `carried` comes in as the
     *  gradient of `memory` and leaves as that of `before`. */
    void (*step_back)(float *gates, const float *before, const float *memory,
                      const float *of_output, float *carried, size_t cells);
    void (*add)(float *sum, const float *more, size_t count);
    /** `out` may be `a`. */
    void (*times)(float *out, const float *a, const float *b, size_t count);
    /** Each value becomes e to the power of (value - shift) × scale. */
    void (*raise)(float *values, float shift, float scale, size_t count);
} mg_kernels;

extern const mg_kernels mg_kernels_plain;
#ifdef __x86_64__
extern const mg_kernels mg_kernels_avx2;
extern const mg_kernels mg_kernels_avx512f;
#endif

/** The widest that this processor runs. */
static inline const mg_kernels *mg_best_kernels(void)
{
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512f"))
        return &mg_kernels_avx512f;
    if (__builtin_cpu_supports("avx2"))
        return &mg_kernels_avx2;
#endif
    return &mg_kernels_plain;
}

#endif
