/* New rules that only join an ambiguity that the baseline accepts.
 *
 * Suppose that statements need no separator, so that after "x = a" a name can begin the next
 * statement or extend the expression.  A new rule "term: SQRT '(' e ')'" brings a new conflict, on
 * SQRT, in the same state.  But both readings have the same `term` there and differ as they always
 * did, so the new rule is no cause: it does what the other rules of `term` do.
 *
 * A fork is therefore accepted if the same state has a listed one with the same actions on another
 * token.  If one action is a shift, the disputed token must begin a phrase that both readings
 * share, and the other token must be able to begin that phrase too.  So a new operator is never
 * accepted in this way, nor is a token that lacks the precedence that its neighbours have.  A fork
 * that precedence settled when the baseline was written is not accepted either. */
#ifndef DIAGNOSE_BASELINE_NEIGHBOURS_H
#define DIAGNOSE_BASELINE_NEIGHBOURS_H

#include "diagnose/baseline/lines.h"

bool neighbour_is_listed(const Interner *baseline, Arena *scratch, const Tables *tables,
                         const TreeDiff *diff);

#endif
