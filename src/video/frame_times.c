#include "frame_times.h"

#include <math.h>

enum {
    MAX_LINE = 256
};

#define MICROSECONDS 1e6
#define ROUNDING 0.001 /* seconds; Matroska and FLV keep times no finer */

/* The `metadata` filter lists only frames that have some, so each is given an entry first. */
char *mg_timestamp_filter(int descriptor)
{
    return mg_format("settb=1/1000000,metadata=add:key=listed:value=1,"
                     "metadata=print:key=listed:file=pipe\\\\:%d",
                     descriptor);
}

/* In microseconds, from a line like "frame:7 pts:210000 pts_time:0.21"; NaN if there is none. */
static double next_timestamp(FILE *timestamps)
{
    char line[MAX_LINE];
    while (fgets(line, sizeof line, timestamps)) {
        const char *field = strstr(line, " pts:");
        if (!field)
            continue;
        const char *digits = field + strlen(" pts:");
        char *end = NULL;
        long long value = strtoll(digits, &end, 10);
        return end > digits ? (double)value : (double)NAN;
    }
    return (double)NAN;
}

/* A time that only rounding keeps from a whole period is that period, so a steady rate is exact. */
static double in_periods(double microseconds, double fps)
{
    double periods = microseconds / MICROSECONDS * fps;
    return fabs(periods - round(periods)) <= ROUNDING * fps ? round(periods) : periods;
}

int64_t mg_read_durations(mg_durations *out, FILE *timestamps, int64_t frames, double fps)
{
    int64_t untimed = 0;
    double first = next_timestamp(timestamps);
    double start = first;
    for (int64_t i = 1; i < frames; i++) {
        double end = next_timestamp(timestamps);
        bool timed = end >= start;
        MG_PUSH(out, timed ? in_periods(end - first, fps) - in_periods(start - first, fps) : 1);
        untimed += !timed;
        first = timed ? first : end;
        start = end;
    }
    if (frames > 0)
        MG_PUSH(out, 1);
    return untimed;
}
