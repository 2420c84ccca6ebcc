/* Strings for symbols: the shortest that can be typed, and others for variety.
 *
 * Unlike the grammar's own facts these never use the error token.  They take no account of
 * precedence, so whoever uses a string has to try it on the tables. */
#ifndef EXPLAIN_YIELD_H
#define EXPLAIN_YIELD_H

#include "lr/tables.h"

typedef enum {
    YIELD_ANY,
    YIELD_EMPTY,
    YIELD_LEADING, /* Begins with a given token. */
} YieldKind;

typedef struct Yields Yields;

Yields *yields_new(Arena *arena, const Grammar *grammar, Budget *budget);

/* The shortest string of that kind from an item's dot to the end of its rule, or LENGTH_HUGE. */
int yield_after(Yields *yields, ItemId item, YieldKind kind, SymbolId token);
/* Likewise from the start of the rule to the dot. */
int yield_before(const Yields *yields, ItemId item);

/* A derivation in the making, as a parser's steps: a rule reduces, and ~token shifts. */
typedef struct {
    Arena *arena;
    IntVec steps;
    int spare; /* The tokens that it may have beyond the fewest.  With 0 it is the shortest. */
} Derivation;

/* Add such strings, which must exist.  Variety comes from the rules used least so far, so that
 * repeated calls get round to all of them.  False if the derivation has grown too long. */
bool derive_after(Yields *yields, Derivation *out, ItemId item, YieldKind kind, SymbolId token);
bool derive_before(Yields *yields, Derivation *out, ItemId item);

#endif
