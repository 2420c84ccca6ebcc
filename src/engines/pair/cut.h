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
 * There is one cut stack for each state, owner and balance, and these decide only the precision:
 * stacks that differ in them are not mixed up.  The owner is any number from a finite range.  The
 * balance says whether a stack opens more brackets than it closes, as many, or fewer.  Without it,
 * the casts in "( t ) ( t )" make a loop through '(' that seems to allow one ')' too many. */
#ifndef ENGINES_PAIR_CUT_H
#define ENGINES_PAIR_CUT_H

#include "engines/pair/stacks.h"

typedef int32_t CutId;

/* The owners below this are shared.  A stack of one is only ever laid on one of the same owner, and
 * that is done without copying, which saves quadratic work: the lower cut stack is made to stand
 * for every base of that owner with its state. */
enum { SHARED_OWNERS = 2 };

typedef struct {
    int32_t owner;
    StateId state;
    int balance;           /* -1, 0 or 1. */
    int32_t links, copies; /* The newest of each, or -1. */
    int32_t watchers;      /* For the caller's list; -1 at first. */
    bool as_base; /* Of a shared owner: each link to a base with its state leads here too. */
} CutStack;

typedef struct {
    CutId over;
    int32_t under; /* A cut stack, or ~state for a base with that state. */
    int32_t next;
} Link;

/* Where cut stacks are copied to: among those of `owner`, with `onto` in place of their base. */
typedef struct {
    int32_t owner;
    CutId onto;
} CopyTarget;

/* `to` has all the paths of `from`, now and later, as the target with that number says. */
typedef struct {
    CutId from, to;
    int32_t target;
    int32_t next;
} Copy;

typedef struct {
    Stacks *stacks;
    const int8_t *balances; /* By state, or NULL to leave all at 0: see brackets_balances. */
    VEC(CutStack) nodes;
    VEC(Link) links;
    VEC(Copy) copies;
    VEC(CopyTarget) targets;
    Map cut_index, link_index, copy_index, target_index;
    Map on_base;          /* By owner and state: the newest of `base_links` with them. */
    VEC(Link) base_links; /* The shared owners' links to a base. */
    int links_done, copies_done;
    int64_t *ticks; /* To add the work to. */
} CutStacks;

CutStacks cuts_new(Stacks *stacks, const int8_t *balances, int64_t *ticks);

/* The top `depth` cells of a stack that lies on `base`, the lowest of them a cut stack. */
StackId cuts_truncate(CutStacks *cuts, int32_t owner, StateId base, StackId stack, int depth);
/* `upper`, which may be cut, on top of `lower`, which lies on `base`. */
StackId cuts_concatenate(CutStacks *cuts, int32_t owner, StateId base, StackId lower,
                         StackId upper);

/* Do one step of copying.  False if none is left; the paths are only complete then.  `news` is set
 * to a link that watchers have not been told of, or its `over` to -1. */
bool cuts_advance(CutStacks *cuts, Link *news);

#endif
