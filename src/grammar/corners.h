/* Corners: which symbols a nonterminal's strings can begin or end with, and the cycles among them.
 */
#ifndef GRAMMAR_CORNERS_H
#define GRAMMAR_CORNERS_H

#include "grammar/grammar.h"

/* Which symbols of a rule count as corners of its left side. */
typedef enum {
    CORNER_FIRST,  /* The first one.  A cycle is left recursion. */
    CORNER_HIDDEN, /* Those with only nullable ones before them. */
    CORNER_WHOLE,  /* Those with only nullable ones around them.  On a cycle, a derives a. */
    CORNER_LAST,   /* Those with only nullable ones after them. */
    CORNER_ANY,    /* All. */
} CornerKind;

/* By symbol.  A corner never has a higher rank than its left side, and has the same rank only if
 * the two are on one cycle. */
typedef struct {
    int32_t *rank;
    bool *recursive; /* It is on a cycle. */
    int nrecursive;
} Corners;

Corners corners_find(Arena *arena, const Grammar *grammar, CornerKind kind);

/* For each symbol in turn, the set of the tokens that it is or that it reaches through corners. */
Word *corner_tokens(Arena *arena, const Grammar *grammar, CornerKind kind);

#endif
