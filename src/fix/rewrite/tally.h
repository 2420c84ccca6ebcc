/* Which conflicts of a rewritten grammar are still the search's business.
 *
 * States change with every rewrite, so a conflict is known by its token and by the first grammar's
 * rule that its losing reduction stems from.  Those that were there before, and that the search was
 * not asked about, may stay.  All others are open. */
#ifndef FIX_REWRITE_TALLY_H
#define FIX_REWRITE_TALLY_H

#include "base/intern.h"
#include "lr/tables.h"

typedef struct {
    const Grammar *grammar; /* The first one. */
    Map allowed;            /* By kind of conflict: how many may stay. */
} ConflictAllowance;

typedef struct {
    IntVec open;    /* Those that precedence cannot settle come first. */
    int hard_rules; /* The rules that lose in one of those. */
    int soft_rules; /* The rules that lose in another open conflict. */
} ConflictTally;

ConflictAllowance allowance_new(Arena *arena, const Tables *tables, IdList targets);
/* `origins` gives for each rule the first grammar's that it stems from. */
ConflictTally tally_conflicts(Arena *arena, const ConflictAllowance *allowance,
                              const Tables *tables, const RuleId *origins);

/* Precedence cannot settle it: it has no shift, or a mid-rule action, or a token with no name. */
bool conflict_is_hard(const Tables *tables, const Conflict *cell);

/* It is that of "if" with and without "else", for which precedence is plainer than any rewrite. */
bool conflict_is_dangling(const Tables *tables, const Conflict *cell);

#endif
