/* Lines and dots to draw over a level, for modules that know things that `render` does not. */
#ifndef MARIOGEN_RENDER_ANNOTATIONS_H
#define MARIOGEN_RENDER_ANNOTATIONS_H

#include "mariogen/render/image.h"

typedef enum {
    MG_PEN_FAINT,
    MG_PEN_BOLD,
} mg_pen;

typedef struct {
    mg_point from;
    mg_point to;
    mg_pen pen;
} mg_stroke;

typedef struct {
    mg_cell cell;
    mg_colour colour;
} mg_dot;

/** What the dots of one colour stand for. */
typedef struct {
    const char *meaning; /* not owned */
    mg_colour colour;
} mg_colour_key;

/** All zeros is an empty one. */
typedef struct {
    MG_LIST(mg_stroke) strokes;
    MG_LIST(mg_dot) dots;
    MG_LIST(mg_colour_key) keys;
} mg_annotations;

void mg_annotations_free(mg_annotations *annotations);

/** Adds a line between the feet of two cells, or an arc for a jump. */
void mg_annotations_move(mg_annotations *annotations, mg_cell from, mg_cell to, bool jumps,
                         mg_pen pen);

void mg_draw_annotations(mg_image *image, const mg_annotations *annotations);

#endif
