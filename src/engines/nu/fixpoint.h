/* Filtering to a fixed point (Basten and Vinju, "Faster ambiguity detection by grammar
 * filtering", 2.5).
 *
 * A filter state holds the forks, reductions and roots that two parses may use between a fork and a
 * join. It starts with all of them.  Each pass over the pair graph is confined to what is left, and
 * keeps only what it used.  So a filter state is sound whenever the work stops, and one precision
 * can go on where another ended. */
#ifndef ENGINES_NU_FIXPOINT_H
#define ENGINES_NU_FIXPOINT_H

#include "engines/nu/graph.h"

typedef struct {
    Arena *arena;
    const Tables *tables;
    Rows rows;
    const int *first_reduction; /* By state. */
    Word *forks;                /* By state: the tokens on which two parses may first part. */
    Word *rules, *roots;
    Word *poppable;
    Limits limits;
    int passes; /* How often every fork that was left has been searched. */
    int pairs;  /* The nodes of the largest graph in the last pass. */
} FilterState;

FilterState *filter_state_new(Arena *arena, const Tables *tables, Rows rows);

/* The bytes that a filter state and one pass take, before any graph. */
size_t filter_state_bytes(const Tables *tables);

static inline bool suspects_has_fork(const FilterState *suspects, StateId state, SymbolId token)
{
    return bits_has(row_at(suspects->rows, suspects->forks, state), token);
}

/* Say that no two parses first part at a cell. */
static inline void suspects_drop_fork(FilterState *suspects, StateId state, SymbolId token)
{
    bits_remove(row_at(suspects->rows, suspects->forks, state), token);
}

/* Is no fork left? */
bool suspects_empty(const FilterState *suspects);

/* Filter until no rule or fork goes, or if `thorough` until nothing changes at all.  Only the
 * second makes sure that a finer precision keeps no more than a coarser one.  False if the budget
 * or the memory ended first. */
bool suspects_refine(FilterState *suspects, const Positions *positions, bool thorough,
                     Budget *budget);

#endif
