#include "join.h"

enum {
    MAX_SHIFT = 3,     /* rows, for a piece cut from an example, or levels drift to the top */
    ROUTE_MARGIN = 24, /* columns that a route may go back by */
    MAX_ANSWER_BYTES = 16 << 20, /* room for all the joins in line of 8,000 pieces */
};

/* What is remembered of a pair, in two bits. */
typedef enum {
    NOT_TRIED,
    DOES_NOT_JOIN,
    JOINS,
} pair_answer;

static const mg_obstacle fits = {MG_FITS, {0, 0}};

bool mg_find_alignment(mg_alignment *alignment, mg_method method, mg_placement a, mg_side side,
                       const mg_piece *b, size_t number)
{
    alignment->meets = number % 2 == 0;
    alignment->from_connector = number / 2 / b->connectors.count;
    alignment->to_connector = number / 2 % b->connectors.count;
    mg_piece_connector from = a.piece->connectors.items[alignment->from_connector];
    mg_piece_connector to = b->connectors.items[alignment->to_connector];
    if (from.side != side || to.side != mg_opposite(side))
        return false;
    mg_cell contact = mg_placement_cell(a, from.cell);
    mg_cell beyond = mg_next_cell(contact, side);
    alignment->at = (mg_placement){b, {beyond.column - to.cell.column, beyond.row - to.cell.row}};
    if (!mg_side_is_horizontal(side))
        return alignment->meets;
    int32_t own_row = b->structure->row;
    if (method == MG_METHOD_PAPER) {
        /* The paper does not say, but the ground in its published levels stays where it was. */
        alignment->at.corner.row = own_row;
        return alignment->meets && contact.row >= own_row && contact.row < own_row + b->height;
    }
    if (alignment->meets)
        return !b->style || abs(alignment->at.corner.row - own_row) <= MAX_SHIFT;
    bool differs = alignment->at.corner.row != own_row;
    alignment->at.corner.row = own_row;
    return differs;
}

mg_obstacle_kind mg_check_edges(mg_placement a, mg_side side, mg_placement b)
{
    const mg_structure *second = b.piece->structure;
    if (a.piece->role == MG_ROLE_FINISH && side == MG_RIGHT)
        return MG_WRONG_END;
    if (b.piece->role == MG_ROLE_START)
        return MG_WRONG_END;
    if (a.piece->structure->joins.count > 0 && mg_join_weight_of(a.piece->structure, second) == 0)
        return MG_BANNED;
    if (mg_leads_on(a.piece, side) && !mg_may_be_next(a.piece->structure, second))
        return MG_NOT_NEXT;
    if (a.piece->structure->ceiling != second->ceiling)
        return MG_OTHER_SETTING;
    if (b.corner.row < 0 || b.corner.row + b.piece->height > MG_SCREEN_ROWS)
        return MG_OFF_SCREEN;
    if (side != MG_RIGHT) {
        bool stranded = mg_leads_on(a.piece, side) && a.piece->right.half_pipes;
        return stranded || b.piece->left.half_pipes ? MG_SPLITS_PIPE : MG_FITS;
    }
    bool breaks =
        a.piece->right.roofed != b.piece->left.roofed && !a.piece->structure->kept && !second->kept;
    bool moved = b.corner.row != second->row;
    if (breaks || (moved && second->ceiling != MG_NO_CEILING))
        return MG_CEILING_ENDS;
    uint32_t open_halves = (uint32_t)a.piece->right.half_pipes << a.corner.row;
    return open_halves == (uint32_t)b.piece->left.half_pipes << b.corner.row ? MG_FITS
                                                                             : MG_SPLITS_PIPE;
}

mg_search_area mg_canvas_search_area(const mg_canvas *canvas, const mg_piece *piece, int32_t left,
                                     int32_t right)
{
    return (mg_search_area){&canvas->terrain, mg_max(0, mg_min(left, right)), right,
                            piece->structure->ceiling + 1};
}

int32_t mg_passage_goal(const mg_canvas *canvas, mg_placement at)
{
    if (at.piece->role == MG_ROLE_FINISH)
        return at.corner.column + at.piece->marker.column;
    return mg_has_connector(at.piece, MG_RIGHT) ? canvas->width : 0;
}

mg_obstacle mg_check_traps(mg_route_search *route_search, const mg_canvas *canvas, int32_t left,
                           int32_t right)
{
    mg_placement first = canvas->layers.items[0].at;
    mg_placement last = canvas->layers.items[canvas->layers.count - 1].at;
    /* What is kept of a level may have wells of its own. */
    if (first.piece->structure->kept)
        left = mg_max(left, mg_placement_area(first).right);
    if (last.piece->structure->kept && last.piece->role == MG_ROLE_FINISH)
        right = mg_min(right, last.corner.column);
    mg_search_area around = mg_canvas_search_area(canvas, first.piece, left, right);
    around.top = 0;
    bool open_left = around.left > 0 || first.piece->role != MG_ROLE_START;
    mg_obstacle trap = {MG_MAKES_TRAP, {0, 0}};
    return mg_find_possible_trap(route_search, around, open_left, &trap.where) ? trap : fits;
}

mg_cell mg_last_place(const mg_canvas *canvas, mg_placement at)
{
    mg_rect area = mg_placement_area(at);
    for (int32_t column = mg_min(area.right, mg_passage_goal(canvas, at) + 1) - 1;
         column >= area.left; column--)
        for (int32_t row = MG_SCREEN_ROWS - 1; row > at.piece->structure->ceiling; row--)
            if (mg_terrain_is_place(&canvas->terrain, (mg_cell){column, row}))
                return (mg_cell){column, row};
    return at.corner;
}

mg_obstacle mg_check_passage(mg_route_search *route_search, const mg_canvas *canvas,
                             const mg_cell *from, size_t count, int32_t right, bool in_line,
                             mg_cell *exit)
{
    mg_placement at = canvas->layers.items[canvas->layers.count - 1].at;
    mg_rect area = mg_placement_area(at);
    int32_t left = (count > 0 ? mg_min(from[0].column, area.left) : area.left) - ROUTE_MARGIN;
    /* With no place to start from, as after a bare pit, only a whole level can tell. */
    bool judged = count > 0;
    bool from_piece = in_line && at.piece->has_footing && right > area.left;
    if (at.piece->structure->running_jump && from_piece) {
        /* The player must get onto it. The solver is left to show that there is a way across. */
        *exit = mg_last_place(canvas, at);
        right = 0;
    }
    if (judged && right > 0) {
        mg_search_area search_area = mg_canvas_search_area(canvas, at.piece, left, right);
        mg_cell furthest;
        if (!mg_route_through(route_search, search_area, from, count, from_piece ? area.left : 0,
                              &furthest))
            return (mg_obstacle){MG_CUTS_ROUTE, furthest};
        *exit = furthest;
    }
    if (judged && at.piece->has_footing && !(in_line && right > 0)) {
        mg_rect on_it = {area.left, area.top - 1, area.right, area.bottom - 1};
        mg_search_area search_area = mg_canvas_search_area(canvas, at.piece, left, canvas->width);
        if (!mg_route_into(route_search, search_area, from, count, on_it))
            return (mg_obstacle){MG_OUT_OF_REACH, at.corner};
    }
    /* A piece that the level leaves above or below is not finished, and may yet get a way out. */
    if (right == 0)
        return fits;
    return mg_check_traps(route_search, canvas, area.left - MG_WELL_MARGIN,
                          mg_min(area.right + MG_WELL_MARGIN, right));
}

void mg_joiner_free(mg_joiner *joiner)
{
    mg_canvas_free(&joiner->canvas);
    mg_route_search_free(&joiner->route_search);
    free(joiner->entries.items);
    for (size_t i = 0; joiner->answers && i < joiner->grammar->pieces.count * MG_SIDES; i++)
        free(joiner->answers[i]);
    free(joiner->answers);
    free(joiner->crossings);
}

mg_placement mg_pair_base(const mg_piece *a, const mg_piece *b)
{
    int32_t room = a->role == MG_ROLE_START ? 0 : mg_min(b->width, MG_MAX_COLUMNS / 4);
    return (mg_placement){a, {room, a->structure->row}};
}

/* Starts the joiner's canvas with one piece, and notes where the player comes onto it. */
static mg_obstacle lay_first(mg_joiner *joiner, mg_placement at)
{
    mg_canvas *canvas = &joiner->canvas;
    canvas->plain = joiner->grammar->method == MG_METHOD_PAPER;
    mg_canvas_rewind(canvas, 0);
    mg_canvas_add(canvas, at);
    if (at.piece->structure->running_jump) {
        joiner->entries.count = 0;
        MG_PUSH(&joiner->entries, mg_last_place(canvas, at));
        return fits;
    }
    if (at.piece->role != MG_ROLE_START) {
        mg_find_entries(mg_canvas_search_area(canvas, at.piece, at.corner.column, canvas->width),
                        &joiner->entries);
        return fits;
    }
    mg_cell start = mg_placement_cell(at, at.piece->marker);
    joiner->entries.count = 0;
    MG_PUSH(&joiner->entries, start);
    return mg_terrain_is_place(&canvas->terrain, start) ? fits
                                                        : (mg_obstacle){MG_UNSAFE_START, start};
}

/* The paper's test: some platform of one piece is within reach of some platform of the other. */
static bool trapezium_joins(mg_placement a, mg_placement b)
{
    for (int32_t i = 0; i < a.piece->width; i++) {
        uint32_t tops = (uint32_t)(a.piece->columns[i].solid | a.piece->columns[i].shelf);
        for (tops &= ~(tops << 1); tops; tops &= tops - 1) {
            mg_cell from = mg_placement_cell(a, (mg_cell){i, __builtin_ctz(tops)});
            int32_t first = mg_max(0, from.column - MG_MAX_MOVE - b.corner.column);
            int32_t end = mg_min(b.piece->width, from.column + MG_MAX_MOVE - b.corner.column);
            for (int32_t j = first; j < end; j++) {
                uint32_t ends = (uint32_t)(b.piece->columns[j].solid | b.piece->columns[j].shelf);
                for (ends &= ~(ends << 1); ends; ends &= ends - 1)
                    if (mg_trapezium_reaches(
                            from, mg_placement_cell(b, (mg_cell){j, __builtin_ctz(ends)})))
                        return true;
            }
        }
    }
    return false;
}

static mg_obstacle try_as_paper(mg_placement a, mg_placement b)
{
    if (b.piece->role != MG_ROLE_BODY)
        return (mg_obstacle){MG_WRONG_END, b.corner};
    mg_rect both = mg_rect_union(mg_placement_area(a), mg_placement_area(b));
    if (both.bottom - both.top > MG_SCREEN_ROWS)
        return (mg_obstacle){MG_OFF_SCREEN, b.corner};
    return trapezium_joins(a, b) ? fits : (mg_obstacle){MG_OUT_OF_REACH, b.corner};
}

mg_obstacle mg_try_alignment(mg_joiner *joiner, mg_placement a, mg_side side,
                             mg_alignment alignment)
{
    if (joiner->grammar->method == MG_METHOD_PAPER)
        return try_as_paper(a, alignment.at);
    mg_canvas *canvas = &joiner->canvas;
    mg_obstacle obstacle = {mg_check_edges(a, side, alignment.at), alignment.at.corner};
    if (obstacle.kind == MG_FITS)
        obstacle = lay_first(joiner, a);
    if (obstacle.kind == MG_FITS)
        obstacle = mg_canvas_test(canvas, alignment.at);
    if (obstacle.kind != MG_FITS)
        return obstacle;
    /* A piece that the level does not go on from must leave the way through the first one open. */
    int32_t right = mg_passage_goal(canvas, a);
    mg_canvas_add(canvas, alignment.at);
    if (mg_leads_on(a.piece, side))
        right = mg_passage_goal(canvas, alignment.at);
    mg_cell exit;
    return mg_check_passage(&joiner->route_search, canvas, joiner->entries.items,
                            joiner->entries.count, right, side == MG_RIGHT, &exit);
}

mg_obstacle mg_try_pair(mg_joiner *joiner, const mg_piece *a, mg_side side, const mg_piece *b,
                        mg_alignment *alignment)
{
    mg_placement base = mg_pair_base(a, b);
    mg_obstacle nearest = {MG_NOT_FACING, base.corner};
    for (size_t number = 0; number < mg_alignment_count(a, b); number++) {
        if (!mg_find_alignment(alignment, joiner->grammar->method, base, side, b, number))
            continue;
        mg_obstacle obstacle = mg_try_alignment(joiner, base, side, *alignment);
        if (obstacle.kind == MG_FITS) {
            alignment->at.corner.column -= base.corner.column;
            return fits;
        }
        if (obstacle.kind > nearest.kind)
            nearest = obstacle;
    }
    nearest.where.column -= base.corner.column;
    return nearest;
}

static pair_answer recall(const mg_joiner *joiner, const mg_piece *a, mg_side side,
                          const mg_piece *b)
{
    const uint8_t *row = joiner->answers ? joiner->answers[a->index * MG_SIDES + side] : NULL;
    return row ? (pair_answer)(row[b->index / 4] >> b->index % 4 * 2 & 3) : NOT_TRIED;
}

static void remember(mg_joiner *joiner, const mg_piece *a, mg_side side, const mg_piece *b,
                     pair_answer answer)
{
    size_t pieces = joiner->grammar->pieces.count;
    if (!joiner->answers)
        joiner->answers = MG_NEW(uint8_t *, pieces * MG_SIDES);
    uint8_t **row = &joiner->answers[a->index * MG_SIDES + side];
    if (!*row && joiner->answer_bytes < MAX_ANSWER_BYTES) {
        *row = MG_NEW(uint8_t, pieces / 4 + 1);
        joiner->answer_bytes += pieces / 4 + 1;
    }
    if (*row)
        (*row)[b->index / 4] |= (uint8_t)(answer << b->index % 4 * 2);
}

bool mg_joins(mg_joiner *joiner, const mg_piece *a, mg_side side, const mg_piece *b)
{
    pair_answer answer = recall(joiner, a, side, b);
    if (answer == NOT_TRIED) {
        mg_alignment alignment;
        answer =
            mg_try_pair(joiner, a, side, b, &alignment).kind == MG_FITS ? JOINS : DOES_NOT_JOIN;
        remember(joiner, a, side, b, answer);
    }
    return answer == JOINS;
}

bool mg_known_not_to_join(const mg_joiner *joiner, const mg_piece *a, mg_side side,
                          const mg_piece *b)
{
    return recall(joiner, a, side, b) == DOES_NOT_JOIN;
}

mg_obstacle mg_try_alone(mg_joiner *joiner, const mg_piece *piece)
{
    mg_placement at = {piece, {0, piece->structure->row}};
    mg_obstacle obstacle = lay_first(joiner, at);
    if (obstacle.kind != MG_FITS)
        return obstacle;
    mg_cell exit;
    return mg_check_passage(&joiner->route_search, &joiner->canvas, joiner->entries.items,
                            joiner->entries.count, mg_passage_goal(&joiner->canvas, at), true,
                            &exit);
}

mg_crossing mg_crossing_of(mg_joiner *joiner, const mg_piece *piece)
{
    if (!joiner->crossings)
        joiner->crossings = MG_NEW(mg_crossing, joiner->grammar->pieces.count);
    mg_crossing *crossing = &joiner->crossings[piece->index];
    if (crossing->tried)
        return *crossing;
    int32_t row = piece->structure->row;
    mg_canvas_rewind(&joiner->canvas, 0);
    mg_canvas_add(&joiner->canvas, (mg_placement){piece, {0, row}});
    crossing->tried = true;
    crossing->entry_row = mg_level_lowest_place(&piece->structure->tiles, 0);
    mg_cell entry = {0, row + crossing->entry_row};
    mg_search_area own = mg_canvas_search_area(&joiner->canvas, piece, 0, piece->width);
    crossing->known = entry.row >= own.top &&
                      mg_route_through(&joiner->route_search, own, &entry, 1, 0, &crossing->exit);
    crossing->exit.row -= row;
    return *crossing;
}
