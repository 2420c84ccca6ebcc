/* Deciding reject pragmas: does a symbol derive a stretch of the input, under all the pragmas?
 *
 * The replay of a witness rests on this, so it is an Earley recogniser of its own, on the bare
 * rules.  It has to be: the right side of a reject may be a symbol that the tables lack. */
#ifndef VERIFY_RECOGNISE_H
#define VERIFY_RECOGNISE_H

#include "base/budget.h"
#include "grammar/restrictions.h"
#include "parse/derivation.h"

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
/* The same for the symbol that a step makes, as GeneralOptions.admits with an Input. */
bool input_admits_step(void *input, Step step, int begin, int end);

#endif
