/* Gaps: what is remembered of the part of a stack that was cut off.
 *
 * A gap has a state, and links to what may lie directly under it: another gap, or the base of the
 * frame.  So the gaps form a finite automaton, and a cut stack stands for every path from its gap
 * down to the base.  Links are only ever added, and whenever cells are cut off, a path that spells
 * them is; that is all that soundness needs.
 *
 * There is one gap for each state and owner.  The owner is any number from a finite range, and
 * decides the precision: stacks with different owners are not mixed up. */
#ifndef ENGINES_PAIR_GAPS_H
#define ENGINES_PAIR_GAPS_H

#include "engines/pair/stacks.h"

typedef int32_t GapId;

/* If this owner is used, no other is.  Its gaps are not copied, which saves quadratic work: a
 * stack is laid on a gap by letting that gap stand for every base with its state. */
enum { SOLE_OWNER };

typedef struct {
    int32_t owner;
    StateId state;
    int32_t links, copies; /* The newest of each, or -1. */
    int32_t watchers;      /* For the caller's list; -1 at first. */
    bool as_base; /* Of the sole owner: each link to a base with its state leads here too. */
} Gap;

typedef struct {
    GapId over;
    int32_t under; /* A gap, or ~state for a base with that state. */
    int32_t next;
} Link;

/* `to` has all the paths of `from`, now and later, with the gap `onto` in place of their base. */
typedef struct {
    GapId from, to, onto;
} CopyKey;

typedef struct {
    CopyKey key;
    int32_t next;
} Copy;

typedef struct {
    Stacks *stacks;
    VEC(Gap) gaps;
    VEC(Link) links;
    VEC(Copy) copies;
    Map gap_index, link_index;
    Map on_base;        /* By state: the newest of `grounded` with that base. */
    VEC(Link) grounded; /* The sole owner's links to a base. */
    Interner copy_index;
    int links_done, copies_done;
    int64_t *ticks; /* To add the work to. */
} Gaps;

Gaps gaps_new(Stacks *stacks, int64_t *ticks);

/* The top `depth` cells of a stack that lies on `base`, the lowest of them a gap. */
StackId gaps_cut(Gaps *gaps, int32_t owner, StateId base, StackId stack, int depth);
/* `upper`, which may be cut, on top of `lower`, which lies on `base`. */
StackId gaps_join(Gaps *gaps, int32_t owner, StateId base, StackId lower, StackId upper);

/* Do one step of copying.  False if none is left; the paths are only complete then.  `news` is set
 * to a link that watchers have not been told of, or its `over` to -1. */
bool gaps_advance(Gaps *gaps, Link *news);

#endif
