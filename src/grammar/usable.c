#include "usable.h"

#include "mariogen/grammar/match.h"

enum {
    TRIES_FOR_WARNINGS = 30000, /* pairs: a few tenths of a second at most */
    PARTNERS_OF_A_FAULT =
        500, /* tried, in a huge library, for one that would mend a piece's own fault */
};

typedef struct {
    const mg_grammar *grammar;
    mg_joiner joiner;
    int64_t tries_left;
    bool *reached;  /* by piece: a line of pieces leads here from a start */
    bool *finishes; /* by piece: a line leads on from here to a finish */
    bool *usable;
    int32_t *partners_left; /* by piece */
} matcher;

typedef enum {
    ALONG_THE_LINE,
    BACK_ALONG_THE_LINE,
    OFF_THE_LINE,
} draw_options;

static const mg_piece *piece_at(const matcher *m, size_t index)
{
    return &m->grammar->pieces.items[index];
}

static bool is_paper(const matcher *m)
{
    return m->grammar->method == MG_METHOD_PAPER;
}

bool mg_might_join(const mg_grammar *grammar, const mg_piece *a, mg_side side, const mg_piece *b)
{
    bool paper = grammar->method == MG_METHOD_PAPER;
    return mg_has_connector(a, side) && mg_has_connector(b, mg_opposite(side)) && !a->is_off &&
           !b->is_off &&
           (paper || (side != MG_LEFT && a->structure->ceiling == b->structure->ceiling));
}

static bool links(matcher *m, const mg_piece *a, const mg_piece *b, bool in_line)
{
    for (mg_side side = MG_LEFT; side < MG_SIDES; side++) {
        if (!mg_might_join(m->grammar, a, side, b) ||
            (is_paper(m) || mg_leads_on(a, side)) != in_line)
            continue;
        m->tries_left--;
        if (mg_joins(&m->joiner, a, side, b))
            return true;
    }
    return false;
}

static int32_t partners_for(matcher *m, const mg_piece *piece)
{
    bool is_huge = m->grammar->library->count > MG_MAX_MATCHED && !is_paper(m);
    return is_huge && mg_try_alone(&m->joiner, piece).kind != MG_FITS ? PARTNERS_OF_A_FAULT
                                                                      : INT32_MAX;
}

/* Each marked piece is tried only against those still unmarked, and the first few mark nearly all,
 * so this takes far fewer tries than there are pairs. */
static void spread(matcher *m, bool *marked, draw_options toward)
{
    mg_pieces queue = {0};
    mg_pieces rest = {0};
    for (size_t i = 0; i < m->grammar->pieces.count; i++) {
        MG_PUSH(marked[i] ? &queue : &rest, piece_at(m, i));
        m->partners_left[i] = partners_for(m, piece_at(m, i));
    }
    for (size_t next = 0; next < queue.count && m->tries_left > 0; next++) {
        const mg_piece *known = queue.items[next];
        for (size_t i = rest.count; i-- > 0;) {
            const mg_piece *other = rest.items[i];
            if (m->partners_left[other->index] == 0) {
                rest.items[i] = rest.items[--rest.count];
                continue;
            }
            m->partners_left[other->index]--;
            if (toward == BACK_ALONG_THE_LINE ? !links(m, other, known, true)
                                              : !links(m, known, other, toward == ALONG_THE_LINE))
                continue;
            marked[other->index] = true;
            rest.items[i] = rest.items[--rest.count];
            MG_PUSH(&queue, other);
        }
    }
    free(queue.items);
    free(rest.items);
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
    for (size_t i = 0; i < m->grammar->pieces.count && (!other || m->tries_left-- > 0); i++) {
        for (mg_side side = MG_DOWN; marked[i] && side < MG_SIDES; side++) {
            mg_alignment alignment;
            mg_obstacle obstacle =
                before ? mg_try_pair(&m->joiner, piece_at(m, i), side, piece, &alignment)
                       : mg_try_pair(&m->joiner, piece, side, piece_at(m, i), &alignment);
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
    } else if (piece->connectors.count == 0) {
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

char **mg_find_unusable(const mg_grammar *grammar, int64_t tries)
{
    size_t count = grammar->pieces.count;
    matcher m = {grammar,
                 {.grammar = grammar},
                 tries,
                 MG_NEW(bool, count),
                 MG_NEW(bool, count),
                 MG_NEW(bool, count),
                 MG_NEW(int32_t, count)};
    char **reasons = MG_NEW(char *, count);
    find_usable(&m);
    bool settled = m.tries_left > 0;
    for (size_t i = 0; i < count; i++) {
        const mg_piece *piece = piece_at(&m, i);
        mg_buffer reason = {0};
        bool is_platform = (grammar->composed || piece->structure->compose) && mg_floats(piece);
        bool unusable = !m.usable[i] && !is_platform &&
                        (settled || mg_try_alone(&m.joiner, piece).kind != MG_FITS);
        if (unusable || piece->structure->weight == 0)
            put_reason(&reason, &m, piece);
        reasons[i] = reason.data;
    }
    mg_joiner_free(&m.joiner);
    free(m.reached);
    free(m.finishes);
    free(m.usable);
    free(m.partners_left);
    return reasons;
}

void mg_warn_of_unusable(const mg_grammar *grammar, const mg_diag *diag)
{
    char **reasons = mg_find_unusable(grammar, TRIES_FOR_WARNINGS);
    for (size_t i = 0; i < grammar->pieces.count; i++) {
        const mg_structure *structure = grammar->pieces.items[i].structure;
        if (reasons[i] && structure->path && !grammar->pieces.items[i].is_off)
            mg_warn(diag, MG_IN_FILE(structure->path),
                    "this can never be placed: %s; change it, or give it \"weight\": 0",
                    reasons[i]);
        free(reasons[i]);
    }
    free(reasons);
}
