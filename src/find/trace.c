#include "find/trace.h"

#include "pair/chart.h"

/* Everything is collected from last to first, but for the left context. */
typedef struct {
    IntVec context, leaves, steps[2];
    ConflictId conflict;
} Trace;

static bool walk_back(Arena *arena, const Search *search, Trace *trace, Budget *budget)
{
    IntVec callers = {0};
    int allowed = 8 * WITNESS_LIMIT;
    for (VisitId at = search->join; at != NO_VISIT;) {
        const Visit *visit = &search->visits.at[at];
        if (visit->step == STEP_GUESS || --allowed < 0)
            return false;
        budget_spend(budget, 1);
        at = visit->parent;
        if (visit->step == STEP_FORK) {
            trace->conflict = visit->argument;
        } else if (visit->step == STEP_RETURN) {
            VEC_PUSH(arena, callers, visit->argument);
        } else if (visit->step == STEP_ENTER && callers.len) {
            at = VEC_POP(callers);
        } else if (visit->step == STEP_CONTEXT) {
            VEC_PUSH(arena, trace->context, visit->argument);
        } else if (visit->step == STEP_SHIFT) {
            VEC_PUSH(arena, trace->leaves, visit->argument);
            VEC_PUSH(arena, trace->steps[0], SKETCH_LEAF);
            VEC_PUSH(arena, trace->steps[1], SKETCH_LEAF);
        } else if (visit->step == STEP_REDUCE0 || visit->step == STEP_REDUCE1) {
            VEC_PUSH(arena, trace->steps[visit->step - STEP_REDUCE0], visit->argument);
        }
    }
    return true;
}

static void reverse(IntVec *list)
{
    for (int low = 0, high = list->len - 1; low < high; low++, high--) {
        int32_t swapped = list->at[low];
        list->at[low] = list->at[high];
        list->at[high] = swapped;
    }
}

bool trace_join(Arena *arena, const Search *search, Sketch *sketch, Budget *budget)
{
    Trace trace = {0};
    if (!walk_back(arena, search, &trace, budget))
        return false;
    while (trace.context.len) {
        SymbolId symbol = VEC_POP(trace.context);
        VEC_PUSH(arena, trace.leaves, symbol);
        VEC_PUSH(arena, trace.steps[0], SKETCH_LEAF);
        VEC_PUSH(arena, trace.steps[1], SKETCH_LEAF);
    }
    reverse(&trace.leaves);
    reverse(&trace.steps[0]);
    reverse(&trace.steps[1]);

    const Pair *pair = &search->entries.at[search->visits.at[search->join].entry].pair;
    StateId top = stack_top(&search->stacks[0], pair->parsers[0].stack)->state;
    *sketch = (Sketch){
        .root = search->guide->tables->states[top].symbol,
        .leaves = trace.leaves.at,
        .nleaves = trace.leaves.len,
        .readings = {{trace.steps[0].at, trace.steps[0].len},
                     {trace.steps[1].at, trace.steps[1].len}},
        .state = search->frames.at[pair->frame].key.base[0],
        .conflict = trace.conflict,
    };
    return true;
}
