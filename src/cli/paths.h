/* What the file system says of paths, and how they are written for other programs. */
#ifndef CLI_PATHS_H
#define CLI_PATHS_H

#include "base/strings.h"
#include "report/report.h"

/* Each is false if a file does not exist. */
bool path_is_regular(const char *path);
bool paths_are_same(const char *one, const char *other);

/* For a text report, give the file a name that can begin a line as it is.  A line that begins with
 * "::" is a command to a CI runner, and an escape would hide the file from editors. */
Source *name_for_report(Arena *arena, Format format, Source *source);

/* Where "patch -p0" must be run for a patch of `files`: NULL for the working folder.  patch refuses
 * a name that is absolute, has ".." or is a symbolic link, so if a file lies outside the working
 * folder, this is the nearest one that holds them all. */
const char *patch_folder(Arena *arena, const Strings *files);
/* The name of one of those files in the patch. */
const char *patch_name(Arena *arena, const char *folder, const char *path);

#endif
