/* The tokens that two actions of a conflict can both read next, on one stack, after a prefix.
 *
 * The stack is not known, so it is guessed from the top down, along the automaton's transitions
 * backwards, as far as either parser pops it.  Both see the same guess, which makes this the LR(k)
 * test and not LALR(k).  Every real stack is among the guesses, so no token is missed. */
#ifndef ENGINES_LRK_OVERLAP_H
#define ENGINES_LRK_OVERLAP_H

#include "engines/lrk/summary.h"

typedef struct CommonTokens CommonTokens;

enum {
    OVERLAP_NONE = -1,    /* There are no more tokens. */
    OVERLAP_ENDLESS = -2, /* The two stacks have become the same, so nothing will part them. */
    OVERLAP_UNKNOWN = -3, /* The budget has ended. */
};

/* `prefix` is empty or begins with the conflict's token alone.  It is not copied. */
CommonTokens *overlap_new(Arena *arena, const Tables *tables, const Conflict *conflict,
                          Prefix prefix, Budget *budget);

/* Search just until another token turns up, and return it; or one of the values above. */
SymbolId overlap_next(CommonTokens *overlap);

#endif
