/* Writing files so that a reader sees the old content or the new, and never a part. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/arena.h"

/* Replace or create `path`, following symbolic links, and keeping its permissions, its group and
 * its extended attributes.  A device, a pipe or an open descriptor is written in place.  Other
 * threads must have signals blocked.  Returns 0, or the errno value of the failure. */
int file_replace(Arena *arena, const char *path, const void *bytes, size_t size);

/* The descriptor that a name such as /dev/stdout or /dev/fd/3 stands for, or -1. */
int file_descriptor_named(Arena *arena, const char *path);

/* The start of a regular file, and a NUL.  Returns its size, or -1 if the file cannot be read. */
int file_read_head(const char *path, char *head, size_t room);

/* Write all the bytes, waiting if need be.  Returns 0, or the errno value of the failure. */
int file_write(int fd, const char *bytes, size_t size);

#endif
