/* Structures as assembly sees them: bit masks, with bit 0 for a piece's first line. */
#ifndef MARIOGEN_GRAMMAR_PIECE_H
#define MARIOGEN_GRAMMAR_PIECE_H

#include "mariogen/grammar/grammar.h"

/** One column of a piece or of a canvas. Loose coins are in no mask, so that adding one to a
 *  structure changes nothing else in any level. */
typedef struct {
    uint16_t owned; /* inside a piece's rectangle, air included */
    uint16_t matter;
    uint16_t solid;
    uint16_t shelf;
    uint16_t hidden;
} mg_masks;

/** A connector, as a cell counted from the piece's corner. */
typedef struct {
    mg_side side;
    mg_cell cell;
} mg_piece_connector;

/** What a piece shows to its neighbour on one side. */
typedef struct {
    uint16_t half_pipes; /* rows where an odd run of pipe tiles ends here */
    uint8_t floor;       /* rows deep; 0 over a pit */
    bool roofed;
} mg_edge;

typedef struct {
    const mg_structure *structure; /* of a variant, as it was built */
    const mg_structure *original;  /* in the library */
    const char *variant;           /* which one it is, or NULL */
    size_t index;                  /* in the grammar */
    uint64_t key;   /* from its name alone, so that other pieces' draws do not depend on it */
    uint64_t style; /* from the example it was cut from; 0 if it was made by hand */
    uint64_t theme; /* from its name; 0 if it suits any */
    double inverse_weight; /* 1 over its weight */
    mg_role role;
    bool built_in;
    bool is_off; /* by its weight, or by the theme that is asked for */
    bool varies; /* so it is one of its variants that is laid */
    int32_t width;
    int32_t height;
    mg_range widths; /* of its variants */
    mg_masks *columns;
    char *roots; /* by column, the tile that carries it down to the bottom; or '\0' */
    MG_LIST(mg_piece_connector) connectors;
    unsigned sides; /* a bit for each side with a port */
    mg_edge left;
    mg_edge right;
    bool has_footing;
    bool has_path;        /* an x, which is painted as air */
    int32_t first_threat; /* column; its width if there is none */
    int32_t first_pit;    /* likewise */
    mg_cell marker;       /* its M or F */
    int32_t contents[MG_RATES];
    double difficulty; /* known only where there is a curve */
} mg_piece;

/** The caller sets `index` and `built_in`, and frees the piece. `structure` must outlive it. */
mg_piece mg_piece_of(const mg_structure *structure, mg_method method);
void mg_piece_free(mg_piece *piece);

typedef MG_LIST(const mg_piece *) mg_pieces;

struct mg_grammar {
    mg_method method;
    bool composed;
    bool is_sampled; /* an attempt tries only some variants or finishes, so its failure proves
                        nothing */
    mg_composition asked;
    uint32_t theme_ceilings; /* bit c + 1 for each ceiling c that the theme asked for has */
    const mg_library *library;
    mg_library plain;         /* the starts and finishes that the library lacks */
    MG_LIST(mg_piece) pieces; /* the library's in its order, then the plain ones */
    mg_pieces starts;         /* these lists leave out what is turned off */
    mg_pieces finishes;
    mg_pieces bodies[MG_SIDES]; /* by the side on which they have a port */
    mg_pieces platforms;        /* for the upper routes of composed levels */
    mg_pieces with_where;       /* bodies that belong in one part of a level */
    int32_t narrowest_finish;
    int32_t widest_finish;
    int32_t widest_body;
};

static inline bool mg_has_connector(const mg_piece *piece, mg_side side)
{
    return (piece->sides >> side & 1) != 0;
}

/** Whether it is made to hang over other pieces. A composed level keeps those out of its line. */
static inline bool mg_floats(const mg_piece *piece)
{
    return piece->structure->row + piece->height < MG_SCREEN_ROWS &&
           mg_has_connector(piece, MG_DOWN);
}

/** Whether a level can go on from this side of the piece. It goes right wherever it can. */
static inline bool mg_leads_on(const mg_piece *piece, mg_side side)
{
    return side != MG_LEFT && mg_has_connector(piece, side) && piece->role != MG_ROLE_FINISH &&
           (side == MG_RIGHT || !mg_has_connector(piece, MG_RIGHT));
}

/** A piece at a position. */
typedef struct {
    const mg_piece *piece;
    mg_cell corner;
} mg_placement;

static inline mg_rect mg_placement_area(mg_placement at)
{
    return (mg_rect){at.corner.column, at.corner.row, at.corner.column + at.piece->width,
                     at.corner.row + at.piece->height};
}

/** The level cell of one of the piece's own. */
static inline mg_cell mg_placement_cell(mg_placement at, mg_cell own)
{
    return (mg_cell){at.corner.column + own.column, at.corner.row + own.row};
}

#endif
