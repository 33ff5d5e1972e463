/* Section III-C of Hauck and Aranha (2020): each piece is a uniform draw from every substitution at
 * every open connector that stays on the screen and overlaps nothing. */
#include "assembler.h"

#include "mariogen/base/random.h"

enum {
    /* Connectors further back than this many pieces are closed, which keeps long levels linear. */
    OPEN_LAYERS = 48
};

static bool is_open(const mg_assembler *assembler, size_t layer, size_t port)
{
    const mg_paper_choice *steps = assembler->paper_steps.items;
    if (layer > 0 && steps[layer - 1].alignment.to_connector == port)
        return false;
    for (size_t i = layer; i + 1 < assembler->canvas.layers.count; i++)
        if (steps[i].from_layer == layer && steps[i].alignment.from_connector == port)
            return false;
    return true;
}

/* Keeps in `*best` the substitution at one connector with the lowest lot above `tried`. */
static void draw_at(mg_assembler *assembler, size_t layer, size_t port, uint64_t tried,
                    mg_paper_choice *best)
{
    mg_placement a = mg_placement_at(assembler, layer);
    mg_side side = a.piece->connectors.items[port].side;
    const mg_pieces *pieces = &assembler->grammar->bodies[mg_opposite(side)];
    uint64_t key = mg_mix(mg_mix(assembler->key, assembler->canvas.layers.count), layer);
    for (size_t i = 0; i < pieces->count; i++) {
        const mg_piece *b = pieces->items[i];
        for (size_t other = 0; other < b->connectors.count; other++) {
            size_t number = 2 * (port * b->connectors.count + other);
            mg_paper_choice step = {mg_mix(mg_mix(key, b->key), number), layer, {{0}, 0, 0, false}};
            if (step.lot > tried && step.lot < best->lot &&
                mg_find_alignment(&step.alignment, MG_METHOD_PAPER, a, side, b, number) &&
                mg_canvas_test(&assembler->canvas, step.alignment.at).kind == MG_FITS &&
                mg_try_alignment(&assembler->joiner, a, side, step.alignment).kind == MG_FITS)
                *best = step;
        }
    }
}

static bool advance(mg_assembler *assembler, mg_paper_choice *step)
{
    size_t layers = assembler->canvas.layers.count;
    mg_paper_choice best = {.lot = UINT64_MAX};
    for (size_t layer = layers > OPEN_LAYERS ? layers - OPEN_LAYERS : 0; layer < layers; layer++)
        for (size_t port = 0; port < mg_placement_at(assembler, layer).piece->connectors.count;
             port++)
            if (is_open(assembler, layer, port))
                draw_at(assembler, layer, port, step->lot, &best);
    *step = best;
    return best.alignment.at.piece != NULL;
}

static bool is_complete(const mg_assembler *assembler)
{
    if (assembler->options.width > 0)
        return assembler->canvas.width >= assembler->options.width;
    return mg_bodies_placed(assembler) >= assembler->options.pieces;
}

mg_derivation mg_derive_as_paper(mg_assembler *assembler)
{
    mg_canvas *canvas = &assembler->canvas;
    const mg_piece *start = assembler->grammar->starts.items[0];
    int64_t limit = assembler->spent + assembler->budget;
    mg_canvas_rewind(canvas, 0);
    mg_canvas_add(canvas, (mg_placement){start, {0, start->structure->row}});
    assembler->paper_steps.count = 0;
    while (!is_complete(assembler)) {
        if (assembler->spent++ >= limit)
            return MG_OUT_OF_STEPS;
        size_t index = canvas->layers.count - 1;
        if (assembler->paper_steps.count == index)
            MG_PUSH(&assembler->paper_steps, (mg_paper_choice){0});
        mg_paper_choice *step = &assembler->paper_steps.items[index];
        if (advance(assembler, step)) {
            mg_canvas_add(canvas, step->alignment.at);
            mg_log_placement(assembler, "draw", step->alignment.at, (mg_obstacle){MG_FITS, {0, 0}});
            continue;
        }
        if (canvas->width > assembler->failure.column)
            assembler->failure = (mg_furthest_failure){
                .after = mg_placement_at(assembler, index).piece, .column = canvas->width};
        if (index == 0)
            return MG_EXHAUSTED;
        mg_log(assembler, "backtrack: nothing fits any open connector, so %s is taken back",
               mg_placement_at(assembler, index).piece->structure->name);
        assembler->paper_steps.count = index;
        mg_canvas_rewind(canvas, index);
    }
    return MG_DERIVED;
}
