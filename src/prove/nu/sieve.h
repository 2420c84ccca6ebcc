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
    int pairs;  /* The nodes of the largest graph in the last survey. */
} Sieve;

Sieve *sieve_new(Arena *arena, const Tables *tables, Rows rows);

/* The bytes that a sieve and one survey take, before any graph. */
size_t sieve_bytes(const Tables *tables);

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

/* Filter until no rule or fork goes, or if `thorough` until nothing changes at all.  Only the
 * second makes sure that a finer precision keeps no more than a coarser one.  False if the budget
 * or the memory ended first. */
bool sieve_refine(Sieve *sieve, const Positions *positions, bool thorough, Budget *budget);

#endif
