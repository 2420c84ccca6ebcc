/* --fix, --diff and --pick: repairing one file in memory, and then saving it or printing the patch.
 */
#ifndef CLI_FIX_H
#define CLI_FIX_H

#include "cli/console.h"
#include "driver/repair.h"

typedef struct {
    const FileResult *result; /* Of the file as it then is; under --diff, as it would be. */
    bool failed;              /* A message has said why, and the file is as it was. */
    bool findings; /* --diff has a patch, or the run ended with findings that `result` may lack. */
    bool cut_short;
} FixStatus;

FixStatus fix_file(Arena *arena, Console *console, const Options *options, const char *path,
                   const Source *source, const CheckOptions *check);

/* Print the change from `original`, which was read from `path`, to `edited`, and say where to apply
 * it. */
void print_patch(Arena *arena, Console *console, const Options *options, const char *path,
                 const Source *original, const Source *edited);

#endif
