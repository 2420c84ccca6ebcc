/* Cut stacks: what is remembered of the lower part of a stack that has grown too deep.
 *
 * A cut stack has a state, and links to what may lie directly under it: another cut stack, or the
 * base of the frame.  The links form a finite automaton, and a cut stack stands for every path from
 * it down to the base.  With
 *
 *     list: 'x' | 'x' list;
 *
 * each 'x' pushes the same state.  Cutting three of them off gives one cut stack with a link to
 * itself and a link to the base, which stands for any number of them.
 *
 * Links are only ever added, and whenever cells are cut off, a path that spells them is added.  So
 * the true stack is always among those that a cut stack stands for, which is all that a proof
 * needs.
 *
 * There is one cut stack for each state and owner.  The owner is any number from a finite range,
 * and decides the precision: stacks with different owners are not mixed up. */
#ifndef ENGINES_PAIR_CUT_H
#define ENGINES_PAIR_CUT_H

#include "engines/pair/stacks.h"

typedef int32_t CutId;

/* If this owner is used, no other is.  Its cut stacks are not copied, which saves quadratic work: a
 * stack is laid on a cut stack by letting that cut stack stand for every base with its state. */
enum { SHARED_OWNER };

typedef struct {
    int32_t owner;
    StateId state;
    int32_t links, copies; /* The newest of each, or -1. */
    int32_t watchers;      /* For the caller's list; -1 at first. */
    bool as_base; /* Of the shared owner: each link to a base with its state leads here too. */
} CutStack;

typedef struct {
    CutId over;
    int32_t under; /* A cut stack, or ~state for a base with that state. */
    int32_t next;
} Link;

/* `to` has all the paths of `from`, now and later, with the cut stack `onto` in place of their
 * base. */
typedef struct {
    CutId from, to, onto;
} CopyKey;

typedef struct {
    CopyKey key;
    int32_t next;
} Copy;

typedef struct {
    Stacks *stacks;
    VEC(CutStack) nodes;
    VEC(Link) links;
    VEC(Copy) copies;
    Map cut_index, link_index;
    Map on_base;          /* By state: the newest of `grounded` with that base. */
    VEC(Link) base_links; /* The shared owner's links to a base. */
    Interner copy_index;
    int links_done, copies_done;
    int64_t *ticks; /* To add the work to. */
} CutStacks;

CutStacks cuts_new(Stacks *stacks, int64_t *ticks);

/* The top `depth` cells of a stack that lies on `base`, the lowest of them a cut stack. */
StackId cuts_truncate(CutStacks *cuts, int32_t owner, StateId base, StackId stack, int depth);
/* `upper`, which may be cut, on top of `lower`, which lies on `base`. */
StackId cuts_concatenate(CutStacks *cuts, int32_t owner, StateId base, StackId lower,
                         StackId upper);

/* Do one step of copying.  False if none is left; the paths are only complete then.  `news` is set
 * to a link that watchers have not been told of, or its `over` to -1. */
bool cuts_advance(CutStacks *cuts, Link *news);

#endif
