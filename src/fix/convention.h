/* The precedence that readers expect of operators. */
#ifndef FIX_CONVENTION_H
#define FIX_CONVENTION_H

#include "fix/levels.h"

/* Place the operators of the clashes that are targets.  False if one is not familiar, or none needs
 * a place. */
bool plan_conventional(Arena *arena, const Grammar *grammar, const Clashes *clashes,
                       LevelPlan *plan);

#endif
