/* Compiled once for each instruction set, which KERNELS names. */
#include "kernels.h"

#include <stdint.h>
#include <string.h>

#if defined(__AVX512F__)
#define WIDTH ((size_t)16)
#elif defined(__AVX2__)
#define WIDTH ((size_t)8)
#else
#define WIDTH ((size_t)4)
#endif

typedef float floats __attribute__((vector_size(WIDTH * sizeof(float))));
typedef int32_t words __attribute__((vector_size(WIDTH * sizeof(float))));

/* The shapes of the blocks of sums that fit in registers. */
enum {
    LANES = 4,
    ACROSS_TOGETHER = WIDTH == 16 ? 4 : 2,
    ACROSS_ALONE = WIDTH == 16 ? 4 : 8,
};

static inline floats load(const float *from)
{
    floats v;
    memcpy(&v, from, sizeof v);
    return v;
}

static inline void store(float *to, floats v)
{
    memcpy(to, &v, sizeof v);
}

static inline floats choose(words mask, floats yes, floats no)
{
    return (floats)(((words)yes & mask) | ((words)no & ~mask));
}

/* To about 2 parts in 10 million: a power of two, and a Taylor series for the rest. Beyond the
 * limits, where a float would soon be subnormal, it is constant; NaN counts as the lower one. */
static inline floats exponential(floats x)
{
    const floats limit = (floats){0} + 30.0F;
    const float rounder = 12582912.0F; /* 1.5 × 2^23, whose last place is 1 */
    x = choose(x > -limit, x, -limit);
    x = choose(x < limit, x, limit);
    floats shifted = x * 1.44269504F + rounder;
    floats twos = shifted - rounder;
    floats r = x - twos * 0.693359375F + twos * 2.12194440e-4F;
    floats series = r * (1.0F / 720) + 1.0F / 120;
    series = ((((series * r + 1.0F / 24) * r + 1.0F / 6) * r + 0.5F) * r + 1.0F) * r + 1.0F;
    return series * (floats)((((words)shifted + 127) & 0xff) << 23);
}

static inline floats logistic(floats x)
{
    return 1.0F / (1.0F + exponential(-x));
}

static inline floats squash(floats x)
{
    return 2.0F / (1.0F + exponential(-2.0F * x)) - 1.0F;
}

static void step(float *gates, const float *before, float *memory, float *output, size_t cells)
{
    for (size_t i = 0; i < cells; i += WIDTH) {
        floats in = logistic(load(gates + i));
        floats forget = logistic(load(gates + cells + i));
        floats out = logistic(load(gates + 2 * cells + i));
        floats candidate = squash(load(gates + 3 * cells + i));
        floats kept = forget * load(before + i) + in * candidate;
        store(gates + i, in);
        store(gates + cells + i, forget);
        store(gates + 2 * cells + i, out);
        store(gates + 3 * cells + i, candidate);
        store(memory + i, kept);
        store(output + i, out * squash(kept));
    }
}

static void step_back(float *gates, const float *before, const float *memory,
                      const float *of_output, float *carried, size_t cells)
{
    for (size_t i = 0; i < cells; i += WIDTH) {
        floats in = load(gates + i);
        floats forget = load(gates + cells + i);
        floats out = load(gates + 2 * cells + i);
        floats candidate = load(gates + 3 * cells + i);
        floats shown = squash(load(memory + i));
        floats of_memory = load(carried + i) + load(of_output + i) * out * (1.0F - shown * shown);
        store(gates + i, of_memory * candidate * in * (1.0F - in));
        store(gates + cells + i, of_memory * load(before + i) * forget * (1.0F - forget));
        store(gates + 2 * cells + i, load(of_output + i) * shown * out * (1.0F - out));
        store(gates + 3 * cells + i, of_memory * in * (1.0F - candidate * candidate));
        store(carried + i, of_memory * forget);
    }
}

static void add(float *sum, const float *more, size_t count)
{
    for (size_t i = 0; i < count; i += WIDTH)
        store(sum + i, load(sum + i) + load(more + i));
}

static void times(float *out, const float *a, const float *b, size_t count)
{
    for (size_t i = 0; i < count; i += WIDTH)
        store(out + i, load(a + i) * load(b + i));
}

static void raise_all(float *values, float shift, float scale, size_t count)
{
    for (size_t i = 0; i < count; i += WIDTH)
        store(values + i, exponential((load(values + i) - shift) * scale));
}

/* Inlined with constant shapes, so that the sums stay in registers. */
static inline __attribute__((always_inline)) void
multiply_block(const mg_multiply_job *job, size_t lane, size_t column, size_t lanes, size_t across)
{
    const float *weights =
        job->packed + column / MG_PANEL * MG_PANEL * job->rows + column % MG_PANEL;
    const float *in = job->in + lane * job->in_stride;
    float *out = job->out + lane * job->columns + column;
    floats sums[LANES * ACROSS_TOGETHER];
#pragma GCC unroll 16
    for (size_t i = 0; i < lanes * across; i++)
        sums[i] = load(out + i / across * job->columns + i % across * WIDTH);
    for (size_t row = 0; row < job->rows; row++, weights += MG_PANEL) {
#pragma GCC unroll 16
        for (size_t i = 0; i < lanes * across; i++)
            sums[i] += in[i / across * job->in_stride + row] * load(weights + i % across * WIDTH);
    }
#pragma GCC unroll 16
    for (size_t i = 0; i < lanes * across; i++)
        store(out + i / across * job->columns + i % across * WIDTH, sums[i]);
}

/* A panel serves every lane while it is in the cache. */
static void multiply(const mg_multiply_job *job)
{
    for (size_t panel = 0; panel < job->columns; panel += MG_PANEL) {
        size_t lane = 0;
        for (; lane + LANES <= job->lanes; lane += LANES)
            for (size_t i = 0; i < MG_PANEL; i += ACROSS_TOGETHER * WIDTH)
                multiply_block(job, lane, panel + i, LANES, ACROSS_TOGETHER);
        for (; lane < job->lanes; lane++)
            for (size_t i = 0; i < MG_PANEL; i += ACROSS_ALONE * WIDTH)
                multiply_block(job, lane, panel + i, 1, ACROSS_ALONE);
    }
}

const mg_kernels KERNELS = {multiply, step, step_back, add, times, raise_all};
