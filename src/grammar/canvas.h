/* A level under construction: pieces go on and come off in stack order. */
#ifndef MARIOGEN_GRAMMAR_CANVAS_H
#define MARIOGEN_GRAMMAR_CANVAS_H

#include "mariogen/reach/terrain.h"
#include "obstacle.h"
#include "piece.h"

typedef struct {
    mg_placement at;
    bool rooted;          /* carried down to the bottom */
    bool overlaps;        /* its rectangle, some cell that an earlier piece owns */
    int32_t width_before; /* the canvas's */
} mg_canvas_piece;

/** All zeros is an empty one that lets nothing overlap and carries pieces down. */
typedef struct {
    bool air_overlap;
    bool plain; /* as in the paper: nothing is carried down or kept apart */
    int32_t width;
    MG_LIST(mg_canvas_piece) layers;
    MG_LIST(mg_masks) columns; /* at least `width`; the rest are air */
    MG_LIST(mg_masks) covered; /* the columns as they were before each layer */
    mg_terrain terrain;
} mg_canvas;

void mg_canvas_free(mg_canvas *canvas);

/** Whether a piece stays on the screen, clear of the others and supported. */
mg_obstacle mg_canvas_test(const mg_canvas *canvas, mg_placement at);

/** Adds a piece that passed the test. */
void mg_canvas_add(mg_canvas *canvas, mg_placement at);

/** Takes pieces off until `count` remain. */
void mg_canvas_rewind(mg_canvas *canvas, size_t count);

/** Makes `level` the canvas's tiles, cropped or padded with air to `width`. */
void mg_canvas_paint(const mg_canvas *canvas, mg_level *level, int32_t width);

/** Makes `level` the canvas from column `left` on, with only the latest pieces that lie wholly
 * there. */
void mg_canvas_paint_from(const mg_canvas *canvas, mg_level *level, int32_t left);

static inline mg_masks mg_canvas_column(const mg_canvas *canvas, int32_t column)
{
    return column >= 0 && column < canvas->width ? canvas->columns.items[column] : (mg_masks){0};
}

#endif
