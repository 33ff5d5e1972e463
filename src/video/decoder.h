/* Frames from a video file, through a pipe from ffmpeg. */
#ifndef MARIOGEN_VIDEO_DECODER_H
#define MARIOGEN_VIDEO_DECODER_H

#include <stdio.h>
#include <sys/types.h>

#include "frame_times.h"
#include "picture.h"

typedef struct {
    const char *path;
    pid_t child;
    FILE *frames;
    FILE *errors;
    FILE *timestamps;
    int32_t width;
    int32_t height;
    double fps;    /* as the file states it */
    int64_t given; /* frames */
    bool ended;    /* it gave all that it had */
} mg_decoder;

/** Ends a `scale` filter. Newer ffmpegs otherwise keep the full range of a file that has it. */
#define MG_VIDEO_RANGE "out_range=tv"

/** `filter` is in ffmpeg's language. On MG_OK the caller closes the decoder. */
mg_status mg_decoder_open(mg_decoder *decoder, const char *path, const char *filter,
                          const mg_diag *diag);

/** False at the end, or on a failure that closing then reports. */
bool mg_decoder_next(mg_decoder *decoder, mg_picture *picture);

/** Stops ffmpeg if it has not ended; if it has, reports a file that is cut short or damaged, and
 *  adds an item for each frame to `durations` unless that is NULL. */
mg_status mg_decoder_close(mg_decoder *decoder, mg_durations *durations, const mg_diag *diag);

#endif
