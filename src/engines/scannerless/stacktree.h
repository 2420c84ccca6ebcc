/* Whole stacks of the machine, shared as a tree, each with a lower bound on what it still needs. */
#ifndef ENGINES_SCANNERLESS_STACKTREE_H
#define ENGINES_SCANNERLESS_STACKTREE_H

#include "engines/scannerless/machine.h"

typedef int32_t StackNodeId;

enum { NO_STACK = -1 };

/* A way to acceptance: finish `item` first.  It takes at least `length` characters, $end too. */
typedef struct {
    int length;
    ItemId item;
} StackEnding;

typedef struct {
    StackNodeId below;
    StateId state;
    int depth;     /* 0 at the bottom. */
    uint64_t hash; /* Of the states, so it is the same in every table. */
    StackEnding ending;
    StackEnding *after; /* By transition on a nonterminal: the ending once that is pushed. */
} Stack;

typedef struct {
    Arena *arena;
    const CharMachine *machine;
    const int *rests;
    Budget *budget;
    Map ids;
    VEC(Stack) all;
} StackTree;

/* By item: a lower bound on the characters after its dot; LENGTH_HUGE unless its rule is kept. */
const int *stacktree_rests(Arena *arena, const CharMachine *machine, const Word *kept);

StackTree stacktree_new(Arena *arena, const CharMachine *machine, const int *rests, Budget *budget);

/* `below` is NO_STACK for state 0. */
StackNodeId stacktree_push(StackTree *stacks, StackNodeId below, StateId state);
StackNodeId stacktree_pop(const StackTree *stacks, StackNodeId stack, int count);
/* The stack with `symbol` shifted, or NO_STACK. */
StackNodeId stacktree_shift(StackTree *stacks, StackNodeId stack, SymbolId symbol);

#endif
