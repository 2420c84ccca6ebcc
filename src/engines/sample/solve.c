/* No one order suits all grammars, so several queues take turns over the same equations, each with
 * its own weights.  All prefer short equations; length so far counts for nothing. */
#include "engines/sample/solve.h"

#include "base/heap.h"
#include "engines/sample/equation.h"

#include <stdlib.h>

enum { QUEUES = 4 };

/* What each feature of an equation costs. */
typedef struct {
    int token, nonterminal, nullable;
    int shared;    /* The percentage of that for symbols that both sides end with. */
    int imbalance; /* The percentage of the difference between the sides. */
    int choice;    /* For each doubling of the choices on the way to it. */
    int detour;
    int repeat; /* For each doubling of the equations seen that begin as it does. */
    int noise;
} Weights;

typedef struct {
    int32_t parent;
    EquationStep step;
    int choices, detours;
    bool done;
} EquationTrail;

typedef struct {
    Offers *offers;
    Arena *arena;
    const Grammar *grammar;
    Random *random;
    Successors *next;
    Interner equations;
    VEC(EquationTrail) trails; /* By equation. */
    Map openings;              /* How many equations began with the same symbols. */
    Weights weights[QUEUES];
    Heap queues[QUEUES];
} EquationSolver;

static int between(Random *random, int low, int high)
{
    return low + random_below(random, high - low + 1);
}

/* Small more often than large. */
static int skewed(Random *random, int high)
{
    return between(random, 0, between(random, 0, high));
}

static Weights draw_weights(Random *random, int queue)
{
    Weights weights = {.nonterminal = 10};
    weights.token = between(random, 3, 15);
    weights.nullable = between(random, 2, 8);
    weights.shared = queue % 2 ? between(random, 0, 40) : 100;
    weights.imbalance = skewed(random, 100);
    weights.choice = skewed(random, 24);
    weights.detour = between(random, 10, 90);
    weights.repeat = queue / 2 ? between(random, 20, 150) : skewed(random, 20);
    weights.noise = 1 + skewed(random, 60);
    return weights;
}

static int doublings(uint32_t count)
{
    return count ? 31 - __builtin_clz(count) : 0;
}

/* Counts of symbols: on each side, and then at the end that they share. */
typedef struct {
    int tokens[3], nonterminals[3], nullables[3];
    int repeats;
} Features;

static uint64_t opening(Equation equation)
{
    uint64_t key = equation.root == NO_SYMBOL;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < 2; i++)
            key = key * 32749 + (i < equation.sides[side].len ? equation.sides[side].at[i] : 0);
    return key;
}

static Features measure(EquationSolver *solver, Equation equation)
{
    const IdList *sides = equation.sides;
    Features features = {.repeats = ++*map_at(&solver->openings, opening(equation))};
    int shared = 0;
    while (shared < sides[0].len &&
           symbol_at(sides[0], END_RIGHT, shared) == symbol_at(sides[1], END_RIGHT, shared))
        shared++;
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < sides[side].len; i++) {
            SymbolId symbol = sides[side].at[i];
            int *counts = is_token(solver->grammar, symbol)   ? features.tokens
                          : solver->grammar->nullable[symbol] ? features.nullables
                                                              : features.nonterminals;
            counts[i < sides[side].len - shared ? side : 2]++;
        }
    }
    return features;
}

static int cost(EquationSolver *solver, const Weights *weights, const Features *features,
                const EquationTrail *trail)
{
    int sizes[3];
    for (int i = 0; i < 3; i++)
        sizes[i] = weights->token * features->tokens[i] +
                   weights->nonterminal * features->nonterminals[i] +
                   weights->nullable * features->nullables[i];
    return sizes[0] + sizes[1] +
           (sizes[2] * weights->shared + abs(sizes[0] - sizes[1]) * weights->imbalance) / 100 +
           weights->choice * trail->choices + weights->detour * trail->detours +
           weights->repeat * doublings(features->repeats + 1) +
           random_below(solver->random, weights->noise);
}

static void offer_solution(EquationSolver *solver, int32_t parent, EquationStep last)
{
    Arena *scratch = arena_child(solver->arena);
    int count = 1;
    for (int32_t at = parent; at >= 0; at = solver->trails.at[at].parent)
        count++;
    EquationStep *steps = NEW_ARRAY(scratch, EquationStep, count);
    EquationStep *step = &steps[count - 1];
    *step = last;
    for (int32_t at = parent; at >= 0; at = solver->trails.at[at].parent)
        *--step = solver->trails.at[at].step;
    UnifyingExample unifying;
    bool fits = example_from_steps(scratch, solver->grammar, steps, count, &unifying);
    budget_spend(solver->offers->job->budget,
                 fits ? 50 + 4 * (int64_t)unifying.readings[0].length + 8 * (int64_t)count
                      : 2 * WITNESS_LIMIT);
    if (fits)
        offer_anywhere(solver->offers, &unifying);
    arena_free(scratch);
}

static void take_successors(EquationSolver *solver, int32_t parent)
{
    Successors *next = solver->next;
    EquationTrail from = parent < 0 ? (EquationTrail){0} : solver->trails.at[parent];
    int64_t ticks = (10 + next->ends->words) * next->tried;
    next->tried = 0;
    for (int i = 0; i < next->list.len; i++) {
        const Successor *successor = &next->list.at[i];
        const int32_t *key = next->keys.at + successor->key;
        if (successor->solved) {
            offer_solution(solver, parent, successor->step);
            continue;
        }
        bool added;
        int32_t id = intern(&solver->equations, key, successor->length * sizeof *key, &added);
        ticks += added ? 60 + successor->length : 20;
        if (!added)
            continue;
        EquationTrail trail = {parent, successor->step, from.choices + doublings(next->list.len),
                               .detours = from.detours + successor->step.detour};
        VEC_PUSH(solver->arena, solver->trails, trail);
        Features features = measure(solver, equation_from(key, successor->length));
        for (int queue = 0; queue < QUEUES; queue++)
            heap_push(solver->arena, &solver->queues[queue],
                      cost(solver, &solver->weights[queue], &features, &trail), id);
    }
    budget_spend(solver->offers->job->budget, ticks);
}

static bool goes_on(const EquationSolver *solver, int64_t until)
{
    const Job *job = solver->offers->job;
    return job->budget->spent < until && budget_spend(job->budget, 1) && !job_finished(job);
}

static void begin(EquationSolver *solver, const Ends *ends, int64_t until)
{
    const Grammar *grammar = solver->grammar;
    for (SymbolId lhs = grammar_accept(grammar) + 1; lhs < grammar->nsymbols; lhs++) {
        IdList rules = grammar_rules_of(grammar, lhs);
        for (int one = 1; one < rules.len; one++) {
            if (!ends_use(ends, rules.at[one]))
                continue;
            for (int other = 0; other < one && goes_on(solver, until); other++) {
                if (!ends_use(ends, rules.at[other]))
                    continue;
                successors_begin(solver->next, rules.at[one], rules.at[other]);
                take_successors(solver, -1);
            }
        }
    }
}

int solve_equations(Offers *offers, const Ends *ends, Random *random, int64_t ticks)
{
    Budget *budget = offers->job->budget;
    int64_t until = budget->spent + ticks;
    Arena *arena = arena_child(offers->arena);
    EquationSolver solver = {offers,
                             arena,
                             ends->grammar,
                             random,
                             successors_new(arena, ends),
                             .equations = {.arena = arena},
                             .openings = {.arena = arena}};
    for (int queue = 0; queue < QUEUES; queue++)
        solver.weights[queue] = draw_weights(random, queue);
    begin(&solver, ends, until);
    /* Each queue gets every equation, so when one is empty all have been done. */
    for (int queue = 0; solver.queues[queue].len && goes_on(&solver, until);) {
        int32_t id = heap_pop(&solver.queues[queue]).value;
        budget_spend(budget, 25);
        if (solver.trails.at[id].done)
            continue;
        solver.trails.at[id].done = true;
        int length = (int)(intern_size(&solver.equations, id) / sizeof(int32_t));
        successors_of(solver.next, equation_from(intern_key(&solver.equations, id), length));
        take_successors(&solver, id);
        queue = (queue + 1) % QUEUES;
    }
    int count = solver.trails.len;
    arena_free(arena);
    return count;
}
