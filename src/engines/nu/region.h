/* What the NU test remembers of the stacks beneath its two cursors.
 *
 * Once two parsers have parted, their stacks are a common base and, on that, a private part each.
 * The top of the base is the floor.  A reduction that pops the floor lowers it, and the cells that
 * it took from the base become private to the other parser.
 *
 * The published test lets a reduction return to every use of its nonterminal.  Here it returns only
 * along links, from a cell to the one beneath, that have been in a private part.  These grow with
 * the search, and are complete when it has come to rest. */
#ifndef ENGINES_NU_REGION_H
#define ENGINES_NU_REGION_H

#include "engines/nu/positions.h"

enum { DEPTH_ABOVE = -1 };

/* One outcome of a reduction. */
typedef struct {
    StateId target;
    /* The cells that it pops from the base, or DEPTH_ABOVE if it leaves private cells in place. */
    int depth;
    IdList
        floors; /* Where the floor can be before it; for DEPTH_ABOVE, the cell it leaves on top. */
    bool taken;
} Return;

/* All outcomes of a reduction. */
typedef struct {
    Return *at;
    int len;
    int *begins;   /* Those of depth d are at[begins[d + 1]] up to at[begins[d + 2]]. */
    Word **floors; /* By depth: the set of all their floors, or NULL if there are none. */
    StateId from;
    int size, version;
} Returns;

typedef struct {
    Arena *arena;
    Budget *budget;
    const Positions *positions;
    /* Sets of links: the upper cell has been private, on the floor or on a private cell. */
    Word *on_floor, *on_private;
    Word *lowered;     /* The positions that were popped from the base. */
    Word *popped;      /* Their states in the tables. */
    int version;       /* Rises when any of these grows. */
    Returns **returns; /* By exit, once asked for. */
    Word **beneath;    /* By position, once asked for: the set of its predecessors. */

    /* Working room. */
    int *seen, stamp;
    IntVec level, floors, walk, spare;
    VEC(struct RegionGoto) gotos;
} Region;

Region *region_new(Arena *arena, const Positions *positions, Budget *budget);

/* Record that a cell was pushed on another. */
void region_push(Region *region, StateId below, StateId above, bool on_floor);
/* Record what an outcome of `exit` does to the stacks. */
void region_take(Region *region, int exit, Return *outcome);

/* The outcomes of an exit of position `from`, as of the first call or the last refresh. */
Returns *region_returns(Region *region, StateId from, int exit);
/* Bring all outcomes up to date, and add to `changed` the positions that have more. */
void region_refresh(Region *region, Word *changed);

const Word *region_beneath(Region *region, StateId position);

#endif
