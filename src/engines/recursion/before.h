/* The conflicts that arise before the phrase, when the left recursion begins with an empty rule:
 *
 *     e: opt e '!' | '-' e | 'n';   opt: %empty;
 *
 * With "- n !" ahead, the parser reduces to opt at once if the '!' is outermost, and else shifts.
 *
 * If opt can also derive something, no right recursion is needed.  With "opt: '+'" added, "+ n ! !"
 * has the '+' before either the outer or the inner e. */
#ifndef ENGINES_RECURSION_BEFORE_H
#define ENGINES_RECURSION_BEFORE_H

#include "engines/recursion/nesting.h"

void find_hidden_items(RecursionFinder *finder);
void try_before_pivot(RecursionFinder *finder, Arena *arena, StateId id);

#endif
