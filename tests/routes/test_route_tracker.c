#include "support.h"

#include "mariogen/base/random.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"
#include "mariogen/routes/route_tracker.h"

enum {
    CHANGES = 150 /* to each level */
};

/* A level whose route is tracked, and the same route as it is found from nothing. */
typedef struct {
    mg_level *level;
    mg_difficulty_model model;
    mg_graph graph;
    mg_cheapest_route expected;
    mg_cheapest_route tracked;
    mg_route_splices splices;
    mg_route_tracker *tracker;
    int32_t followed; /* changes */
    int32_t rerouted; /* of those, the ones that gave the route another cost */
} comparison;

static void restart(comparison *c)
{
    mg_route_tracker_free(c->tracker);
    require(mg_graph_build(&c->graph, c->level));
    mg_find_cheapest_route(&c->tracked, &c->graph, c->level, &c->model);
    c->tracker = mg_route_tracker_new(&c->tracked, &c->splices, c->level, &c->model);
}

static void check_same_route(const mg_cheapest_route *a, const mg_cheapest_route *b)
{
    assert_int_equal(a->cost, b->cost);
    if (a->cost == MG_NO_ROUTE)
        return;
    require(a->route_moves.count == b->route_moves.count);
    for (size_t i = 0; i < a->route_moves.count; i++) {
        mg_route_move first = a->route_moves.items[i];
        mg_route_move second = b->route_moves.items[i];
        assert_true(mg_same_cell(first.from, second.from) && mg_same_cell(first.to, second.to));
        assert_int_equal(first.move, second.move);
        assert_int_equal(first.cost, second.cost);
    }
}

/* Gives a column new tiles, and says whether a route is left. */
static bool change_column(comparison *c, int32_t column, const char *tiles, bool is_terrain)
{
    int32_t cost = c->tracked.cost;
    for (int32_t row = 0; row < c->level->height; row++)
        mg_level_set(c->level, column, row, tiles[row]);
    if (!c->tracker ||
        !mg_route_tracker_update(c->tracker, (mg_columns){column, column + 1}, is_terrain)) {
        restart(c);
        return c->tracked.cost != MG_NO_ROUTE;
    }
    if (is_terrain)
        require(mg_graph_build(&c->graph, c->level));
    mg_find_cheapest_route(&c->expected, &c->graph, c->level, &c->model);
    check_same_route(&c->tracked, &c->expected);
    c->followed++;
    c->rerouted += c->tracked.cost != cost;
    return c->tracked.cost != MG_NO_ROUTE;
}

/* Puts an enemy on the route, or else digs a pit or raises a wall anywhere. */
static void change_at_random(comparison *c, mg_random *random)
{
    const mg_route_moves *route = &c->tracked.route_moves;
    mg_cell cell = route->items[mg_random_below(random, (int32_t)route->count)].from;
    bool is_terrain =
        mg_random_below(random, 2) || mg_level_at(c->level, cell.column, cell.row) != '-';
    if (is_terrain)
        cell.column = 4 + mg_random_below(random, c->level->width - 12);
    char before[MG_SCREEN_ROWS];
    char after[MG_SCREEN_ROWS];
    for (int32_t row = 0; row < MG_SCREEN_ROWS; row++)
        before[row] = after[row] = mg_level_at(c->level, cell.column, row);
    if (is_terrain) {
        int32_t top = 6 + mg_random_below(random, MG_SCREEN_ROWS - 6);
        memset(after + top, mg_random_below(random, 2) ? 'X' : '-', (size_t)(MG_SCREEN_ROWS - top));
    } else {
        after[cell.row] = "gky"[mg_random_below(random, 3)];
    }
    if (!change_column(c, cell.column, after, is_terrain) || mg_random_below(random, 3) == 0)
        assert_true(change_column(c, cell.column, before, is_terrain));
}

TEST(the_tracked_route_is_the_one_that_a_new_search_finds)
{
    const char *folder = "levels";
    mg_levels levels = {0};
    require(mg_read_levels(&levels, &mg_disk, NULL, &folder, 1, NULL) == MG_OK);
    for (size_t i = 0; i < levels.count; i++) {
        comparison c = {.level = &levels.items[i].level,
                        .model = mg_default_difficulty_model(&mg_mario)};
        mg_random random = {.seed = i};
        require(c.level->height == MG_SCREEN_ROWS);
        restart(&c);
        require(c.tracker);
        for (int32_t change = 0; change < CHANGES; change++)
            change_at_random(&c, &random);
        assert_true(c.followed >= CHANGES);
        assert_true(c.rerouted >= CHANGES / 4);
        mg_route_tracker_free(c.tracker);
        mg_cheapest_route_free(&c.tracked);
        mg_cheapest_route_free(&c.expected);
        mg_graph_free(&c.graph);
        free(c.splices.items);
    }
    mg_levels_free(&levels);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tracked_route_is_the_one_that_a_new_search_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
