/* A circuit turned into clauses, as far as it has been asked about.
 *
 * A gate gets a variable only if a phrase that was asked for can depend on it and some way of it is
 * possible.  Its clauses say only that it implies one of its ways, so they stay true as the formula
 * grows, and the solver keeps what it has learnt. */
#ifndef ENGINES_SAT_FORMULA_H
#define ENGINES_SAT_FORMULA_H

#include "engines/sat/circuit.h"
#include "engines/sat/solver.h"

enum { IMPOSSIBLE = 0 };

/* Start with the first two fields, and `gates` and `exclusions` in the circuit's arena. */
typedef struct {
    Circuit *circuit;
    Solver *solver;
    Interner gates;
    Map exclusions;        /* For each, a variable that each member so far implies. */
    VEC(Literal) literals; /* By gate. */
    IntVec todo;
    VEC(Literal) clause;
} Formula;

/* The gate's variable, defined if need be, or IMPOSSIBLE.  That also if the budget ends. */
Literal formula_define(Formula *formula, Gate goal);
/* The same, but IMPOSSIBLE for a gate that is not defined. */
Literal formula_literal(const Formula *formula, Gate gate);

#endif
