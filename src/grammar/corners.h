/* Left corners: which symbols a nonterminal's strings can begin with, and the cycles among them. */
#ifndef GRAMMAR_CORNERS_H
#define GRAMMAR_CORNERS_H

#include "grammar/grammar.h"

/* Which symbols of a rule count as corners of its left side. */
typedef enum {
    CORNER_FIRST,  /* The first one.  A cycle is left recursion. */
    CORNER_HIDDEN, /* Those with only nullable ones before them. */
    CORNER_WHOLE,  /* Those with only nullable ones around them.  On a cycle, a derives a. */
} CornerKind;

/* By symbol.  A corner never has a higher rank than its left side, and has the same rank only if
 * the two are on one cycle. */
typedef struct {
    int32_t *rank;
    bool *recursive; /* It is on a cycle. */
    int nrecursive;
} Corners;

Corners corners_find(Arena *arena, const Grammar *grammar, CornerKind kind);

#endif
