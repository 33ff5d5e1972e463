/* A hash table from 64-bit keys to counts or indexes. */
#ifndef MARIOGEN_BASE_HASH_MAP_H
#define MARIOGEN_BASE_HASH_MAP_H

#include <stddef.h>
#include <stdint.h>

/** A slot whose value is 0 is free. */
typedef struct {
    uint64_t key;
    int64_t value;
} mg_hash_slot;

/** All zeros is an empty one. To visit it, go through all `capacity` slots. */
typedef struct {
    mg_hash_slot *slots;
    size_t capacity;
    size_t count;
} mg_hash_map;

/** 0 for a key that is not there. */
int64_t mg_hash_map_get(const mg_hash_map *table, uint64_t key);

/** `value` must not be 0. */
void mg_hash_map_set(mg_hash_map *table, uint64_t key, int64_t value);

/** Adds a positive amount to a key's value and returns the sum. */
int64_t mg_hash_map_add(mg_hash_map *table, uint64_t key, int64_t amount);

void mg_hash_map_free(mg_hash_map *table);

#endif
