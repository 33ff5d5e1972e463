/* The parts of the command `render`. */
#ifndef MARIOGEN_CLI_RENDER_H
#define MARIOGEN_CLI_RENDER_H

#include "common.h"
#include "mariogen/os/output.h"
#include "mariogen/render/render.h"

typedef struct {
    mg_reading_args reading;
    const char *output;
    const char *art_folder;
    bool sheet;
    bool path;
    bool pieces;
    bool graph;
    bool sprites;
    /* No option sets these two. */
    mg_output *guard;
    mg_own_art *art; /* NULL for the built-in art */
} mg_render_args;

/** Whether that value of -o is one still picture, and neither a folder nor a GIF. */
bool mg_is_one_picture(const char *output);

/** Writes and frees the picture. `name` is for when the output is a folder. */
mg_status mg_save_picture(mg_image *image, const mg_render_args *args, const char *name,
                          const mg_invocation *call);

/** Draws the operands as structures, on a contact sheet. */
mg_status mg_render_library(const mg_render_args *args, const mg_invocation *call);

/** Draws the operands as levels: in the terminal, in pictures or in a GIF. */
mg_status mg_render_levels(const mg_render_args *args, const mg_invocation *call);

#endif
