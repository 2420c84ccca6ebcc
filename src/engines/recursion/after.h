/* The conflicts that arise just after the inner pivot: to end the right recursion there, or to go
 * on with the left one. */
#ifndef ENGINES_RECURSION_AFTER_H
#define ENGINES_RECURSION_AFTER_H

#include "engines/recursion/nesting.h"

void try_after_pivot(RecursionFinder *finder, Arena *arena, StateId id);

#endif
