#include "support.h"

#include "mariogen/os/disk.h"
#include "mariogen/routes/difficulty.h"

static int32_t cost_in(const char *game, mg_level level)
{
    mg_game book;
    mg_graph graph = {0};
    mg_cheapest_route cheapest_route = {0};
    require(mg_game_read(&book, &mg_disk, game, NULL) == MG_OK);
    require(mg_graph_build_in(&graph, &level, &book, (mg_graph_scope){0}));
    mg_difficulty_model difficulty_model = mg_default_difficulty_model(&book);
    mg_find_cheapest_route(&cheapest_route, &graph, &level, &difficulty_model);
    int32_t cost = cheapest_route.cost;
    int32_t sum = 0;
    for (size_t i = 0; i < cheapest_route.route_moves.count; i++)
        sum += cheapest_route.route_moves.items[i].cost;
    assert_int_equal(sum, cost == MG_NO_ROUTE ? 0 : cost);
    mg_cheapest_route_free(&cheapest_route);
    mg_graph_free(&graph);
    mg_level_free(&level);
    return cost;
}

#define COST(...) cost_in(MG_MARIO_NAME, SCREEN(__VA_ARGS__))

TEST(it_is_the_sum_of_the_coefficients)
{
    assert_int_equal(COST("M---------F", "XXXXXXXXXXX"), 10 * 2);
    assert_int_equal(COST("M---g--y--F", "XXXXXXXXXXX"), 10 * 2 + 100 + 250);
    assert_int_equal(COST("M---------F", "XXXX---XXXX"), 10 * 2 + 20 + 50 + 3 * 40);
    assert_int_equal(COST("----TT-----", "M---TT----F", "XXXXXXXXXXX"), 10 * 2 + 20 + 150);
    assert_int_equal(COST("M--------------F", "X-------------XX"), MG_NO_ROUTE);
}

TEST(the_cheapest_of_two_routes_counts)
{
    assert_int_equal(COST("---SSSSSSSSSSSSSSSS---", "----------------------",
                          "----------------------", "M-------y--y--y------F",
                          "XXXXXXXXXXXXXXXXXXXXXX"),
                     21 * 2 + 20 + 5);
}

TEST(an_enemy_far_under_a_jump_counts_half)
{
    assert_int_equal(COST("M-------F", "###---###", "###---###", "###-k-###", "XXXXXXXXX"),
                     8 * 2 + 20 + 75);
}

TEST(the_way_to_a_switch_and_back_counts)
{
    assert_int_equal(cost_in("crypt", LEVEL("a--S-A-G", "########")), (3 + 7) * 2);
    assert_int_equal(cost_in("crypt", LEVEL("b-A-aS-B-G", "##########")), (5 + 9) * 2);
    assert_int_equal(cost_in("crypt", LEVEL("b-A--S-Ba-G", "###########")), MG_NO_ROUTE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_is_the_sum_of_the_coefficients),
        cmocka_unit_test(the_cheapest_of_two_routes_counts),
        cmocka_unit_test(an_enemy_far_under_a_jump_counts_half),
        cmocka_unit_test(the_way_to_a_switch_and_back_counts),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
