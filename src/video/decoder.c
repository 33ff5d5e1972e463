/* ffmpeg is run with no shell, may open nothing but local files, and writes YUV4MPEG, whose header
 * gives the size and the rate. That format has no timestamps, so they go to a temporary file. */
#define _GNU_SOURCE /* NOLINT: for F_SETPIPE_SZ and environ */
#include "decoder.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "mariogen/os/files.h"

enum {
    MAX_SIDE = 8192, /* pixels */
    MAX_LINE = 512,
    PIPE_BYTES = 1 << 20,
};

static int spawn(mg_decoder *decoder, const char *filter, const char *rate_option,
                 const int ends[2])
{
    char *listing = mg_timestamp_filter(fileno(decoder->timestamps));
    char *filters = mg_format("%s,%s", filter, listing);
    char *input = mg_format("file:%s", decoder->path);
    const char *const words[] = {
        "ffmpeg",    "-nostdin",    "-v",           "error", "-protocol_whitelist",
        "file",      "-i",          input,          "-map",  "0:v:0",
        rate_option, "passthrough", "-vf",          filters, "-pix_fmt",
        "yuv444p",   "-f",          "yuv4mpegpipe", "-"};
    mg_strings arguments = {0};
    for (size_t i = 0; i < MG_COUNT_OF(words); i++)
        MG_PUSH(&arguments, mg_strdup(words[i]));
    MG_PUSH(&arguments, NULL);
    posix_spawn_file_actions_t actions;
    int error = posix_spawn_file_actions_init(&actions);
    if (!error) {
        (void)posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
        (void)posix_spawn_file_actions_adddup2(&actions, fileno(decoder->errors), STDERR_FILENO);
        error = posix_spawnp(&decoder->child, words[0], &actions, NULL, arguments.items, environ);
        (void)posix_spawn_file_actions_destroy(&actions);
    }
    mg_strings_free(&arguments);
    free(input);
    free(filters);
    free(listing);
    return error;
}

static long field_of(const char *header, const char *lead, char **rest)
{
    const char *at = strstr(header, lead);
    return at ? strtol(at + strlen(lead), rest, 10) : 0;
}

static bool read_header(mg_decoder *decoder)
{
    char header[MAX_LINE];
    char *rest = header;
    if (!fgets(header, sizeof header, decoder->frames))
        return false;
    long width = field_of(header, " W", NULL);
    long height = field_of(header, " H", NULL);
    long frames = field_of(header, " F", &rest);
    long seconds = field_of(rest, ":", NULL);
    if (width < 1 || height < 1 || width > MAX_SIDE || height > MAX_SIDE)
        return false;
    decoder->width = (int32_t)width;
    decoder->height = (int32_t)height;
    decoder->fps = frames > 0 && seconds > 0 ? (double)frames / (double)seconds : 30;
    return true;
}

static mg_status start(mg_decoder *decoder, const char *filter, const char *rate_option,
                       const mg_diag *diag)
{
    int ends[2];
    decoder->errors = tmpfile();
    decoder->timestamps = tmpfile();
    if (!decoder->errors || !decoder->timestamps || pipe(ends) != 0)
        return mg_cannot("decode", decoder->path, errno, diag);
    (void)fcntl(fileno(decoder->timestamps), F_SETFD, 0); /* ffmpeg inherits it */
    for (size_t i = 0; i < 2; i++)
        (void)fcntl(ends[i], F_SETFD, FD_CLOEXEC);
#ifdef F_SETPIPE_SZ
    /* Room for several frames lets ffmpeg decode while we look. */
    (void)fcntl(ends[0], F_SETPIPE_SZ, PIPE_BYTES);
#endif
    int error = spawn(decoder, filter, rate_option, ends);
    (void)close(ends[1]);
    decoder->frames = error ? NULL : fdopen(ends[0], "rb");
    if (decoder->frames)
        return MG_OK;
    (void)close(ends[0]);
    if (error == ENOENT)
        return mg_fail(diag, MG_NOWHERE,
                       "observe decodes video with ffmpeg, which is not on the PATH; install it, "
                       "as with 'sudo apt-get install ffmpeg'");
    return mg_cannot("run", "ffmpeg", error ? error : errno, diag);
}

/* Whether ffmpeg, which has ended, lacks an option or a filter. If so, `line` has its words. */
static bool lacks_feature(const mg_decoder *decoder, char line[MAX_LINE])
{
    rewind(decoder->errors);
    while (fgets(line, MAX_LINE, decoder->errors))
        if (strstr(line, "Unrecognized option '") || strstr(line, "No such filter: '"))
            return true;
    return false;
}

mg_status mg_decoder_open(mg_decoder *decoder, const char *path, const char *filter,
                          const mg_diag *diag)
{
    /* ffmpeg has the first from 5.1, and the second until 9. Trying is surer than reading its
     * version, which a build from git does not give. */
    static const char *const rate_options[] = {"-fps_mode", "-vsync"};
    char line[MAX_LINE];
    mg_status status = MG_OK;
    for (size_t i = 0;; i++) {
        *decoder = (mg_decoder){.path = path};
        status = start(decoder, filter, rate_options[i], diag);
        if (status == MG_OK && read_header(decoder))
            return MG_OK;
        decoder->ended = status == MG_OK && feof(decoder->frames);
        if (i + 1 == MG_COUNT_OF(rate_options) || !decoder->ended ||
            !lacks_feature(decoder, line) || !strstr(line, rate_options[i] + 1))
            break;
        (void)mg_decoder_close(decoder, NULL, NULL);
    }
    if (mg_decoder_close(decoder, NULL, diag) == MG_OK && status == MG_OK)
        mg_fail(diag, MG_IN_FILE(path),
                "this has no frames, or they are over %d pixels a side; give a recording",
                MAX_SIDE);
    return MG_ERROR;
}

bool mg_decoder_next(mg_decoder *decoder, mg_picture *picture)
{
    char line[MAX_LINE];
    mg_picture_resize(picture, decoder->width, decoder->height);
    decoder->ended = !fgets(line, sizeof line, decoder->frames) ||
                     fread(picture->bytes.items, picture->bytes.count, 1, decoder->frames) != 1;
    decoder->given += !decoder->ended;
    return !decoder->ended;
}

/* ffmpeg's words for a file that stops in the middle. It often still ends with status 0. */
static bool says_truncated(const char *line)
{
    static const char *const signs[] = {"partial file", "prematurely", "moov atom",
                                        "runcat",       "End of file", "Invalid NAL unit size"};
    for (size_t i = 0; i < MG_COUNT_OF(signs); i++)
        if (strstr(line, signs[i]))
            return true;
    return false;
}

/* A GIF that is cut short decodes without a word, but lacks its last byte. */
static bool is_truncated_gif(const char *path)
{
    FILE *file = fopen(path, "rb");
    char start[4] = {0};
    bool truncated = file && fread(start, 3, 1, file) == 1 && strcmp(start, "GIF") == 0 &&
                     fseek(file, -1, SEEK_END) == 0 && fgetc(file) != ';';
    if (file)
        (void)fclose(file);
    return truncated;
}

static mg_status judge(const mg_decoder *decoder, bool succeeded, const mg_diag *diag)
{
    char line[MAX_LINE];
    char last[MAX_LINE] = "";
    if (!succeeded && lacks_feature(decoder, line)) {
        const char *words = strstr(line, "] ") ? strstr(line, "] ") + 2 : line;
        return mg_fail(diag, MG_NOWHERE,
                       "the ffmpeg on the PATH lacks something that observe needs (%.*s); install "
                       "a full build of version 4.4 or later",
                       (int)strcspn(words, ".\n"), words);
    }
    bool truncated = is_truncated_gif(decoder->path);
    bool has_no_video = false;
    rewind(decoder->errors);
    while (fgets(line, sizeof line, decoder->errors)) {
        const char *reason = strrchr(line, ':') ? strrchr(line, ':') + 1 : line;
        reason = strrchr(reason, ']') ? strrchr(reason, ']') + 1 : reason;
        reason += strspn(reason, " ");
        truncated |= says_truncated(line);
        has_no_video |= strstr(line, "matches no streams") != NULL;
        (void)snprintf(last, sizeof last, "%.*s", (int)strcspn(reason, "\n"), reason);
    }
    if (truncated)
        return mg_fail(diag, MG_IN_FILE(decoder->path),
                       "this video is cut short; copy or record it again");
    if (!succeeded && has_no_video)
        return mg_fail(diag, MG_IN_FILE(decoder->path),
                       "this file has no video in it; give a recording");
    if (!succeeded)
        return mg_fail(diag, MG_IN_FILE(decoder->path),
                       "ffmpeg cannot decode this as video (%s); give a recording", last);
    if (last[0])
        mg_warn(diag, MG_IN_FILE(decoder->path), "some frames are damaged (%s); check the result",
                last);
    return MG_OK;
}

static void time_frames(mg_durations *durations, const mg_decoder *decoder, const mg_diag *diag)
{
    rewind(decoder->timestamps);
    int64_t untimed =
        mg_read_durations(durations, decoder->timestamps, decoder->given, decoder->fps);
    if (untimed > 0)
        mg_warn(diag, MG_IN_FILE(decoder->path),
                "timestamps are missing or run backwards at %" PRId64 " frame%s, timed instead by "
                "the file's stated rate; check the seconds, or give --fps",
                untimed, mg_plural(untimed));
}

mg_status mg_decoder_close(mg_decoder *decoder, mg_durations *durations, const mg_diag *diag)
{
    int outcome = 0;
    if (decoder->child > 0 && !decoder->ended)
        (void)kill(decoder->child, SIGKILL);
    if (decoder->frames)
        (void)fclose(decoder->frames);
    while (decoder->child > 0 && waitpid(decoder->child, &outcome, 0) < 0 && errno == EINTR)
        continue;
    mg_status status = decoder->ended ? judge(decoder, outcome == 0, diag) : MG_OK;
    if (decoder->ended && status == MG_OK && durations)
        time_frames(durations, decoder, diag);
    if (decoder->timestamps)
        (void)fclose(decoder->timestamps);
    if (decoder->errors)
        (void)fclose(decoder->errors);
    *decoder = (mg_decoder){0};
    return status;
}
