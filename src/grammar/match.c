#include "mariogen/match.h"

#include "join.h"

typedef struct {
    const mg_grammar *grammar;
    mg_matching *matching;
    mg_joiner joiner;
    bool *reached;  /* by node: a line of pieces leads here from a start */
    bool *finishes; /* by node: a line leads on from here to a finish */
    bool *usable;
} matcher;

static const mg_piece *piece_at(const matcher *m, size_t index)
{
    return &m->grammar->pieces.items[index];
}

static bool is_paper(const matcher *m)
{
    return m->grammar->method == MG_METHOD_PAPER;
}

static void find_joins(matcher *m, const mg_piece *a, mg_side side)
{
    if (a->structure->weight == 0 || !mg_has_port(a, side) || (side == MG_LEFT && !is_paper(m)))
        return;
    for (size_t i = 0; i < m->grammar->pieces.count; i++) {
        const mg_piece *b = piece_at(m, i);
        mg_way way;
        if (b->structure->weight == 0 || !mg_has_port(b, mg_opposite(side)) ||
            mg_try_pair(&m->joiner, a, side, b, &way).kind != MG_FITS)
            continue;
        mg_cell offset = {way.at.corner.column, way.at.corner.row - a->structure->row};
        MG_PUSH(&m->matching->joins, (mg_join){a->index, i, side, offset});
    }
}

static bool is_in_line(const matcher *m, const mg_join *join)
{
    return is_paper(m) || mg_leads_on(piece_at(m, join->from), join->side);
}

typedef enum {
    ALONG_THE_LINE,
    BACK_ALONG_THE_LINE,
    OFF_THE_LINE,
} direction;

static void spread(const matcher *m, bool *marked, direction toward)
{
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < m->matching->joins.count; i++) {
            const mg_join *join = &m->matching->joins.items[i];
            size_t from = toward == BACK_ALONG_THE_LINE ? join->to : join->from;
            size_t to = toward == BACK_ALONG_THE_LINE ? join->from : join->to;
            if (marked[from] && !marked[to] && is_in_line(m, join) == (toward != OFF_THE_LINE)) {
                marked[to] = true;
                changed = true;
            }
        }
    }
}

static void find_usable(matcher *m)
{
    size_t count = m->grammar->pieces.count;
    for (size_t i = 0; i < m->grammar->starts.count; i++)
        m->reached[m->grammar->starts.items[i]->index] = true;
    for (size_t i = 0; i < count; i++)
        m->finishes[i] = is_paper(m) || piece_at(m, i)->role == MG_ROLE_FINISH;
    spread(m, m->reached, ALONG_THE_LINE);
    spread(m, m->finishes, BACK_ALONG_THE_LINE);
    for (size_t i = 0; i < count; i++)
        m->usable[i] = m->reached[i] && m->finishes[i];
    spread(m, m->usable, OFF_THE_LINE);
}

/* Adds the nearest miss among the pieces `marked`, before `piece` or after it. */
static void put_nearest_miss(mg_buffer *out, matcher *m, const mg_piece *piece, const bool *marked,
                             bool before)
{
    const mg_piece *other = NULL;
    mg_obstacle nearest = {MG_WRONG_END, {0, 0}};
    for (size_t i = 0; i < m->grammar->pieces.count; i++) {
        for (mg_side side = MG_DOWN; marked[i] && side < MG_SIDES; side++) {
            mg_way way;
            mg_obstacle obstacle = before
                                       ? mg_try_pair(&m->joiner, piece_at(m, i), side, piece, &way)
                                       : mg_try_pair(&m->joiner, piece, side, piece_at(m, i), &way);
            if (obstacle.kind > nearest.kind) {
                nearest = obstacle;
                other = piece_at(m, i);
            }
        }
    }
    if (!other) {
        mg_buffer_puts(out, ": none has a connector that faces one of its own");
        return;
    }
    mg_buffer_printf(out, ": %s '%s', ", before ? "after" : "before", other->structure->name);
    mg_obstacle_put_text(out, nearest);
}

static void put_reason(mg_buffer *out, matcher *m, const mg_piece *piece)
{
    mg_obstacle alone = {MG_FITS, {0, 0}};
    if (!is_paper(m))
        alone = mg_try_alone(&m->joiner, piece);
    bool reached = m->reached[piece->index];
    if (piece->structure->weight == 0) {
        mg_buffer_puts(out, "its weight is 0");
    } else if (piece->ports.count == 0) {
        mg_buffer_puts(out, "it has no connectors");
    } else if (is_paper(m) && piece->role != MG_ROLE_BODY) {
        mg_buffer_puts(out, "the paper's method has its own start and no finish");
    } else if (alone.kind != MG_FITS) {
        mg_buffer_puts(out, "within it, ");
        mg_obstacle_put_text(out, alone);
    } else if (!reached && piece->sides == 1U << MG_RIGHT && !is_paper(m)) {
        mg_buffer_puts(out, "it has no left connector to come in by");
    } else if (reached && piece->role != MG_ROLE_FINISH && piece->sides == 1U << MG_LEFT) {
        mg_buffer_puts(out, "it has no right connector to go on from");
    } else if (reached) {
        mg_buffer_puts(out, "no piece that leads to a finish can follow it");
        put_nearest_miss(out, m, piece, m->finishes, false);
    } else {
        mg_buffer_puts(out, "it can follow no piece that a start leads to");
        put_nearest_miss(out, m, piece, m->reached, true);
    }
}

mg_matching mg_match(const mg_grammar *grammar)
{
    size_t count = grammar->pieces.count;
    mg_matching matching = {.method = grammar->method};
    matcher m = {grammar,
                 &matching,
                 {.grammar = grammar},
                 MG_NEW(bool, count),
                 MG_NEW(bool, count),
                 MG_NEW(bool, count)};
    for (size_t i = 0; i < count; i++)
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            find_joins(&m, piece_at(&m, i), side);
    find_usable(&m);
    for (size_t i = 0; i < count; i++) {
        const mg_piece *piece = piece_at(&m, i);
        mg_buffer reason = {0};
        if (!m.usable[i] || piece->structure->weight == 0)
            put_reason(&reason, &m, piece);
        MG_PUSH(&matching.nodes, (mg_match_node){piece->structure, piece->built_in, reason.data});
    }
    mg_joiner_free(&m.joiner);
    free(m.reached);
    free(m.finishes);
    free(m.usable);
    return matching;
}

void mg_matching_free(mg_matching *matching)
{
    for (size_t i = 0; i < matching->nodes.count; i++)
        free(matching->nodes.items[i].unusable);
    free(matching->nodes.items);
    free(matching->joins.items);
    *matching = (mg_matching){0};
}
