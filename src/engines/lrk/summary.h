/* What one parser can do with a given prefix of its input, knowing only the top of its stack.
 *
 * From a state just pushed, at a place in the prefix, a run either reads the rest of the prefix and
 * one token more, or comes to a reduction that pops that state.  These are the state's exits.  Each
 * has the set of tokens that may be the one more.  They are the least solution of the tables' own
 * moves, so for a prefix of single tokens they are exact, with precedence, empty rules and cycles.
 */
#ifndef ENGINES_LRK_SUMMARY_H
#define ENGINES_LRK_SUMMARY_H

#include "engines/lrk/flow.h"
#include "lr/tables.h"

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
} PendingReduction;

static inline PendingReduction pending_done(void)
{
    return (PendingReduction){0, NO_SYMBOL, 0};
}

static inline bool pending_pushes(PendingReduction pending)
{
    return pending.pops == 0 && pending.symbol != NO_SYMBOL;
}

/* The pending reduction of one that does not push, once the top of the stack is gone. */
static inline PendingReduction pending_popped(PendingReduction pending)
{
    pending.pops -= pending.pops > 0;
    return pending;
}

typedef struct {
    PendingReduction pending; /* With the state already popped. */
    const Word *tokens;
} SummaryExit;

typedef VEC(SummaryExit) SummaryExits;

typedef struct Summaries Summaries;

/* `prefix` is not copied. */
Summaries *summaries_new(Arena *arena, const Tables *tables, Prefix prefix, Budget *budget);

/* The exits of the state that `pending` pushes on `below`.  They are incomplete if the budget has
 * ended, and valid until the next call. */
const SummaryExits *summaries_exits(Summaries *summaries, StateId below, PendingReduction pending);

#endif
