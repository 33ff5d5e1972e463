#include "mariogen/render/image.h"

#include <inttypes.h>
#include <string.h>

mg_status mg_image_new(mg_image *out, int64_t width, int64_t height, mg_colour colour,
                       const mg_diag *diag)
{
    *out = (mg_image){0};
    if (width < 1 || height < 1)
        return mg_fail(diag, MG_NOWHERE, "there is nothing to draw");
    if (width > MG_MAX_IMAGE_PIXELS / height)
        return mg_fail(diag, MG_NOWHERE,
                       "a picture of %" PRId64 " by %" PRId64
                       " pixels is over the limit of %d million; draw less at a time",
                       width, height, MG_MAX_IMAGE_PIXELS / 1000000);

    size_t count = (size_t)(width * height);
    *out = (mg_image){(int32_t)width, (int32_t)height, MG_NEW(uint8_t, count), NULL};
    memset(out->pixels, (int)colour, count);
    return MG_OK;
}

void mg_image_free(mg_image *image)
{
    free(image->pixels);
    free(image->rgb);
    *image = (mg_image){0};
}

void mg_image_set_rgb(mg_image *image, int32_t x, int32_t y, uint32_t rgb)
{
    if (!image->rgb)
        image->rgb = MG_NEW(uint32_t, (size_t)image->width * (size_t)image->height);
    size_t at = (size_t)y * (size_t)image->width + (size_t)x;
    image->pixels[at] = MG_TRUE_COLOUR;
    image->rgb[at] = rgb;
}

/* Cuts `area` down to the image, and tells whether any of it is left. */
static bool clip(const mg_image *image, mg_rect *area)
{
    *area = (mg_rect){mg_max(area->left, 0), mg_max(area->top, 0),
                      mg_min(area->right, image->width), mg_min(area->bottom, image->height)};
    return area->left < area->right && area->top < area->bottom;
}

void mg_image_fill(mg_image *image, mg_rect area, mg_colour colour)
{
    if (!clip(image, &area))
        return;
    for (int32_t y = area.top; y < area.bottom; y++)
        memset(mg_image_row(image, y) + area.left, (int)colour, (size_t)(area.right - area.left));
}

void mg_image_outline(mg_image *image, mg_rect area, int32_t thickness, mg_colour colour)
{
    mg_rect hole = {
        mg_min(area.left + thickness, area.right), mg_min(area.top + thickness, area.bottom),
        mg_max(area.right - thickness, area.left), mg_max(area.bottom - thickness, area.top)};
    mg_image_fill(image, (mg_rect){area.left, area.top, area.right, hole.top}, colour);
    mg_image_fill(image, (mg_rect){area.left, hole.bottom, area.right, area.bottom}, colour);
    mg_image_fill(image, (mg_rect){area.left, hole.top, hole.left, hole.bottom}, colour);
    mg_image_fill(image, (mg_rect){hole.right, hole.top, area.right, hole.bottom}, colour);
}

/* The whole number nearest to `step` parts in `steps` of the way. */
static int32_t between(int32_t from, int32_t to, int32_t step, int32_t steps)
{
    int64_t scaled = (int64_t)(to - from) * step;
    int64_t half = scaled < 0 ? -(steps / 2) : steps / 2;
    return from + (int32_t)((scaled + half) / steps);
}

void mg_image_line(mg_image *image, mg_point from, mg_point to, int32_t thickness, mg_colour colour)
{
    int32_t steps = mg_max(1, mg_max(abs(to.x - from.x), abs(to.y - from.y)));
    for (int32_t step = 0; step <= steps; step++) {
        int32_t x = between(from.x, to.x, step, steps) - thickness / 2;
        int32_t y = between(from.y, to.y, step, steps) - thickness / 2;
        mg_image_fill(image, (mg_rect){x, y, x + thickness, y + thickness}, colour);
    }
}

void mg_image_dot(mg_image *image, mg_point centre, int32_t radius, mg_colour colour)
{
    mg_rect area = {centre.x - radius, centre.y - radius, centre.x + radius + 1,
                    centre.y + radius + 1};
    if (!clip(image, &area))
        return;
    /* About (radius + 1/2) squared; with radius squared, a lone pixel juts from each side. */
    int64_t reach = (int64_t)radius * (radius + 1);
    for (int32_t y = area.top; y < area.bottom; y++) {
        for (int32_t x = area.left; x < area.right; x++) {
            int64_t dx = x - centre.x;
            int64_t dy = y - centre.y;
            if (dx * dx + dy * dy <= reach)
                mg_image_row(image, y)[x] = (uint8_t)colour;
        }
    }
}

void mg_image_paste(mg_image *image, mg_point at, const mg_image *source)
{
    mg_rect area = {at.x, at.y, at.x + source->width, at.y + source->height};
    if (!clip(image, &area))
        return;
    for (int32_t y = area.top; y < area.bottom; y++)
        memcpy(mg_image_row(image, y) + area.left,
               mg_image_row(source, y - at.y) + (area.left - at.x),
               (size_t)(area.right - area.left));
    for (int32_t y = area.top; source->rgb && y < area.bottom; y++)
        for (int32_t x = area.left; x < area.right; x++)
            if (mg_image_row(image, y)[x] == MG_TRUE_COLOUR)
                mg_image_set_rgb(image, x, y, mg_image_rgb(source, x - at.x, y - at.y));
}

mg_status mg_image_scale(mg_image *out, const mg_image *image, int32_t factor, const mg_diag *diag)
{
    mg_status status = mg_image_new(out, (int64_t)image->width * factor,
                                    (int64_t)image->height * factor, MG_CLEAR, diag);
    if (status != MG_OK)
        return status;
    for (int32_t y = 0; y < image->height; y++) {
        const uint8_t *from = mg_image_row(image, y);
        uint8_t *first = mg_image_row(out, y * factor);
        for (int32_t x = 0; x < out->width; x++)
            first[x] = from[x / factor];
        for (int32_t copy = 1; copy < factor; copy++)
            memcpy(mg_image_row(out, y * factor + copy), first, (size_t)out->width);
    }
    return MG_OK;
}
