/* What one parser can do with a given prefix of its input, knowing only the top of its stack.
 *
 * From a state just pushed, at a place in the prefix, a run either reads the rest of the prefix and
 * one token more, or comes to a reduction that pops that state.  These are the state's exits.  Each
 * has the set of tokens that may be the one more.  They are the least solution of the tables' own
 * moves, so for a prefix of single tokens they are exact, with precedence, empty rules and cycles.
 */
#ifndef PROVE_LRK_SUMMARY_H
#define PROVE_LRK_SUMMARY_H

#include "lr/tables.h"
#include "prove/lrk/flow.h"

/* The next tokens of the input.  A place may allow several: then each move picks one afresh, which
 * gives the runs for every choice and some more. */
typedef struct {
    const Word *const *places;
    int length;
} Prefix;

/* What a parser has yet to do: pop some entries, then push `symbol` and go on from `position` in
 * the prefix.  If it has read all that was asked, the symbol is NO_SYMBOL and the rest is 0. */
typedef struct {
    int32_t pops;
    SymbolId symbol;
    int32_t position;
} Errand;

static inline Errand errand_done(void)
{
    return (Errand){0, NO_SYMBOL, 0};
}

static inline bool errand_pushes(Errand errand)
{
    return errand.pops == 0 && errand.symbol != NO_SYMBOL;
}

/* The errand of one that does not push, once the top of the stack is gone. */
static inline Errand errand_popped(Errand errand)
{
    errand.pops -= errand.pops > 0;
    return errand;
}

typedef struct {
    Errand errand; /* With the state already popped. */
    const Word *tokens;
} Exit;

typedef VEC(Exit) Exits;

typedef struct Summaries Summaries;

/* `prefix` is not copied. */
Summaries *summaries_new(Arena *arena, const Tables *tables, Prefix prefix, Budget *budget);

/* The exits of the state that `errand` pushes on `below`.  They are incomplete if the budget has
 * ended, and valid until the next call. */
const Exits *summaries_exits(Summaries *summaries, StateId below, Errand errand);

#endif
