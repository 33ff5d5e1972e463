/* The picture of a game in progress, at one pixel for each of the game's. */
#ifndef MARIOGEN_PLAY_PLAYER_VIEW_H
#define MARIOGEN_PLAY_PLAYER_VIEW_H

#include "demo.h"

/** All zeros is an empty one. */
typedef struct {
    mg_image image;
    mg_image faint;  /* what lies over that, half transparent; MG_CLEAR elsewhere */
    mg_point camera; /* the level's pixel at the top left corner */
} mg_game_view;

typedef struct {
    int32_t width;
    int32_t height;
    float part;           /* of the way from the step before to the latest, from 0 to 1 */
    const mg_demo *ghost; /* or NULL */
    bool shows_secrets;   /* hidden blocks, and what bricks hold */
} mg_game_view_options;

void mg_game_view_draw(mg_game_view *view, const mg_session *session, mg_game_view_options options);

void mg_game_view_free(mg_game_view *view);

/** Where a pixel of the level is in the picture. */
static inline mg_point mg_in_view(const mg_game_view *view, mg_point at)
{
    return (mg_point){at.x - view->camera.x, at.y - view->camera.y};
}

#endif
