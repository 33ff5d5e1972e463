/* Pictures, drawing on them, and writing them as PNG. All but a user's own art is in one fixed
 * palette. Everything here is in pixels, from the top left corner. Drawing is clipped to the image.
 */
#ifndef MARIOGEN_RENDER_IMAGE_H
#define MARIOGEN_RENDER_IMAGE_H

#include <stdint.h>

#include "mariogen/level/level.h"

enum {
    MG_MAX_IMAGE_PIXELS = 1000000000, /* at a byte each; also bounds any coordinate, either way */
    MG_FONT_WIDTH = 6,                /* of a character, with the space after it */
    MG_FONT_HEIGHT = 9,               /* with descenders */
};

/** From MG_GREY on, each hue stands between its light and its dark shade. */
typedef enum {
    MG_CLEAR, /* transparent */
    MG_INK,
    MG_WHITE,
    MG_PAPER,
    MG_SKY,
    MG_SKY_FAR,
    MG_SKY_NEAR,
    MG_CAVE,
    MG_CAVE_FAR,
    MG_CAVE_NEAR,
    /* clang-format off */
    MG_LIGHT_GREY,   MG_GREY,   MG_DARK_GREY,
    MG_LIGHT_SLATE,  MG_SLATE,  MG_DARK_SLATE,
    MG_LIGHT_SAND,   MG_SAND,   MG_DARK_SAND,
    MG_LIGHT_BROWN,  MG_BROWN,  MG_DARK_BROWN,
    MG_LIGHT_CLAY,   MG_CLAY,   MG_DARK_CLAY,
    MG_LIGHT_RED,    MG_RED,    MG_DARK_RED,
    MG_LIGHT_ORANGE, MG_ORANGE, MG_DARK_ORANGE,
    MG_LIGHT_GOLD,   MG_GOLD,   MG_DARK_GOLD,
    MG_LIGHT_GREEN,  MG_GREEN,  MG_DARK_GREEN,
    MG_LIGHT_TEAL,   MG_TEAL,   MG_DARK_TEAL,
    MG_LIGHT_BLUE,   MG_BLUE,   MG_DARK_BLUE,
    MG_LIGHT_VIOLET, MG_VIOLET, MG_DARK_VIOLET,
    /* clang-format on */
    MG_COLOURS,
    MG_TRUE_COLOUR = UINT8_MAX, /* none of these: the image's `rgb` has it */
} mg_colour;

/** Each colour as 0xRRGGBB. */
extern const uint32_t mg_palette[MG_COLOURS];

typedef struct {
    int32_t x;
    int32_t y;
} mg_point;

/** All zeros is an empty image. */
typedef struct {
    int32_t width;
    int32_t height;
    uint8_t *pixels; /* an mg_colour each, row after row; owned */
    uint32_t *rgb;   /* 0xRRGGBB for each pixel that is MG_TRUE_COLOUR, or NULL if none is; owned */
} mg_image;

/** An image of one colour, which the caller frees. A size with no pixels, or with more than
 *  MG_MAX_IMAGE_PIXELS, is refused before anything is allocated and leaves `*out` empty. */
mg_status mg_image_new(mg_image *out, int64_t width, int64_t height, mg_colour colour,
                       const mg_diag *diag);

/** Leaves `image` empty. */
void mg_image_free(mg_image *image);

static inline uint8_t *mg_image_row(const mg_image *image, int32_t y)
{
    return image->pixels + (size_t)y * (size_t)image->width;
}

/** A write outside the image is dropped. */
static inline void mg_image_set(mg_image *image, int32_t x, int32_t y, mg_colour colour)
{
    if (x >= 0 && x < image->width && y >= 0 && y < image->height)
        mg_image_row(image, y)[x] = (uint8_t)colour;
}

/** The colour of a pixel inside the image, as 0xRRGGBB. */
static inline uint32_t mg_image_rgb(const mg_image *image, int32_t x, int32_t y)
{
    size_t at = (size_t)y * (size_t)image->width + (size_t)x;
    return image->pixels[at] == MG_TRUE_COLOUR ? image->rgb[at] : mg_palette[image->pixels[at]];
}

/** Gives a pixel inside the image any colour. */
void mg_image_set_rgb(mg_image *image, int32_t x, int32_t y, uint32_t rgb);

void mg_image_fill(mg_image *image, mg_rect area, mg_colour colour);

/** A frame just inside `area`. */
void mg_image_outline(mg_image *image, mg_rect area, int32_t thickness, mg_colour colour);

/** Includes both ends. The pen is a square, `thickness` on a side. */
void mg_image_line(mg_image *image, mg_point from, mg_point to, int32_t thickness,
                   mg_colour colour);

/** A disc 2 * `radius` + 1 across. */
void mg_image_dot(mg_image *image, mg_point centre, int32_t radius, mg_colour colour);

/** Copies all of `source`, another image, with its top left corner at `at`. */
void mg_image_paste(mg_image *image, mg_point at, const mg_image *source);

/** One line of UTF-8 with its top left corner at `at`, `scale` (1 or more) times the font's size.
 *  Each character outside printable ASCII, and each invalid byte, is drawn as a box. */
void mg_image_text(mg_image *image, mg_point at, const char *text, int32_t scale, mg_colour colour);

/** The width that mg_image_text covers. */
int64_t mg_image_text_width(const char *text, int32_t scale);

/** A copy `factor` times as wide and as high, made and refused as by mg_image_new. `out` must not
 *  be `image`, which must be in the fixed palette. */
mg_status mg_image_scale(mg_image *out, const mg_image *image, int32_t factor, const mg_diag *diag);

/** Adds the image as a PNG file with no time stamp. On failure nothing is added. A side too long
 *  for most viewers gets a warning. */
mg_status mg_image_put_png(mg_buffer *out, const mg_image *image, const mg_diag *diag);

#endif
