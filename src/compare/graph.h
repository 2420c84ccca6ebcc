/* The graph of the stacks that a pair of parsers can reach, and the work that is left to finish it.
 *
 * An edge says that a segment can lie on a node, and a pop that a reduction has come down to one.
 * Each pop meets each edge that ends at its node, whichever of them is found first.  Tasks are done
 * in the order of the shortest input that leads to them, so the first way to anything is a shortest
 * one, and that is the way that is remembered.  compare/product.h decides what goes in. */
#ifndef COMPARE_GRAPH_H
#define COMPARE_GRAPH_H

#include "base/heap.h"
#include "compare/steps.h"

typedef struct {
    int32_t pair; /* In the cells' `pairs`. */
    SetId tokens;
    int cost;      /* Of the shortest input that leads here, */
    int32_t via;   /* whose last edge is this one. */
    int32_t edges; /* The first of a list of those that end here, or -1. */
    int32_t pops;  /* Likewise for the incomplete reductions that have come down to here. */
} ProductNode;

typedef struct {
    int32_t from, next;
    SegmentId segment;
    int cost;       /* Of the tokens that it covers. */
    int32_t origin; /* The pop that made it, or the complement of the joint token shifted. */
} ProductEdge;

/* A reduction on its way down the graph. */
typedef struct {
    int32_t node, next;
    JointStepId step;
    SetId tokens;
    int cost;            /* Of the tokens that it has popped. */
    int32_t edge, above; /* It is the pop `above` after it crossed `edge`; -1 if it just began. */
} ProductPop;

typedef enum { TASK_POP, TASK_EXPAND, TASK_SHIFT } ProductTaskKind;

/* Only a pop uses more than `node` and `tokens`. */
typedef struct {
    ProductTaskKind kind;
    ProductPop pop;
} ProductTask;

typedef struct {
    Arena *arena;
    Cells *cells;
    Sets *sets;
    JointSteps *steps;
    Budget *budget;
    VEC(ProductNode) nodes;
    VEC(ProductEdge) edges;
    VEC(ProductPop) pops;
    Map node_index;
    Map pushed, popped; /* From a node and a segment, or a step, to the lookaheads dealt with. */
    VEC(ProductTask) now, later;
    int next;   /* In `now`. */
    Heap order; /* Of `later`. */
    IntVec free_tasks;
    int cost; /* Of the task in hand. */
} ProductGraph;

/* A configuration: a node, and on it what a pop has taken off, unless that is -1. */
typedef struct {
    int32_t node, pop;
} GraphPlace;

/* With the first node, and the task to expand it. */
ProductGraph *graph_new(Arena *arena, Cells *cells, bool regroup);

void graph_schedule(ProductGraph *graph, int cost, ProductTask task);
/* False if there is none. */
bool graph_next_task(ProductGraph *graph, ProductTask *task);
void graph_drop_tasks(ProductGraph *graph);

/* An edge to the node for those states and lookaheads. */
void graph_add_edge(ProductGraph *graph, ProductEdge edge, const StateId *states, SetId tokens);
/* Returns its number, or -1 if it is nothing new.  An incomplete one goes on down. */
int32_t graph_add_pop(ProductGraph *graph, ProductPop pop);
/* Put a segment on the node that a pop has come down to.  The parsers with an action are followed.
 */
void graph_push(ProductGraph *graph, int32_t pop_id, SegmentId id, const Action *actions,
                SetId tokens);

const StateId *graph_states(const ProductGraph *graph, int32_t node);
/* The state after the first `count` symbols of a segment that lies on a node. */
StateId graph_state_after(const ProductGraph *graph, int32_t node, const Segment *segment,
                          Version version, int count);

/* The joint tokens of a shortest input that leads to a place.  False if it is very long. */
bool graph_input(const ProductGraph *graph, Arena *arena, GraphPlace place, IntVec *tokens);
/* The states that one parser then has on its stack, from the bottom. */
IntVec graph_stack(const ProductGraph *graph, Arena *arena, GraphPlace place, Version version);

#endif
