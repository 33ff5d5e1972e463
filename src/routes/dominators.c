/* Dominators by Cooper, Harvey and Kennedy's iteration, and the edges that they rule out. */
#include "steps.h"

enum {
    MAX_ROUNDS = 16 /* of ruling out; stopping early only leaves more in doubt */
};

/* A graph seen forward or backward. */
typedef struct {
    const mg_graph *graph;
    const bool *dropped;
    bool backward;
} view;

static const int32_t *firsts(view v)
{
    return v.backward ? v.graph->first_in.items : v.graph->first_out.items;
}

/* Where the edge in a slot of `firsts` leads, or -1 if it is dropped. */
static int32_t neighbour(view v, int32_t slot)
{
    int32_t index = v.backward ? v.graph->in.items[slot] : slot;
    const mg_graph_edge *edge = &v.graph->edges.items[index];
    if (v.dropped[index])
        return -1;
    return v.backward ? edge->from : edge->to;
}

/* Lists the vertices in reverse postorder, and returns each one's place in that as a new array. */
static int32_t *order_vertices(mg_indexes *order, view v, int32_t root)
{
    size_t count = v.graph->vertices.count;
    int32_t *tried = MG_NEW(int32_t, count); /* 1 more than the edges tried, once it is seen */
    int32_t *ranks = MG_NEW(int32_t, count);
    mg_indexes stack = {0};
    mg_indexes finished = {0};
    MG_PUSH(&stack, root);
    tried[root] = 1;
    while (stack.count > 0) {
        int32_t vertex = stack.items[stack.count - 1];
        int32_t slot = firsts(v)[vertex] + tried[vertex]++ - 1;
        if (slot == firsts(v)[vertex + 1]) {
            MG_PUSH(&finished, vertex);
            stack.count--;
            continue;
        }
        int32_t next = neighbour(v, slot);
        if (next >= 0 && tried[next] == 0) {
            tried[next] = 1;
            MG_PUSH(&stack, next);
        }
    }
    order->count = 0;
    for (size_t i = finished.count; i-- > 0;) {
        ranks[finished.items[i]] = (int32_t)order->count;
        MG_PUSH(order, finished.items[i]);
    }
    free(finished.items);
    free(stack.items);
    free(tried);
    return ranks;
}

static int32_t common_parent(const int32_t *parents, const int32_t *ranks, int32_t a, int32_t b)
{
    while (a != b) {
        if (ranks[a] > ranks[b])
            a = parents[a];
        else
            b = parents[b];
    }
    return a;
}

void mg_find_dominators(mg_dominators *out, const mg_graph *graph, const bool *dropped,
                        bool backward)
{
    int32_t root = backward ? MG_GRAPH_FLAG : MG_GRAPH_START;
    int32_t *ranks = order_vertices(&out->order, (view){graph, dropped, backward}, root);
    view against = {graph, dropped, !backward};
    int32_t *parents = MG_ZERO_FILL(&out->parents, graph->vertices.count);
    for (int32_t vertex = 0; vertex < (int32_t)graph->vertices.count; vertex++)
        parents[vertex] = vertex == root ? root : -1;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 1; i < out->order.count; i++) {
            int32_t vertex = out->order.items[i];
            int32_t parent = -1;
            for (int32_t slot = firsts(against)[vertex]; slot < firsts(against)[vertex + 1];
                 slot++) {
                int32_t before = neighbour(against, slot);
                if (before >= 0 && parents[before] >= 0)
                    parent = parent < 0 ? before : common_parent(parents, ranks, parent, before);
            }
            changed |= parents[vertex] != parent;
            parents[vertex] = parent;
        }
    }
    free(ranks);
}

void mg_dominators_free(mg_dominators *dominators)
{
    free(dominators->parents.items);
    free(dominators->order.items);
}

/* A vertex's subtree is the `size` positions from its own, in preorder. */
typedef struct {
    int32_t position;
    int32_t size;
} subtree;

static subtree *find_subtrees(const mg_dominators *tree)
{
    const int32_t *order = tree->order.items;
    const int32_t *parents = tree->parents.items;
    subtree *subtrees = MG_NEW(subtree, tree->parents.count);
    int32_t *taken = MG_NEW(int32_t, tree->parents.count);
    for (size_t i = tree->order.count; i-- > 0;) {
        subtrees[order[i]].size++;
        if (i > 0)
            subtrees[parents[order[i]]].size += subtrees[order[i]].size;
    }
    for (size_t i = 1; i < tree->order.count; i++) {
        int32_t parent = parents[order[i]];
        subtrees[order[i]].position = subtrees[parent].position + 1 + taken[parent];
        taken[parent] += subtrees[order[i]].size;
    }
    free(taken);
    return subtrees;
}

/* A Fenwick tree: how many of some ranges cover each position. */
typedef struct {
    int32_t *sums;
    int32_t count;
} coverage;

static void cover(coverage c, subtree range, int32_t amount)
{
    for (int32_t i = range.position + 1; i <= c.count; i += i & -i)
        c.sums[i] += amount;
    for (int32_t i = range.position + range.size + 1; i <= c.count; i += i & -i)
        c.sums[i] -= amount;
}

static bool is_covered(coverage c, int32_t position)
{
    int32_t sum = 0;
    for (int32_t i = position + 1; i > 0; i -= i & -i)
        sum += c.sums[i];
    return sum > 0;
}

/* An edge is useless if some vertex must be passed both before it and after it. Going down the
 * forward tree, `passed` covers the backward subtree of each vertex that must have been passed. */
static bool drop_loops(bool *dropped, const mg_graph *graph, const mg_dominators *forward,
                       const mg_dominators *backward)
{
    int32_t count = (int32_t)graph->vertices.count;
    subtree *before = find_subtrees(forward);
    subtree *after = find_subtrees(backward);
    int32_t *preorder = MG_NEW(int32_t, count);
    coverage passed = {MG_NEW(int32_t, count + 1), count};
    bool any = false;
    for (size_t i = 0; i < forward->order.count; i++)
        preorder[before[forward->order.items[i]].position] = forward->order.items[i];
    for (size_t i = 0; i < forward->order.count; i++) {
        int32_t vertex = preorder[i];
        for (int32_t left = i > 0 ? preorder[i - 1] : vertex;
             i > 0 && left != forward->parents.items[vertex]; left = forward->parents.items[left])
            cover(passed, after[left], -1);
        cover(passed, after[vertex], 1);
        for (int32_t j = graph->first_out.items[vertex]; j < graph->first_out.items[vertex + 1];
             j++) {
            subtree to = after[graph->edges.items[j].to];
            if (!dropped[j] && (to.size == 0 || is_covered(passed, to.position)))
                any = dropped[j] = true;
        }
    }
    free(passed.sums);
    free(preorder);
    free(after);
    free(before);
    return any;
}

bool *mg_find_useless_edges(const mg_graph *graph, mg_dominators *forward)
{
    bool *dropped = MG_NEW(bool, graph->edges.count);
    mg_dominators backward = {0};
    for (int32_t round = 0;; round++) {
        mg_find_dominators(forward, graph, dropped, false);
        mg_find_dominators(&backward, graph, dropped, true);
        if (round == MAX_ROUNDS || !drop_loops(dropped, graph, forward, &backward))
            break;
    }
    for (size_t i = 0; i < graph->edges.count; i++)
        dropped[i] |= forward->parents.items[graph->edges.items[i].from] < 0 ||
                      backward.parents.items[graph->edges.items[i].to] < 0;
    mg_dominators_free(&backward);
    return dropped;
}
