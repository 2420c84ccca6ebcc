/* A SAT solver that keeps to a budget and to its arena's cap.
 *
 * Its effort is counted in conflicts and in the size of the formula, both of which repeat exactly.
 * Its memory is CaDiCaL's own, so it is estimated; going over the arena's room fails as an
 * allocation does.  Whoever makes a solver must catch that with arena_try, and call solver_free. */
#ifndef ENGINES_SAT_SOLVER_H
#define ENGINES_SAT_SOLVER_H

#include "base/budget.h"
#include "base/vec.h"

/* A variable's number, from 1, or that negated. */
typedef int Literal;

/* Start with {.arena = arena, .budget = budget}. */
typedef struct {
    Arena *arena;
    Budget *budget;
    struct CCaDiCaL *cadical;
    int nvariables;
    size_t bytes;
} Solver;

typedef enum { SOLVER_STOPPED, SOLVER_SATISFIED, SOLVER_REFUTED } SolverOutcome;

void solver_free(Solver *solver);

Literal solver_variable(Solver *solver);
void solver_clause(Solver *solver, const Literal *literals, int count);
void solver_imply(Solver *solver, Literal premise, Literal consequence);

SolverOutcome solver_solve(Solver *solver, const Literal *assumptions, int count);
/* In the model just found.  Adding a clause ends that. */
bool solver_value(const Solver *solver, Literal literal);

#endif
