/* Writing a baseline, and finding what a baseline or an accept pragma no longer stands for. */
#ifndef EXPLAIN_ACCEPT_BASELINE_H
#define EXPLAIN_ACCEPT_BASELINE_H

#include "explain/accept/keys.h"
#include "explain/review.h"

/* The rules that one reading of an ambiguity might use more often than the other. */
IntVec possible_surplus(Arena *arena, const Grammar *grammar);

/* Fill in `baseline_used`, and remark on each accept pragma that has nothing left to accept. */
void note_stale(Arena *arena, Review *review, const Grammar *written, const ReviewOptions *options,
                const Acceptance *acceptance);

#endif
