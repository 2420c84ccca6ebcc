/* What the file system says of paths.  Each is false if a file does not exist. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include <stdbool.h>

bool path_is_regular(const char *path);
bool paths_are_same(const char *one, const char *other);

#endif
