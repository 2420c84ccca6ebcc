/* A place in a sentence for a phrase: the rules around it, up to the start symbol.
 *
 * LALR lookaheads are merged, so the shortest way to a state may be one on which the token that the
 * phrase needs cannot follow; and precedence may forbid a rule's reduction on that token.  So the
 * search goes up from the phrase, carrying the tokens that may come next. */
#ifndef SENTENCE_CONTEXT_H
#define SENTENCE_CONTEXT_H

#include "sentence/costs.h"

typedef struct {
    StateId state; /* In which the phrase begins. */
    SymbolId symbol;
    SetId after; /* One of these must follow it. */
} PhrasePlace;

/* Items with the dot after the phrase or the rule within, from the innermost to one of $accept;
 * none if no context was found.  The stack under the phrase avoids the states in `shunned`. */
IdList context_find(Costs *costs, Arena *arena, PhrasePlace place, const IntVec *shunned,
                    Budget *budget);
/* The same with no state to avoid.  It is found once for each place. */
IdList context_of(Costs *costs, PhrasePlace place, Budget *budget);

#endif
