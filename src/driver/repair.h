/* --fix and --diff: applying the checked fixes, round after round, in memory. */
#ifndef DRIVER_REPAIR_H
#define DRIVER_REPAIR_H

#include "driver/analyze.h"

typedef struct {
    const char *title, *caveat; /* As in Fix. */
} AppliedFix;

typedef struct {
    const Source *source; /* After the last round. */
    VEC(AppliedFix) applied;
    const FileResult *result; /* Of `source`. */
} Repair;

Repair *repair_source(Arena *arena, const Source *source, const CheckOptions *options);

#endif
