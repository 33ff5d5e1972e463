#include "mariogen/base/random.h"

#include <string.h>

uint64_t mg_hash(const void *bytes, size_t length)
{
    const unsigned char *byte = bytes;
    uint64_t hash = 0xcbf29ce484222325U; /* FNV-1a */
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ byte[i]) * 0x100000001b3U;
    return mg_mix(hash, length);
}

uint64_t mg_hash_text(const char *text)
{
    return mg_hash(text, strlen(text));
}

/* -ln(u) from a series, because the last bit of libm's log differs between machines. */
double mg_exponential(uint64_t key)
{
    const double ln2 = 0.6931471805599453;
    key |= 1;
    int halvings = __builtin_clzll(key);
    double mantissa = (double)(int64_t)((key << halvings) >> 11) * 0x1p-53; /* 0.5 up to 1 */
    double z = (1 - mantissa) / (1 + mantissa);
    double zz = z * z;
    return halvings * ln2 + 2 * z * (1 + zz * (1.0 / 3 + zz * (1.0 / 5 + zz * (1.0 / 7))));
}
