#include "mariogen/metrics/reference.h"

#include <math.h>

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"

/* The reference's columns form a suffix automaton, so `copied` takes a step a column however many
 * reference levels there are. Each state stands for some runs of columns that end alike. */
typedef struct {
    int32_t longest; /* columns in its longest run */
    int32_t shorter; /* the state of its runs' longest other suffix; -1 for the empty run's */
    int32_t edges;   /* the first in its list, or -1 */
} state;

typedef struct {
    uint64_t column;
    int32_t next; /* in the same state's list, or -1 */
} edge;

struct mg_reference {
    char plain[MG_SYMBOLS]; /* what each symbol counts as; 0 for one that is outside the level */
    mg_hash_map patterns;   /* counts */
    int64_t windows;
    MG_LIST(state) states;
    MG_LIST(edge) edges;
    mg_hash_map targets; /* by state and column; state 0 is never one */
};

static char plain_symbol(const mg_game *game, char symbol)
{
    if (mg_is_mario(game))
        return (char)(symbol == MG_START || symbol == MG_FINISH ? MG_AIR : symbol);
    mg_tile_kind kind = mg_symbol_of(game, symbol)->kind;
    char empty = mg_first_symbol(game, 0, MG_KIND_EMPTY);
    if (kind == MG_KIND_OUTSIDE)
        return 0;
    if (kind == MG_KIND_START || kind == MG_KIND_GOAL || symbol == empty)
        return MG_AIR;
    return (char)(symbol == MG_AIR ? empty : symbol);
}

static uint64_t plain(const mg_reference *r, char symbol)
{
    return (uint64_t)r->plain[(unsigned char)symbol % MG_SYMBOLS];
}

/* A window's key is its nine symbols, seven bits each. Returns how many windows there are. */
static int64_t count_patterns(mg_hash_map *counts, const mg_reference *r, const mg_level *level)
{
    int64_t windows = 0;
    for (int32_t row = 0; row + 3 <= level->height; row++) {
        uint64_t key = 0;
        int32_t inside = 0; /* columns in a row that lie within the level */
        for (int32_t column = 0; column < level->width; column++) {
            inside++;
            for (int32_t i = 0; i < 3; i++) {
                uint64_t symbol = plain(r, mg_level_row(level, row + i)[column]);
                key = key << 7 | symbol;
                inside = symbol ? inside : 0;
            }
            key &= UINT64_MAX >> 1;
            if (inside >= 3) {
                mg_hash_map_add(counts, key, 1);
                windows++;
            }
        }
    }
    return windows;
}

/* From the highest thing in the column down, so that spare sky makes no difference. */
static uint64_t column_key(const mg_reference *r, const mg_level *level, int32_t column)
{
    uint64_t key = 0;
    for (int32_t row = 0; row < level->height; row++) {
        uint64_t symbol = plain(r, mg_level_row(level, row)[column]);
        if (symbol != 0 && (key != 0 || symbol != MG_AIR))
            key = mg_mix(key, symbol);
    }
    return key;
}

static int32_t target(const mg_reference *r, int32_t from, uint64_t column)
{
    return (int32_t)mg_hash_map_get(&r->targets, mg_mix(column, (uint64_t)from));
}

static void set_target(mg_reference *r, int32_t from, uint64_t column, int32_t to)
{
    if (target(r, from, column) == 0) {
        MG_PUSH(&r->edges, (edge){column, r->states.items[from].edges});
        r->states.items[from].edges = (int32_t)r->edges.count - 1;
    }
    mg_hash_map_set(&r->targets, mg_mix(column, (uint64_t)from), to);
}

static int32_t add_state(mg_reference *r, int32_t longest, int32_t shorter)
{
    MG_PUSH(&r->states, (state){longest, shorter, -1});
    return (int32_t)r->states.count - 1;
}

/* Extends the automaton, whose whole text is the state `last`; returns the new such state. */
static int32_t append(mg_reference *r, int32_t last, uint64_t column)
{
    int32_t added = add_state(r, r->states.items[last].longest + 1, 0);
    int32_t at = last;
    for (; at >= 0 && target(r, at, column) == 0; at = r->states.items[at].shorter)
        set_target(r, at, column, added);
    if (at < 0)
        return added;
    int32_t known = target(r, at, column);
    int32_t length = r->states.items[at].longest + 1;
    if (r->states.items[known].longest == length) {
        r->states.items[added].shorter = known;
        return added;
    }
    int32_t split = add_state(r, length, r->states.items[known].shorter);
    for (int32_t e = r->states.items[known].edges; e >= 0; e = r->edges.items[e].next)
        set_target(r, split, r->edges.items[e].column, target(r, known, r->edges.items[e].column));
    for (; at >= 0 && target(r, at, column) == known; at = r->states.items[at].shorter)
        set_target(r, at, column, split);
    r->states.items[known].shorter = split;
    r->states.items[added].shorter = split;
    return added;
}

mg_reference *mg_reference_new(const mg_levels *levels, const mg_game *game)
{
    const uint64_t boundary = 1; /* the key of no column, so that no run spans two levels */
    mg_reference *reference = MG_NEW(mg_reference, 1);
    for (int32_t symbol = 0; symbol < MG_SYMBOLS; symbol++)
        reference->plain[symbol] = plain_symbol(game, (char)symbol);
    int32_t last = add_state(reference, 0, -1);
    for (size_t i = 0; i < levels->count; i++) {
        const mg_level *level = &levels->items[i].level;
        reference->windows += count_patterns(&reference->patterns, reference, level);
        for (int32_t column = 0; column < level->width; column++)
            last = append(reference, last, column_key(reference, level, column));
        last = append(reference, last, boundary);
    }
    return reference;
}

void mg_reference_free(mg_reference *reference)
{
    if (!reference)
        return;
    mg_hash_map_free(&reference->patterns);
    mg_hash_map_free(&reference->targets);
    free(reference->states.items);
    free(reference->edges.items);
    free(reference);
}

static double probability(int64_t count, int64_t total)
{
    const double e = 1e-5;
    return ((double)count + e) / (((double)total + e) * (1 + e));
}

double mg_reference_kl(const mg_reference *reference, const mg_level *level)
{
    mg_hash_map own = {0};
    int64_t windows = count_patterns(&own, reference, level);
    double divergence = 0;
    for (size_t i = 0; i < own.capacity; i++) {
        if (own.slots[i].value == 0)
            continue;
        double p = probability(own.slots[i].value, windows);
        double q = probability(mg_hash_map_get(&reference->patterns, own.slots[i].key),
                               reference->windows);
        divergence += p * log(p / q);
    }
    mg_hash_map_free(&own);
    return divergence;
}

int32_t mg_reference_copied(const mg_reference *reference, const mg_level *level)
{
    int32_t at = 0;
    int32_t run = 0;
    int32_t longest = 0;
    for (int32_t column = 0; column < level->width; column++) {
        uint64_t key = column_key(reference, level, column);
        while (at > 0 && target(reference, at, key) == 0) {
            at = reference->states.items[at].shorter;
            run = reference->states.items[at].longest;
        }
        at = target(reference, at, key);
        run = at > 0 ? run + 1 : 0;
        longest = mg_max(longest, run);
    }
    return longest;
}
