/* Recognising tiles in a picture whose tiles are 16 pixels. */
#ifndef MARIOGEN_VIDEO_RECOGNISE_H
#define MARIOGEN_VIDEO_RECOGNISE_H

#include "sprites.h"

enum {
    MG_SKY_IMAGE = -1,
    MG_UNKNOWN_IMAGE = -2,
};

/** A tile's sprite in front of the sky. */
typedef struct {
    uint8_t pixels[MG_TILE_BYTES];
    int16_t shape[MG_TILE_AREA]; /* its brightness less the mean, of a standard length */
    bool is_flat;
    char resembles;   /* for scenery, the symbol of a tile that has its shape, or 0 */
    bool is_landmark; /* a tile with a shape: good for finding the grid */
} mg_tile_image;

/** Set `sprites` and zero the rest. */
typedef struct {
    const mg_sprites *sprites;
    mg_yuv sky;
    uint8_t sky_tile[MG_TILE_BYTES];
    MG_LIST(mg_tile_image) tile_images; /* by the sprites' tiles */
} mg_recogniser;

/** Takes the sky from a picture; true if it is another than before. */
bool mg_find_sky(mg_recogniser *r, const mg_picture *picture);

/** The look of the cell whose top left corner is (x, y), which may be partly above or below the
 *  picture. `likeness`, unless it is NULL, gets the correlation of their shapes, up to 1. */
int32_t mg_recognise(const mg_recogniser *r, const mg_picture *picture, int32_t x, int32_t y,
                     double *likeness);

static inline char mg_symbol_of_image(const mg_recogniser *r, int32_t tile_image)
{
    return (char)(tile_image >= 0 ? r->sprites->tiles.items[tile_image].symbol : MG_AIR);
}

/** How well the best landmark correlates with the square at (x, y), from 0 to 1. */
double mg_landmark_likeness(const mg_recogniser *r, const mg_picture *picture, int32_t x,
                            int32_t y);

/* phase.c. A phase is where the grid's lines fall, from 0 to 15. */

/** Scores each phase across, for a known phase down; all are 0 where nothing is recognised. */
void mg_score_phases(double scores[MG_TILE_PIXELS], const mg_recogniser *r,
                     const mg_picture *picture, int32_t down);

/** As mg_score_phases, adding to `scores[down][across]` for every pair. */
void mg_score_all_phases(double scores[MG_TILE_PIXELS][MG_TILE_PIXELS], const mg_recogniser *r,
                         const mg_picture *picture);

typedef struct {
    int32_t across;
    int32_t count;       /* of the tiles to stand on that are recognised on it */
    double likeness;     /* their sum */
    double score;        /* that sum, with doubtful tiles counting for little */
    int32_t unexplained; /* cells */
} mg_grid_fit;

/** The best phase across. It tries every cell, and so is slower and surer than the scores are. */
mg_grid_fit mg_find_grid(const mg_recogniser *r, const mg_picture *picture, int32_t down);

#endif
