/* The levels that a video has shown, with retries merged. */
#ifndef MARIOGEN_VIDEO_OBSERVATION_H
#define MARIOGEN_VIDEO_OBSERVATION_H

#include <stdio.h>

#include "frame_times.h"
#include "mariogen/video/observe.h"

typedef struct {
    mg_level tiles;
    int32_t origin; /* its column for 0, which stays put when it grows to the left */
    bool is_map;    /* known beforehand, and so never changed */
} mg_observed_map;

/** Where an attempt's own pixel (0, 0) is, from its level's origin. */
typedef struct {
    int32_t level; /* -1 if it was too little to count */
    int32_t x;
    int32_t y;
} mg_attempt;

struct mg_observation {
    MG_LIST(mg_observed_map) levels;
    MG_LIST(mg_attempt) attempts;
    FILE *frame_file; /* an mg_frame_position for each frame of an attempt, in that attempt's own
                         pixels */
    int64_t frames;
    double fps;
    mg_durations durations; /* empty if the rate was given, and so is steady */
    int32_t view_width;     /* pixels */
};

/** Takes over what an attempt saw, whose first column was its `first_column`, and says where it
 *  belongs. `map` may be NULL. */
mg_attempt mg_merge_attempt(mg_observation *observation, mg_level seen, int32_t first_column,
                            const mg_level *map);

#endif
