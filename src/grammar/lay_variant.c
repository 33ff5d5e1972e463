/* Variants are built when they are drawn. Each layer of the canvas has room for one. */
#include "assembler.h"

#include "variant.h"

enum {
    MAX_SQUEEZE = 1 /* columns */
};

const mg_piece *mg_vary(mg_assembler *assembler, const mg_piece *piece, uint64_t key,
                        mg_range wanted)
{
    if (!piece->varies)
        return piece;
    mg_variant variant = mg_pick_variant(piece->structure, key);
    /* A piece that was cut from an example should not give it back. */
    if (piece->style && !assembler->relaxed)
        mg_change_long_stretches(&variant, piece->structure);
    /* Were pieces squeezed as far as they go, every level would end in the same cramped way. */
    int32_t own = mg_variant_width(piece->structure, &variant);
    bool is_far_off = own < wanted.low - MAX_SQUEEZE || own > wanted.high + MAX_SQUEEZE;
    if ((is_far_off && assembler->grammar->composed && !assembler->relaxed && !assembler->filter) ||
        !mg_fit_variant(&variant, piece->structure, wanted))
        return NULL;
    while (assembler->variants.count <= assembler->canvas.layers.count)
        MG_PUSH(&assembler->variants, MG_NEW(mg_laid_variant, 1));
    mg_laid_variant *laid = assembler->variants.items[assembler->canvas.layers.count];
    mg_built_variant_free(&laid->structure);
    mg_piece_free(&laid->piece);
    mg_buffer_clear(&laid->text);
    mg_buffer_clear(&laid->chosen);

    laid->structure = mg_build_variant(piece->structure, &variant, &laid->chosen);
    mg_variant_put_text(&laid->text, piece->structure, &variant, mg_buffer_text(&laid->chosen));
    laid->piece = mg_piece_of(&laid->structure, assembler->grammar->method);
    laid->piece.original = piece->structure;
    laid->piece.index = piece->index;
    laid->piece.variant = mg_buffer_text(&laid->text);
    return &laid->piece;
}

void mg_free_variants(mg_assembler *assembler)
{
    for (size_t i = 0; i < assembler->variants.count; i++) {
        mg_laid_variant *laid = assembler->variants.items[i];
        mg_built_variant_free(&laid->structure);
        mg_piece_free(&laid->piece);
        mg_buffer_free(&laid->text);
        mg_buffer_free(&laid->chosen);
        free(laid);
    }
    free(assembler->variants.items);
}
