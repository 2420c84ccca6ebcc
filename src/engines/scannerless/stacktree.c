#include "engines/scannerless/stacktree.h"

const int *stacktree_rests(Arena *arena, const CharMachine *machine, const Word *kept)
{
    const Grammar *skeleton = machine->skeleton;
    int *rests = NEW_ARRAY(arena, int, skeleton->nitems);
    for (ItemId i = skeleton->nitems - 1; i >= 0; i--) {
        Item item = skeleton->items[i];
        if (item.next == NO_SYMBOL)
            rests[i] = rule_is_kept(kept, item.rule) ? 0 : LENGTH_HUGE;
        else
            rests[i] = length_add(char_machine_shortest(machine, item.next), rests[i + 1]);
    }
    return rests;
}

StackTree stacktree_new(Arena *arena, const CharMachine *machine, const int *rests, Budget *budget)
{
    return (StackTree){arena, machine, rests, budget, .ids = {.arena = arena}};
}

StackNodeId stacktree_pop(const StackTree *stacks, StackNodeId stack, int count)
{
    for (; count > 0; count--)
        stack = stacks->all.at[stack].below;
    return stack;
}

/* The best ending of `state` on top of `below`, by what is known of the stacks under it. */
static StackEnding best_ending(const StackTree *stacks, StackNodeId below, StateId state)
{
    const Grammar *skeleton = stacks->machine->skeleton;
    const State *states = stacks->machine->tables->states, *top = &states[state];
    StackEnding best = {LENGTH_HUGE, top->kernel[0]};
    budget_spend(stacks->budget, 1 + top->nkernel);
    for (int i = 0; i < top->nkernel; i++) {
        ItemId item = top->kernel[i];
        SymbolId lhs = item_lhs(skeleton, item);
        int length = stacks->rests[item];
        if (length < best.length && lhs != grammar_accept(skeleton)) {
            const Stack *base =
                &stacks->all.at[stacktree_pop(stacks, below, item_dot(skeleton, item) - 1)];
            const State *under = &states[base->state];
            length = length_add(length,
                                base->after[state_transition(under, lhs) - under->nshifts].length);
        }
        if (length < best.length)
            best = (StackEnding){length, item};
    }
    return best;
}

/* An ending is replaced only by a shorter one, so following them never goes round in a circle. */
static void find_endings(StackTree *stacks, StackNodeId id)
{
    const State *state = &stacks->machine->tables->states[stacks->all.at[id].state];
    int count = state->ntransitions - state->nshifts;
    StackEnding *after = stacks->all.at[id].after = NEW_ARRAY(stacks->arena, StackEnding, count);
    for (int i = 0; i < count; i++)
        after[i].length = LENGTH_HUGE;
    for (bool changed = true; changed && budget_spend(stacks->budget, 1);) {
        changed = false;
        for (int i = 0; i < count; i++) {
            StackEnding ending =
                best_ending(stacks, id, state->transitions[state->nshifts + i].target);
            if (ending.length < after[i].length) {
                after[i] = ending;
                changed = true;
            }
        }
    }
}

StackNodeId stacktree_push(StackTree *stacks, StackNodeId below, StateId state)
{
    int32_t *known = map_at(&stacks->ids, map_key(below, state));
    if (*known >= 0)
        return *known;
    StackNodeId id = *known = stacks->all.len;
    Stack stack = {.below = below, .state = state};
    const Stack *base = below == NO_STACK ? NULL : &stacks->all.at[below];
    const State *top = &stacks->machine->tables->states[state];
    if (!base) {
        stack.ending = (StackEnding){LENGTH_HUGE, top->kernel[0]};
        for (int i = 0; i < top->nkernel; i++)
            if (stacks->rests[top->kernel[i]] < stack.ending.length)
                stack.ending = (StackEnding){stacks->rests[top->kernel[i]], top->kernel[i]};
    } else if (!is_token(stacks->machine->skeleton, top->symbol)) {
        const State *under = &stacks->machine->tables->states[base->state];
        stack.ending = base->after[state_transition(under, top->symbol) - under->nshifts];
    } else {
        stack.ending = best_ending(stacks, below, state);
    }
    uint64_t parts[] = {base ? base->hash : 0, (uint64_t)state};
    stack.hash = hash_bytes(parts, sizeof parts);
    stack.depth = base ? base->depth + 1 : 0;
    VEC_PUSH(stacks->arena, stacks->all, stack);
    budget_spend(stacks->budget, 8);
    if (top->ntransitions > top->nshifts)
        find_endings(stacks, id);
    return id;
}

StackNodeId stacktree_shift(StackTree *stacks, StackNodeId stack, SymbolId symbol)
{
    StateId state = tables_goto(stacks->machine->tables, stacks->all.at[stack].state, symbol);
    return state == NO_STATE ? NO_STACK : stacktree_push(stacks, stack, state);
}
