#include "lot_queue.h"

#include <math.h>

#include "mariogen/base/random.h"

void mg_lot_queue_free(mg_lot_queue *queue)
{
    for (size_t i = 0; i < queue->tables.count; i++) {
        mg_lot_table *table = queue->tables.items[i];
        free(table->pieces.items);
        free(table->inputs.salts);
        free(table->inputs.inverse_weights);
        free(table->inputs.styles);
        free(table->deck_bounds);
        free(table);
    }
    free(queue->tables.items);
    free(queue->bounds.items);
    free(queue->taken.items);
    free(queue->known.items);
    *queue = (mg_lot_queue){0};
}

static mg_lot_table *new_table(const mg_pieces *list, int32_t ceiling)
{
    mg_lot_table *table = MG_NEW(mg_lot_table, 1);
    table->list = list;
    table->ceiling = ceiling;
    for (size_t i = 0; i < list->count; i++)
        if (ceiling == MG_ANY_CEILING || list->items[i]->structure->ceiling == ceiling)
            MG_PUSH(&table->pieces, list->items[i]);
    size_t count = (table->pieces.count + MG_LOT_BLOCK - 1) / MG_LOT_BLOCK * MG_LOT_BLOCK;
    table->inputs = (mg_lot_inputs){count, MG_NEW(uint64_t, count), MG_NEW(float, count),
                                    MG_NEW(uint32_t, count)};
    for (size_t i = 0; i < table->pieces.count; i++) {
        const mg_piece *piece = table->pieces.items[i];
        table->inputs.salts[i] = mg_mix_value(piece->key);
        table->inputs.inverse_weights[i] = mg_bound_of(piece->inverse_weight);
        table->inputs.styles[i] = (uint32_t)piece->style;
    }
    for (size_t i = table->pieces.count; i < count; i++)
        table->inputs.inverse_weights[i] = INFINITY;
    return table;
}

static mg_lot_table *find_table(mg_lot_queue *queue, const mg_pieces *list, int32_t ceiling)
{
    for (size_t i = 0; i < queue->tables.count; i++)
        if (queue->tables.items[i]->list == list && queue->tables.items[i]->ceiling == ceiling)
            return queue->tables.items[i];
    if (!queue->loops)
        queue->loops = mg_best_lot_loops();
    mg_lot_table *table = new_table(list, ceiling);
    MG_PUSH(&queue->tables, table);
    MG_RESERVE(&queue->bounds, table->inputs.count);
    MG_RESERVE(&queue->taken, table->inputs.count);
    MG_RESERVE(&queue->known, table->inputs.count);
    return table;
}

mg_lot_table *mg_lot_queue_begin(mg_lot_queue *queue, const mg_pieces *list, int32_t ceiling)
{
    mg_lot_table *table = find_table(queue, list, ceiling);
    queue->table = table;
    queue->round++;
    queue->bounds.count = table->inputs.count;
    queue->known.count = 0;
    return table;
}

static void push_known(mg_lot_queue *queue, mg_draw draw)
{
    mg_draw *heap = queue->known.items;
    size_t at = queue->known.count++;
    for (; at > 0 && mg_comes_before(draw, heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = draw;
}

static mg_draw pop_known(mg_lot_queue *queue)
{
    mg_draw *heap = queue->known.items;
    mg_draw first = heap[0];
    size_t count = --queue->known.count;
    size_t at = 0;
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && mg_comes_before(heap[child + 1], heap[child]);
        if (!mg_comes_before(heap[child], heap[count]))
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = heap[count];
    return first;
}

/* The lowest lot that is known is the next once it is lower than every bound. Each pass at least
 * doubles the limit, so even a draw that goes through all the pieces makes few of them. */
mg_draw mg_lot_queue_pop(mg_lot_queue *queue, float usual, mg_lot_function lot_of,
                         const void *context)
{
    while (queue->lowest < INFINITY &&
           (queue->known.count == 0 || queue->known.items[0].lot >= (double)queue->lowest)) {
        float limit = 2 * queue->lowest > usual ? 2 * queue->lowest : usual;
        size_t count = queue->loops->take(queue->taken.items, queue->bounds.items,
                                          queue->bounds.count, limit, &queue->lowest);
        for (size_t i = 0; i < count; i++) {
            const mg_piece *piece = queue->table->pieces.items[queue->taken.items[i]];
            double lot = lot_of(context, piece);
            if (lot >= 0)
                push_known(queue, (mg_draw){piece, lot, queue->round});
        }
    }
    return queue->known.count > 0 ? pop_known(queue) : (mg_draw){0};
}
