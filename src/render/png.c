#include "mariogen/render/image.h"

#include <png.h>
#include <string.h>

enum {
    SLOW_PIXELS = 1 << 24, /* a picture with more takes long enough to show progress */
    /* The best of zlib's quick levels. Level 6 saves a third of the bytes in thrice the time. */
    COMPRESSION_LEVEL = 3,
    MAX_COMMON_SIDE = 1000000, /* in pixels: what libpng reads unless told otherwise */
};

typedef struct {
    mg_buffer *out;
    const mg_diag *diag;
} png_sink;

static void on_error(png_structp png, png_const_charp message)
{
    const png_sink *sink = png_get_error_ptr(png);
    mg_fail(sink->diag, MG_NOWHERE, "cannot make a PNG: %s", message);
    png_longjmp(png, 1);
}

static void on_warning(png_structp png, png_const_charp message)
{
    const png_sink *sink = png_get_error_ptr(png);
    mg_warn(sink->diag, MG_NOWHERE, "while making a PNG: %s", message);
}

static void on_write(png_structp png, png_bytep bytes, size_t length)
{
    const png_sink *sink = png_get_io_ptr(png);
    mg_buffer_add(sink->out, bytes, length);
}

/* Without one, libpng would take the sink for a FILE. */
static void on_flush(png_structp png)
{
    (void)png;
}

static void set_palette(png_structp png, png_infop info, const mg_image *image)
{
    png_color colours[MG_COLOURS];
    for (size_t i = 0; i < MG_COLOURS; i++) {
        uint32_t rgb = mg_palette[i];
        colours[i] = (png_color){(png_byte)(rgb >> 16), (png_byte)(rgb >> 8), (png_byte)rgb};
    }
    png_set_PLTE(png, info, colours, MG_COLOURS);

    /* Only where it is needed, since some document tools refuse pictures with transparency. */
    if (memchr(image->pixels, MG_CLEAR, (size_t)image->width * (size_t)image->height)) {
        static const png_byte opacity[] = {[MG_CLEAR] = 0};
        png_set_tRNS(png, info, opacity, (int)sizeof opacity, NULL);
    }
}

static png_const_bytep true_colour_row(png_bytep room, const mg_image *image, int32_t y)
{
    png_bytep next = room;
    for (int32_t x = 0; x < image->width; x++)
        for (int32_t shift = 16; shift >= 0; shift -= 8)
            *next++ = (png_byte)(mg_image_rgb(image, x, y) >> shift);
    return room;
}

/* Apart from its caller, so that no local that matters lives across the long jump. */
static mg_status encode(png_structp png, png_infop info, const mg_image *image, png_bytep row)
{
    if (setjmp(png_jmpbuf(png)))
        return MG_ERROR;

    png_set_user_limits(png, MG_MAX_IMAGE_PIXELS, MG_MAX_IMAGE_PIXELS);
    png_set_IHDR(png, info, (png_uint_32)image->width, (png_uint_32)image->height, 8,
                 image->rgb ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_PALETTE, PNG_INTERLACE_NONE,
                 PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
    if (!image->rgb)
        set_palette(png, info, image);
    /* Tiles repeat exactly, which deflate finds without a filter's help. */
    png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_NONE);
    png_set_compression_level(png, COMPRESSION_LEVEL);
    /* Every pixel is an mg_colour, and the check costs a pass over them all. */
    png_set_check_for_invalid_index(png, 0);

    png_write_info(png, info);
    for (int32_t y = 0; y < image->height; y++) {
        if ((int64_t)image->width * image->height > SLOW_PIXELS)
            mg_report_progress(((const png_sink *)png_get_io_ptr(png))->diag,
                               "compressing the picture", y, image->height);
        png_write_row(png, image->rgb ? true_colour_row(row, image, y) : mg_image_row(image, y));
    }
    png_write_end(png, NULL);
    return MG_OK;
}

mg_status mg_image_put_png(mg_buffer *out, const mg_image *image, const mg_diag *diag)
{
    if (!image->pixels)
        return mg_fail(diag, MG_NOWHERE, "cannot make a PNG of an empty picture");
    if (mg_max(image->width, image->height) > MAX_COMMON_SIDE)
        mg_warn(diag, MG_NOWHERE,
                "the picture is %d by %d pixels, and most viewers open none with a side over %d",
                image->width, image->height, MAX_COMMON_SIDE);

    mg_buffer file = {0};
    png_sink sink = {&file, diag};
    png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, &sink, on_error, on_warning);
    png_infop info = png_create_info_struct(png);
    mg_status status;
    if (info) {
        png_set_write_fn(png, &sink, on_write, on_flush);
        png_bytep row = MG_NEW(png_byte, image->rgb ? 3 * (size_t)image->width : 0);
        status = encode(png, info, image, row);
        free(row);
    } else {
        status = mg_fail(diag, MG_NOWHERE, "cannot make a PNG: libpng did not start");
    }
    if (status == MG_OK)
        mg_buffer_add(out, file.data, file.length);
    png_destroy_write_struct(&png, &info);
    mg_buffer_free(&file);
    return status;
}
