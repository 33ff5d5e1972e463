#include "mariogen/grammar/match.h"

#include "usable.h"

static void find_joins(mg_matching *matching, mg_joiner *joiner, const mg_piece *a, mg_side side)
{
    const mg_grammar *grammar = joiner->grammar;
    for (size_t i = 0; i < grammar->pieces.count; i++) {
        const mg_piece *b = &grammar->pieces.items[i];
        mg_alignment alignment;
        if (!mg_might_join(grammar, a, side, b) ||
            mg_try_pair(joiner, a, side, b, &alignment).kind != MG_FITS)
            continue;
        mg_cell offset = {alignment.at.corner.column, alignment.at.corner.row - a->structure->row};
        MG_PUSH(&matching->joins, (mg_join){a->index, i, side, offset});
    }
}

mg_matching mg_match(const mg_grammar *grammar)
{
    mg_matching matching = {.method = grammar->method};
    mg_joiner joiner = {.grammar = grammar};
    char **reasons = mg_find_unusable(grammar, INT64_MAX);
    for (size_t i = 0; i < grammar->pieces.count; i++) {
        const mg_piece *piece = &grammar->pieces.items[i];
        MG_PUSH(&matching.nodes, (mg_match_node){piece->structure, piece->built_in, reasons[i]});
        for (mg_side side = MG_LEFT; side < MG_SIDES; side++)
            if (mg_has_connector(piece, side))
                find_joins(&matching, &joiner, piece, side);
    }
    free(reasons);
    mg_joiner_free(&joiner);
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
