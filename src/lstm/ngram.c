/* The baseline: counts, interpolated from each order to the next as Witten and Bell do. It is given
 * every advantage. It has the same cues as the network before its history, and the order and the
 * smoothing are those that do best on the held-out tiles themselves. */
#include <math.h>

#include "mariogen/base/hash_map.h"
#include "mariogen/base/random.h"
#include "token_dataset.h"

enum {
    MAX_ORDER = 40,
    SMOOTHINGS = 4, /* Witten and Bell's own, and each twice the one before */
    TOTAL = MG_TOKENS,
    KINDS,
};

typedef struct {
    uint64_t context; /* a hash */
    const mg_token_step *step;
} tile;

typedef MG_LIST(tile) tiles;

/* The cues come first, nearest first, and then the tokens further and further back. */
static uint8_t clue(const tiles *all, size_t index, size_t order)
{
    static const uint8_t cues[MG_CUES] = {3, 0, 5, 1, 2, 4, 6};
    if (order < MG_CUES)
        return all->items[index].step->prompt.cues[cues[order]];
    size_t back = order - MG_CUES + 2;
    return index >= back ? all->items[index - back].step->answer : MG_START_TOKEN;
}

static mg_hash_map count(const tiles *all)
{
    mg_hash_map counts = {0};
    for (size_t i = 0; i < all->count; i++) {
        tile t = all->items[i];
        if (t.step->scoring != MG_TRAINED)
            continue;
        mg_hash_map_add(&counts, mg_mix(t.context, TOTAL), 1);
        if (mg_hash_map_add(&counts, mg_mix(t.context, t.step->answer), 1) == 1)
            mg_hash_map_add(&counts, mg_mix(t.context, KINDS), 1);
    }
    return counts;
}

/* Moves each chance on to this order, and returns the least mean loss. */
static double refine(double (*chances)[SMOOTHINGS], const tiles *all)
{
    mg_hash_map counts = count(all);
    double losses[SMOOTHINGS] = {0};
    size_t held = 0;
    for (size_t i = 0; i < all->count; i++) {
        tile t = all->items[i];
        if (t.step->scoring != MG_HELD_OUT)
            continue;
        double total = (double)mg_hash_map_get(&counts, mg_mix(t.context, TOTAL));
        double own = (double)mg_hash_map_get(&counts, mg_mix(t.context, t.step->answer));
        double doubt = (double)mg_hash_map_get(&counts, mg_mix(t.context, KINDS));
        for (size_t j = 0; j < SMOOTHINGS; j++) {
            double *chance = &chances[held][j];
            *chance = *chance > 0 ? *chance : 1.0 / MG_TILE_TOKENS;
            *chance = total > 0 ? (own + doubt * *chance) / (total + doubt) : *chance;
            losses[j] -= log(*chance);
            doubt *= 2;
        }
        held++;
    }
    mg_hash_map_free(&counts);
    for (size_t j = 1; j < SMOOTHINGS; j++)
        losses[0] = fmin(losses[0], losses[j]);
    return losses[0] / (double)held;
}

double mg_ngram_loss(const mg_token_dataset *dataset, int32_t *order)
{
    tiles all = {0};
    size_t held = 0;
    for (size_t i = 0; i < dataset->steps.count; i++) {
        const mg_token_step *step = &dataset->steps.items[i];
        if (step->scoring != MG_UNSCORED)
            MG_PUSH(&all, (tile){0, step});
        held += step->scoring == MG_HELD_OUT;
    }
    double(*chances)[SMOOTHINGS] = mg_alloc(held, sizeof *chances);
    double least = HUGE_VAL;
    for (int32_t n = 0; n < MAX_ORDER; n++) {
        double loss = refine(chances, &all);
        *order = loss < least ? n + 1 : *order;
        least = fmin(loss, least);
        for (size_t i = 0; i < all.count; i++)
            all.items[i].context =
                mg_mix(all.items[i].context, MG_INPUTS + clue(&all, i, (size_t)n));
    }
    free((void *)chances);
    free(all.items);
    return least;
}
