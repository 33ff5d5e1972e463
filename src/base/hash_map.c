#include "mariogen/base/hash_map.h"

#include "mariogen/base/memory.h"
#include "mariogen/base/random.h"
#include <assert.h>

/* The key's slot, or the free one where it would go. */
static mg_hash_slot *find(const mg_hash_map *table, uint64_t key)
{
    size_t mask = table->capacity - 1;
    size_t at = (size_t)mg_mix(0, key) & mask;
    while (table->slots[at].value != 0 && table->slots[at].key != key)
        at = (at + 1) & mask;
    return &table->slots[at];
}

static mg_hash_slot *claim(mg_hash_map *table, uint64_t key)
{
    if (table->count * 2 >= table->capacity) {
        size_t capacity = table->capacity ? table->capacity * 2 : 256;
        mg_hash_map larger = {MG_NEW(mg_hash_slot, capacity), capacity, table->count};
        for (size_t i = 0; i < table->capacity; i++)
            if (table->slots[i].value != 0)
                *find(&larger, table->slots[i].key) = table->slots[i];
        free(table->slots);
        *table = larger;
    }
    mg_hash_slot *slot = find(table, key);
    table->count += slot->value == 0;
    slot->key = key;
    return slot;
}

int64_t mg_hash_map_get(const mg_hash_map *table, uint64_t key)
{
    return table->capacity ? find(table, key)->value : 0;
}

void mg_hash_map_set(mg_hash_map *table, uint64_t key, int64_t value)
{
    assert(value != 0);
    claim(table, key)->value = value;
}

int64_t mg_hash_map_add(mg_hash_map *table, uint64_t key, int64_t amount)
{
    assert(amount > 0);
    return claim(table, key)->value += amount;
}

void mg_hash_map_free(mg_hash_map *table)
{
    free(table->slots);
    *table = (mg_hash_map){0};
}
