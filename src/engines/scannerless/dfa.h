/* Finite automata over tokens that count parses and obey the pragmas.
 *
 * The paths of an Nfa stand one to one for parse trees, and its empty arcs lay the bans of the
 * symbols that end there.  The subset construction carries the bans along and counts paths up to
 * two, so a Dfa knows exactly which strings survive, and which do so in several ways. */
#ifndef ENGINES_SCANNERLESS_DFA_H
#define ENGINES_SCANNERLESS_DFA_H

#include "grammar/ban.h"
#include "lr/tables.h"

enum { DFA_NO_EXIT = BAN_BROKEN };

typedef struct {
    const Transition *moves; /* By rising token.  Each target can reach an exit. */
    int nmoves;
    Ban exit;  /* What is pending if the string ends here, or DFA_NO_EXIT if it may not. */
    bool many; /* It then has several parses. */
} DfaState;

typedef struct {
    const DfaState *states; /* The first is the start. */
    int nstates;
    bool ambiguous; /* Some state has `many`. */
    bool loose;     /* It takes too much, for a pragma that it could not express. */
} Dfa;

typedef struct {
    int32_t from, to;
    SymbolId token; /* NO_SYMBOL if the arc is empty. */
    Ban ban;
} Arc;

/* No path passes `node` with a string of `dfa` behind it. */
typedef struct {
    int32_t node;
    const Dfa *dfa;
} Guard;

typedef struct {
    VEC(Arc) arcs;
    int nnodes;
    int32_t start, final;
    VEC(Guard) guards;
    bool loose;
} Nfa;

/* NULL if that takes more than `max_states`, or the budget ends. */
Dfa *dfa_from(Arena *arena, Bans *bans, const Nfa *nfa, int max_states, Budget *budget);

#endif
