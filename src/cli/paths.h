/* What the file system says of paths.  Each is false if a file does not exist. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include "base/text.h"

bool path_is_regular(const char *path);
bool paths_are_same(const char *one, const char *other);

/* The same file, by a name that can begin a line as it is.  A line that begins with "::" is a
 * command to a CI runner, and an escape would hide the file from editors. */
const char *path_for_messages(Arena *arena, const char *path);

#endif
