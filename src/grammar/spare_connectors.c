/* The connectors that the line of pieces passes by. What goes there is optional, so an opening
 * stays empty rather than make the search go back. */
#include "assembler.h"

#include "mariogen/base/random.h"

enum {
    LOOKAHEAD = 8,    /* columns laid past an opening before it is filled, for what overhangs */
    LOOKBACK = 12,    /* layers, and columns, within which a piece is not used again */
    MAX_DRAWS = 64,   /* for one opening */
    SKY_PERCENT = 45, /* of pieces with no connector on top, when air may overlap */
};

/* The counts of misses that mean more than a count. */
enum {
    MISSES_BEFORE_LOOKING = 2,
    NOT_HOPELESS,
    HOPELESS,
};

/* With air overlap, the sky over a piece belongs to nobody and serves as a connector. */
static void note_sky(mg_assembler *assembler, size_t layer, uint64_t key, const bool *banned)
{
    const mg_piece *piece = mg_placement_at(assembler, layer).piece;
    mg_random random = {.seed = key};
    if (!assembler->options.air_overlap || piece->role != MG_ROLE_BODY ||
        mg_has_connector(piece, MG_UP) || mg_random_below(&random, 100) >= SKY_PERCENT)
        return;
    mg_piece_connector port = {MG_UP, {mg_random_below(&random, piece->width), 0}};
    MG_PUSH(&assembler->spare_connectors,
            (mg_spare_connector){layer, port, SIZE_MAX, mg_random_next(&random), banned});
}

void mg_note_spare_connectors(mg_assembler *assembler, size_t layer, size_t entry, size_t exit,
                              uint64_t key, const bool *banned)
{
    const mg_piece *piece = mg_placement_at(assembler, layer).piece;
    for (size_t i = 0; i < piece->connectors.count; i++) {
        mg_piece_connector port = piece->connectors.items[i];
        if (i != entry && i != exit && port.side != MG_LEFT)
            MG_PUSH(&assembler->spare_connectors,
                    (mg_spare_connector){layer, port, i, mg_mix(key, i), banned});
    }
    note_sky(assembler, layer, ~key, banned);
}

/* In open sky a piece floats one full jump above the highest footing under its connector. */
static bool find_sky_way(const mg_assembler *assembler, mg_alignment *alignment,
                         const mg_spare_connector *spare, const mg_piece *piece, size_t port)
{
    mg_cell over = mg_placement_cell(mg_placement_at(assembler, spare->layer), spare->port.cell);
    mg_masks base = mg_canvas_column(&assembler->canvas, over.column);
    uint32_t footing = base.solid | base.shelf;
    if (piece->connectors.items[port].side != MG_DOWN || !footing)
        return false;
    mg_cell corner = {over.column - piece->connectors.items[port].cell.column,
                      __builtin_ctz(footing) - MG_MAX_CLIMB - (piece->height - 1)};
    *alignment = (mg_alignment){{piece, corner}, SIZE_MAX, port, true};
    return corner.row > 1; /* room to stand on it in sight */
}

static bool find_way(mg_assembler *assembler, mg_alignment *alignment,
                     const mg_spare_connector *spare, const mg_piece *piece, size_t port)
{
    if (spare->connector_index == SIZE_MAX)
        return find_sky_way(assembler, alignment, spare, piece, port);
    mg_placement owner = mg_placement_at(assembler, spare->layer);
    size_t number = 2 * (spare->connector_index * piece->connectors.count + port);
    return mg_find_alignment(alignment, MG_METHOD_FAIR, owner, spare->port.side, piece, number) &&
           (owner.piece->variant || piece->variant
                ? mg_check_edges(owner, spare->port.side, alignment->at) == MG_FITS
                : mg_joins(&assembler->joiner, owner.piece, spare->port.side, piece));
}

/* The last place known to be reached that the piece cannot have covered. */
static mg_cell place_before(const mg_assembler *assembler, int32_t column)
{
    for (size_t i = assembler->steps.count; i-- > 0;)
        if (assembler->steps.items[i].exit.column < column)
            return assembler->steps.items[i].exit;
    mg_placement first = mg_placement_at(assembler, 0);
    return mg_placement_cell(first, first.piece->marker);
}

/* Whether the piece stands just as it did when it was tried with the opening's own piece, and over
 * no other. There is then nothing new to search for before the check of the whole. */
static bool stands_as_tried(const mg_assembler *assembler, const mg_spare_connector *spare,
                            mg_placement at)
{
    mg_placement owner = mg_placement_at(assembler, spare->layer);
    mg_rect under = mg_placement_area(owner);
    mg_rect over = mg_placement_area(at);
    return !owner.piece->variant && !at.piece->variant && spare->port.side == MG_UP &&
           spare->connector_index != SIZE_MAX && !assembler->options.air_overlap &&
           owner.piece->connectors.count == 3 && at.piece->connectors.count == 1 &&
           under.top == owner.piece->structure->row && over.left > under.left &&
           over.right < under.right;
}

static mg_obstacle try_way(mg_assembler *assembler, const mg_spare_connector *spare,
                           mg_placement at, int32_t right)
{
    mg_canvas *canvas = &assembler->canvas;
    mg_derive_choice *step = &assembler->steps.items[assembler->steps.count - 1];
    mg_obstacle obstacle = {mg_placement_area(at).right > right ? MG_TOO_WIDE : MG_FITS, at.corner};
    if (at.piece->left.half_pipes || at.piece->right.half_pipes)
        obstacle.kind = MG_SPLITS_PIPE;
    if (obstacle.kind == MG_FITS)
        obstacle = mg_canvas_test(canvas, at);
    if (obstacle.kind == MG_FITS)
        obstacle = mg_check_start(assembler, at);
    if (obstacle.kind != MG_FITS)
        return obstacle;
    mg_cell from = place_before(assembler, at.corner.column);
    mg_cell exit = step->exit;
    mg_place_piece(assembler, at);
    if (stands_as_tried(assembler, spare, at))
        return obstacle;
    obstacle = mg_check_passage_cached(&assembler->passages, &assembler->route_search, canvas, from,
                                       right, false, &exit);
    if (obstacle.kind == MG_FITS)
        step->exit = exit;
    else
        mg_remove_pieces(assembler, canvas->layers.count - 1);
    return obstacle;
}

/* No piece fills two openings in a row, or two close together. */
static bool would_repeat(const mg_assembler *assembler, const mg_piece *piece, int32_t column)
{
    size_t step = assembler->steps.count;
    size_t layers = assembler->canvas.layers.count;
    bool latest = true;
    for (size_t layer = layers; layer-- > 0 && layers - layer <= LOOKBACK;) {
        mg_placement at = mg_placement_at(assembler, layer);
        if (at.piece->index == piece->index &&
            (latest || abs(at.corner.column - column) <= LOOKBACK))
            return true;
        if (step > 0 && assembler->steps.items[step - 1].layers == layer)
            step--;
        else
            latest = false;
    }
    return false;
}

static bool suits_any_piece(mg_assembler *assembler, const mg_spare_connector *spare,
                            const mg_pieces *pieces)
{
    const mg_piece *owner = mg_placement_at(assembler, spare->layer).piece;
    for (size_t i = 0; i < pieces->count; i++) {
        const mg_piece *piece = pieces->items[i];
        if (piece->structure->ceiling == owner->structure->ceiling &&
            (piece->varies || mg_joins(&assembler->joiner, owner, spare->port.side, piece)))
            return true;
    }
    return false;
}

/* Whether no piece joins that side of the connector's own. A connector that keeps staying empty is
 * looked into once, and then saves its draws. */
static bool is_hopeless(mg_assembler *assembler, const mg_spare_connector *spare,
                        const mg_pieces *pieces)
{
    const mg_piece *owner = mg_placement_at(assembler, spare->layer).piece;
    if (owner->variant || spare->connector_index == SIZE_MAX)
        return false;
    mg_piece_record *record = &assembler->records[owner->index];
    uint8_t *misses = &record->misses[spare->port.side];
    if (*misses == MISSES_BEFORE_LOOKING)
        *misses = suits_any_piece(assembler, spare, pieces) ? NOT_HOPELESS : HOPELESS;
    return *misses == HOPELESS;
}

static void fill(mg_assembler *assembler, mg_spare_connector spare, int32_t right)
{
    const mg_piece *owner = mg_placement_at(assembler, spare.layer).piece;
    const mg_pieces *pieces = &assembler->grammar->bodies[mg_opposite(spare.port.side)];
    int32_t column = mg_placement_at(assembler, spare.layer).corner.column + spare.port.cell.column;
    if (is_hopeless(assembler, &spare, pieces))
        return;
    mg_draw draw = {0};
    for (int32_t draws = 0;
         draws < MAX_DRAWS && mg_next_draw(assembler, pieces, owner, MG_SIDES, spare.key, &draw);
         draws++) {
        if (would_repeat(assembler, draw.piece, column) ||
            mg_is_suppressed(assembler, draw.piece) ||
            (spare.banned && spare.banned[draw.piece->index]))
            continue;
        const mg_piece *piece =
            mg_vary(assembler, draw.piece, mg_mix(spare.key, draw.piece->key), MG_ANY_WIDTH);
        for (size_t port = 0; port < piece->connectors.count; port++) {
            mg_alignment alignment;
            if (!find_way(assembler, &alignment, &spare, piece, port))
                continue;
            mg_obstacle obstacle = try_way(assembler, &spare, alignment.at, right);
            mg_log_placement(assembler, "attach", alignment.at, obstacle);
            if (obstacle.kind == MG_FITS) {
                mg_note_spare_connectors(assembler, assembler->canvas.layers.count - 1, port,
                                         SIZE_MAX, spare.key, spare.banned);
                return;
            }
        }
    }
    uint8_t *misses = &assembler->records[owner->index].misses[spare.port.side];
    if (*misses < MISSES_BEFORE_LOOKING)
        ++*misses;
}

void mg_fill_spare_connectors(mg_assembler *assembler)
{
    mg_placement last = assembler->steps.items[assembler->steps.count - 1].alignment.at;
    int32_t right = mg_passage_goal(&assembler->canvas, last);
    bool ending = last.piece->role == MG_ROLE_FINISH;
    while (right > 0 && assembler->spare_connectors_done < assembler->spare_connectors.count) {
        mg_spare_connector spare =
            assembler->spare_connectors.items[assembler->spare_connectors_done];
        mg_cell cell = mg_placement_cell(mg_placement_at(assembler, spare.layer), spare.port.cell);
        if (mg_has_enough_bodies(assembler) || (!ending && cell.column + LOOKAHEAD > right))
            break;
        assembler->spare_connectors_done++;
        fill(assembler, spare, right);
    }
}
