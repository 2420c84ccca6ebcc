/* The two readings of a tree diff, made ready for a report.
 *
 * A reading's line has as few brackets as will tell it from the other; its nodes have the rest. */
#ifndef DIAGNOSE_AMBIGUITY_READING_H
#define DIAGNOSE_AMBIGUITY_READING_H

#include "diagnose/ambiguity/tree_diff.h"
#include "diagnose/result.h"

typedef struct {
    bool plain;               /* Only the nesting is in question, so brackets need no names. */
    const char *const *words; /* By leaf: text to run together.  NULL for the symbols' names. */
    IntVec spotlight; /* The symbols to bracket wherever they are.  If none, those at the fork. */
} ReadingStyle;

FindingReading reading_of(Arena *arena, const Grammar *grammar, const TreeDiff *diff, int side,
                          const ReadingStyle *style);

/* Fill in their `source`: the same lines on the text of the witness, if it has one. */
void spell_readings(Arena *arena, const Lexer *lexer, const Grammar *grammar, const TreeDiff *diff,
                    const ReadingStyle *style, FindingReading readings[2]);

#endif
