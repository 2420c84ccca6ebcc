#include "cli/paths.h"

#include <limits.h>
#include <stdlib.h>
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

Source *name_for_report(Arena *arena, Format format, Source *source)
{
    const char *at = source->name;
    while (*at == ' ' || (*at & 0x80))
        at++;
    if (format == FORMAT_TEXT && starts_with(at, "::"))
        source->name = arena_printf(arena, "./%s", source->name);
    return source;
}

/* What follows `folder` in the real path of a regular file, or NULL if the file is not there. */
static const char *path_below(Arena *arena, const char *folder, const char *path)
{
    char above[PATH_MAX], real[PATH_MAX];
    if (!realpath(folder, above) || !realpath(path, real))
        return NULL;
    size_t length = above[1] ? strlen(above) : 0;
    return strncmp(real, above, length) == 0 && real[length] == '/'
               ? arena_strdup(arena, real + length + 1)
               : NULL;
}

static bool can_be_patched(const char *path)
{
    return strcmp(path, "-") != 0 && path_is_regular(path);
}

const char *patch_folder(Arena *arena, const Strings *files)
{
    const char *folder = ".";
    for (int i = 0; i < files->len; i++)
        while (can_be_patched(files->at[i]) && !path_below(arena, folder, files->at[i]) &&
               !paths_are_same(folder, "/") && strlen(folder) < PATH_MAX)
            folder = strcmp(folder, ".") == 0 ? ".." : arena_printf(arena, "%s/..", folder);
    return strcmp(folder, ".") == 0 ? NULL : paths_are_same(folder, "/") ? "/" : folder;
}

const char *patch_name(Arena *arena, const char *folder, const char *path)
{
    const char *name = can_be_patched(path) ? path_below(arena, folder ? folder : ".", path) : NULL;
    return name ? name : path;
}
