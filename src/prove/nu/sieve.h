/* Filtering to a fixed point (Basten and Vinju, "Faster ambiguity detection by grammar
 * filtering", 2.5).
 *
 * A sieve holds the forks, reductions and roots that two parses may use between a fork and a join.
 * It starts with all of them.  Each pass over the pair graph is confined to what is left, and keeps
 * only what it used.  So a sieve is sound whenever the work stops, and one precision can go on
 * where another ended. */
#ifndef PROVE_NU_SIEVE_H
#define PROVE_NU_SIEVE_H

#include "prove/nu/graph.h"

typedef struct {
    Arena *arena;
    const Tables *tables;
    Rows rows;
    const int *first_reduction; /* By state. */
    Word *forks;                /* By state: the tokens on which two parses may first part. */
    Word *rules, *roots;
    Word *poppable;
    Limits limits;
    int passes; /* How often every fork that was left has been surveyed. */
    int pairs;  /* The most nodes that a pass had. */
} Sieve;

Sieve *sieve_new(Arena *arena, const Tables *tables, Rows rows);

static inline bool sieve_has_fork(const Sieve *sieve, StateId state, SymbolId token)
{
    return bits_has(row_at(sieve->rows, sieve->forks, state), token);
}

/* Say that no two parses first part at a cell. */
static inline void sieve_drop_fork(Sieve *sieve, StateId state, SymbolId token)
{
    bits_remove(row_at(sieve->rows, sieve->forks, state), token);
}

/* Is no fork left? */
bool sieve_empty(const Sieve *sieve);

/* Filter until nothing changes.  False if the budget or the memory ended first. */
bool sieve_refine(Sieve *sieve, const Positions *positions, Budget *budget);

/* Try only to rule out the forks of one state, on `tokens`, which takes a smaller graph.  False if
 * the budget or the memory ended first. */
bool sieve_probe(Sieve *sieve, const Positions *positions, StateId state, const Word *tokens,
                 Budget *budget);

#endif
