/* Why a reduction has a token in its lookahead: the uses of its nonterminal that lead to that
 * token.
 *
 * These are DeRemer and Pennello's relations "lookback" and "includes", followed from one cell. */
#ifndef FIX_REWRITE_LOOKBACK_H
#define FIX_REWRITE_LOOKBACK_H

#include "parse/run.h"

typedef struct {
    IntVec direct; /* The items before the rule's left side, after which the token can come. */
    IntVec inner;  /* Those, or items further out, whose rules can end before the token. */
    IntVec sites;  /* Those, or items further out, in whose own rule the token comes. */
} Lookback;

/* Add to `found` what lies behind a reduction in a cell. */
void lookback_add(Arena *arena, const Tables *tables, Move move, Lookback *found);

/* Keep in `tokens` those on which the deterministic parser reduces by `rule`.  True if any stay. */
bool keep_chosen(const Tables *tables, StateId state, RuleId rule, Word *tokens);
/* Make the tokens that can come after a symbol into those that can come before it. */
void prepend_first(const Grammar *grammar, SymbolId symbol, Word *tokens);

#endif
