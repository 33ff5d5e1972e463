/* Route analysis against the paper's own method, which lists every simple path. */
#include "support.h"

#include "mariogen/base/random.h"
#include "routes/steps.h"

enum {
    MAX_VERTICES = 13,
    GRAPHS = 20000,
};

/* Edges are pairs of digits, with 0 the start and 1 the goal. A vertex's column is its number. */
static mg_graph graph_of(int32_t vertices, const char *edges)
{
    mg_graph graph = {0};
    for (int32_t i = 0; i < vertices; i++)
        MG_PUSH(&graph.vertices, (mg_cell){i, 0});
    for (; *edges; edges += edges[2] ? 3 : 2)
        MG_PUSH(
            &graph.edges,
            (mg_graph_edge){edges[0] - '0', edges[1] - '0', {edges[1] - '0', 0}, MG_MOVE_WALK, 1});
    mg_graph_index(&graph);
    return graph;
}

static mg_graph random_graph(mg_random *random)
{
    int32_t count = 4 + mg_random_below(random, MAX_VERTICES - 3);
    int32_t two_way = mg_random_below(random, 101); /* per cent */
    mg_graph graph = graph_of(count, "");
    for (int32_t i = count / 2 + mg_random_below(random, 2 * count); i > 0; i--) {
        int32_t ends[2] = {mg_random_below(random, count), mg_random_below(random, count)};
        int32_t ways = mg_random_below(random, 100) < two_way ? 2 : 1;
        if (ends[0] == ends[1] || ends[0] == MG_GRAPH_PIT || ends[1] == MG_GRAPH_PIT)
            continue;
        for (int32_t way = 0; way < ways; way++)
            if (ends[way] != MG_GRAPH_FLAG)
                MG_PUSH(&graph.edges, (mg_graph_edge){ends[way],
                                                      ends[!way],
                                                      {ends[!way], 0},
                                                      MG_MOVE_WALK,
                                                      mg_random_below(random, 10)});
    }
    mg_graph_index(&graph);
    return graph;
}

typedef struct {
    uint32_t on_all; /* a bit for each vertex */
    uint32_t on_some;
    int32_t cheapest;
} paths;

static void list_paths(paths *found, const mg_graph *graph, int32_t at, uint32_t seen, int32_t cost)
{
    seen |= 1U << at;
    if (at == MG_GRAPH_FLAG)
        *found =
            (paths){found->on_all & seen, found->on_some | seen, mg_min(found->cheapest, cost)};
    for (size_t i = 0; i < graph->edges.count; i++) {
        mg_graph_edge edge = graph->edges.items[i];
        if (edge.from == at && !(seen >> edge.to & 1))
            list_paths(found, graph, edge.to, seen, cost + edge.cost);
    }
}

static uint32_t reached_from(const mg_graph *graph, int32_t at, uint32_t seen)
{
    seen |= 1U << at;
    for (size_t i = 0; i < graph->edges.count; i++)
        if (graph->edges.items[i].from == at && !(seen >> graph->edges.items[i].to & 1))
            seen = reached_from(graph, graph->edges.items[i].to, seen);
    return seen;
}

static int32_t count_neighbours(const mg_graph *graph, int32_t vertex)
{
    uint32_t seen = 0;
    for (size_t i = 0; i < graph->edges.count; i++) {
        mg_graph_edge edge = graph->edges.items[i];
        seen |= (uint32_t)(edge.from == vertex) << edge.to | (uint32_t)(edge.to == vertex)
                                                                 << edge.from;
    }
    return __builtin_popcount(seen);
}

/* The paths are those of the graph before compression, so that is checked too. */
static mg_vertex_class class_by_brute_force(const mg_graph *graph, const mg_graph *compressed,
                                            const paths *found, int32_t kept)
{
    int32_t vertex = compressed->vertices.items[kept].column;
    if (found->on_some >> vertex & 1)
        return found->on_all >> vertex & 1 ? MG_MANDATORY : MG_OPTIONAL;
    if (!(reached_from(graph, MG_GRAPH_START, 0) >> vertex & 1))
        return MG_UNREACHABLE;
    if (!(reached_from(graph, vertex, 0) >> MG_GRAPH_FLAG & 1))
        return MG_VAIN;
    return count_neighbours(compressed, kept) == 1 ? MG_DEAD_END : MG_PATH_TO_DEAD_END;
}

static void check_segment(const mg_route_node *segment)
{
    int32_t cost = segment->kind == MG_ROUTE_SEQUENCE ? 0 : MG_NO_ROUTE;
    int32_t at = segment->from;
    for (size_t i = 0; i < segment->parts.count; i++) {
        const mg_route_node *part = &segment->parts.items[i];
        bool in_series = segment->kind == MG_ROUTE_SEQUENCE;
        check_segment(part);
        assert_int_equal(part->from, in_series ? at : segment->from);
        at = part->to;
        assert_true(in_series || at == segment->to);
        cost = in_series ? cost + part->cost : mg_min(cost, part->cost);
    }
    assert_int_equal(segment->kind == MG_ROUTE_MOVE, segment->parts.count == 0);
    assert_true(segment->kind == MG_ROUTE_MOVE || (at == segment->to && cost == segment->cost));
}

static void check_spurs(const mg_route_tree *routes)
{
    size_t dead_ends = 0;
    for (size_t i = 0; i < routes->dead_end_paths.count; i++) {
        const mg_indexes *way = &routes->dead_end_paths.items[i].vertices;
        assert_true(routes->classes.items[way->items[0]] <= MG_OPTIONAL);
        for (size_t j = 1; j < way->count; j++)
            assert_in_range(routes->classes.items[way->items[j]], MG_DEAD_END, MG_PATH_TO_DEAD_END);
        dead_ends += routes->classes.items[way->items[way->count - 1]] == MG_DEAD_END;
    }
    for (size_t i = 0; i < routes->classes.count; i++)
        dead_ends -= routes->classes.items[i] == MG_DEAD_END;
    assert_int_equal(dead_ends, 0);
}

TEST(it_agrees_with_brute_force_but_for_a_few_vertices_that_it_calls_optional)
{
    mg_random random = {.seed = 1};
    mg_route_tree routes = {0};
    int32_t counts[MG_VERTEX_CLASSES] = {0};
    int32_t differences = 0;
    for (int32_t i = 0; i < GRAPHS; i++) {
        mg_graph graph = random_graph(&random);
        paths found = {UINT32_MAX, 0, MG_NO_ROUTE};
        list_paths(&found, &graph, MG_GRAPH_START, 0, 0);
        mg_route_tree_of_graph(&routes, &graph);
        for (int32_t kept = 0; kept < (int32_t)routes.classes.count; kept++) {
            mg_vertex_class theirs = class_by_brute_force(&graph, &routes.graph, &found, kept);
            bool doubted =
                routes.classes.items[kept] == MG_OPTIONAL && theirs == MG_PATH_TO_DEAD_END;
            assert_true(doubted || routes.classes.items[kept] == theirs);
            differences += doubted;
            counts[theirs] += kept != MG_GRAPH_PIT;
        }
        assert_int_equal(routes.tree.parts.count > 0 ? routes.tree.cost : MG_NO_ROUTE,
                         found.cheapest);
        if (routes.tree.parts.count > 0)
            check_segment(&routes.tree);
        check_spurs(&routes);
        mg_graph_free(&graph);
    }
    int32_t total = 0;
    for (size_t i = 0; i < MG_VERTEX_CLASSES; i++) {
        assert_true(counts[i] > GRAPHS / 20);
        total += counts[i];
    }
    print_message("%d of %d vertices differ\n", differences, total);
    assert_true(differences < total / 1000);
    mg_route_tree_free(&routes);
}

TEST(the_two_rules_remove_steps_and_corridors_and_keep_dead_ends)
{
    mg_graph graph = graph_of(9, "03 34 45 54 56 65 61 47 74 78 87");
    mg_route_tree routes = {0};
    mg_route_tree_of_graph(&routes, &graph);
    static const int32_t kept[] = {0, 1, MG_GRAPH_PIT, 4, 6, 8};
    assert_int_equal(routes.graph.vertices.count, MG_COUNT_OF(kept));
    for (size_t i = 0; i < MG_COUNT_OF(kept); i++)
        assert_int_equal(routes.graph.vertices.items[i].column, kept[i]);
    assert_int_equal(routes.tree.parts.count, 3);
    assert_int_equal(routes.tree.cost, 5);
    assert_int_equal(routes.dead_end_paths.count, 1);
    assert_int_equal(routes.dead_end_paths.items[0].cost, 2);
    mg_route_tree_free(&routes);
    mg_graph_free(&graph);
}

TEST(parallel_ways_are_a_choice_and_crossing_ones_a_mesh)
{
    mg_graph graph = graph_of(8, "03 35 04 45 56 57 67 61 71");
    mg_route_tree routes = {0};
    mg_route_tree_of_graph(&routes, &graph);
    require(routes.tree.parts.count == 2);
    assert_int_equal(routes.tree.parts.items[0].kind, MG_ROUTE_CHOICE);
    assert_int_equal(routes.tree.parts.items[0].parts.count, 2);
    assert_int_equal(routes.tree.parts.items[1].kind, MG_ROUTE_MESH);
    assert_int_equal(routes.tree.parts.items[1].parts.count, 2);
    mg_route_tree_free(&routes);
    mg_graph_free(&graph);
}

/* The example of docs/tuning.md, with a dead end at 4 so that 3 is not compressed away. */
TEST(a_vertex_that_no_one_vertex_rules_out_is_called_optional)
{
    mg_graph graph = graph_of(8, "06 07 76 65 75 61 51 53 37 34 43");
    paths found = {UINT32_MAX, 0, MG_NO_ROUTE};
    mg_route_tree routes = {0};
    list_paths(&found, &graph, MG_GRAPH_START, 0, 0);
    mg_route_tree_of_graph(&routes, &graph);
    assert_int_equal(class_by_brute_force(&graph, &routes.graph, &found, 3), MG_PATH_TO_DEAD_END);
    assert_int_equal(routes.classes.items[3], MG_OPTIONAL);
    mg_route_tree_free(&routes);
    mg_graph_free(&graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_agrees_with_brute_force_but_for_a_few_vertices_that_it_calls_optional),
        cmocka_unit_test(the_two_rules_remove_steps_and_corridors_and_keep_dead_ends),
        cmocka_unit_test(parallel_ways_are_a_choice_and_crossing_ones_a_mesh),
        cmocka_unit_test(a_vertex_that_no_one_vertex_rules_out_is_called_optional),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
