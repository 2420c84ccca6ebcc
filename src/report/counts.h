/* Counting and grouping what a result holds, in the terms of the grammar that the user wrote.
 *
 * A scannerless grammar is analysed as one over characters, whose states and extra rules are not
 * Bison's.  So its conflicts are not listed, and its rules are numbered as they were written. */
#ifndef REPORT_COUNTS_H
#define REPORT_COUNTS_H

#include "diagnose/result.h"

/* The useful ones, without rule 0. */
int count_rules(const Grammar *grammar);
/* How many conflicts to list: all, or none. */
int count_conflicts(const Analysis *analysis);
/* Is any conflict in doubt, listed or not, or the grammar as a whole? */
bool has_undecided(const Analysis *analysis);
/* Those that the analysis's filter found harmless, in rising order. */
IntVec harmless_rules(Arena *arena, const Analysis *analysis);

/* Of a harmless conflict that has one: "needs 2 tokens of lookahead [lrk]". */
const char *proof_of(Arena *arena, const ConflictResult *outcome);

/* Conflicts that reduce by one rule, and have the same verdict for the same reason. */
typedef struct {
    Range range;
    const char *proof; /* NULL unless they are harmless. */
    IntVec conflicts;
} ConflictGroup;

typedef VEC(ConflictGroup) ConflictGroups;

/* The conflicts that have `verdict`, in source order. */
ConflictGroups group_conflicts(Arena *arena, const Analysis *analysis, Verdict verdict);

#endif
