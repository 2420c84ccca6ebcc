/* A relation on numbers, and the union of sets along it.
 *
 * This is the Digraph algorithm of DeRemer and Pennello, "Efficient Computation of LALR(1)
 * Look-Ahead Sets" (1982), section 4: one union for each edge, whatever cycles there are. */
#ifndef LR_RELATION_H
#define LR_RELATION_H

#include "base/bits.h"
#include "base/budget.h"
#include "base/vec.h"

typedef struct {
    int32_t to, next; /* `next` is another edge of the same node, or -1. */
} RelationEdge;

typedef struct {
    Arena *arena;
    int nnodes;
    int32_t *first; /* By node: its first edge, or -1. */
    VEC(RelationEdge) edges;
} Relation;

Relation relation_new(Arena *arena, int nnodes);
void relation_add(Relation *relation, int from, int to);

/* `sets` has a row of `words` for each node.  Add to each row those of all the nodes that it
 * reaches.  False if the budget ends. */
bool relation_close(const Relation *relation, Word *sets, int words, Budget *budget);

#endif
