#include "base/file.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_TRIES = 100 };

int file_write(int fd, const char *bytes, size_t size)
{
    while (size > 0) {
        ssize_t written = write(fd, bytes, size);
        if (written >= 0) {
            bytes += written;
            size -= written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int close_after(int fd, int error)
{
    return close(fd) != 0 && !error ? errno : error;
}

static int directory_length(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash + 1 - path) : 0;
}

/* Where a chain of symbolic links ends, which need not exist yet; NULL if it does not end. */
static const char *follow_links(Arena *arena, const char *path)
{
    char target[PATH_MAX];
    for (int links = 0; links < MAX_LINKS; links++) {
        ssize_t size = readlink(path, target, sizeof target);
        if (size <= 0)
            return path;
        int kept = target[0] == '/' ? 0 : directory_length(path);
        path = arena_printf(arena, "%.*s%.*s", kept, path, (int)size, target);
    }
    return NULL;
}

static int fill(int fd, const struct stat *old, const void *bytes, size_t size)
{
    if (old) {
        /* Only a privileged user can give a file away; anyone else becomes its owner. */
        bool owned = fchown(fd, old->st_uid, old->st_gid) == 0;
        if (fchmod(fd, old->st_mode & (owned ? 07777 : 0777)) != 0)
            return errno;
    }
    int error = file_write(fd, bytes, size);
    return !error && fsync(fd) != 0 && errno != EINVAL ? errno : error;
}

int file_replace(Arena *arena, const char *path, const void *bytes, size_t size)
{
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        int fd = open(path, O_WRONLY | O_CLOEXEC);
        return fd < 0 ? errno : close_after(fd, file_write(fd, bytes, size));
    }
    if (exists && access(path, W_OK) != 0)
        return errno;
    if (!(path = follow_links(arena, path)))
        return ELOOP;

    for (int try = 0; try < MAX_TRIES; try++) {
        const char *temporary = arena_printf(arena, "%.*s.ambcheck-%ld-%d", directory_length(path),
                                             path, (long)getpid(), try);
        int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, exists ? 0600 : 0666);
        if (fd < 0 && errno == EEXIST)
            continue;
        if (fd < 0)
            return errno;
        int error = close_after(fd, fill(fd, exists ? &old : NULL, bytes, size));
        if (!error && rename(temporary, path) != 0)
            error = errno;
        if (error)
            unlink(temporary);
        return error;
    }
    return EEXIST;
}
