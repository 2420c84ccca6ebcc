/* Writing a baseline, and finding what a baseline or an accept pragma no longer stands for. */
#ifndef DIAGNOSE_BASELINE_ENTRIES_H
#define DIAGNOSE_BASELINE_ENTRIES_H

#include "diagnose/baseline/keys.h"
#include "diagnose/result.h"

/* The rules that one reading of an ambiguity might use more often than the other. */
IntVec possible_surplus(Arena *arena, const Grammar *grammar);

/* The lines of a baseline that accepts the open findings and warnings of `result`, and those that a
 * baseline accepted.  They are sorted, and are more than the findings' keys: see lines.h. */
const char *const *baseline_lines(Arena *arena, const FileResult *result, int *count);

/* Fill in `baseline_used`, and remark on each accept pragma that has nothing left to accept. */
void note_stale(Arena *arena, FileResult *result, const Grammar *written,
                const CheckOptions *options, const Acceptance *acceptance);

#endif
