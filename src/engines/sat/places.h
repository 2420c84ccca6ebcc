/* Places: items as they behave under precedence.
 *
 * Precedence takes shifts and reductions from some states and not from others, so what the rest of
 * a rule can derive depends on the state that the item is in.  A place is an item in a class of
 * states that cannot be told apart in that way; the classes come from partition refinement.
 * Without precedence there is one place for each item, and with it a few. */
#ifndef ENGINES_SAT_PLACES_H
#define ENGINES_SAT_PLACES_H

#include "base/intern.h"
#include "lr/tables.h"

typedef int32_t PlaceId;
typedef int32_t GroupId;

enum { NO_PLACE = -1, NO_GROUP = -1, ANY_TOKEN = -1 };

typedef struct {
    ItemId item;
    PlaceId next;    /* After the next symbol.  NO_PLACE at the end, or if the shift was removed. */
    GroupId group;   /* If the next symbol is a nonterminal. */
    int32_t allowed; /* At the end: the set of tokens on which to reduce, or ANY_TOKEN. */
} ItemPlace;

/* A nonterminal in a class of states. */
typedef struct {
    SymbolId symbol;
    IdList starts; /* The first place of each of its rules. */
} PlaceGroup;

typedef struct {
    const Tables *tables;
    ItemPlace *places;
    int nplaces;
    PlaceGroup *groups;
    Interner token_sets;
    PlaceId *of_states; /* See places_in. */
    int *of_states_at;
    /* By rule: it is not harmless, or it keeps a nonterminal nullable.  Another rule is unfolded
     * only where it begins at the conflict, since a parser's first action may lie in a subtree that
     * the other parser builds later. */
    bool *kept;
    /* By item: bounds on the leaves of the rest of its rule, tokens or nonterminals.  The upper one
     * holds if only kept rules are unfolded. */
    int *fewest, *most;
} Places;

/* `harmless` is the filter's set of rules, or NULL.  NULL if the budget ends. */
Places *places_new(Arena *arena, const Tables *tables, const Word *harmless, Budget *budget);

static inline IdList places_in(const Places *places, StateId state)
{
    const int *at = &places->of_states_at[state];
    return (IdList){&places->of_states[at[0]], at[1] - at[0]};
}

#endif
