/* Strings for the symbols of a rule: the cheapest, and others for variety.
 *
 * They take no account of precedence, so whoever uses one has to try it on the tables.  That makes
 * them cheap enough to draw by the thousand; sentence/yield.h searches for one that precedence
 * allows. */
#ifndef SENTENCE_FILLER_H
#define SENTENCE_FILLER_H

#include "base/random.h"
#include "sentence/costs.h"

typedef enum {
    FILL_ANY,
    FILL_EMPTY,
    FILL_LEADING, /* Begins with the filler's `token`. */
} FillKind;

/* Something left to derive: a symbol, or with NO_SYMBOL the reduction by `rule`. */
typedef struct {
    SymbolId symbol;
    RuleId rule;
    FillKind kind;
    int varied; /* For how many levels other rules than the cheapest may be taken. */
} FillTask;

/* Start with the first three fields. */
typedef struct {
    Costs *costs;
    Budget *budget;
    int *used; /* By rule: how often it was chosen for variety. */
    SymbolId token;
    Random random;
    VEC(FillTask) tasks;
} Filler;

/* The cost of the cheapest string of that kind after an item's dot, or NO_COST.  `first` receives
 * the item whose symbol is to begin with the token. */
int fill_cost(Filler *filler, ItemId item, FillKind kind, ItemId *first);

/* A derivation in the making. */
typedef struct {
    Arena *arena;
    IntVec steps;
    int spare; /* The tokens that it may have beyond the fewest.  With 0 it is the cheapest. */
} DerivationBuilder;

/* Add such strings, which must exist.  Variety comes from the rules used least so far, so that
 * repeated calls get round to all of them.  False if the derivation has grown too long. */
bool fill_after(Filler *filler, DerivationBuilder *out, ItemId item, FillKind kind);
bool fill_before(Filler *filler, DerivationBuilder *out, ItemId item);

#endif
