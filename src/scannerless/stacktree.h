/* Whole stacks of the machine, shared as a tree, each with a lower bound on what it still needs. */
#ifndef SCANNERLESS_STACKTREE_H
#define SCANNERLESS_STACKTREE_H

#include "scannerless/machine.h"

typedef int32_t StackId;

enum { NO_STACK = -1 };

/* A way to acceptance: finish `item` first.  It takes at least `length` characters, $end too. */
typedef struct {
    int length;
    ItemId item;
} Ending;

typedef struct {
    StackId below;
    StateId state;
    int depth;     /* 0 at the bottom. */
    uint64_t hash; /* Of the states, so it is the same in every table. */
    Ending ending;
    Ending *after; /* By transition on a nonterminal: the ending once that is pushed. */
} Stack;

typedef struct {
    Arena *arena;
    const Machine *machine;
    const int *rests;
    Budget *budget;
    Map ids;
    VEC(Stack) all;
} StackTree;

/* By item: a lower bound on the characters after its dot; LENGTH_HUGE unless its rule is kept. */
const int *stacktree_rests(Arena *arena, const Machine *machine, const Word *kept);

StackTree stacktree_new(Arena *arena, const Machine *machine, const int *rests, Budget *budget);

/* `below` is NO_STACK for state 0. */
StackId stacktree_push(StackTree *stacks, StackId below, StateId state);
StackId stacktree_pop(const StackTree *stacks, StackId stack, int count);
/* The stack with `symbol` shifted, or NO_STACK. */
StackId stacktree_shift(StackTree *stacks, StackId stack, SymbolId symbol);

#endif
