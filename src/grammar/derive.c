/* Depth-first search for a line of pieces from a start to a finish. */
#include "assembler.h"

#include "mariogen/base/random.h"

enum {
    DEFAULT_MAX_PADDING = 3 /* columns that may be added after the flag to make up the width */,
    MAX_VARIANTS = 4, /* of one piece, for one step */
    /* A long level from a small library must repeat itself, so only so many repeats are refused. */
    REPEATS_TO_SPARE = 16,
    COLUMNS_A_REPEAT = 10,
};

static mg_derive_choice *last_step(const mg_assembler *assembler)
{
    return &assembler->steps.items[assembler->steps.count - 1];
}

/* The step before the one being chosen, or NULL at the start. */
static const mg_derive_choice *step_before(const mg_assembler *assembler)
{
    return assembler->steps.count > 1 ? last_step(assembler) - 1 : NULL;
}

static void begin_step(mg_assembler *assembler)
{
    MG_PUSH(
        &assembler->steps,
        (mg_derive_choice){.layers = assembler->canvas.layers.count,
                           .spare_connectors = assembler->spare_connectors.count,
                           .spare_connectors_done = assembler->spare_connectors_done,
                           .stage = assembler->steps.count == 0 ? MG_TRY_START : MG_TRY_FINISH});
}

void mg_undo_step(mg_assembler *assembler, const mg_derive_choice *step)
{
    mg_remove_pieces(assembler, step->layers);
    assembler->spare_connectors.count = step->spare_connectors;
    assembler->spare_connectors_done = step->spare_connectors_done;
}

void mg_forget_attempt(mg_assembler *assembler)
{
    if (!assembler->grammar->composed)
        return;
    assembler->repeats_refused = 0;
    mg_repeat_finder_clear(&assembler->repeats);
    for (size_t i = 0; i < assembler->grammar->pieces.count; i++)
        assembler->records[i].faults = 0;
}

static bool finish_is_due(const mg_assembler *assembler)
{
    if (assembler->filter)
        return assembler->filter->role == MG_ROLE_FINISH;
    if (assembler->options.width == 0)
        return mg_bodies_placed(assembler) >= assembler->options.pieces;
    int32_t room = assembler->options.width - assembler->canvas.width;
    return room <= assembler->outline.finish_widths.high + DEFAULT_MAX_PADDING;
}

static mg_side side_of(mg_stage stage)
{
    if (stage == MG_TRY_UP || stage == MG_TRY_DOWN)
        return stage == MG_TRY_UP ? MG_UP : MG_DOWN;
    return MG_RIGHT;
}

/* The pieces to draw from at a stage, or NULL if it does not apply. */
static const mg_pieces *candidates(const mg_assembler *assembler, mg_stage stage)
{
    const mg_grammar *grammar = assembler->grammar;
    if (stage == MG_TRY_START)
        return &grammar->starts;
    if (stage == MG_TRY_FINISH)
        return finish_is_due(assembler) ? &grammar->finishes : NULL;
    if (stage == MG_TRY_PADDED_FINISH)
        return assembler->may_pad && mg_bodies_placed(assembler) > 0 ? &grammar->finishes : NULL;
    bool full = assembler->options.width == 0 && finish_is_due(assembler) &&
                assembler->outline.last_width == 0;
    if (full || !mg_leads_on(step_before(assembler)->piece, side_of(stage)))
        return NULL;
    return &grammar->bodies[mg_opposite(side_of(stage))];
}

static bool fits_width(const mg_assembler *assembler, mg_stage stage, mg_placement at)
{
    if (assembler->options.width == 0)
        return true;
    int32_t right = mg_max(assembler->canvas.width, mg_placement_area(at).right);
    int32_t room = assembler->options.width - right;
    if (at.piece->role != MG_ROLE_FINISH)
        return room >= assembler->grammar->narrowest_finish;
    if (at.piece->structure->kept)
        return room == 0;
    return room >= 0 &&
           room <= (stage == MG_TRY_FINISH ? DEFAULT_MAX_PADDING : assembler->grammar->widest_body);
}

static bool would_repeat(const mg_assembler *assembler, const mg_piece *piece)
{
    const mg_derive_choice *step = last_step(assembler);
    if (assembler->may_repeat || assembler->steps.count < 3)
        return false;
    return (step[-1].draw.piece == piece && step[-2].draw.piece == piece) ||
           (mg_placement_at(assembler, step->layers - 1).piece->index == piece->index &&
            mg_placement_at(assembler, step->layers - 2).piece->index == piece->index);
}

static void note_obstacle(mg_assembler *assembler, const mg_piece *tried, mg_obstacle obstacle)
{
    const mg_derive_choice *before = step_before(assembler);
    mg_furthest_failure here = {before ? before->draw.piece : NULL, assembler->canvas.width,
                                before && finish_is_due(assembler), tried, obstacle};
    mg_furthest_failure *known = &assembler->failure;
    bool same = here.column == known->column && here.after == known->after;
    if (here.column > known->column || (same && obstacle.kind > known->obstacle.kind))
        *known = here;
}

/* What a pair of pieces allows is remembered. Variants, and the pieces of composed levels, seldom
 * meet twice, so they are checked only where they lie. */
static bool is_pair_known(const mg_assembler *assembler, const mg_piece *a, const mg_piece *b)
{
    return !assembler->grammar->composed && !a->variant && !b->variant;
}

/* A piece that cannot vary, or that was asked for, is let through as it is. */
static bool is_refused_as_repeat(mg_assembler *assembler, const mg_derive_choice *step)
{
    mg_placement at = step->alignment.at;
    if (!assembler->grammar->composed || !mg_add_and_find_repeat(&assembler->repeats, at) ||
        at.piece->role != MG_ROLE_BODY)
        return false;
    bool is_wanted = assembler->filter || mg_steering_factor(assembler, at.piece) > 1;
    if ((!at.piece->variant && (is_wanted || !at.piece->style)) ||
        (is_wanted && step->variants_tried + 1 == MAX_VARIANTS))
        return false;
    bool refused =
        assembler->repeats_refused < REPEATS_TO_SPARE + at.corner.column / COLUMNS_A_REPEAT;
    assembler->repeats_refused += refused;
    return refused;
}

/* Most pieces are walked onto and crossed as they always are, which saves a search. Their wells
 * were looked for when the pair was, and mg_check_whole has the last word. */
static bool is_crossed_as_usual(mg_assembler *assembler, mg_derive_choice *step, mg_side side)
{
    const mg_derive_choice *before = step_before(assembler);
    mg_placement at = step->alignment.at;
    if (!before || !is_pair_known(assembler, before->piece, at.piece) || side != MG_RIGHT ||
        !mg_leads_on(at.piece, MG_RIGHT) || at.corner.row != at.piece->structure->row ||
        before->alignment.at.corner.row != before->piece->structure->row ||
        at.corner.column != assembler->canvas.width || before->exit.column != at.corner.column - 1)
        return false;
    mg_crossing crossing = mg_crossing_of(&assembler->joiner, at.piece);
    step->exit = mg_placement_cell(at, crossing.exit);
    return crossing.known && before->exit.row == at.corner.row + crossing.entry_row;
}

/* Lays the piece if the level keeps a fair route and gains no flaw. */
static mg_obstacle try_way(mg_assembler *assembler, mg_derive_choice *step, mg_side side)
{
    const mg_derive_choice *before = step_before(assembler);
    mg_canvas *canvas = &assembler->canvas;
    mg_placement at = step->alignment.at;
    mg_obstacle obstacle = {MG_FITS, at.corner};
    if (before)
        obstacle.kind = mg_check_edges(before->alignment.at, side, at);
    if (obstacle.kind == MG_FITS && !fits_width(assembler, step->stage, at))
        obstacle.kind = MG_TOO_WIDE;
    if (obstacle.kind == MG_FITS)
        obstacle = mg_canvas_test(canvas, at);
    if (obstacle.kind == MG_FITS && before)
        obstacle = mg_check_start(assembler, at);
    if (obstacle.kind == MG_FITS && is_refused_as_repeat(assembler, step))
        obstacle.kind = MG_REPEATS;
    if (obstacle.kind != MG_FITS)
        return obstacle;

    bool usual = is_crossed_as_usual(assembler, step, side);
    mg_place_piece(assembler, at);
    if (usual)
        return obstacle;
    mg_cell from = before ? before->exit : mg_placement_cell(at, at.piece->marker);
    step->exit = from;
    if (mg_terrain_is_place(&canvas->terrain, from))
        obstacle =
            mg_check_passage_cached(&assembler->passages, &assembler->route_search, canvas, from,
                                    mg_passage_goal(canvas, at), side == MG_RIGHT, &step->exit);
    else
        obstacle = (mg_obstacle){before ? MG_CUTS_ROUTE : MG_UNSAFE_START, from};
    if (obstacle.kind == MG_FITS && before && assembler->grammar->composed)
        obstacle = mg_check_enemies(assembler, before->alignment.at.corner.column, at);
    if (obstacle.kind != MG_FITS)
        mg_remove_pieces(assembler, step->layers);
    return obstacle;
}

/* The number of the next way to try. A composed level keeps a piece in its own row if it can, but
 * half of the time carries on the high ground that the piece before it ends in. */
static size_t next_way(const mg_assembler *assembler, mg_derive_choice *step, size_t count,
                       uint64_t key)
{
    const mg_derive_choice *before = step_before(assembler);
    uint64_t ticket = mg_mix(key, ~step->piece->key);
    size_t tried = step->alignments_tried++;
    if (!assembler->grammar->composed || !before)
        return (size_t)(ticket % count + tried) % count;
    bool is_high = step->piece->left.floor > 0 && step->piece->role == MG_ROLE_BODY &&
                   before->piece->right.floor > step->piece->left.floor;
    return is_high && ticket % 2 ? tried : tried ^ 1;
}

/* Goes on through the ways of the step's piece; true once one is laid. */
static bool try_ways(mg_assembler *assembler, mg_derive_choice *step, uint64_t key)
{
    const mg_derive_choice *before = step_before(assembler);
    const mg_piece *piece = step->piece;
    size_t count = before ? mg_alignment_count(before->piece, piece) : 1;
    while (step->alignments_tried < count) {
        size_t number = next_way(assembler, step, count, key);
        mg_side side = MG_RIGHT;
        if (before) {
            side = before->piece->connectors.items[number / 2 / piece->connectors.count].side;
            if (!mg_leads_on(before->piece, side) ||
                (piece->role == MG_ROLE_BODY && side != side_of(step->stage)) ||
                !mg_find_alignment(&step->alignment, MG_METHOD_FAIR, before->alignment.at, side,
                                   piece, number))
                continue;
            if (is_pair_known(assembler, before->piece, piece) &&
                !mg_joins(&assembler->joiner, before->piece, side, piece)) {
                mg_log_no_join(assembler, before->piece, side, piece);
                continue;
            }
        } else {
            step->alignment =
                (mg_alignment){{piece, {0, piece->structure->row}}, SIZE_MAX, SIZE_MAX, true};
        }
        assembler->spent++;
        mg_obstacle obstacle = try_way(assembler, step, side);
        mg_log_placement(assembler, "draw", step->alignment.at, obstacle);
        if (obstacle.kind == MG_FITS)
            return true;
        note_obstacle(assembler, step->draw.piece, obstacle);
    }
    return false;
}

/* Goes on through the variants of the piece that was drawn. */
static bool try_variants(mg_assembler *assembler, mg_derive_choice *step, uint64_t key)
{
    const mg_piece *drawn = step->draw.piece;
    for (; step->variants_tried < (drawn->varies ? MAX_VARIANTS : 1); step->variants_tried++) {
        if (step->alignments_tried == 0)
            step->piece =
                mg_vary(assembler, drawn, mg_mix(key ^ drawn->key, (uint64_t)step->variants_tried),
                        mg_widths_wanted(assembler, drawn));
        if (step->piece && try_ways(assembler, step, key))
            return true;
        step->alignments_tried = 0;
    }
    return false;
}

/* Lays the last step's next choice; false if it has none left. */
static bool advance(mg_assembler *assembler)
{
    mg_derive_choice *step = last_step(assembler);
    const mg_derive_choice *before = step_before(assembler);
    uint64_t key = mg_mix(assembler->key, assembler->steps.count);
    for (; step->stage != MG_TRIED_ALL; step->stage++) {
        const mg_pieces *pieces = candidates(assembler, step->stage);
        bool ending = step->stage == MG_TRY_FINISH || step->stage == MG_TRY_PADDED_FINISH;
        while (pieces) {
            if (step->draw.piece && !would_repeat(assembler, step->draw.piece) &&
                try_variants(assembler, step, key))
                return true;
            step->variants_tried = 0;
            step->alignments_tried = 0;
            if (!mg_next_draw(assembler, pieces, before ? before->piece : NULL,
                              ending ? MG_SIDES : side_of(step->stage), key, &step->draw))
                break;
        }
        if (!before)
            break;
    }
    note_obstacle(assembler, NULL, (mg_obstacle){MG_NOT_FACING, {0, 0}});
    return false;
}

/* Goes back to choose again the piece that a fault is in, or just before. */
static void jump_back(mg_assembler *assembler, mg_obstacle fault)
{
    while (assembler->steps.count > 2 &&
           last_step(assembler)->alignment.at.corner.column > fault.where.column + 1)
        assembler->steps.count--;
    if (assembler->grammar->composed && last_step(assembler)->piece->role == MG_ROLE_BODY)
        assembler->records[last_step(assembler)->piece->index].faults++;
    mg_log_placement(assembler, "backtrack to", last_step(assembler)->alignment.at, fault);
    mg_undo_step(assembler, last_step(assembler));
    note_obstacle(assembler, last_step(assembler)->draw.piece, fault);
}

static void open_the_rest(mg_assembler *assembler)
{
    const mg_derive_choice *step = last_step(assembler);
    const mg_derive_choice *before = step_before(assembler);
    uint64_t key = mg_mix(~assembler->key, assembler->steps.count);
    if (before)
        mg_note_spare_connectors(assembler, before->layers, before->alignment.to_connector,
                                 step->alignment.from_connector, key, before->banned);
    mg_fill_spare_connectors(assembler);
}

bool mg_derive_step(mg_assembler *assembler, const mg_piece_filter *filter)
{
    begin_step(assembler);
    last_step(assembler)->banned = filter->banned;
    assembler->filter = filter;
    bool laid = advance(assembler);
    if (laid && assembler->steps.count == 1)
        mg_outline_level(assembler);
    assembler->filter = NULL;
    if (laid)
        open_the_rest(assembler);
    else
        assembler->steps.count--;
    return laid;
}

/* Upper routes are optional, so they come off again if they spoil anything. */
static mg_derivation finish_composing(mg_assembler *assembler)
{
    size_t layers = assembler->canvas.layers.count;
    if (!mg_follows_curve(assembler))
        return MG_OFF_CURVE;
    if (mg_add_upper_routes(assembler) && mg_check_whole(assembler).kind != MG_FITS) {
        mg_log(assembler, "take the upper routes off again, since they spoil the level");
        mg_remove_pieces(assembler, layers);
    }
    return MG_DERIVED;
}

mg_derivation mg_derive(mg_assembler *assembler)
{
    int64_t limit = assembler->spent + assembler->budget;
    assembler->steps.count = 0;
    mg_undo_step(assembler, &(mg_derive_choice){0});
    mg_forget_attempt(assembler);
    begin_step(assembler);
    while (assembler->spent < limit) {
        if (!advance(assembler)) {
            if (--assembler->steps.count == 0)
                return MG_EXHAUSTED;
            mg_log(assembler, "backtrack: nothing fits after %s, so it is taken back",
                   last_step(assembler)->draw.piece->structure->name);
            mg_undo_step(assembler, last_step(assembler));
            continue;
        }
        if (assembler->steps.count == 1)
            mg_outline_level(assembler);
        open_the_rest(assembler);
        if (last_step(assembler)->draw.piece->role != MG_ROLE_FINISH) {
            begin_step(assembler);
            continue;
        }
        mg_obstacle fault = mg_check_whole(assembler);
        if (fault.kind == MG_FITS)
            return assembler->grammar->composed ? finish_composing(assembler) : MG_DERIVED;
        jump_back(assembler, fault);
    }
    return MG_OUT_OF_STEPS;
}
