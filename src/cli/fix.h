/* --fix and --diff: what becomes of a repair that was made in memory. */
#ifndef CLI_FIX_H
#define CLI_FIX_H

#include "cli/console.h"
#include "driver/repair.h"

/* Write the repaired grammar over the file that `original` came from, and list the fixes.  False,
 * after a message, if the file was left as it was. */
bool fix_save(Arena *arena, Console *console, const char *path, const Source *original,
              const Repair *repair);
/* Print the repair as a patch, and list the fixes. */
void fix_print(Arena *arena, Console *console, const Source *original, const Repair *repair);

#endif
