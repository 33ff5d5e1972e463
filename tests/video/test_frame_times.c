#include "support.h"

#include "video/frame_times.h"

/* Reads timestamps, given in microseconds between spaces, as ffmpeg would list them. */
static int64_t read_listed(mg_durations *out, const char *times, int64_t frames, double fps)
{
    FILE *file = tmpfile();
    require(file);
    while (*times) {
        int length = (int)strcspn(times, " ");
        (void)fprintf(file, "frame:0    pts:%-7.*s pts_time:0\nlisted=1\n", length, times);
        times += length + (times[length] == ' ');
    }
    rewind(file);
    int64_t untimed = mg_read_durations(out, file, frames, fps);
    (void)fclose(file);
    return untimed;
}

static void check(const char *times, int64_t frames, double fps, const char *expected,
                  int64_t untimed)
{
    mg_durations durations = {0};
    mg_buffer text = {0};
    assert_int_equal(read_listed(&durations, times, frames, fps), untimed);
    for (size_t i = 0; i < durations.count; i++)
        mg_buffer_printf(&text, "%s%.9g", i > 0 ? " " : "", durations.items[i]);
    assert_string_equal(mg_buffer_text(&text), expected);
    mg_buffer_free(&text);
    free(durations.items);
}

TEST(a_frame_lasts_until_the_next)
{
    check("0 3000000 3050000 3050000 3100000", 5, 10, "30 0.5 0 0.5 1", 0);
    check("-100000 200000", 2, 10, "3 1", 0);
    check("86400000000 86400250000", 2, 10, "2.5 1", 0);
}

TEST(a_steady_rate_in_whole_milliseconds_is_exact)
{
    check("5000 22000 38000 55000 72000", 5, 60, "1 1 1 1 1", 0);
}

TEST(frames_without_a_time_are_counted)
{
    check("0 200000 0 300000", 4, 10, "2 1 3 1", 1);
    check("NOPTS 0 200000 NOPTS 500000 700000", 6, 10, "1 2 1 1 2 1", 3);
    check("0 200000", 4, 10, "2 1 1 1", 2);
    check("", 0, 10, "", 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_frame_lasts_until_the_next),
        cmocka_unit_test(a_steady_rate_in_whole_milliseconds_is_exact),
        cmocka_unit_test(frames_without_a_time_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
