/* An Earley parser that applies the pragmas.  It decides rejects, and it finds the two parses of a
 * text that a search has come up with. */
#ifndef PRAGMAS_CHART_H
#define PRAGMAS_CHART_H

#include "engine/engine.h"
#include "pragmas/restrictions.h"

/* A string of tokens, and what is known of its substrings. */
typedef struct {
    Arena *arena;
    const Restrictions *restrictions;
    Budget *budget; /* Once it has ended, no answer is to be trusted. */
    const SymbolId *tokens;
    int length;
    Interner asked; /* A symbol and a span. */
    VEC(bool) derived;
} Input;

Input input_new(Arena *arena, const Restrictions *restrictions, const SymbolId *tokens, int length,
                Budget *budget);

/* Does `symbol` derive the tokens from `begin` up to `end`, taken as a whole input? */
bool input_derives(Input *input, SymbolId symbol, int begin, int end);
/* Does a reject keep `symbol` from covering them? */
bool input_rejects(Input *input, SymbolId symbol, int begin, int end);
/* May `symbol` cover them, as far as its own follows and rejects go? */
bool input_admits(Input *input, SymbolId symbol, int begin, int end);

/* Parse a text, which ends with $end, on the job's tables, and offer the job its ambiguities.
 * Returns the worth of the best. */
Worth chart_offer(Job *job, const Restrictions *restrictions, const SymbolId *text, int length);

#endif
