/* Brackets that two parsers must close at the same token, whatever they make of the inside.
 *
 *     e: '(' e ')' | 'f' '(' list ')' | ...
 *
 * If every string of e and of list has its '(' and ')' balanced, then a parser that shifts '(' by
 * one of these rules next pushes, directly above it, just the rest of the rule up to the ')'.  And
 * that ')' is the one that matches in the input.  So the pair search can step over the inside,
 * which in most languages can hold the whole grammar with all its other conflicts.
 *
 * No token is a bracket by its name: the rules alone say which pairs are balanced. */
#ifndef ENGINES_PAIR_BRACKETS_H
#define ENGINES_PAIR_BRACKETS_H

#include "lr/tables.h"

/* The symbols of a rule after an opening bracket, up to and with the closing one. */
typedef VEC(IdList) Insides;

typedef struct Brackets Brackets;

Brackets *brackets_new(Arena *arena, const Tables *tables);
/* All that can follow the token which leads to the state `id`, if that opens a bracket in every
 * item of the state.  Otherwise none.  The work is added to `ticks`. */
const Insides *brackets_insides(Brackets *brackets, StateId id, int64_t *ticks);
/* 1 if the token that leads to a state opens something that a later token of its rules closes, -1
 * if it is that last token, and else 0.  This is only a guess, which no proof rests on. */
int state_balance(const Tables *tables, StateId id);
/* The same for all states. */
const int8_t *brackets_balances(Brackets *brackets);
/* Could two insides derive the same string?  A quick test, by their first and last tokens. */
bool insides_may_overlap(Brackets *brackets, IdList one, IdList other);

#endif
