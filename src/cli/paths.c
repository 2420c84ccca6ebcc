#include "cli/paths.h"

#include <sys/stat.h>

bool path_is_regular(const char *path)
{
    struct stat status;
    return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

bool paths_are_same(const char *one, const char *other)
{
    struct stat a, b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

const char *path_for_messages(Arena *arena, const char *path)
{
    const char *colon = strstr(path, "::");
    for (const char *at = path; colon && at < colon; at++)
        if (*at != ' ' && !(*at & 0x80))
            return path;
    return colon ? arena_printf(arena, "./%s", path) : path;
}
