/* Finding what moves in front of the tiles. */
#ifndef MARIOGEN_VIDEO_CHARACTERS_H
#define MARIOGEN_VIDEO_CHARACTERS_H

#include "sprites.h"

/** A sprite found in a picture, at the middle of its lowest row. */
typedef struct {
    const mg_template *sprite; /* NULL if none was */
    int32_t x;
    int32_t y;
    int32_t gain;   /* how much better it explains its pixels than the background does */
    double quality; /* that gain as a share of all that there was to explain */
} mg_detection;

typedef MG_LIST(mg_detection) mg_detections;

/** One to a video. */
typedef struct {
    const mg_sprites *sprites;
    uint8_t
        *nearness[2]; /* by colour, how far it is from any of the enemies', and of the player's */
    const mg_picture *picture;
    MG_LIST(uint8_t) surprise; /* by pixel, how far it is from the background */
    MG_LIST(int32_t) blocks;
} mg_detector;

mg_detector mg_detector_new(const mg_sprites *sprites);
void mg_detector_free(mg_detector *detector);

/** The finder keeps the pointer `picture`. */
void mg_detector_set_picture(mg_detector *detector, const mg_picture *picture,
                             const mg_picture *background);

/** `expected` is where Mario is likely to be, or has no sprite if that is not known; `doubt` is how
 *  far off that may be, in pixels. */
mg_detection mg_find_player(mg_detector *detector, mg_detection expected, int32_t doubt);

/** Replaces `out` with the walking enemies from pixel `left` on. */
void mg_find_enemies(mg_detections *out, mg_detector *detector, int32_t left);

/** Whether a piranha plant stands on the pipe whose top is at the middle (x, y). */
bool mg_find_piranha(const mg_detector *detector, int32_t x, int32_t y);

#endif
