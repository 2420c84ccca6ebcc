#include "engines/sat/solver.h"

#include "engines/sat/guard.h"

/* Upper estimates.  CaDiCaL doubles its tables as they grow, and copies clauses to collect them. */
enum { VARIABLE_BYTES = 330, CLAUSE_BYTES = 130, LITERAL_BYTES = 8 };
/* It forgets most of what it learns. */
enum { LEARNT_SHARE = 4 };

enum { VARIABLE_TICKS = 30, CLAUSE_TICKS = 20, CONFLICT_TICKS = 3000 };

static bool fits(const Solver *solver)
{
    return solver->bytes <= arena_room(solver->arena);
}

static void check_room(Solver *solver)
{
    if (!fits(solver))
        arena_fail(solver->arena, MEMORY_OVER_CAP);
}

static _Noreturn void abandon(Solver *solver)
{
    solver->cadical = NULL;
    arena_fail(solver->arena, MEMORY_EXHAUSTED);
}

/* Each conflict teaches one clause, and takes longer in a larger formula. */
static void on_conflict(void *context, int *clause)
{
    Solver *solver = context;
    size_t length = 0;
    while (clause[length])
        length++;
    solver->bytes += (CLAUSE_BYTES + length * LITERAL_BYTES) / LEARNT_SHARE;
    budget_spend(solver->budget, CONFLICT_TICKS + solver->nvariables);
}

static int must_stop(void *context)
{
    Solver *solver = context;
    return !budget_poll(solver->budget) || !fits(solver);
}

static CCaDiCaL *started(Solver *solver)
{
    if (solver->cadical)
        return solver->cadical;
    CCaDiCaL *cadical = solver->cadical = guarded_init();
    if (!cadical)
        abandon(solver);
    ccadical_set_option(cadical, "quiet", 1);
    /* A gate that is false demands nothing. */
    ccadical_set_option(cadical, "phase", 0);
    /* The next size would need the eliminated variables again. */
    ccadical_set_option(cadical, "elim", 0);
    /* Rare restarts and plain backjumps measure best on these formulas. */
    ccadical_set_option(cadical, "stabilizeonly", 1);
    ccadical_set_option(cadical, "chrono", 0);
    ccadical_set_learn(cadical, solver, INT32_MAX, on_conflict);
    ccadical_set_terminate(cadical, solver, must_stop);
    return cadical;
}

void solver_free(Solver *solver)
{
    if (solver->cadical)
        ccadical_release(solver->cadical);
    solver->cadical = NULL;
}

Literal solver_variable(Solver *solver)
{
    solver->bytes += VARIABLE_BYTES;
    budget_spend(solver->budget, VARIABLE_TICKS);
    return ++solver->nvariables;
}

void solver_clause(Solver *solver, const Literal *literals, int count)
{
    solver->bytes += CLAUSE_BYTES + (size_t)count * LITERAL_BYTES;
    budget_spend(solver->budget, CLAUSE_TICKS + 2 * (int64_t)count);
    check_room(solver);
    if (!guarded_add(started(solver), literals, count))
        abandon(solver);
}

void solver_imply(Solver *solver, Literal premise, Literal consequence)
{
    solver_clause(solver, (Literal[]){-premise, consequence}, 2);
}

SolverOutcome solver_solve(Solver *solver, const Literal *assumptions, int count)
{
    if (!budget_spend(solver->budget, CONFLICT_TICKS + 4 * (int64_t)solver->nvariables))
        return SOLVER_STOPPED;
    int result = guarded_solve(started(solver), assumptions, count);
    if (result == CADICAL_THREW)
        abandon(solver);
    if (result == CADICAL_UNKNOWN)
        check_room(solver);
    return result == CADICAL_SAT     ? SOLVER_SATISFIED
           : result == CADICAL_UNSAT ? SOLVER_REFUTED
                                     : SOLVER_STOPPED;
}

bool solver_value(const Solver *solver, Literal literal)
{
    return ccadical_val(solver->cadical, literal) > 0;
}
