/* Shaping a composed level's difficulty by the choice of its pieces. */
#include "assembler.h"

#include "mariogen/routes/difficulty.h"

enum {
    SAMPLES = 4,
    MISSES_WITH_MARGIN = 16,
    MAX_CURVES_MISSED = 48 /* after which the library is taken to have no harder pieces */
};

#define OFF_CURVE                                                                                  \
    3.0 /* passes through the deck, for being off by as much as the mean difficulty                \
         */
#define CURVE_MARGIN 0.3 /* by which a stretch must be harder than one with half of its share */
#define MIN_FREE_SHARE 0.2

/* The mean difficulty of a column, among the pieces that are at least as hard as `least`. */
static double mean_difficulty(const mg_assembler *assembler, double least)
{
    const mg_pieces *bodies = &assembler->grammar->bodies[MG_LEFT];
    double difficulty = 0;
    double columns = 0;
    for (size_t i = 0; i < bodies->count; i++) {
        const mg_piece *piece = bodies->items[i];
        double uses = piece->structure->weight / mg_example_rarity(assembler, piece);
        if (mg_suits_level(assembler, piece) && piece->difficulty >= least * piece->width) {
            difficulty += uses * piece->difficulty;
            columns += uses * piece->width;
        }
    }
    return difficulty > 0 ? difficulty / columns : 1;
}

/* The start and the finish are easy, so the rest of their stretches must make up for them. */
static double free_share(const mg_assembler *assembler, size_t stretch, size_t count)
{
    const mg_piece *finish = assembler->outline.finish;
    int32_t taken = (stretch == 0 ? mg_placement_at(assembler, 0).piece->width : 0) +
                    (stretch + 1 == count && finish ? finish->width : 0);
    int32_t width = mg_max(assembler->options.width, assembler->options.whole_width);
    return width == 0 ? 1 : fmax(MIN_FREE_SHARE, 1 - taken * (double)count / width);
}

/* The level is as hard as usual, unless the hardest stretch would then want more than the library's
 * harder pieces can give. */
void mg_outline_curve(mg_assembler *assembler)
{
    const mg_curve *curve = &assembler->grammar->asked.curve;
    mg_outline *outline = &assembler->outline;
    double *wanted = outline->wanted_difficulty;
    double sum = 0;
    double peak = 0;
    for (size_t i = 0; i < curve->count; i++) {
        wanted[i] = curve->shares[i] / free_share(assembler, i, curve->count);
        sum += curve->shares[i];
        peak = fmax(peak, wanted[i]);
    }
    double mean = outline->mean_difficulty = mean_difficulty(assembler, 0);
    double hard =
        mean_difficulty(assembler, mean_difficulty(assembler, mean * (1 - 1e-9)) * (1 - 1e-9));
    double scale = fmin(mean * (double)curve->count / sum, hard / peak);
    for (size_t i = 0; i < curve->count; i++)
        wanted[i] *= scale;
}

double mg_delay_for_curve(const mg_assembler *assembler, const mg_piece *piece)
{
    const mg_outline *outline = &assembler->outline;
    double count = (double)assembler->grammar->asked.curve.count;
    if (count == 0 || assembler->filter)
        return 0;
    /* A piece may lie in two stretches, so it is sampled at several columns. */
    int32_t width = mg_max(assembler->options.width, assembler->options.whole_width);
    double span = width > 0 ? (double)piece->width / width : 0;
    double middle = mg_share_of_level(assembler, piece);
    double off = 0;
    for (int32_t i = 0; i < SAMPLES; i++) {
        double progress = middle + span * ((i + 0.5) / SAMPLES - 0.5);
        off += fabs(piece->difficulty / piece->width -
                    outline->wanted_difficulty[(size_t)fmin(progress * count, count - 1)]) /
               SAMPLES;
    }
    return OFF_CURVE * (1 + assembler->curves_missed % 4) * off / outline->mean_difficulty;
}

/* False if the level has no fair route to measure. */
static bool measure_stretches(double *costs, size_t count, mg_assembler *assembler)
{
    const mg_level *level = &assembler->painted;
    mg_graph *graph = &assembler->trial.finder.graph;
    mg_difficulty_model model = mg_default_difficulty_model(&mg_mario);
    mg_cheapest_route route = {0};
    mg_find_cheapest_route(&route, mg_graph_build(graph, level) ? graph : NULL, level, &model);
    for (size_t i = 0; i < route.route_moves.count; i++) {
        mg_route_move move = route.route_moves.items[i];
        costs[(size_t)(move.from.column + move.to.column) * count / (2 * (size_t)level->width)] +=
            move.cost;
    }
    bool measured = route.cost != MG_NO_ROUTE;
    mg_cheapest_route_free(&route);
    return measured;
}

static bool has_peak_of(const mg_curve *curve, const double *costs, double margin)
{
    double peak = 0;
    for (size_t i = 0; i < curve->count; i++)
        peak = fmax(peak, curve->shares[i]);
    for (size_t i = 0; i < curve->count; i++)
        for (size_t j = 0; curve->shares[i] == peak && j < curve->count; j++)
            if (curve->shares[j] < peak &&
                costs[i] <= costs[j] * (1 + 2 * margin * (1 - curve->shares[j] / peak)))
                return false;
    return true;
}

bool mg_follows_curve(mg_assembler *assembler)
{
    const mg_curve *curve = &assembler->grammar->asked.curve;
    double costs[MG_MAX_CURVE_STRETCHES] = {0};
    double margin = CURVE_MARGIN / (assembler->curves_missed < MISSES_WITH_MARGIN ? 1 : 3);
    if (curve->count == 0 || assembler->options.whole_width > 0 ||
        !measure_stretches(costs, curve->count, assembler) || has_peak_of(curve, costs, margin))
        return true;
    if (assembler->curves_missed == MAX_CURVES_MISSED) {
        mg_log(assembler,
               "keep it, though no attempt had its hardest stretch where the curve does");
        return true;
    }
    assembler->curves_missed++;
    return false;
}
