/* All the parses of one sentence, from a plain GLR parser that can take tokens back.
 *
 * A vertex is a state at a place in the input; an edge is a stack entry, from the vertex beneath
 * it; a derivation is one way to have pushed it.  The parses are exactly the finite trees of
 * derivations under the root.  An edge's first derivation uses only older edges, so following
 * first derivations always ends. */
#ifndef TESTS_SUPPORT_FOREST_H
#define TESTS_SUPPORT_FOREST_H

#include "lr/tables.h"

enum { NONE = -1 };

typedef struct {
    StateId state;
    int position;
} Vertex;

typedef struct {
    int below, above;
    int sibling;    /* Another edge with the same vertex above, or NONE. */
    int derivation; /* The first; NONE for a token. */
} Arc;

typedef struct {
    RuleId rule;
    int edge;
    int sibling; /* Another derivation of that edge, or NONE. */
    int dots;    /* Its first dot; it has one more than its rule has symbols. */
} ForestEdge;

typedef struct {
    int derivation;
    int vertex;
    int next; /* The edge after the dot, or NONE. */
} Dot;

typedef struct {
    Arena *arena;
    const Tables *tables;
    Budget *budget;
    VEC(Vertex) vertices;
    IntVec first_edge; /* By vertex. */
    VEC(Arc) edges;
    VEC(ForestEdge) derivations;
    VEC(Dot) dots;
    IntVec tokens;
    int top;     /* The first vertex at the end of the input so far. */
    IntVec path; /* Working memory. */
} Forest;

/* A point to go back to. */
typedef struct {
    int vertices, edges, derivations, dots, tokens, top;
} ForestMark;

Forest forest_new(Arena *arena, const Tables *tables, Budget *budget);
ForestMark forest_mark(const Forest *forest);
void forest_undo(Forest *forest, ForestMark mark);

/* Reduce in every way that `token` allows, and shift it.  False if no stack survives, or if the
 * budget ends. */
bool forest_read(Forest *forest, SymbolId token);
/* Once $end has been read: add the root edge and return it, or NONE if this is no sentence. */
int forest_accept(Forest *forest);

#endif
