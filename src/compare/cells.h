/* The actions of two parsers, as sets of joint tokens, so that many lookaheads are handled at once.
 *
 * Everything here is worked out when it is first asked for, and kept. */
#ifndef COMPARE_CELLS_H
#define COMPARE_CELLS_H

#include "base/sets.h"
#include "compare/segment.h"

typedef struct {
    Action action; /* An accepting state reduces by the rule of $accept. */
    SetId tokens;
} ActionSet;

/* What one parser does in a state.  The sets are disjoint, unless it is a GLR parser. */
typedef struct {
    const ActionSet *at;
    int len;
    SetId any;       /* The tokens on which it does anything. */
    SetId contested; /* Those on which a GLR parser does several things. */
    SetId settled;   /* Those on which there is a conflict, or precedence resolved one. */
} ActionRow;

typedef struct {
    JointAction pair;
    SetId tokens;
} PairCell;

/* What both do.  Where a GLR parser splits, like actions are paired and each other one stands
 * alone, so that every run of either parser is part of exactly one run of the pair. */
typedef struct {
    StateId states[VERSIONS]; /* NO_STATE for a parser that is not followed. */
    const PairCell *cells;
    int ncells;
    SetId any;
} PairRow;

/* The top of a stack, in a list of many that share their lower parts. */
typedef struct {
    StateId state;
    int32_t below;
    SetId tokens; /* The lookaheads with which it is reached. */
} StackLink;

typedef struct {
    Arena *arena;
    const Matching *matching;
    const Tables *tables[VERSIONS];
    Budget *budget;
    Sets *sets;
    ActionRow *rows[VERSIONS]; /* By state; `at` is NULL until it is known. */
    Word *scratch;
    VEC(StackLink) links; /* Working memory too. */
    Map pair_index, looping[VERSIONS];
    VEC(PairRow) pairs;
} Cells;

Cells *cells_new(Arena *arena, const Matching *matching, const Tables *old, const Tables *new,
                 Budget *budget);

const ActionRow *cells_row(Cells *cells, Version version, StateId id);
/* The place of those states in `pairs`. */
int32_t cells_pair(Cells *cells, StateId old, StateId new);

/* The step of two parsers that make these moves, with the order of their reductions filled in. */
JointAction cells_order(Cells *cells, const StateId *states, const Action *actions,
                        JointToken token);

/* The tokens on which a parser with these two states on top may go on reducing for ever without
 * popping the lower one.  That takes a cycle or a hidden left recursion, and a conflict. */
SetId cells_looping(Cells *cells, Version version, StateId below, StateId top);

/* It is a GLR parser, and has somewhere to split. */
static inline bool parser_splits(const Tables *tables)
{
    return tables->grammar->declared.glr && tables->nconflicts > 0;
}

#endif
