/* What the stack can hold below some conflicts, layer by layer.
 *
 * Depth 0 is a conflict's own state, and depth d a state with d symbols above it.  A parser that
 * goes on from the conflict finishes, one after another, rules that began in the stack.  This works
 * out which those can be, so that the formula speaks of no others. */
#ifndef ENGINES_SAT_LAYERS_H
#define ENGINES_SAT_LAYERS_H

#include "engines/sat/places.h"

/* A place at some depth from which a parser can go on: at depth 0 by acting on it, and otherwise
 * once it has reduced to the nonterminal that comes next. */
typedef struct {
    PlaceId place;
    int depth;
    IntVec states; /* Those of the layer that hold the place. */
} StackItem;

/* A nonterminal that can come to stand directly on some depth. */
/* A goto: a nonterminal that a parser may push at some depth of the shared stack. */
typedef struct {
    SymbolId symbol;
    int earliest;       /* No fewer leaves will have been read by then. */
    IntVec stack_items; /* In its rules. */
} LayerGoto;

typedef struct {
    IntVec states;
    IntVec gotos;
} Layer;

typedef struct {
    Arena *arena;
    Budget *budget;
    const Places *places;
    IdList conflicts;
    VEC(Layer) list;
    VEC(StackItem) stack_items;
    VEC(LayerGoto) gotos;
    int ndone;        /* The layers that are complete. */
    Map by_symbol;    /* From a depth and a nonterminal to the goto. */
    Map state_depths; /* Has a key for each depth and state of that layer. */
} Layers;

Layers *layers_new(Arena *arena, const Places *places, IdList conflicts, Budget *budget);
/* Complete the next layer, unless the budget ends. */
void layers_deepen(Layers *layers);

/* The number of the goto, or -1. */
static inline int32_t layers_goto(const Layers *layers, SymbolId symbol, int depth)
{
    return map_get(&layers->by_symbol, map_key(depth, symbol));
}

static inline bool layers_have(const Layers *layers, StateId state, int depth)
{
    return map_get(&layers->state_depths, map_key(depth, state)) >= 0;
}

#endif
