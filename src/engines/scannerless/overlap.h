/* Two lexemes side by side: the ways in which both read the same characters until one ends.
 *
 * This is the paper's shift of two character classes that meet, taken as far as it goes.  It does
 * not depend on where the lexemes stand, so it is worked out once for all their uses. */
#ifndef ENGINES_SCANNERLESS_OVERLAP_H
#define ENGINES_SCANNERLESS_OVERLAP_H

#include "engines/scannerless/machine.h"

enum { NO_SPOT = -1 };

typedef struct {
    int32_t spots[2]; /* NO_SPOT for a lexeme that has ended; one that has not reads more. */
    Ban ban;
    int length; /* Of a shortest text; at least 1. */
    const SymbolId *text;
} LexemeOverlap;

typedef VEC(LexemeOverlap) OverlapList;

typedef struct LexemeOverlaps LexemeOverlaps;

/* Once the budget has ended the answers are incomplete. */
LexemeOverlaps *overlaps_new(Arena *arena, const CharMachine *machine, Budget *budget);

/* With `run_pairs`, both have just begun the same lexeme, and their ending together is left out:
 * that is a subtree which they share.  The list stays valid. */
OverlapList overlaps_of(LexemeOverlaps *overlaps, int32_t one, int32_t other, Ban ban,
                        bool run_pairs);

/* The lexemes that can begin with a character that `spot` reads. */
const Word *overlaps_rivals(LexemeOverlaps *overlaps, int32_t spot);

#endif
