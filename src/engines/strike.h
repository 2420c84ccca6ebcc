/* The part of the pragmas that parse tables can express, so that every engine honours it. */
#ifndef ENGINES_STRIKE_H
#define ENGINES_STRIKE_H

#include "lr/tables.h"

/* `tables` without the reductions that a follow of one token forbids, or that make only a rejected
 * string.  Every parse that survives the pragmas is still allowed.  What is struck is listed among
 * the resolutions.  States and conflicts keep their numbers, and a conflict that is left with fewer
 * than two actions keeps its list of them too.  Returns `tables` if there is nothing to strike. */
const Tables *tables_strike(Arena *arena, const Tables *tables);

/* Is a conflict of struck tables left with fewer than two actions, and so harmless? */
bool conflict_is_struck(const Tables *struck, ConflictId conflict);

#endif
