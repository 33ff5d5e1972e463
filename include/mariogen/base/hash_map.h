/* A hash table from 64-bit keys to counts or indexes. */
#ifndef MARIOGEN_BASE_HASH_MAP_H
#define MARIOGEN_BASE_HASH_MAP_H

#include <stddef.h>
#include <stdint.h>

/** A slot whose value is 0 is free. */
typedef struct {
    uint64_t key;
    int64_t value;
} mg_slot;

/** All zeros is an empty one. To visit it, go through all `capacity` slots. */
typedef struct {
    mg_slot *slots;
    size_t capacity;
    size_t count;
} mg_table;

/** 0 for a key that is not there. */
int64_t mg_table_get(const mg_table *table, uint64_t key);

/** `value` must not be 0. */
void mg_table_set(mg_table *table, uint64_t key, int64_t value);

/** Adds a positive amount to a key's value and returns the sum. */
int64_t mg_table_add(mg_table *table, uint64_t key, int64_t amount);

void mg_table_free(mg_table *table);

#endif
