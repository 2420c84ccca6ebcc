/* Reading a file as it was in a revision.
 *
 * Git is started without a shell, and is given the revision on its standard input.  So whatever a
 * revision's text is, it can be neither a command nor an option. */
#ifndef CLI_GIT_H
#define CLI_GIT_H

#include "base/source.h"

/* The file at `path`, named "REVISION:path".  NULL, with `*problem` set to a message, if Git cannot
 * supply it.  If it is no text, `errors` says so, as with source_decode. */
Source *git_load(Arena *arena, const char *revision, const char *path, ReadErrors *errors,
                 const char **problem);

#endif
