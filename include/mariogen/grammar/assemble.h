/* The third stage: deriving a level from a grammar. */
#ifndef MARIOGEN_GRAMMAR_ASSEMBLE_H
#define MARIOGEN_GRAMMAR_ASSEMBLE_H

#include "mariogen/grammar/grammar.h"

typedef struct {
    int32_t pieces; /* structures between the start and the finish, unless `width` is set */
    int32_t width;  /* columns, exactly; or 0 */
    bool air_overlap;
    int32_t offset;      /* if it is to become part of a wider level, its first column there */
    int32_t whole_width; /* of that level; otherwise 0 */
} mg_assembly_options;

/** A structure in a level. */
typedef struct {
    const mg_structure *structure;
    mg_cell corner;
    /* For a structure that varies; otherwise NULL. They last until the assembler is next used. */
    const mg_structure *built; /* the variant that was laid */
    const char *variant;       /* which one that is */
} mg_level_piece;

static inline mg_rect mg_level_piece_area(mg_level_piece piece)
{
    const mg_level *tiles = &(piece.built ? piece.built : piece.structure)->tiles;
    return (mg_rect){piece.corner.column, piece.corner.row, piece.corner.column + tiles->width,
                     piece.corner.row + tiles->height};
}

/** All zeros is an empty one. */
typedef struct {
    mg_level level;
    MG_LIST(mg_level_piece) pieces; /* from left to right; a built-in start or finish is left out */
} mg_assembly;

void mg_assembly_free(mg_assembly *assembly);

/** Working memory, and the joins found so far. One to a thread. */
typedef struct mg_assembler mg_assembler;

/** The caller frees the assembler; `grammar` must outlive it. */
mg_assembler *mg_assembler_new(const mg_grammar *grammar, mg_assembly_options options);

/** NULL is allowed. */
void mg_assembler_free(mg_assembler *assembler);

/** What one call asks beyond the options. All zeros is nothing. */
typedef struct {
    /** For each structure of the library, how many times likelier it is; or NULL. */
    const double *weight_factors;
    /** Gets a line for each draw, refusal and step back; or NULL. */
    mg_strings *log;
} mg_draw_options;

/** Replaces `*out` with the level for `key`, which depends on nothing that the assembler did
 *  before. MG_UNMET, with a report of the obstacle, if its budget of steps runs out. */
mg_status mg_assemble(mg_assembler *assembler, mg_assembly *out, uint64_t key,
                      mg_draw_options draw_options, const mg_diag *diag);

#endif
