/* One unbroken run of play, and what has been seen of its level. Positions are in pixels from where
 * its camera began, and rows count from the first that is mostly in the picture. */
#ifndef MARIOGEN_VIDEO_VOTING_H
#define MARIOGEN_VIDEO_VOTING_H

#include "camera.h"
#include "characters.h"
#include "recognise.h"

enum {
    MG_MAX_CANDIDATE_SYMBOLS = 4
};

/** The votes for one cell. */
typedef struct {
    char symbols[MG_MAX_CANDIDATE_SYMBOLS];
    float weights[MG_MAX_CANDIDATE_SYMBOLS];
    int32_t sightings;
    int32_t tile_image; /* the latest that was recognised */
    int32_t piranhas;   /* frames with one on it */
    char enemy;
    char resembles; /* as the scenery first seen here does */
} mg_cell_votes;

/** An enemy near the right edge, followed so that it is written only once. */
typedef struct {
    mg_detection latest;
    mg_cell first; /* where it appeared */
    bool is_new;   /* it came in from the right, or was there from the start */
    int32_t sightings;
    int32_t missed; /* looks since the last */
} mg_track;

/** Set `rows` and `top`, and zero the rest. */
typedef struct {
    int32_t rows;
    int32_t top; /* the picture's y at the top of row 0 */
    int32_t first_column;
    MG_LIST(mg_cell_votes) cell_votes; /* column after column */
    mg_camera camera;
    int64_t frames;   /* that differ from the one before */
    int32_t frontier; /* the furthest that the camera has been */
    MG_LIST(mg_track) tracks;
} mg_shot;

void mg_shot_free(mg_shot *shot);

/** The looks of the cells that are wholly across a picture. */
typedef struct {
    int32_t first_column;
    int32_t columns;
    MG_LIST(int32_t) tile_images; /* column after column */
    int32_t solids;
} mg_view;

/** Replaces `view` with what the scene's camera sees. */
void mg_view_shot(mg_view *view, const mg_shot *shot, const mg_recogniser *r,
                  const mg_picture *picture);

/** Whether a view is of another place than the scene has there. */
bool mg_is_cut(const mg_shot *shot, const mg_view *view, const mg_recogniser *r);

/** NULL for a cell that has not been seen. */
mg_cell_votes *mg_votes_at(const mg_shot *shot, mg_cell cell);

/** Remembers the view's looks, and makes `background` what the tiles alone would give. */
void mg_paint_background(mg_picture *background, mg_shot *shot, const mg_view *view,
                         const mg_recogniser *r, const mg_picture *picture);

/** Counts the view's votes, but for cells that the player covers. */
void mg_vote(mg_shot *shot, const mg_view *view, const mg_recogniser *r, mg_detection player);

/** The symbol that has most votes. */
char mg_winning_symbol(const mg_cell_votes *votes);

/** The level that the votes give, which the caller frees. */
mg_level mg_shot_level(const mg_shot *shot);

/* enemies.c */

/** Notes the enemies that come into the picture, and the piranhas on its pipes. */
void mg_track_enemies(mg_shot *shot, mg_detector *detector, const mg_view *view);

#endif
