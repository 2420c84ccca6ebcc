/* Reading back the way to the join that a pair search has just found. */
#ifndef ENGINES_PAIR_PATH_H
#define ENGINES_PAIR_PATH_H

#include "engines/pair/search.h"

typedef struct {
    ConflictId conflict;
    StateId base;    /* The state in which the joined symbol begins. */
    SymbolId symbol; /* That symbol. */
    IntVec leaves;   /* The left context, then what was shifted. */
    IntVec steps[2]; /* The derivation that each parser makes. */
    IntVec states;   /* Those that the parsers were in, unordered and with repeats. */
    bool pops_cut;   /* It pops a cut stack, so the steps may be no parse. */
    bool skips;      /* It steps over brackets that may have no common inside: likewise. */
    int imbalance;   /* How many more brackets the first parser opens than the second. */
} Path;

/* False if it is too long for a witness. */
bool search_path(Arena *arena, const PairSearch *search, Path *path, Budget *budget);

#endif
