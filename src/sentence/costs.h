/* What strings cost.  Every short sentence that the program builds is steered by these figures.
 *
 * A token costs much more than a rule, so the fewest tokens win, and among those the plainest
 * derivation.  The error token costs more than any ordinary detour.  All figures ignore
 * precedence, so they are lower bounds. */
#ifndef SENTENCE_COSTS_H
#define SENTENCE_COSTS_H

#include "base/sets.h"
#include "lr/tables.h"

enum { TOKEN_COST = 32, RULE_COST = 1, ERROR_COST = 200 * TOKEN_COST, NO_COST = LENGTH_HUGE };

/* By symbol: its cheapest string that begins with one of some tokens. */
typedef struct {
    int *cost;    /* NO_COST if it has none. */
    ItemId *item; /* In the rule to take, before the symbol that supplies that token. */
} Starting;

/* It remembers what it was asked, so it belongs to one thread. */
typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Tables *tables;
    Sets *sets;             /* Of tokens. */
    int *symbol;            /* A symbol's cheapest string. */
    const RuleId *cheapest; /* By nonterminal: the rule that this string begins with. */
    int *rest;              /* By item: all that comes after its dot. */
    int *prefix;            /* By state: the cheapest way there from the start. */
    int *suffix;            /* By nonterminal: the least that comes after it in a sentence. */
    SetId *first;           /* By symbol, on demand: see costs_first. */
    SetId **lookaheads;     /* By state and reduction, on demand. */
    Map starting_index;
    VEC(Starting) starting;
    Interner places;      /* For sentence/context.h: the places that were asked for, */
    VEC(IdList) contexts; /* and the context of each. */
} Costs;

/* With `typable`, a string that needs the error token costs NO_COST, as if there were none.
 * `extras`, unless NULL, is added to the cost of each token, to steer towards plain ones. */
Costs *costs_new(Arena *arena, const Tables *tables, bool typable, const int *extras);

/* For a set of several tokens the result may be only a lower bound. */
Starting costs_starting(Costs *costs, SetId tokens, Budget *budget);
/* The cost of such a string for what comes after an item's dot.  `first`, unless NULL, receives the
 * item whose symbol supplies the token. */
int costs_rest_starting(const Costs *costs, Starting starting, ItemId item, ItemId *first);
/* Can all that comes after the dot be empty? */
bool costs_rest_nullable(const Costs *costs, ItemId item);
/* The cheapest string from the start of an item's rule to its dot. */
int costs_before(const Costs *costs, ItemId item);

/* `tokens`, less those on which `state` does not reduce by `rule`. */
SetId costs_reduce(Costs *costs, SetId tokens, StateId state, RuleId rule);
/* The tokens that a symbol can begin with. */
SetId costs_first(Costs *costs, SymbolId symbol);

#endif
