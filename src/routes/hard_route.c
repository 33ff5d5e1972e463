/* Whether a game's hard moves reach the goal. They have no coefficients, so no cost is given. */
#include "mariogen/routes/difficulty.h"

bool mg_has_hard_route(const mg_level *level, const mg_game *game, mg_buffer *why_not)
{
    mg_difficulty_model model = mg_default_difficulty_model(game);
    if (!mg_allow_hard_moves(&model.game))
        return false;
    mg_graph graph = {0};
    mg_cheapest_route route = {0};
    bool fits = mg_graph_build_in(&graph, level, &model.game, (mg_graph_scope){0});
    mg_find_cheapest_route(&route, fits ? &graph : NULL, level, &model);
    bool found = route.cost != MG_NO_ROUTE;
    mg_buffer_clear(why_not);
    if (!found)
        mg_put_why_no_route(why_not, &route, fits ? &graph : NULL, level, &model.game);
    mg_cheapest_route_free(&route);
    mg_graph_free(&graph);
    return found;
}
