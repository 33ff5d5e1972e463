/* By polling, which also works on network and container mounts, and with editors that save by
 * renaming. */
#include "watch.h"

#include <sys/stat.h>
#include <time.h>

#include "mariogen/base/random.h"
#include "mariogen/generate/watched_files.h"
#include "mariogen/level/folder_walk.h"

enum {
    POLL_NANOSECONDS = 150000000
};

static uint64_t add_file(uint64_t state, const char *path)
{
    struct stat info;
    if (stat(path, &info) != 0 || S_ISDIR(info.st_mode))
        return state;
    state = mg_mix(mg_mix(state, mg_hash_text(path)), (uint64_t)info.st_size);
    return mg_mix(mg_mix(state, (uint64_t)info.st_ctim.tv_sec), (uint64_t)info.st_ctim.tv_nsec);
}

uint64_t mg_watch_state(const mg_generate_options *options)
{
    mg_strings files = mg_list_watched_files(options);
    uint64_t state = 0;
    for (size_t i = 0; i < files.count; i++)
        state = add_file(state, files.items[i]);
    mg_strings_free(&files);
    return state;
}

void mg_watch_wait(const mg_generate_options *options, uint64_t state)
{
    uint64_t before = state;
    uint64_t now = state;
    while (now == state || now != before) {
        (void)nanosleep(&(struct timespec){0, POLL_NANOSECONDS}, NULL);
        before = now;
        now = mg_watch_state(options);
    }
}
