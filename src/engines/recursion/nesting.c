#include "engines/recursion/nesting.h"

#include "base/heap.h"

void derive_leaves(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId from, ItemId to)
{
    for (; from < to; from++)
        VEC_PUSH(arena, *steps, shift_step(grammar->items[from].next));
}

bool derive_shortest(Arena *arena, const Grammar *grammar, IntVec *steps, SymbolId symbol)
{
    IntVec todo = {0}; /* Symbols, and the complements of rules. */
    VEC_PUSH(arena, todo, symbol);
    bool typable = true;
    while (todo.len && steps->len < WITNESS_LIMIT) {
        int32_t next = VEC_POP(todo);
        if (next < 0 || is_token(grammar, next)) {
            VEC_PUSH(arena, *steps, ~next);
            typable &= next < 0 || next > SYMBOL_UNDEFINED;
            continue;
        }
        const Rule *rule = &grammar->rules[grammar->shortest_rule[next]];
        VEC_PUSH(arena, todo, ~grammar->shortest_rule[next]);
        for (int i = rule->length - 1; i >= 0; i--)
            VEC_PUSH(arena, todo, rule->rhs[i]);
    }
    return typable;
}

void derive_empty(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId from, ItemId to)
{
    for (; from < to; from++)
        derive_shortest(arena, grammar, steps, grammar->items[from].next);
}

void derive_rest(Arena *arena, const Grammar *grammar, IntVec *steps, ItemId item)
{
    derive_leaves(arena, grammar, steps, item, last_item(grammar, item));
    VEC_PUSH(arena, *steps, grammar->items[item].rule);
}

/* The fewest tokens that the rule of `item` has besides those of the symbol after the dot. */
static int length_beside(const RecursionFinder *finder, ItemId item)
{
    const int *rests = finder->rests;
    return rests[first_item(finder->grammar, item)] - rests[item] + rests[item + 1];
}

const ItemId *corner_paths(RecursionFinder *finder, SymbolId symbol, CornerDirection direction)
{
    const Grammar *grammar = finder->grammar;
    ItemId **known = &finder->corners[direction][symbol];
    if (*known)
        return *known;
    ItemId *via = *known = NEW_ARRAY(finder->job->arena, ItemId, grammar->nsymbols);
    memset(via, NO_ITEM, grammar->nsymbols * sizeof *via);
    Arena *scratch = arena_child(finder->job->arena);
    int *lengths = NEW_ARRAY(scratch, int, grammar->nsymbols); /* Of what the paths add. */
    Heap heap = {0};
    budget_spend(finder->job->budget, grammar->nsymbols / 8);
    for (heap_push(scratch, &heap, 0, symbol); heap.len;) {
        HeapEntry from = heap_pop(&heap);
        if (from.value == symbol ? from.cost > 0 : from.cost > lengths[from.value])
            continue;
        bool up = direction < LEADS_TO;
        IdList edges =
            up ? grammar_uses_of(grammar, from.value) : grammar_rules_of(grammar, from.value);
        budget_spend(finder->job->budget, 4 + edges.len);
        for (int k = 0; k < edges.len; k++)
            for (ItemId item = up ? edges.at[k] : grammar->rules[edges.at[k]].item;
                 grammar->items[item].next != NO_SYMBOL; item++) {
                SymbolId next = up ? item_lhs(grammar, item) : grammar->items[item].next;
                if (!(direction == ENDS_WITH ? ends_rule(grammar, item + 1)
                                             : begins_rule(grammar, item)))
                    break;
                int length = length_add(from.cost, 1 + length_beside(finder, item));
                if (via[next] == NO_ITEM || length < lengths[next]) {
                    via[next] = item;
                    heap_push(scratch, &heap, lengths[next] = length, next);
                }
                if (direction != REACHES)
                    break;
            }
    }
    arena_free(scratch);
    return via;
}

bool leads_to(RecursionFinder *finder, SymbolId top, SymbolId symbol)
{
    return top == symbol || corner_paths(finder, top, LEADS_TO)[symbol] != NO_ITEM;
}

bool can_reach(RecursionFinder *finder, SymbolId top, SymbolId symbol)
{
    return top == symbol || corner_paths(finder, top, REACHES)[symbol] != NO_ITEM;
}

void derive_upwards(RecursionFinder *finder, Arena *arena, IntVec *steps, SymbolId symbol,
                    SymbolId top)
{
    const ItemId *via = corner_paths(finder, top, LEADS_TO);
    for (; symbol != top; symbol = item_lhs(finder->grammar, via[symbol]))
        derive_rest(arena, finder->grammar, steps, via[symbol] + 1);
}

void derive_beginning(RecursionFinder *finder, Arena *arena, IntVec *steps, SymbolId symbol,
                      SymbolId token)
{
    const Grammar *grammar = finder->grammar;
    IntVec items = {0};
    for (; symbol != token; symbol = grammar->items[VEC_LAST(items)].next) {
        VEC_PUSH(arena, items, corner_paths(finder, token, BEGINS_WITH)[symbol]);
        derive_empty(arena, grammar, steps, first_item(grammar, VEC_LAST(items)), VEC_LAST(items));
    }
    VEC_PUSH(arena, *steps, shift_step(token));
    while (items.len)
        derive_rest(arena, grammar, steps, VEC_POP(items) + 1);
}

void derive_climb(Arena *arena, const Grammar *grammar, const ClimbStep *climb, int last,
                  Recursion *recursion)
{
    IntVec items = {0};
    for (int at = last; climb[at].item != NO_ITEM; at = climb[at].from) {
        VEC_PUSH(arena, items, climb[at].item);
        derive_leaves(arena, grammar, &recursion->before, first_item(grammar, VEC_LAST(items)),
                      VEC_LAST(items) - 1);
    }
    while (items.len) {
        ItemId item = VEC_POP(items);
        derive_empty(arena, grammar, &recursion->after, item, last_item(grammar, item));
        VEC_PUSH(arena, recursion->after, grammar->items[item].rule);
    }
}

/* Without precedence any string will do for a leaf, and to choose it here saves a search for one.
 */
static void add_steps(const RecursionFinder *finder, Arena *arena, IntVec *to, IdList steps)
{
    for (int i = 0; i < steps.len; i++) {
        int length = to->len;
        Step step = steps.at[i];
        if (step_is_shift(step) && !is_token(finder->grammar, ~step) &&
            !finder->job->tables->nresolutions &&
            derive_shortest(arena, finder->grammar, to, ~step))
            continue;
        to->len = length;
        VEC_PUSH(arena, *to, step);
    }
}

void offer_nestings(RecursionFinder *finder, Arena *arena, ConflictId conflict, SymbolId pivot,
                    const Recursion *right, const Recursion *left)
{
    Job *job = finder->job;
    IntVec readings[2] = {{0}, {0}}, leaves = {0};
    Step middle = shift_step(pivot);
    for (int side = 0; side < 2; side++) {
        const Recursion *outer = side ? left : right, *inner = side ? right : left;
        IdList parts[] = {ids_of(&outer->before),
                          ids_of(&inner->before),
                          {&middle, 1},
                          ids_of(&inner->after),
                          ids_of(&outer->after)};
        for (int i = 0; i < COUNT_OF(parts); i++)
            add_steps(finder, arena, &readings[side], parts[i]);
    }
    for (int i = 0; i < readings[0].len; i++)
        if (step_is_shift(readings[0].at[i]))
            VEC_PUSH(arena, leaves, ~readings[0].at[i]);
    budget_spend(job->budget, readings[0].len);
    if (MAX(readings[0].len, readings[1].len) >= WITNESS_LIMIT) /* It was left unfinished. */
        return;
    UnifyingExample example = {
        pivot,        leaves.at,
        leaves.len,   {derivation_of(&readings[0]), derivation_of(&readings[1])},
        right->state, conflict};
    if (!finder->completer)
        finder->completer = completer_new(job->arena, job->tables);
    Witness *witness = example_complete(finder->completer, arena, &example, job->budget);
    if (witness && (!job->settings->length || witness->length <= job->settings->length))
        job_witness(job, witness);
}
