#define _GNU_SOURCE /* NOLINT: for environ */
#include "mariogen/os/browser.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#include "mariogen/base/paths.h"
#include "mariogen/os/files.h"

enum {
    /* A command that has not failed within a second is taken to be the browser itself. */
    POLLS = 50,
    POLL_NANOSECONDS = 20000000,
};

static const char *setting(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

mg_status mg_make_temporary_folder(char **path, const mg_diag *diag)
{
    const char *parent = setting("TMPDIR");
    parent = parent ? parent : "/tmp";
    char *pattern = mg_path_join(parent, "mariogen-XXXXXX");
    *path = mkdtemp(pattern) ? realpath(pattern, NULL) : NULL;
    int error = errno;
    free(pattern);
    return *path ? MG_OK : mg_cannot("make a folder", parent, error, diag);
}

static bool has_started(pid_t child)
{
    int status = 0;
    for (int32_t i = 0; i < POLLS; i++) {
        if (waitpid(child, &status, WNOHANG) != 0)
            return WIFEXITED(status) && WEXITSTATUS(status) == 0;
        (void)nanosleep(&(struct timespec){0, POLL_NANOSECONDS}, NULL);
    }
    return true;
}

/* The browser gets no share of our terminal or our pipes, which it would keep open. */
static bool run(char *const *words)
{
    posix_spawn_file_actions_t actions;
    if (posix_spawn_file_actions_init(&actions) != 0)
        return false;
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        (void)posix_spawn_file_actions_addopen(&actions, descriptor, "/dev/null", O_RDWR, 0);
    pid_t child = 0;
    int error = posix_spawnp(&child, words[0], &actions, NULL, words, environ);
    (void)posix_spawn_file_actions_destroy(&actions);
    return error == 0 && has_started(child);
}

/* No shell reads the command. It is split at spaces, unless all of it names a program, and the path
 * takes the place of %s or else comes last. */
static bool try_command(const char *command, const char *path)
{
    const char *spaces = access(command, X_OK) == 0 ? "" : " ";
    mg_strings words = {0};
    bool has_path = false;
    while (*(command += strspn(command, spaces))) {
        char *word = mg_strndup(command, strcspn(command, spaces));
        const char *mark = strstr(word, "%s");
        command += strlen(word);
        has_path |= mark != NULL;
        MG_PUSH(&words, mark ? mg_format("%.*s%s%s", (int)(mark - word), word, path, mark + 2)
                             : mg_strdup(word));
        free(word);
    }
    bool is_empty = words.count == 0;
    if (!has_path)
        MG_PUSH(&words, mg_strdup(path));
    MG_PUSH(&words, NULL);
    bool started = !is_empty && run(words.items);
    mg_strings_free(&words);
    return started;
}

bool mg_open_in_browser(const char *path)
{
    bool started = false;
    for (const char *rest = setting("BROWSER"); rest && *rest && !started;) {
        char *command = mg_strndup(rest, strcspn(rest, ":"));
        rest += strlen(command);
        rest += *rest == ':';
        started = try_command(command, path);
        free(command);
    }
    if (started || setting("BROWSER"))
        return started;
    /* Without a display, xdg-open would fall back on a browser for the terminal. */
    return (setting("WSL_DISTRO_NAME") && try_command("wslview", path)) ||
           ((setting("DISPLAY") || setting("WAYLAND_DISPLAY")) &&
            (try_command("xdg-open", path) || try_command("x-www-browser", path)));
}
