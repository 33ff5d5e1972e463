/* Upper routes: floating pieces that are joined sideways, a jump apart, over the line of pieces. */
#include "assembler.h"

#include "mariogen/base/random.h"

enum {
    STRETCH = 200,     /* columns in which a platform of weight 1 begins one route */
    MAX_ROUTES = 4,    /* that one platform begins in a stretch, however it is steered */
    PLACES_TRIED = 12, /* for one route */
    MIN_PLATFORMS = 3,
    MAX_PLATFORMS = 5,
    TRIES_A_PLATFORM = 6,
    MIN_GAP = 2,     /* columns */
    HIGHEST_ROW = 4, /* of a platform, so that a jump from it stays on the screen */
    USUAL_ROW = 6,   /* that a route climbs to, which is out of reach from the ground */
};

typedef struct {
    mg_assembler *assembler;
    mg_random random;
    int32_t right; /* the column where the finish begins */
} route_builder;

static bool is_available(const mg_assembler *assembler, const mg_piece *piece)
{
    const mg_structure *structure = piece->structure;
    return structure->ceiling == mg_placement_at(assembler, 0).piece->structure->ceiling &&
           mg_suits_theme(assembler, piece) && !mg_is_suppressed(assembler, piece) &&
           (structure->limit == 0 || assembler->uses[piece->index] < structure->limit);
}

/* The cell in which the player stands at a piece's left or right connector, from its corner. */
static mg_cell connector_cell(const mg_piece *piece, mg_side side)
{
    size_t i = 0;
    while (piece->connectors.items[i].side != side)
        i++;
    return piece->connectors.items[i].cell;
}

/* Hangs a platform so that the player, jumping from `*from`, lands on its left end at `landing`.
 * `*from` then becomes its right end. */
static bool hang(route_builder *b, const mg_piece *drawn, mg_cell *from, mg_cell landing)
{
    mg_assembler *assembler = b->assembler;
    mg_canvas *canvas = &assembler->canvas;
    const mg_piece *piece = mg_vary(assembler, drawn, mg_random_next(&b->random), MG_ANY_WIDTH);
    mg_placement at = {piece, {landing.column, landing.row - connector_cell(piece, MG_LEFT).row}};
    if (landing.row + 1 < mg_max(HIGHEST_ROW, piece->structure->ceiling + HIGHEST_ROW) ||
        mg_placement_area(at).right > b->right || mg_canvas_test(canvas, at).kind != MG_FITS ||
        mg_check_start(assembler, at).kind != MG_FITS)
        return false;
    mg_place_piece(assembler, at);
    mg_cell end = mg_placement_cell(at, connector_cell(piece, MG_RIGHT));
    if (!mg_terrain_is_place(&canvas->terrain, landing) ||
        !mg_terrain_is_place(&canvas->terrain, end) ||
        !mg_fair_move(&canvas->terrain, *from, landing)) {
        mg_remove_pieces(assembler, canvas->layers.count - 1);
        return false;
    }
    *from = end;
    return true;
}

static bool hang_next(route_builder *b, mg_cell *from)
{
    mg_assembler *assembler = b->assembler;
    const mg_piece *last = mg_placement_at(assembler, assembler->canvas.layers.count - 1).piece;
    for (int32_t i = 0; i < TRIES_A_PLATFORM; i++) {
        mg_draw draw = {0};
        uint64_t key = mg_random_next(&b->random);
        bool found =
            mg_next_draw(assembler, &assembler->grammar->platforms, last, MG_SIDES, key, &draw);
        int32_t gap = MIN_GAP + mg_random_below(&b->random, 2);
        int32_t rise = from->row + 1 > USUAL_ROW
                           ? mg_min(from->row + 1 - USUAL_ROW, MG_MAX_CLIMB - i % 2 - 1)
                           : mg_random_below(&b->random, 3) - 1;
        if (found && is_available(assembler, draw.piece) &&
            hang(b, draw.piece, from, (mg_cell){from->column + gap + 1, from->row - rise}))
            return true;
    }
    return false;
}

/* The route leaves from the lowest place in `column`. */
static bool lay_route(route_builder *b, const mg_piece *first, int32_t column)
{
    mg_assembler *assembler = b->assembler;
    size_t layers = assembler->canvas.layers.count;
    mg_cell from = {column, MG_SCREEN_ROWS - 1};
    while (from.row > 0 && !mg_terrain_is_place(&assembler->canvas.terrain, from))
        from.row--;
    if (!hang(b, first, &from, (mg_cell){column + MIN_GAP, from.row - MG_MAX_CLIMB}))
        return false;
    int32_t wanted = MIN_PLATFORMS + mg_random_below(&b->random, MAX_PLATFORMS - MIN_PLATFORMS + 1);
    int32_t count = 1;
    while (count < wanted && hang_next(b, &from))
        count++;
    if (count < MIN_PLATFORMS)
        mg_remove_pieces(assembler, layers);
    for (size_t i = layers; i < assembler->canvas.layers.count; i++)
        mg_log_placement(assembler, "hang", mg_placement_at(assembler, i), (mg_obstacle){0});
    return count >= MIN_PLATFORMS;
}

static void lay_routes_from(route_builder *b, const mg_piece *first, int32_t left)
{
    mg_assembler *assembler = b->assembler;
    int32_t columns = mg_min(STRETCH, b->right - left);
    double routes = first->structure->weight * mg_steering_factor(assembler, first) /
                    mg_example_rarity(assembler, first) * columns / STRETCH;
    b->random = (mg_random){.seed = mg_mix(assembler->key ^ first->key, ~(uint64_t)left)};
    routes -= mg_unit_interval(mg_random_next(&b->random));
    for (int32_t route = 0; route < routes && route < MAX_ROUTES; route++)
        for (int32_t i = 0; i < PLACES_TRIED && is_available(assembler, first); i++)
            if (lay_route(b, first, left + mg_random_below(&b->random, columns)))
                break;
}

bool mg_add_upper_routes(mg_assembler *assembler)
{
    const mg_pieces *platforms = &assembler->grammar->platforms;
    mg_canvas *canvas = &assembler->canvas;
    size_t layers = canvas->layers.count;
    route_builder b = {
        .assembler = assembler,
        .right = assembler->steps.items[assembler->steps.count - 1].alignment.at.corner.column};
    canvas->air_overlap = true;
    for (int32_t left = mg_placement_at(assembler, 0).piece->width; left < b.right; left += STRETCH)
        for (size_t i = 0; i < platforms->count; i++)
            lay_routes_from(&b, platforms->items[i], left);
    canvas->air_overlap = assembler->options.air_overlap;
    return canvas->layers.count > layers;
}
