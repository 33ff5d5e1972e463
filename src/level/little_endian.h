/* Whole numbers in binary files. */
#ifndef MARIOGEN_LEVEL_LITTLE_ENDIAN_H
#define MARIOGEN_LEVEL_LITTLE_ENDIAN_H

#include <stddef.h>
#include <stdint.h>

/** The number in `size` bytes, at most 8, of which the first is the least. */
static inline uint64_t mg_little_endian(const char *bytes, size_t size)
{
    uint64_t number = 0;
    while (size-- > 0)
        number = number << 8 | (unsigned char)bytes[size];
    return number;
}

#endif
