/* --fix and --diff: applying checked fixes, round after round, in memory. */
#ifndef DRIVER_REPAIR_H
#define DRIVER_REPAIR_H

#include "driver/analyze.h"

enum { ANSWER_SKIP = -1, ANSWER_QUIT = -2 };

/* Zeroed, it asks for the safe fixes. */
typedef struct {
    FixPolicy policy;
    Strings picks; /* If there are any, the ids of the only fixes to apply. */
    /* For POLICY_ASK: which of the finding's fixes is meant?  Or one of the answers above. */
    int (*ask)(void *context, const FileContext *file, const Diagnostic *finding);
    void *context;
} RepairOptions;

typedef struct {
    const Source *source;     /* After the last round. */
    VEC(Fix) applied;         /* Without their edits. */
    const FileResult *result; /* Of `source`. */
    const char *cut_short;    /* Why the rounds ended before the fixes did, or NULL. */
    int findings_left;        /* If so, those that were known and are not known to be fixed. */
    const char *bad_pick;     /* An id that names no fix, or NULL.  Nothing is applied then. */
    Strings unapplied;        /* The picks that no longer applied once the others were made. */
} Repair;

Repair *repair_grammar(Arena *arena, const Source *source, const CheckOptions *options,
                       const RepairOptions *how);

#endif
