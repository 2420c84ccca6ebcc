#include "lr/paths.h"

#include "base/heap.h"

int *cheapest_stacks(Arena *arena, const Tables *tables, const int *cost)
{
    int *cheapest = NEW_ARRAY(arena, int, tables->nstates);
    for (StateId state = 1; state < tables->nstates; state++)
        cheapest[state] = LENGTH_HUGE;
    Arena *scratch = arena_child(arena);
    Heap heap = {0};
    heap_push(scratch, &heap, 0, 0);
    while (heap.len) {
        HeapEntry from = heap_pop(&heap);
        const State *state = &tables->states[from.value];
        for (int i = 0; i < state->ntransitions && from.cost == cheapest[from.value]; i++) {
            Transition step = state->transitions[i];
            int total = length_add(from.cost, cost[step.symbol]);
            if (total < cheapest[step.target])
                heap_push(scratch, &heap, cheapest[step.target] = total, step.target);
        }
    }
    arena_free(scratch);
    return cheapest;
}

static void step_back(Backtrack *walk)
{
    IntVec below = walk->below;
    below.len = 0;
    for (int i = 0; i < walk->level.len; i++) {
        const State *state = &walk->tables->states[walk->level.at[i]];
        budget_spend(walk->budget, 1 + state->npredecessors / 3);
        for (int p = 0; p < state->npredecessors; p++) {
            if (!walk->seen[state->predecessors[p]])
                VEC_PUSH(walk->arena, below, state->predecessors[p]);
            walk->seen[state->predecessors[p]] = true;
        }
    }
    for (int i = 0; i < below.len; i++)
        walk->seen[below.at[i]] = false;
    walk->below = walk->level;
    walk->level = below;
}

IdList states_under(Backtrack *walk, StateId state, int depth)
{
    if (!walk->seen)
        walk->seen = NEW_ARRAY(walk->arena, bool, walk->tables->nstates);
    walk->level.len = 0;
    VEC_PUSH(walk->arena, walk->level, state);
    for (; depth > 0; depth--)
        step_back(walk);
    return ids_of(&walk->level);
}
