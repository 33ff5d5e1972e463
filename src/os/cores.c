/* /proc/self/cgroup names the process's group in each hierarchy, and /proc/self/mountinfo says
 * where the hierarchies are. See cgroups(7) and proc(5). */
#define _GNU_SOURCE /* NOLINT: for sched_getaffinity */
#include "cores.h"

#include <sched.h>
#include <unistd.h>

#include "mariogen/base/line_reader.h"
#include "mariogen/os/disk.h"

enum {
    MAX_FILE_BYTES = 16 << 20, /* a host of many containers has many mounts */
    NO_QUOTA = INT32_MAX,
};

typedef struct {
    const char *top;   /* the group that the folder shows; in a container, often its own */
    const char *point; /* the folder */
    bool is_v2;
} cgroup_mount;

/* Empty if the file cannot be read. */
static mg_buffer text_of(const char *folder, const char *name)
{
    mg_buffer text = {0};
    char *path = mg_path_join(folder, name);
    if (mg_read_text(&text, &mg_disk, path, MAX_FILE_BYTES, NULL) != MG_OK)
        mg_buffer_clear(&text);
    free(path);
    return text;
}

/* Whether a list such as "cpu,cpuacct" has the controller of quotas. */
static bool lists_cpu(const char *list)
{
    char *enclosed = mg_format(",%s,", list);
    bool found = strstr(enclosed, ",cpu,") != NULL;
    free(enclosed);
    return found;
}

/* Version 2 has "QUOTA PERIOD" in one file, and 1 a file for each. No quota is "max" or -1. */
static int32_t own_quota(const char *folder, bool is_v2)
{
    mg_buffer first = text_of(folder, is_v2 ? "cpu.max" : "cpu.cfs_quota_us");
    mg_buffer second = is_v2 ? (mg_buffer){0} : text_of(folder, "cpu.cfs_period_us");
    char *rest = NULL;
    long long quota = strtoll(mg_buffer_text(&first), &rest, 10);
    long long period = strtoll(is_v2 ? rest : mg_buffer_text(&second), NULL, 10);
    mg_buffer_free(&first);
    mg_buffer_free(&second);
    if (quota <= 0 || period <= 0 || quota / period >= NO_QUOTA)
        return NO_QUOTA;
    return (int32_t)((quota - 1) / period + 1);
}

/* A group is also bound by each of its parents, as far up as the mount shows them. */
static int32_t tightest_quota(const char *root, cgroup_mount mount, const char *group)
{
    const char *below = mg_path_within(mount.top, group);
    /* A group outside the process's cgroup namespace begins with "/..". */
    if (!below || mg_path_within("..", below))
        return NO_QUOTA;
    char *folder = mg_format("%s%s/%s", root, mount.point, below);
    char *names = folder + strlen(folder) - strlen(below) - 1;
    int32_t cores = own_quota(folder, mount.is_v2);
    for (char *slash = strrchr(names, '/'); slash; slash = strrchr(names, '/')) {
        *slash = '\0';
        cores = mg_min(cores, own_quota(folder, mount.is_v2));
    }
    free(folder);
    return cores;
}

/* Each line of `groups` is "NUMBER:CONTROLLERS:PATH", with no controllers for version 2. */
static int32_t quota_in_mount(const char *root, cgroup_mount mount, const char *groups)
{
    int32_t cores = NO_QUOTA;
    char *copy = mg_strdup(groups);
    char *rest = copy;
    while (rest) {
        char *path = strsep(&rest, "\n");
        (void)strsep(&path, ":");
        const char *controllers = strsep(&path, ":");
        if (path && path[0] == '/' && (mount.is_v2 ? !*controllers : lists_cpu(controllers)))
            cores = tightest_quota(root, mount, path);
    }
    free(copy);
    return cores;
}

/* mountinfo spells a space or a backslash in octal, as in "\040". */
static const char *unescape(char *path)
{
    char *to = path;
    for (const char *from = path; *from; from++) {
        if (*from == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to++ = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
            from += 3;
        } else {
            *to++ = *from;
        }
    }
    *to = '\0';
    return path;
}

/* A line is "ID PARENT DEVICE TOP POINT ... - TYPE SOURCE OPTIONS". False if it has no quotas. */
static bool parse_mount(cgroup_mount *out, char *line)
{
    char *options = strstr(line, " - ");
    if (!options)
        return false;
    *options = '\0';
    options += strlen(" - ");
    const char *type = strsep(&options, " ");
    (void)strsep(&options, " ");
    for (int i = 0; i < 3; i++)
        (void)strsep(&line, " ");
    char *top = strsep(&line, " ");
    char *point = strsep(&line, " ");
    if (!top || !point || !options)
        return false;
    *out = (cgroup_mount){unescape(top), unescape(point), strcmp(type, "cgroup2") == 0};
    return out->is_v2 || (strcmp(type, "cgroup") == 0 && lists_cpu(options));
}

int32_t mg_cgroup_cores(const char *root)
{
    mg_buffer groups = text_of(root, "proc/self/cgroup");
    mg_buffer mounts = text_of(root, "proc/self/mountinfo");
    int32_t cores = NO_QUOTA;
    for (char *rest = mounts.data; rest;) {
        cgroup_mount mount;
        if (parse_mount(&mount, strsep(&rest, "\n")))
            cores = mg_min(cores, quota_in_mount(root, mount, mg_buffer_text(&groups)));
    }
    mg_buffer_free(&groups);
    mg_buffer_free(&mounts);
    /* A container may show its own group here under a name that /proc does not lead to. */
    char *usual = mg_path_join(root, "sys/fs/cgroup");
    cores = mg_min(cores, own_quota(usual, true));
    free(usual);
    return cores;
}

int32_t mg_available_cores(void)
{
    cpu_set_t allowed;
    long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    return mg_max(1, mg_min((int32_t)cores, mg_cgroup_cores("/")));
}
