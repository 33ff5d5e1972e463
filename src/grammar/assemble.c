#include "assembler.h"

#include <assert.h>
#include <string.h>

#include "mariogen/base/random.h"

enum {
    /* Backtracking mends a recent mistake, and starting again an old one. */
    ATTEMPTS = 60,
    ATTEMPTS_BEFORE_PADDING = 6,
    ATTEMPTS_BEFORE_REPEATING = 8,
    ATTEMPTS_BEFORE_RELAXING = 5, /* of a composed level, not counting those that miss the curve */
    STEPS_TO_SPARE = 400,
    STEPS_A_PIECE = 12,
    COLUMNS_A_PIECE = 4, /* on the low side, to turn a width into a budget */
};

void mg_assembly_free(mg_assembly *assembly)
{
    mg_level_free(&assembly->level);
    free(assembly->pieces.items);
    *assembly = (mg_assembly){0};
}

mg_assembler *mg_assembler_new(const mg_grammar *grammar, mg_assembly_options options)
{
    assert(grammar);
    mg_assembler *assembler = MG_NEW(mg_assembler, 1);
    int64_t pieces = options.width > 0 ? options.width / COLUMNS_A_PIECE : options.pieces;
    assembler->grammar = grammar;
    assembler->options = options;
    assembler->joiner.grammar = grammar;
    assembler->canvas.air_overlap = options.air_overlap;
    assembler->canvas.plain = grammar->method == MG_METHOD_PAPER;
    assembler->budget = STEPS_TO_SPARE + STEPS_A_PIECE * pieces;
    assembler->recent = MG_NEW(int32_t, grammar->pieces.count);
    assembler->uses = MG_NEW(int32_t, grammar->pieces.count);
    assembler->records = MG_NEW(mg_piece_record, grammar->pieces.count);
    return assembler;
}

void mg_assembler_free(mg_assembler *assembler)
{
    if (!assembler)
        return;
    mg_joiner_free(&assembler->joiner);
    mg_canvas_free(&assembler->canvas);
    mg_route_search_free(&assembler->route_search);
    free(assembler->passages.entries);
    mg_lot_queue_free(&assembler->lots);
    free(assembler->recent);
    free(assembler->uses);
    free(assembler->records);
    mg_free_variants(assembler);
    mg_repeat_finder_free(&assembler->repeats);
    mg_trial_free(&assembler->trial);
    mg_level_free(&assembler->painted);
    free(assembler->steps.items);
    free(assembler->spare_connectors.items);
    free(assembler->paper_steps.items);
    free(assembler);
}

/* A library too small to do without padding or repeats gets them, in that order. */
static bool relax(mg_assembler *assembler)
{
    if (assembler->grammar->method == MG_METHOD_PAPER || assembler->may_repeat)
        return false;
    if (assembler->options.width > 0 && !assembler->may_pad)
        assembler->may_pad = true;
    else
        assembler->may_repeat = true;
    return true;
}

static bool derive(mg_assembler *assembler, uint64_t key)
{
    static const char *const causes[] = {[MG_OUT_OF_STEPS] = "out of steps",
                                         [MG_EXHAUSTED] = "every choice was tried",
                                         [MG_OFF_CURVE] = "the hardest stretch is not the curve's"};
    bool paper = assembler->grammar->method == MG_METHOD_PAPER;
    assembler->spent = 0;
    assembler->failure = (mg_furthest_failure){0};
    assembler->may_pad = false;
    assembler->may_repeat = false;
    assembler->curves_missed = 0;
    for (int32_t attempt = 0; attempt - assembler->curves_missed < ATTEMPTS; attempt++) {
        int32_t failed = attempt - assembler->curves_missed;
        assembler->key = mg_mix(key, (uint64_t)attempt);
        assembler->relaxed = failed >= ATTEMPTS_BEFORE_RELAXING;
        if (failed == ATTEMPTS_BEFORE_PADDING && assembler->options.width > 0)
            assembler->may_pad = true;
        if (failed == ATTEMPTS_BEFORE_REPEATING && assembler->grammar->is_sampled)
            assembler->may_repeat = true;
        mg_derivation outcome = paper ? mg_derive_as_paper(assembler) : mg_derive(assembler);
        if (outcome == MG_DERIVED)
            return true;
        mg_log(assembler, "start again: %s", causes[outcome]);
        if (!assembler->grammar->is_sampled && outcome == MG_EXHAUSTED && !relax(assembler))
            break;
    }
    return false;
}

/* Carries the floor and ceiling of column `from` - 1 on to the level's end. */
static void pad(mg_level *level, int32_t from)
{
    for (int32_t row = 0; row < level->height && from < level->width; row++) {
        char *tiles = mg_level_row(level, row);
        if (strchr("X#S%|", tiles[from - 1]))
            memset(tiles + from, tiles[from - 1], (size_t)(level->width - from));
    }
}

/* The paper's levels have no F, and so end where the framework puts a flag by default. */
static void mark_default_finish(mg_level *level)
{
    mg_cell finish = mg_level_finish(level);
    if (finish.row < 0)
        finish.row = MG_SCREEN_ROWS - 3;
    mg_level_set(level, finish.column, finish.row, MG_FINISH);
}

mg_level_piece mg_level_piece_of(mg_placement at)
{
    const mg_piece *piece = at.piece;
    return (mg_level_piece){piece->original, at.corner, piece->variant ? piece->structure : NULL,
                            piece->variant};
}

void mg_list_pieces(mg_assembly *out, const mg_canvas *canvas)
{
    out->pieces.count = 0;
    for (size_t i = 0; i < canvas->layers.count; i++) {
        mg_placement at = canvas->layers.items[i].at;
        if (at.piece->built_in || at.corner.column >= out->level.width)
            continue;
        mg_level_piece use = mg_level_piece_of(at);
        size_t slot = out->pieces.count;
        MG_PUSH(&out->pieces, use);
        for (; slot > 0 && out->pieces.items[slot - 1].corner.column > use.corner.column; slot--)
            out->pieces.items[slot] = out->pieces.items[slot - 1];
        out->pieces.items[slot] = use;
    }
}

mg_status mg_assemble(mg_assembler *assembler, mg_assembly *out, uint64_t key,
                      mg_draw_options draw_options, const mg_diag *diag)
{
    assembler->draw_options = draw_options;
    if (!derive(assembler, key))
        return mg_give_up(assembler, diag);
    const mg_canvas *canvas = &assembler->canvas;
    int32_t width = assembler->options.width > 0 ? assembler->options.width : canvas->width;
    mg_canvas_paint(canvas, &out->level, width);
    if (canvas->plain)
        mark_default_finish(&out->level);
    else
        pad(&out->level, canvas->width);
    mg_list_pieces(out, canvas);
    return MG_OK;
}
