/* By polling, which also works on network and container mounts, and with editors that save by
 * renaming. */
#include "watch.h"

#include <sys/stat.h>
#include <time.h>

#include "mariogen/base/random.h"
#include "mariogen/grammar/library.h"
#include "mariogen/level/reader.h"
#include "mariogen/os/disk.h"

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

uint64_t mg_watch_state(const mg_strings *paths)
{
    uint64_t state = 0;
    for (size_t i = 0; i < paths->count; i++) {
        mg_strings names = {0};
        state = add_file(state, paths->items[i]);
        (void)mg_disk.list(&mg_disk, &names, paths->items[i], NULL);
        for (size_t j = 0; j < names.count; j++) {
            if (mg_is_companion_file(names.items[j]) ||
                strcmp(names.items[j], MG_GRAMMAR_FILE) == 0)
                continue;
            char *path = mg_path_join(paths->items[i], names.items[j]);
            state = add_file(state, path);
            free(path);
        }
        mg_strings_free(&names);
    }
    return state;
}

void mg_watch_wait(const mg_strings *paths, uint64_t *state)
{
    uint64_t before = *state;
    uint64_t now = *state;
    while (now == *state || now != before) {
        (void)nanosleep(&(struct timespec){0, POLL_NANOSECONDS}, NULL);
        before = now;
        now = mg_watch_state(paths);
    }
    *state = now;
}
