/* Levels and play traces from gameplay video, after Guzdial and Riedl, and Summerville et al.
 * docs/video.md has the method. */
#ifndef MARIOGEN_VIDEO_OBSERVE_H
#define MARIOGEN_VIDEO_OBSERVE_H

#include "mariogen/base/source.h"
#include "mariogen/level/level.h"
#include "mariogen/os/output.h"

/** What a game's tiles and characters look like. Immutable. */
typedef struct mg_sprites mg_sprites;

/** Reads a folder with a `sprites.json`. On MG_OK the caller frees `*out`. */
mg_status mg_sprites_read(mg_sprites **out, const mg_source *source, const char *folder,
                          const mg_diag *diag);

/** NULL is allowed. */
void mg_sprites_free(mg_sprites *sprites);

typedef struct {
    const mg_level *map; /* a level that is already known, or NULL */
    double fps;          /* a steady rate, or 0 to go by the file's timestamps */
    /** Called now and then with the frames done, unless it is NULL. */
    void (*progress)(void *observer, int64_t frames);
    void *observer;
} mg_observe_options;

/** What one video showed. Its frames are in a temporary file, so memory holds only its levels and
 *  each frame's duration. */
typedef struct mg_observation mg_observation;

/** Decodes a file on disk by running ffmpeg. On MG_OK the caller frees `*out`, which has at least
 *  one level. */
mg_status mg_observe(mg_observation **out, const char *video, const mg_sprites *sprites,
                     mg_observe_options options, const mg_diag *diag);

/** NULL is allowed. */
void mg_observation_free(mg_observation *observation);

size_t mg_observed_count(const mg_observation *observation);
int64_t mg_observed_frames(const mg_observation *observation);

/** In the order first seen. */
const mg_level *mg_observed_level(const mg_observation *observation, size_t level);

/** A frame of the video, in pixels of its level. */
typedef struct {
    int64_t frame;
    int32_t attempt; /* from 0, among all of the video's */
    int32_t camera;  /* the picture's left edge */
    bool seen;       /* the player, at the middle of his feet */
    int32_t x;
    int32_t y;
} mg_frame_position;

/** Calls `visit` for each frame of a level, in order. False if they could not be read back. */
bool mg_each_frame_position(const mg_observation *observation, size_t level,
                            void (*visit)(void *context, const mg_frame_position *sighting),
                            void *context);

/** The player's figures for one level. */
typedef struct {
    int32_t attempts;
    double seconds;
    double distance;       /* tiles */
    double distance_ratio; /* to a proof's over the same columns; NaN if there is none */
    bool bonus_room;       /* it is one */
} mg_play_stats;

/** Writes `STEM-N.txt`, `STEM-N.path.csv` and `STEM-N.sections.csv` for each level, and
 *  `STEM.player.csv`. `plays` gets an item for each level. */
mg_status mg_observation_write(mg_play_stats *plays, const mg_observation *observation,
                               const char *folder, const char *stem, mg_output *output);

#endif
