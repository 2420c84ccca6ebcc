/* The two readings of a dispute, made ready for a report.
 *
 * A reading's line has as few brackets as will tell it from the other; its nodes have the rest. */
#ifndef EXPLAIN_FINDING_READING_H
#define EXPLAIN_FINDING_READING_H

#include "explain/finding/dispute.h"
#include "explain/review.h"

typedef struct {
    bool plain;               /* Only the nesting is in question, so brackets need no names. */
    const char *const *words; /* By leaf: text to run together.  NULL for the symbols' names. */
    IntVec spotlight; /* The symbols to bracket wherever they are.  If none, those at the fork. */
} ReadingStyle;

FindingReading reading_of(Arena *arena, const Grammar *grammar, const Dispute *dispute, int side,
                          const ReadingStyle *style);

#endif
