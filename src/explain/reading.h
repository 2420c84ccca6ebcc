/* The two readings of a dispute, made ready for a report. */
#ifndef EXPLAIN_READING_H
#define EXPLAIN_READING_H

#include "explain/dispute.h"
#include "explain/review.h"

/* Reading `side`.  `words` has the text to show for each leaf, or is NULL for the symbols' names.
 */
FindingReading reading_of(Arena *arena, const Grammar *grammar, const Dispute *dispute, int side,
                          const char *const *words);

#endif
