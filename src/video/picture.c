#include "picture.h"

/* How much of the pixel `index` lies between two points. */
static float overlap(int32_t index, float from, float to)
{
    float start = (float)index > from ? (float)index : from;
    float end = (float)(index + 1) < to ? (float)(index + 1) : to;
    return end - start;
}

static void narrow(uint8_t *out, int32_t count, const float *line, int32_t width)
{
    float scale = (float)width / (float)count;
    for (int32_t i = 0; i < count; i++) {
        float from = (float)i * scale;
        float sum = 0;
        for (int32_t x = (int32_t)from; x < width && (float)x < from + scale; x++)
            sum += line[x] * overlap(x, from, from + scale);
        out[i] = (uint8_t)(sum / scale + 0.5F);
    }
}

void mg_resample(mg_picture *out, const mg_picture *in, mg_rect crop)
{
    int32_t width = crop.right - crop.left;
    int32_t height = crop.bottom - crop.top;
    float scale = (float)height / (float)out->height;
    float *restrict line = MG_NEW(float, width);
    for (int32_t i = 0; i < MG_PLANES * out->height; i++) {
        float from = (float)(i % out->height) * scale;
        memset(line, 0, (size_t)width * sizeof *line);
        for (int32_t y = (int32_t)from; y < height && (float)y < from + scale; y++) {
            const uint8_t *row = mg_picture_at(in, i / out->height, crop.left, crop.top + y);
            float share = overlap(y, from, from + scale) / scale;
            for (int32_t x = 0; x < width; x++)
                line[x] += share * (float)row[x];
        }
        narrow(mg_picture_at(out, i / out->height, 0, i % out->height), out->width, line, width);
    }
    free(line);
}
