#include "mariogen/os/unfinished_files.h"

#include <signal.h>
#include <stdatomic.h>
#include <stddef.h>
#include <unistd.h>

enum {
    MAX_FILES = 8 /* no command has more than three open */
};

/* A global, since that is all that a signal handler can reach. */
static _Atomic(const char *) registered[MAX_FILES];

static void remove_and_end(int signal_number)
{
    for (size_t i = 0; i < MAX_FILES; i++) {
        const char *path = registered[i];
        if (path)
            (void)unlink(path);
    }
    (void)signal(signal_number, SIG_DFL);
    (void)raise(signal_number);
}

void mg_remove_unfinished_files_on_signal(void)
{
    static const int signals[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE};
    for (size_t i = 0; i < sizeof signals / sizeof *signals; i++) {
        struct sigaction before;
        if (sigaction(signals[i], NULL, &before) == 0 && before.sa_handler == SIG_DFL)
            (void)sigaction(signals[i], &(struct sigaction){.sa_handler = remove_and_end}, NULL);
    }
}

static void replace_first(const char *from, const char *to)
{
    for (size_t i = 0; i < MAX_FILES; i++)
        if (atomic_compare_exchange_strong(&registered[i], &(const char *){from}, to))
            return;
}

void mg_register_unfinished_file(const char *path)
{
    replace_first(NULL, path);
}

void mg_unregister_unfinished_file(const char *path)
{
    replace_first(path, NULL);
}
