/* Reading a string back from the goals that led to it.
 *
 * A rest stands for several remainders, each left by a different string, and which one was meant
 * is only settled later, when the rest is unfolded.  So the string is read from its end.  Each side
 * has a stack with the rules that were taken for the rests in its form, the first rest on top. */
#include "engines/acla/comparison.h"

#include "parse/witness.h"

/* A goal whose string is still to be written; its side 0 is the site's side `base`. */
typedef struct {
    int32_t goal;
    bool base;
} TraceVisit;

typedef struct {
    const Unfolding *un;
    Arena *arena;
    VEC(TraceVisit) todo;
    IntVec taken[2];
    IntVec symbols; /* Whose shortest strings are still to be written. */
    IntVec written; /* Backward, as the view reads. */
    int64_t steps;
} Trace;

static bool step(Trace *trace)
{
    return trace->written.len < WITNESS_LIMIT && ++trace->steps < 100 * (int64_t)WITNESS_LIMIT &&
           budget_spend(trace->un->budget, 1);
}

static void write_shortest(Trace *trace, SymbolId top)
{
    const Grammar *grammar = trace->un->grammar;
    VEC_PUSH(trace->arena, trace->symbols, top);
    while (trace->symbols.len && step(trace)) {
        SymbolId symbol = VEC_POP(trace->symbols);
        if (is_token(grammar, symbol)) {
            VEC_PUSH(trace->arena, trace->written, symbol);
        } else if (!grammar->nullable[symbol]) {
            IdList rhs = rule_tail(grammar, grammar->shortest_rule[symbol], 0);
            for (int i = 0; i < rhs.len; i++)
                VEC_PUSH(trace->arena, trace->symbols, rhs.at[i]);
        }
    }
}

/* Will any string of the one symbol do? */
static bool shared(const Unfolding *un, GoalOrigin origin)
{
    const FormComparison *inner = un->comparisons.at[origin.inner];
    return inner->symmetric && inner->equal && origin.result == inner->equal_goal &&
           inner->symbols[0] < un->first_wildcard && !un->grammar->nullable[inner->symbols[0]];
}

static void visit(Trace *trace, TraceVisit at)
{
    const Unfolding *un = trace->un;
    GoalOrigin origin = un->origins.at[at.goal];
    bool base = at.base != origin.flipped;
    for (int side = 0; side < 2; side++)
        if (origin.unfolded[side] != NO_GOAL)
            VEC_PUSH(trace->arena, trace->taken[side != base], origin.unfolded[side]);
    if (origin.parent != NO_GOAL)
        VEC_PUSH(trace->arena, trace->todo, (TraceVisit){origin.parent, base});
    if (origin.inner < 0)
        return;
    if (shared(un, origin)) {
        write_shortest(trace, un->comparisons.at[origin.inner]->symbols[0]);
        return;
    }
    int32_t goal = origin.result;
    if (goal == IN_REST)
        goal = VEC_POP(trace->taken[origin.side != base]);
    VEC_PUSH(trace->arena, trace->todo, (TraceVisit){goal, base != origin.swapped});
}

bool retrace(const Unfolding *un, Arena *arena, int32_t owner, Example *example)
{
    Site site = un->sought.at[owner];
    const Rule *rule = &un->view->original->rules[site.rules[0]];
    Trace trace = {.un = un, .arena = arena};
    VEC_PUSH(arena, trace.todo, (TraceVisit){un->comparisons.at[owner]->equal_goal, false});
    while (trace.todo.len && step(&trace))
        visit(&trace, VEC_POP(trace.todo));

    int onward = un->view->mirrored ? 1 : -1;
    for (int i = site.child + onward; !site_vertical(site) && i >= 0 && i < rule->length;
         i += onward)
        write_shortest(&trace, rule->rhs[i]);
    if (!un->view->mirrored)
        ids_reverse(&trace.written);
    *example = (Example){rule->lhs, trace.written};
    return step(&trace);
}
