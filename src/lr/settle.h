/* Precedence as Berkeley Yacc, goyacc and Lrama apply it, and conflicts as they count them.
 *
 * They agree with Bison wherever one shift meets one reduction.  They differ in a cell like this:
 *
 *     shift '+'      reduce by rule 1, which has no precedence      reduce by rule 2, above '+'
 *
 * Bison drops the shift, counts a reduce/reduce conflict and takes rule 1.  Berkeley Yacc and
 * goyacc let each reduction in turn challenge the best action so far: they count a shift/reduce
 * conflict for rule 1 and take rule 2.  Lrama takes rule 1, and counts one conflict of each kind.
 *
 * The tables always take the action that the generator's parser takes. */
#ifndef LR_SETTLE_H
#define LR_SETTLE_H

#include "lr/automaton.h"

/* In place of apply_precedence, for a grammar whose settlement is not Bison's. */
bool settle_conflicts(Automaton *automaton, ConflictCounts *counts);

#endif
