/* Writing files so that a reader sees the old content or the new, and never a part. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include "base/arena.h"

/* Replace or create `path`, keeping its permissions and following symbolic links.  A device or
 * pipe is written in place.  Returns 0, or the errno value of the failure. */
int file_replace(Arena *arena, const char *path, const void *bytes, size_t size);

/* Write all the bytes, waiting if need be.  Returns 0, or the errno value of the failure. */
int file_write(int fd, const char *bytes, size_t size);

#endif
