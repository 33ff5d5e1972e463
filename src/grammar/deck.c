/* The order in which a composed level takes its pieces. The library is dealt like a shuffled deck
 * with `weight` copies of each piece, so a level has its example's mix and repeats nothing until
 * the deck runs out. A lot is the time at which a piece is due, where 1 is one pass through the
 * deck. Whatever counts against a piece puts that time off. */
#include "assembler.h"

#include <math.h>

#include "mariogen/base/random.h"

enum {
    RECENT_LAYERS = 5,
    SOON = 24,         /* columns */
    PACE_COLUMNS = 20, /* over which a count is expected to vary by chance */
};

/* Delays, in passes through the deck. */
#define USED_JUST_NOW 1.5
#define AS_IN_EXAMPLE 0.15
#define STEP_AT_SEAM 0.6
#define PIT_AT_SEAM 10.0
#define OFF_PACE 0.03         /* for each standard deviation that a count would be off by */
#define FAR_OFF_PACE 0.8      /* for each one beyond CHANCE_DEVIATIONS */
#define TOO_MANY_POWERUPS 4.0 /* since one too many makes a whole level easy */

#define CHANCE_DEVIATIONS 1.5
#define MIN_VARIANCE 0.1 /* of a count, for things that the example lacks */
#define DUE_WITHIN 0.7   /* of its "where", so that a piece has more than one chance */

static double time_of_use(const mg_assembler *assembler, const mg_piece *piece, int32_t uses)
{
    uint64_t key = mg_mix(assembler->key ^ piece->key, (uint64_t)uses);
    return (uses + mg_unit_interval(key)) * piece->inverse_weight *
           mg_example_rarity(assembler, piece);
}

double mg_earliest_deck_lot(const mg_assembler *assembler, const mg_piece *piece)
{
    return piece->structure->where.kind == MG_WHERE_WITHIN ? 0 : time_of_use(assembler, piece, 0);
}

static double due_time(const mg_assembler *assembler, const mg_piece *piece)
{
    double time = time_of_use(assembler, piece, assembler->uses[piece->index]);
    mg_where where = piece->structure->where;
    if (where.kind == MG_WHERE_ANY)
        return time;
    if (assembler->filter) /* a plan gets such a piece only by asking for nothing else */
        return where.kind == MG_WHERE_WITHIN ? time : time + MG_MAX_COLUMNS;
    double steering = mg_steering_factor(assembler, piece);
    if (where.kind != MG_WHERE_WITHIN || time >= steering)
        return time;
    /* Its turn in the first pass is moved into the part of the level where it belongs. */
    double due =
        where.percent.low + time / steering * DUE_WITHIN * (where.percent.high - where.percent.low);
    return 100 * mg_share_of_level(assembler, piece) >= due ? 0 : steering;
}

static bool was_just_used(const mg_assembler *assembler, const mg_piece *piece)
{
    size_t layers = assembler->canvas.layers.count;
    for (size_t back = 1;
         assembler->uses[piece->index] > 0 && back <= RECENT_LAYERS && back <= layers; back++)
        if (mg_placement_at(assembler, layers - back).piece->index == piece->index)
            return true;
    return false;
}

static bool exceeds_powerups(const mg_assembler *assembler, const mg_piece *piece, double rate)
{
    const mg_piece *finish = assembler->outline.finish;
    int32_t columns =
        mg_max(assembler->options.width, assembler->canvas.width + MG_RATE_COLUMNS / 2);
    int32_t count = assembler->contents[MG_RATE_POWERUPS] + piece->contents[MG_RATE_POWERUPS] +
                    (finish ? finish->contents[MG_RATE_POWERUPS] : 0);
    return piece->contents[MG_RATE_POWERUPS] > 0 && count > fmax(1, rate * columns + 0.5);
}

/* Whether nobody has asked for the piece, and the level can do without it. */
static bool is_optional(const mg_assembler *assembler, const mg_piece *piece)
{
    return piece->style && !assembler->relaxed && !assembler->filter &&
           mg_steering_factor(assembler, piece) <= 1;
}

/* How many there should be in the first `columns`. What the start and the finish lack of the whole
 * level's share is spread over the pieces between them. */
static double count_due(const mg_assembler *assembler, mg_rate kind, double rate, int32_t columns)
{
    const mg_piece *start = mg_placement_at(assembler, 0).piece;
    const mg_piece *finish = assembler->outline.finish;
    int32_t width = assembler->options.width;
    if (!finish || width <= start->width + finish->width)
        return rate * columns;
    double between = rate * width - start->contents[kind] - finish->contents[kind];
    return start->contents[kind] +
           between * (columns - start->width) / (width - start->width - finish->width);
}

static double delay_for_pace(const mg_assembler *assembler, const mg_piece *piece)
{
    const mg_pace *pace = &mg_placement_at(assembler, 0).piece->structure->pace;
    int32_t columns = assembler->canvas.width + piece->width;
    double delay = 0;
    for (mg_rate kind = MG_RATE_ENEMIES; kind < MG_RATES; kind++) {
        bool curve_decides = assembler->grammar->asked.curve.count > 0 && kind != MG_RATE_POWERUPS;
        if (!pace->has_rate[kind] || curve_decides)
            continue;
        double rate = pace->rates[kind] / MG_RATE_COLUMNS;
        double off = assembler->contents[kind] + piece->contents[kind] -
                     count_due(assembler, kind, rate, columns);
        double deviations = fabs(off) / sqrt(MIN_VARIANCE + rate * PACE_COLUMNS);
        delay += OFF_PACE * deviations;
        /* Further than chance would take it, the deck itself must have another mix. */
        if (deviations > CHANCE_DEVIATIONS && !assembler->draw_options.weight_factors)
            delay += FAR_OFF_PACE * (deviations - CHANCE_DEVIATIONS);
        if (kind == MG_RATE_POWERUPS && exceeds_powerups(assembler, piece, rate))
            delay += is_optional(assembler, piece) ? HUGE_VAL : TOO_MANY_POWERUPS;
    }
    return delay;
}

/* A level should not retell its example, so pieces avoid the order that they have there. */
static double delay_for_order(const mg_piece *piece, const mg_piece *after)
{
    if (!piece->style || piece->style != after->style)
        return 0;
    int32_t gap = piece->structure->origins.items[0].corner.column -
                  after->structure->origins.items[0].corner.column - after->original->tiles.width;
    return gap < 0 ? 0 : gap < SOON ? 2 * AS_IN_EXAMPLE : AS_IN_EXAMPLE;
}

double mg_deck_lot(const mg_assembler *assembler, const mg_piece *piece, const mg_piece *after)
{
    double lot = due_time(assembler, piece) + delay_for_pace(assembler, piece) +
                 mg_delay_for_curve(assembler, piece) + delay_for_order(piece, after);
    if (was_just_used(assembler, piece))
        lot += USED_JUST_NOW;
    if (piece->style && after->style && piece->left.floor != after->right.floor)
        lot += piece->left.floor > 0 && after->right.floor > 0 ? STEP_AT_SEAM : PIT_AT_SEAM;
    return lot;
}
