/* What strings cost, to steer the completion of a unifying example towards a short, readable
 * sentence.
 *
 * A token costs much more than a rule, so the fewest tokens win, and among those the plainest
 * derivation.  The error token costs more than any ordinary detour.  All figures ignore
 * precedence, so they are lower bounds. */
#ifndef SENTENCE_COSTS_H
#define SENTENCE_COSTS_H

#include "base/sets.h"
#include "lr/tables.h"

enum { TOKEN_COST = 32, RULE_COST = 1, ERROR_COST = 200 * TOKEN_COST, NO_COST = LENGTH_HUGE };

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Tables *tables;
    Sets *sets;  /* Of tokens. */
    int *symbol; /* A symbol's cheapest string. */
    int *rest;   /* By item: all that comes after its dot. */
    int *prefix; /* By state: the cheapest way there from the start. */
    int *suffix; /* By nonterminal: the least that comes after it in a sentence. */
    Map starting_index;
    VEC(int *) starting;
} Costs;

Costs *costs_new(Arena *arena, const Tables *tables);

/* By symbol: its cheapest string that begins with one of `tokens`, or NO_COST. */
const int *costs_starting(Costs *costs, SetId tokens, Budget *budget);

/* The same for what comes after an item's dot, given the table from above. */
int costs_rest_starting(const Costs *costs, const int *starting, ItemId item);

/* Can all that comes after the dot be empty? */
bool costs_rest_nullable(const Costs *costs, ItemId item);

/* `tokens`, less those on which `state` does not reduce by `rule`. */
SetId costs_reduce(Costs *costs, SetId tokens, StateId state, RuleId rule);

#endif
