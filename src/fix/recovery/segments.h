/* Pieces of two parser stacks that cover the same tokens, for fix/recovery/recovery.h. */
#ifndef FIX_RECOVERY_SEGMENTS_H
#define FIX_RECOVERY_SEGMENTS_H

#include "base/intern.h"
#include "lr/tables.h"

enum { OLD_PARSER, NEW_PARSER, BOTH_PARSERS };

typedef struct {
    IdList states[BOTH_PARSERS]; /* From the bottom up. */
    /* Sorted.  An action that only the old parser has run, or ~action if only the new one has. */
    IdList owed;
} StackSegment;

/* Equal segments have one number.  Start with segments_new. */
typedef struct {
    Interner numbers;
    IntVec key;
} StackSegments;

enum { EMPTY_SEGMENT = 0 };

StackSegments segments_new(Arena *arena);
StackSegment segment_at(const StackSegments *segments, int number);
/* The number of `upper` on top of `lower`.  What one owes and the other is owed cancels out. */
int segments_join(StackSegments *segments, StackSegment lower, StackSegment upper);

#endif
