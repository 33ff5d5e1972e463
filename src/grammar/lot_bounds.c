#include "lot_bounds.h"

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "mariogen/base/random.h"

/* A lot is -ln(u) times the piece's rarity, where u is its ticket as a fraction, and
 * -ln(u) >= 1 - u. A bound takes 1 - u from the ticket's top bits, and a little less to allow for
 * rounding. */
enum {
    TOP_BITS = 24
};

#define UNIT 0x0.ffp-24F

static float fill(float *bounds, const mg_lot_inputs *inputs, uint64_t key, uint32_t style)
{
    uint64_t start = mg_mix_key(key);
    float lowest = INFINITY;
    for (size_t i = 0; i < inputs->count; i++) {
        uint64_t ticket = mg_scatter(start + inputs->salts[i]);
        float share = (float)(int32_t)(~ticket >> (64 - TOP_BITS));
        int changes = (style != 0) & (inputs->styles[i] != 0) & (inputs->styles[i] != style);
        float bound = share * UNIT * (float)(1 + changes * (MG_CHANGE_OF_STYLE - 1)) *
                      inputs->inverse_weights[i];
        bounds[i] = bound < INFINITY ? bound : INFINITY; /* 0 times infinity is not a number */
        lowest = bounds[i] < lowest ? bounds[i] : lowest;
    }
    return lowest;
}

static size_t take(uint32_t *taken, float *bounds, size_t count, float limit, float *lowest)
{
    size_t found = 0;
    float left = INFINITY;
    for (size_t i = 0; i < count; i++) {
        if (bounds[i] <= limit) {
            taken[found++] = (uint32_t)i;
            bounds[i] = INFINITY;
        }
        left = bounds[i] < left ? bounds[i] : left;
    }
    *lowest = left;
    return found;
}

const mg_lot_loops mg_portable_lot_loops = {fill, take};

#ifdef __x86_64__

#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))

/* AVX2 multiplies only 32-bit halves. The product of the two high halves overflows away. */
AVX2 static __m256i multiply(__m256i values, uint64_t factor)
{
    __m256i low = _mm256_set1_epi64x((int64_t)(factor & UINT32_MAX));
    __m256i high = _mm256_set1_epi64x((int64_t)(factor >> 32));
    __m256i cross = _mm256_add_epi64(_mm256_mul_epu32(_mm256_srli_epi64(values, 32), low),
                                     _mm256_mul_epu32(values, high));
    return _mm256_add_epi64(_mm256_mul_epu32(values, low), _mm256_slli_epi64(cross, 32));
}

/* Four tickets as mg_scatter makes them, less its last step, which leaves the top bits alone. */
AVX2 static __m256 tickets(__m256i start, const uint64_t *salts)
{
    __m256i z = _mm256_add_epi64(start, _mm256_loadu_si256((const void *)salts));
    z = multiply(_mm256_xor_si256(z, _mm256_srli_epi64(z, 30)), MG_SCATTER_FIRST);
    z = multiply(_mm256_xor_si256(z, _mm256_srli_epi64(z, 27)), MG_SCATTER_SECOND);
    return _mm256_castsi256_ps(z);
}

/* The high halves of eight tickets, in order. */
AVX2 static __m256i high_halves(__m256 first, __m256 second)
{
    __m256 interleaved = _mm256_shuffle_ps(first, second, _MM_SHUFFLE(3, 1, 3, 1));
    return _mm256_permute4x64_epi64(_mm256_castps_si256(interleaved), _MM_SHUFFLE(3, 1, 2, 0));
}

AVX2 static float lowest_of(__m256 values)
{
    __m128 half = _mm_min_ps(_mm256_castps256_ps128(values), _mm256_extractf128_ps(values, 1));
    half = _mm_min_ps(half, _mm_movehl_ps(half, half));
    return _mm_cvtss_f32(_mm_min_ss(half, _mm_movehdup_ps(half)));
}

AVX2 static float fill_avx2(float *bounds, const mg_lot_inputs *inputs, uint64_t key,
                            uint32_t style)
{
    const mg_lot_inputs in = *inputs;
    const __m256i start = _mm256_set1_epi64x((int64_t)mg_mix_key(key));
    const __m256 changed_unit = _mm256_set1_ps(style ? UNIT * MG_CHANGE_OF_STYLE : UNIT);
    __m256 lowest = _mm256_set1_ps(INFINITY);
    for (size_t i = 0; i < in.count; i += MG_LOT_BLOCK) {
        __m256i high = high_halves(tickets(start, in.salts + i), tickets(start, in.salts + i + 4));
        __m256 share = _mm256_cvtepi32_ps(
            _mm256_srli_epi32(_mm256_xor_si256(high, _mm256_set1_epi32(-1)), 32 - TOP_BITS));
        __m256i styles = _mm256_loadu_si256((const void *)(in.styles + i));
        __m256i stays = _mm256_or_si256(_mm256_cmpeq_epi32(styles, _mm256_set1_epi32((int)style)),
                                        _mm256_cmpeq_epi32(styles, _mm256_setzero_si256()));
        __m256 unit =
            _mm256_blendv_ps(changed_unit, _mm256_set1_ps(UNIT), _mm256_castsi256_ps(stays));
        __m256 bound =
            _mm256_mul_ps(_mm256_mul_ps(share, unit), _mm256_loadu_ps(in.inverse_weights + i));
        bound = _mm256_min_ps(bound, _mm256_set1_ps(INFINITY)); /* the second, for not a number */
        _mm256_storeu_ps(bounds + i, bound);
        lowest = _mm256_min_ps(lowest, bound);
    }
    return lowest_of(lowest);
}

AVX2 static size_t take_avx2(uint32_t *taken, float *bounds, size_t count, float limit,
                             float *lowest)
{
    const __m256 infinity = _mm256_set1_ps(INFINITY);
    size_t found = 0;
    __m256 left = infinity;
    for (size_t i = 0; i < count; i += MG_LOT_BLOCK) {
        __m256 block = _mm256_loadu_ps(bounds + i);
        __m256 within = _mm256_cmp_ps(block, _mm256_set1_ps(limit), _CMP_LE_OQ);
        unsigned lanes = (unsigned)_mm256_movemask_ps(within);
        if (lanes) {
            block = _mm256_blendv_ps(block, infinity, within);
            _mm256_storeu_ps(bounds + i, block);
            for (; lanes; lanes &= lanes - 1)
                taken[found++] = (uint32_t)i + (uint32_t)__builtin_ctz(lanes);
        }
        left = _mm256_min_ps(left, block);
    }
    *lowest = lowest_of(left);
    return found;
}

const mg_lot_loops *mg_best_lot_loops(void)
{
    static const mg_lot_loops with_avx2 = {fill_avx2, take_avx2};
    const char *setting = getenv("MARIOGEN_VECTORS");
    bool is_off = setting && strcmp(setting, "off") == 0;
    return !is_off && __builtin_cpu_supports("avx2") ? &with_avx2 : &mg_portable_lot_loops;
}

#else

const mg_lot_loops *mg_best_lot_loops(void)
{
    return &mg_portable_lot_loops;
}

#endif
