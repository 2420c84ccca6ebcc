#include "engines/pair/path.h"

#include "engines/pair/chart.h"
#include "parse/witness.h"

static void note_states(Arena *arena, const PairSearch *search, const Visit *visit, Path *path)
{
    if (visit->entry == NO_ENTRY)
        return;
    const Pair *pair = &search->entries.at[visit->entry].pair;
    for (int side = 0; side < 2; side++) {
        StackId stack = pair->parsers[side].stack;
        VEC_PUSH(arena, path->states,
                 stack == STACK_EMPTY ? search->frames.at[pair->frame].key.base[side]
                                      : stack_top(&search->stacks, stack)->state);
    }
    VEC_PUSH(arena, path->states, search->frames.at[pair->frame].key.base[0]);
}

/* How many more brackets the first parser has opened by a shift than the second. */
static int imbalance(const PairSearch *search, const Visit *visit)
{
    const Pair *pair = &search->entries.at[visit->entry].pair;
    const Tables *tables = search->info->tables;
    return state_balance(tables, stack_top(&search->stacks, pair->parsers[0].stack)->state) -
           state_balance(tables, stack_top(&search->stacks, pair->parsers[1].stack)->state);
}

static void add_leaf(Arena *arena, Path *path, SymbolId symbol)
{
    VEC_PUSH(arena, path->leaves, symbol);
    VEC_PUSH(arena, path->steps[0], shift_step(symbol));
    VEC_PUSH(arena, path->steps[1], shift_step(symbol));
}

/* Collect the path from last to first. */
static bool walk_back(Arena *arena, const PairSearch *search, Path *path, Budget *budget)
{
    IntVec callers = {0}, context = {0};
    int swapped = 0; /* Have the parsers changed places in the frame at hand? */
    int allowed = 4 * WITNESS_LIMIT;
    for (VisitId at = search->join; at != NO_VISIT;) {
        const Visit *visit = &search->visits.at[at];
        if (--allowed < 0)
            return false;
        budget_spend(budget, 2);
        note_states(arena, search, visit, path);
        path->pops_cut |= visit->step == STEP_POP_CUT;
        path->skips |= visit->step == STEP_SKIP;
        at = visit->parent;
        if (visit->step == STEP_SHIFT && visit->entry != NO_ENTRY)
            path->imbalance += (swapped ? -1 : 1) * imbalance(search, visit);
        if (visit->step == STEP_FORK) {
            path->conflict = visit->argument;
        } else if (visit->step == STEP_RETURN || visit->step == STEP_RETURN_SWAPPED) {
            VEC_PUSH(arena, callers, swapped);
            VEC_PUSH(arena, callers, visit->argument);
            swapped ^= visit->step == STEP_RETURN_SWAPPED;
        } else if (visit->step == STEP_ENTER && callers.len) {
            at = VEC_POP(callers);
            swapped = VEC_POP(callers);
        } else if (visit->step == STEP_CONTEXT) {
            VEC_PUSH(arena, context, visit->argument);
        } else if (visit->step == STEP_SHIFT) {
            add_leaf(arena, path, visit->argument);
        } else if (visit->step == STEP_REDUCE0 || visit->step == STEP_REDUCE1) {
            VEC_PUSH(arena, path->steps[(visit->step == STEP_REDUCE1) ^ swapped], visit->argument);
        }
    }
    while (context.len)
        add_leaf(arena, path, VEC_POP(context));
    return true;
}

bool search_path(Arena *arena, const PairSearch *search, Path *path, Budget *budget)
{
    const Pair *pair = &search->entries.at[search->visits.at[search->join].entry].pair;
    StateId top = stack_top(&search->stacks, pair->parsers[0].stack)->state;
    *path = (Path){.base = search->frames.at[pair->frame].key.base[0],
                   .symbol = search->info->tables->states[top].symbol};
    if (!walk_back(arena, search, path, budget))
        return false;
    ids_reverse(&path->leaves);
    ids_reverse(&path->steps[0]);
    ids_reverse(&path->steps[1]);
    return true;
}
