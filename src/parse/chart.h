/* An Earley parser that applies the pragmas.  It decides rejects, and it finds the two parses of a
 * text that a search has come up with. */
#ifndef PARSE_CHART_H
#define PARSE_CHART_H

#include "grammar/restrictions.h"
#include "parse/witness.h"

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

typedef VEC(Witness) Witnesses;

/* Some of the ambiguities of an input that ends with $end, on the tables.  They live in the input's
 * arena, and have yet to be replayed. */
Witnesses input_ambiguities(Input *input, const Tables *tables);

#endif
