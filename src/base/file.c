#include "base/file.h"

#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/xattr.h>
#endif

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

static int descriptor_of(const char *path)
{
    static const char *const streams[] = {"/dev/stdin", "/dev/stdout", "/dev/stderr"};
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (int fd = 0; fd < COUNT_OF(streams); fd++)
        if (strcmp(path, streams[fd]) == 0)
            return fd;
    for (int i = 0; i < COUNT_OF(folders); i++) {
        const char *number = starts_with(path, folders[i]) ? path + strlen(folders[i]) : "";
        size_t digits = strspn(number, "0123456789");
        if (digits > 0 && digits < 10 && !number[digits])
            return (int)strtol(number, NULL, 10);
    }
    return -1;
}

/* Where a chain of symbolic links ends, which need not exist yet; NULL if it does not end.  The
 * name of a descriptor is an end, although it is a link to the file that is open. */
static const char *follow_links(Arena *arena, const char *path)
{
    char target[PATH_MAX];
    for (int links = 0; links < MAX_LINKS; links++) {
        ssize_t size = descriptor_of(path) < 0 ? readlink(path, target, sizeof target) : 0;
        if (size <= 0)
            return path;
        int kept = target[0] == '/' ? 0 : directory_length(path);
        path = arena_printf(arena, "%.*s%.*s", kept, path, (int)size, target);
    }
    return NULL;
}

int file_descriptor_named(Arena *arena, const char *path)
{
    path = follow_links(arena, path);
    return path ? descriptor_of(path) : -1;
}

int file_read_head(const char *path, char *head, size_t room)
{
    int fd = open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0)
        return -1;
    ssize_t size = read(fd, head, room - 1);
    close(fd);
    head[MAX(size, 0)] = '\0';
    return (int)size;
}

/* The new content of a file. */
typedef struct {
    const char *path;
    const struct stat *old; /* NULL if there is no file yet. */
    const void *bytes;
    size_t size;
    char *room; /* For the names of extended attributes, and the value of one. */
} Replacement;

enum { ATTRIBUTE_MAX = 1 << 16 }; /* Linux's limit on either. */

/* Access control lists are among these, and the new file must not keep one that its folder gave
 * it.  An attribute that this user may not read or set, such as a security label, is left. */
static void copy_attributes(int fd, const Replacement *file)
{
#ifdef __linux__
    char *names = file->room, *value = file->room + ATTRIBUTE_MAX;
    fremovexattr(fd, "system.posix_acl_access");
    ssize_t length = listxattr(file->path, names, ATTRIBUTE_MAX);
    for (ssize_t at = 0; at < length; at += (ssize_t)strlen(names + at) + 1) {
        ssize_t size = getxattr(file->path, names + at, value, ATTRIBUTE_MAX);
        if (size >= 0)
            fsetxattr(fd, names + at, value, size, 0);
    }
#else
    (void)fd;
    (void)file;
#endif
}

static int fill(int fd, const Replacement *file)
{
    int error = file_write(fd, file->bytes, file->size);
    if (!error && file->old) {
        /* Only a privileged user can give a file away.  Anyone else becomes its owner, but can
         * keep it in a group of theirs; another group gets no more than everyone has. */
        mode_t mode = file->old->st_mode & 07777;
        if (fchown(fd, file->old->st_uid, file->old->st_gid) != 0) {
            bool in_group = fchown(fd, (uid_t)-1, file->old->st_gid) == 0;
            mode &= in_group ? 0777 : 0707 | (mode & 07) << 3;
        }
        copy_attributes(fd, file);
        error = fchmod(fd, mode) != 0 ? errno : 0;
    }
    return !error && fsync(fd) != 0 && errno != EINVAL ? errno : error;
}

/* A signal that would end the program waits until the temporary file is gone. */
static int replace_through(const char *temporary, const Replacement *file)
{
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before);
    int fd = open(temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, file->old ? 0600 : 0666);
    int error = fd < 0 ? errno : close_after(fd, fill(fd, file));
    if (!error && rename(temporary, file->path) != 0)
        error = errno;
    if (error && fd >= 0)
        unlink(temporary);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    return error;
}

int file_replace(Arena *arena, const char *path, const void *bytes, size_t size)
{
    if (!(path = follow_links(arena, path)))
        return ELOOP;
    if (descriptor_of(path) >= 0)
        return file_write(descriptor_of(path), bytes, size);
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (exists && !S_ISREG(old.st_mode)) {
        int fd = open(path, O_WRONLY | O_CLOEXEC);
        return fd < 0 ? errno : close_after(fd, file_write(fd, bytes, size));
    }
    if (exists && access(path, W_OK) != 0)
        return errno;

    char *room = exists ? arena_alloc(arena, 2, ATTRIBUTE_MAX) : NULL;
    Replacement file = {path, exists ? &old : NULL, bytes, size, room};
    int error = EEXIST;
    for (int try = 0; try < MAX_TRIES && error == EEXIST; try++)
        error = replace_through(arena_printf(arena, "%.*s.ambcheck-%ld-%d", directory_length(path),
                                             path, (long)getpid(), try),
                                &file);
    arena_release(arena, room, 2, ATTRIBUTE_MAX);
    return error;
}
