/* Building the tables as Bison does: LR(0) states, lookaheads, split states, and precedence. */
#ifndef LR_BUILD_H
#define LR_BUILD_H

#include "lr/tables.h"

/* NULL if the automaton has too many states or the budget ends. */
Tables *tables_build(Arena *arena, const Grammar *grammar, TableOptions options);

#endif
