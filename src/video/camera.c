/* The grid says where the camera is to within a whole number of tiles, so no error builds up. What
 * does not repeat, such as a cloud, gives that number; failing that, a camera keeps its speed. */
#include "camera.h"

#include <math.h>

enum {
    MAX_SPEED = 40 /* pixels a frame */
};

/* Beside a mismatch of the two pictures, which runs from 0 at the best shift to 1 at a typical one.
 */
#define OFF_THE_GRID 0.8
#define FOR_ACCELERATION 0.002 /* a pixel a frame */
#define FOR_SPEED 0.001        /* a pixel a frame */
#define FAINT_GRID 0.35        /* a phase's score, under which it counts for less */

static double mismatch(const mg_picture *before, const mg_picture *now, int32_t shift)
{
    int32_t sum = 0;
    size_t width = (size_t)(now->width - abs(shift));
    for (int32_t y = MG_SCORE_LINE + 1; y < now->height; y += 3)
        sum += mg_difference(mg_picture_at(before, 0, mg_max(shift, 0), y),
                             mg_picture_at(now, 0, mg_max(-shift, 0), y), width);
    return sum / (double)width;
}

void mg_follow_camera(mg_camera *camera, const mg_picture *before, const mg_picture *now,
                      const double phases[MG_TILE_PIXELS])
{
    double mismatches[2 * MAX_SPEED + 1];
    const size_t count = MG_COUNT_OF(mismatches);
    double least = HUGE_VAL;
    double usual = 0;
    double clearest = FAINT_GRID;
    for (size_t i = 0; i < count; i++) {
        mismatches[i] = mismatch(before, now, (int32_t)i - MAX_SPEED);
        least = fmin(least, mismatches[i]);
        usual += mismatches[i] / (double)count;
        clearest = fmax(clearest, phases[i % MG_TILE_PIXELS]);
    }
    int32_t best = 0;
    double lowest = HUGE_VAL;
    for (int32_t shift = -MAX_SPEED; shift <= MAX_SPEED; shift++) {
        double cost = (mismatches[shift + MAX_SPEED] - least) / (usual - least + 1) -
                      OFF_THE_GRID * phases[mg_within_tile(-camera->x - shift)] / clearest +
                      FOR_ACCELERATION * abs(shift - camera->speed) + FOR_SPEED * abs(shift);
        best = cost < lowest ? shift : best;
        lowest = fmin(cost, lowest);
    }
    *camera = (mg_camera){camera->x + best, best};
}
