#include "engines/sat/formula.h"

/* A gate is first met, then opened so that its parts are defined, and then defined itself. */
enum { MET = -1, OPENED = -2 };

Literal formula_literal(const Formula *formula, Gate gate)
{
    int32_t id = intern_find(&formula->gates, &gate, sizeof gate);
    return id < 0 ? IMPOSSIBLE : MAX(formula->literals.at[id], IMPOSSIBLE);
}

static void require(Formula *formula, Gate gate)
{
    Arena *arena = formula->circuit->arena;
    bool added;
    int32_t id = intern(&formula->gates, &gate, sizeof gate, &added);
    if (added)
        VEC_PUSH(arena, formula->literals, MET);
    if (formula->literals.at[id] == MET)
        VEC_PUSH(arena, formula->todo, id);
}

/* Put the variables of a way's parts in `parts`.  False if one of them is impossible. */
static bool possible(const Formula *formula, const Way *way, Literal *parts)
{
    for (int i = 0; i < way->nparts; i++)
        if ((parts[i] = formula_literal(formula, way->parts[i])) == IMPOSSIBLE)
            return false;
    return true;
}

/* At most one of a group holds: the sequential encoding, with a new variable for each member. */
static void add_exclusive(Formula *formula, uint64_t exclusion, Literal member)
{
    Literal any_so_far = solver_variable(formula->solver);
    int32_t *below = map_at(&formula->exclusions, exclusion);
    solver_imply(formula->solver, member, any_so_far);
    if (*below >= 0) {
        solver_imply(formula->solver, *below, any_so_far);
        solver_imply(formula->solver, *below, -member);
    }
    *below = any_so_far;
}

static Literal conjunction(Formula *formula, const Literal *parts, int count)
{
    if (count == 1)
        return parts[0];
    Literal all = solver_variable(formula->solver);
    for (int i = 0; i < count; i++)
        solver_imply(formula->solver, all, parts[i]);
    return all;
}

static Literal define(Formula *formula, Gate gate, const Ways *ways)
{
    Arena *arena = formula->circuit->arena;
    formula->clause.len = 0;
    for (int i = 0; i < ways->len; i++) {
        Literal parts[COUNT_OF(ways->at[i].parts)];
        if (possible(formula, &ways->at[i], parts))
            VEC_PUSH(arena, formula->clause, conjunction(formula, parts, ways->at[i].nparts));
    }
    uint64_t exclusion;
    bool exclusive = gate_exclusive(gate, &exclusion);
    if (formula->clause.len == 0)
        return IMPOSSIBLE;
    if (formula->clause.len == 1 && !exclusive)
        return formula->clause.at[0];
    Literal literal = solver_variable(formula->solver);
    VEC_PUSH(arena, formula->clause, -literal);
    solver_clause(formula->solver, formula->clause.at, formula->clause.len);
    if (exclusive)
        add_exclusive(formula, exclusion, literal);
    return literal;
}

Literal formula_define(Formula *formula, Gate goal)
{
    Budget *budget = formula->solver->budget;
    require(formula, goal);
    while (formula->todo.len && budget_spend(budget, 2)) {
        int32_t id = VEC_LAST(formula->todo);
        Literal status = formula->literals.at[id];
        formula->todo.len -= status != MET;
        if (status >= IMPOSSIBLE)
            continue;
        Gate gate = *(const Gate *)intern_key(&formula->gates, id);
        const Ways *ways = circuit_ways(formula->circuit, gate);
        budget_spend(budget, 5 + 12 * (int64_t)ways->len);
        formula->literals.at[id] = status == MET ? OPENED : define(formula, gate, ways);
        for (int i = 0; status == MET && i < ways->len; i++)
            for (int p = 0; p < ways->at[i].nparts; p++)
                require(formula, ways->at[i].parts[p]);
    }
    return formula_literal(formula, goal);
}
