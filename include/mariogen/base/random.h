/* Randomness as a pure function of keys, the same on every machine. */
#ifndef MARIOGEN_BASE_RANDOM_H
#define MARIOGEN_BASE_RANDOM_H

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

#define MG_SCATTER_FIRST 0xbf58476d1ce4e5b9U
#define MG_SCATTER_SECOND 0x94d049bb133111ebU

/** The SplitMix64 finaliser. */
static inline uint64_t mg_scatter(uint64_t z)
{
    z = (z ^ (z >> 30)) * MG_SCATTER_FIRST;
    z = (z ^ (z >> 27)) * MG_SCATTER_SECOND;
    return z ^ (z >> 31);
}

/* The two terms of mg_mix, for a caller that uses one of them many times. */

static inline uint64_t mg_mix_key(uint64_t key)
{
    return (key ^ (key >> 29)) * 0xd6e8feb86659fd93U;
}

static inline uint64_t mg_mix_value(uint64_t value)
{
    return (value + 1) * 0x9e3779b97f4a7c15U;
}

/** Combines two keys into a well-scattered third. */
static inline uint64_t mg_mix(uint64_t key, uint64_t value)
{
    return mg_scatter(mg_mix_key(key) + mg_mix_value(value));
}

/** For telling contents apart; not proof against an adversary. */
uint64_t mg_hash(const void *bytes, size_t length);
uint64_t mg_hash_text(const char *text);

/** Turns a scattered key into an exponential variate above 0. Among keys that are each divided by
 *  a weight, the smallest wins in proportion to its weight. */
double mg_exponential(uint64_t key);

/** Turns a scattered key into a number from 0 up to, but not including, 1. */
static inline double mg_unit_interval(uint64_t key)
{
    return (double)(int64_t)(key >> 11) * 0x1p-53;
}

/** A stream of numbers. Any seed, 0 included, is as good as another. */
typedef struct {
    uint64_t seed;
    uint64_t drawn;
} mg_random;

static inline uint64_t mg_random_next(mg_random *random)
{
    return mg_mix(random->seed, random->drawn++);
}

/** From 0 to `bound` - 1. */
static inline int32_t mg_random_below(mg_random *random, int32_t bound)
{
    assert(bound > 0);
    return (int32_t)(((mg_random_next(random) >> 32) * (uint64_t)bound) >> 32);
}

#endif
