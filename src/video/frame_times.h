/* How long each frame of a video is shown, from the timestamps that ffmpeg lists. */
#ifndef MARIOGEN_VIDEO_FRAME_TIMES_H
#define MARIOGEN_VIDEO_FRAME_TIMES_H

#include <stdio.h>

#include "mariogen/base/text.h"

/** An item for each frame, in periods of the video's stated rate: all are 1 if that is steady. */
typedef MG_LIST(double) mg_durations;

/** Filters that change no picture, and list each frame's timestamp on a file descriptor. The caller
 *  frees the string. */
char *mg_timestamp_filter(int descriptor);

/** Adds `frames` items to `out`, from the list that those filters wrote. The last frame lasts one
 *  period. So does any other whose timestamps are missing or run backwards; returns how many. */
int64_t mg_read_durations(mg_durations *out, FILE *timestamps, int64_t frames, double fps);

#endif
