/* Strings for symbols: the shortest that can be typed, and others for variety.
 *
 * Unlike the grammar's own facts these never use the error token.  They take no account of
 * precedence, so whoever uses a string has to try it on the tables. */
#ifndef SENTENCE_FILLER_H
#define SENTENCE_FILLER_H

#include "lr/tables.h"

typedef enum {
    FILL_ANY,
    FILL_EMPTY,
    FILL_LEADING, /* Begins with a given token. */
} FillKind;

typedef struct Filler Filler;

Filler *filler_new(Arena *arena, const Grammar *grammar, Budget *budget);

/* The shortest string of that kind from an item's dot to the end of its rule, or LENGTH_HUGE. */
int fill_length_after(Filler *filler, ItemId item, FillKind kind, SymbolId token);
/* Likewise from the start of the rule to the dot. */
int fill_length_before(const Filler *filler, ItemId item);

/* A derivation in the making, as a parser's steps: a rule reduces, and ~token shifts. */
typedef struct {
    Arena *arena;
    IntVec steps;
    int spare; /* The tokens that it may have beyond the fewest.  With 0 it is the shortest. */
} DerivationBuilder;

/* Add such strings, which must exist.  Variety comes from the rules used least so far, so that
 * repeated calls get round to all of them.  False if the derivation has grown too long. */
bool fill_after(Filler *filler, DerivationBuilder *out, ItemId item, FillKind kind, SymbolId token);
bool fill_before(Filler *filler, DerivationBuilder *out, ItemId item);

#endif
