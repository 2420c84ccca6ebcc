#include "engines/recursion/after.h"

#include "base/intern.h"
#include "lr/paths.h"

typedef VEC(Recursion) Recursions;

/* The item at or after `item`, past nullable symbols only, whose symbol can begin with `token`. */
static ItemId item_for_token(const Grammar *grammar, ItemId item, SymbolId token)
{
    for (SymbolId next; (next = grammar->items[item].next) != NO_SYMBOL; item++) {
        if (can_begin_with(grammar, next, token))
            return item;
        if (!grammar->nullable[next])
            break;
    }
    return NO_ITEM;
}

/* A right recursion whose innermost rule is that of `item`, in the kernel of `state`.  The search
 * runs over the automaton, so that the parser does come to this state, and not to another that has
 * the item. */
static bool find_right_recursion(RecursionFinder *finder, Arena *arena, StateId state, ItemId item,
                                 Recursion *recursion)
{
    const Grammar *grammar = finder->grammar;
    const Tables *tables = finder->job->tables;
    const State *start = &tables->states[state];
    Backtrack walk = {.arena = arena, .tables = tables, .budget = finder->job->budget};
    Map seen = {.arena = arena};
    ClimbSteps climb = {0};
    for (int i = 0; i < start->npredecessors; i++)
        VEC_PUSH(arena, climb, (ClimbStep){start->predecessors[i], start->symbol, NO_ITEM, 0});
    for (int at = 0; at < climb.len && budget_spend(walk.budget, 4); at++) {
        ClimbStep step = climb.at[at];
        if (step.symbol == start->symbol && step.item != NO_ITEM) {
            derive_climb(arena, grammar, climb.at, at, recursion);
            recursion->state = step.state;
            return true;
        }
        const State *top = &tables->states[tables_goto(tables, step.state, step.symbol)];
        for (int k = 0; k < top->nkernel; k++) {
            ItemId next = top->kernel[k];
            if ((step.item == NO_ITEM && next != item) || !ends_rule(grammar, next))
                continue;
            IdList under = states_under(&walk, step.state, item_dot(grammar, next) - 1);
            for (int i = 0; i < under.len; i++)
                if (++*map_at(&seen, map_key(under.at[i], item_lhs(grammar, next))) == 0)
                    VEC_PUSH(arena, climb,
                             (ClimbStep){under.at[i], item_lhs(grammar, next), next, at});
        }
    }
    return false;
}

/* Climb from the pivot by rules that begin with it and add nothing.  Where one can go on with the
 * conflict's token and lead back to the pivot, that is a left recursion. */
static void try_left_recursions(RecursionFinder *finder, Arena *arena, ConflictId id,
                                const Recursions *rights, const ClimbSteps *climbed, IdList items)
{
    const Grammar *grammar = finder->grammar;
    SymbolId token = finder->job->tables->conflicts[id].token, pivot = climbed->at[0].symbol;
    budget_spend(finder->job->budget, items.len / 8);
    for (int i = 0, tries = 0; i < items.len && tries < MAX_TRIES; i += 2) {
        ItemId begun = items.at[i], item = item_for_token(grammar, begun, token);
        if (item == NO_ITEM)
            continue;
        Recursion left = {0};
        derive_climb(arena, grammar, climbed->at, items.at[i + 1], &left);
        derive_empty(arena, grammar, &left.after, begun, item);
        derive_beginning(finder, arena, &left.after, grammar->items[item].next, token);
        derive_rest(arena, grammar, &left.after, item + 1);
        derive_upwards(finder, arena, &left.after, item_lhs(grammar, item), pivot);
        budget_spend(finder->job->budget, 10 + left.after.len);
        for (int k = 0; k < rights->len && tries < MAX_TRIES; k++) {
            if (rights->at[k].after.at[0] == left.after.at[0])
                continue; /* They would part at another conflict. */
            tries++;
            offer_nestings(finder, arena, id, pivot, &rights->at[k], &left);
            if (!job_wants(finder->job, id))
                return;
        }
    }
}

/* The items that a left recursion can go on from, each with the place in `climbed` of its first
 * symbol.  Those symbols are the pivot, and what derives it with only nullable symbols after it. */
static IntVec find_left_items(RecursionFinder *finder, Arena *arena, SymbolId pivot,
                              ClimbSteps *climbed)
{
    const Grammar *grammar = finder->grammar;
    const ItemId *down = corner_paths(finder, pivot, LEADS_TO);
    IntVec items = {0}, symbols = {0};
    VEC_PUSH(arena, *climbed, (ClimbStep){NO_STATE, pivot, NO_ITEM, 0});
    VEC_PUSH(arena, symbols, pivot);
    for (int at = 0; at < climbed->len; at++) {
        IdList uses = grammar_uses_of(grammar, climbed->at[at].symbol);
        budget_spend(finder->job->budget, 2 + uses.len / 4);
        for (int i = 0; i < uses.len; i++) {
            ItemId item = uses.at[i] + 1;
            SymbolId lhs = item_lhs(grammar, item);
            if (item_dot(grammar, item) != 1 || down[lhs] == NO_ITEM)
                continue;
            ids_append(arena, &items, (IdList){(int32_t[]){item, at}, 2});
            if (ends_rule(grammar, item) && ids_add(arena, &symbols, lhs) == climbed->len)
                VEC_PUSH(arena, *climbed, (ClimbStep){NO_STATE, lhs, item, at});
        }
    }
    return items;
}

void try_after_pivot(RecursionFinder *finder, Arena *arena, StateId id)
{
    Job *job = finder->job;
    const Grammar *grammar = finder->grammar;
    const State *state = &job->tables->states[id];
    if (state->symbol < grammar->ntokens ||
        corner_paths(finder, state->symbol, LEADS_TO)[state->symbol] == NO_ITEM)
        return;
    Recursions rights = {0};
    for (int k = 0; k < state->nkernel; k++) {
        Recursion right = {0};
        ItemId item = state->kernel[k];
        if (ends_rule(grammar, item) && find_right_recursion(finder, arena, id, item, &right))
            VEC_PUSH(arena, rights, right);
    }
    ClimbSteps climbed = {0};
    IntVec items = find_left_items(finder, arena, state->symbol, &climbed);
    ConflictId end;
    for (ConflictId c = conflicts_of_state(job->tables, id, &end);
         rights.len && c < end && budget_spend(job->budget, 1); c++) {
        Arena *scratch = arena_child(arena);
        if (job_wants(job, c))
            try_left_recursions(finder, scratch, c, &rights, &climbed, ids_of(&items));
        arena_free(scratch);
    }
}
