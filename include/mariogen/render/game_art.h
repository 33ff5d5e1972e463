/* The art of a game in progress: whatever moves, and what lies behind the tiles. */
#ifndef MARIOGEN_RENDER_GAME_ART_H
#define MARIOGEN_RENDER_GAME_ART_H

#include "mariogen/render/image.h"
#include "mariogen/sim/sim.h"

/** Only Mario has the last two. */
typedef enum {
    MG_POSE_STAND,
    MG_POSE_STRIDE,
    MG_POSE_PASS, /* between two strides */
    MG_POSE_JUMP,
    MG_POSE_DUCK,
} mg_pose;

/** All that a body's picture depends on. */
typedef struct {
    mg_body_kind kind;
    char symbol;  /* a walker's, or that of the walker whose shell it is */
    mg_form form; /* Mario's */
    mg_pose pose;
    bool faces_left;
    bool upside_down;
} mg_body_look;

/** `feet` is where the simulator has the body: the middle of its lowest row of pixels. */
void mg_draw_body(mg_image *image, mg_point feet, mg_body_look look);

/* For these three, `at` is the top left corner of a tile. */

/** A coin that has turned until it is `width` pixels across, from 1 to MG_TILE_PIXELS. */
void mg_draw_turned_coin(mg_image *image, mg_point at, int32_t width);

void mg_draw_heart(mg_image *image, mg_point at);

/** Above the finish, `rows` tiles high. In the `last` column its flag flies the other way, to stay
 * in the picture. */
void mg_draw_flagpole(mg_image *image, mg_point at, int32_t rows, bool last);

/* For these two, `scroll` is how far the picture's bottom left corner is to the right of the
 * level's, and above it. What is further away moves less. */

/** Goes straight onto the sky, before the hills. */
void mg_draw_clouds(mg_image *image, mg_point scroll);

/** Two ranges of faint hills. */
void mg_draw_hills(mg_image *image, bool underground, mg_point scroll);

#endif
