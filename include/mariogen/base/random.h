/* Randomness as a pure function of keys, the same on every machine. */
#ifndef MARIOGEN_BASE_RANDOM_H
#define MARIOGEN_BASE_RANDOM_H

#include <assert.h>
#include <stddef.h>
#include <stdint.h>

/** Combines two keys into a well-scattered third, with the SplitMix64 finaliser. */
static inline uint64_t mg_mix(uint64_t key, uint64_t value)
{
    uint64_t z = (key ^ (key >> 29)) * 0xd6e8feb86659fd93U + (value + 1) * 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

/** For telling contents apart; not proof against an adversary. */
uint64_t mg_hash(const void *bytes, size_t length);
uint64_t mg_hash_text(const char *text);

/** Turns a scattered key into an exponential variate above 0. Among keys that are each divided by
 *  a weight, the smallest wins in proportion to its weight. */
double mg_exponential(uint64_t key);

/** A quick bound that mg_exponential never falls below, since -ln(u) >= 1 - u. */
static inline double mg_exponential_floor(uint64_t key)
{
    return (double)(int64_t)(~key >> 11) * 0x0.fffp-53;
}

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
