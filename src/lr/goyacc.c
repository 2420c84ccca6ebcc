#include "lr/goyacc.h"

IntVec goyacc_closure(Arena *arena, const Grammar *grammar, const BuildState *node)
{
    bool *seen = NEW_ARRAY(arena, bool, grammar->nsymbols);
    IntVec items = {0};
    for (int i = 0; i < node->nkernel; i++)
        VEC_PUSH(arena, items, node->kernel[i]);
    for (int i = 0; i < items.len; i++) {
        SymbolId next = grammar->items[items.at[i]].next;
        if (next == NO_SYMBOL || is_token(grammar, next) || seen[next])
            continue;
        seen[next] = true;
        IdList rules = grammar_rules_of(grammar, next);
        for (int k = 0; k < rules.len; k++)
            VEC_PUSH(arena, items, grammar->rules[rules.at[k]].item);
    }
    return items;
}

typedef struct {
    Arena *arena;
    const Automaton *automaton;
    Word **kernels; /* By state, a set for each item of its kernel; NULL until it is found. */
    bool *changed;
    IntVec found; /* The states in goyacc's order. */
    Word *lookaheads;
} Propagation;

/* A state's items, and the lookaheads of the rules of each nonterminal among them. */
typedef struct {
    const BuildState *node;
    IntVec items;
    Word *kernel, *by_nonterminal;
} ClosedState;

static Word *lookahead_of(const Automaton *automaton, const ClosedState *state, int place)
{
    const Grammar *grammar = automaton->grammar;
    return place < state->node->nkernel
               ? token_row(automaton, state->kernel, place)
               : token_row(automaton, state->by_nonterminal,
                           item_lhs(grammar, state->items.at[place]) - grammar->ntokens);
}

/* Give the nonterminal after an item's dot what can follow it there. */
static bool spread(const Automaton *automaton, const ClosedState *state, int place)
{
    const Grammar *grammar = automaton->grammar;
    const Item *item = &grammar->items[state->items.at[place]];
    if (item->next == NO_SYMBOL || is_token(grammar, item->next))
        return false;
    Word *to = token_row(automaton, state->by_nonterminal, item->next - grammar->ntokens);
    bool grew = false;
    for (item++; item->next != NO_SYMBOL; item++) {
        if (is_token(grammar, item->next)) {
            grew |= !bits_has(to, item->next);
            bits_add(to, item->next);
            return grew;
        }
        grew |= bits_merge(to, grammar_first(grammar, item->next), grammar->token_words);
        if (!grammar->nullable[item->next])
            return grew;
    }
    return bits_merge(to, lookahead_of(automaton, state, place), grammar->token_words) || grew;
}

static ClosedState close_state(Arena *scratch, const Propagation *propagation, StateId id)
{
    const Automaton *automaton = propagation->automaton;
    const Grammar *grammar = automaton->grammar;
    const BuildState *node = &automaton->nodes.at[id];
    ClosedState state = {
        node, goyacc_closure(scratch, grammar, node),
        COPY_ARRAY(scratch, propagation->kernels[id], (size_t)node->nkernel * grammar->token_words),
        token_rows(scratch, automaton, grammar->nsymbols - grammar->ntokens)};
    for (bool grew = true; grew;) {
        grew = false;
        for (int place = 0; place < state.items.len; place++)
            grew |= spread(automaton, &state, place);
    }
    return state;
}

/* Pass an item's lookaheads over its next symbol.  Says whether they were new there. */
static bool pass_on(Propagation *propagation, const ClosedState *state, int place, StateId target)
{
    const Automaton *automaton = propagation->automaton;
    const BuildState *node = &automaton->nodes.at[target];
    bool first_visit = !propagation->kernels[target];
    if (first_visit) {
        propagation->kernels[target] = token_rows(propagation->arena, automaton, node->nkernel);
        VEC_PUSH(propagation->arena, propagation->found, target);
    }
    int slot = 0;
    while (node->kernel[slot] != state->items.at[place] + 1)
        slot++;
    return bits_merge(token_row(automaton, propagation->kernels[target], slot),
                      lookahead_of(automaton, state, place), automaton->grammar->token_words) ||
           first_visit;
}

/* goyacc makes a whole transition when it meets the first item that has its symbol.  The mark for a
 * loop is therefore lost if an empty rule comes after that item. */
static void visit(Propagation *propagation, const ClosedState *state, StateId id)
{
    const Grammar *grammar = propagation->automaton->grammar;
    bool loops = false, lost = false;
    propagation->changed[id] = false;
    for (int place = 0; place < state->items.len; place++) {
        SymbolId next = grammar->items[state->items.at[place]].next;
        lost |= loops && next == NO_SYMBOL && place >= state->node->nkernel;
        if (next == NO_SYMBOL)
            continue;
        StateId target = state->node->transitions[node_transition(state->node, next)].target;
        loops |= target == id;
        propagation->changed[target] |= pass_on(propagation, state, place, target);
    }
    propagation->changed[id] &= !lost;
}

static void record(Propagation *propagation, const ClosedState *state)
{
    const Automaton *automaton = propagation->automaton;
    int first = state->node->first_reduction;
    for (int place = 0; place < state->items.len; place++) {
        Item item = automaton->grammar->items[state->items.at[place]];
        for (int i = first; item.next == NO_SYMBOL && i < first + state->node->nreductions; i++)
            if (automaton->reductions.at[i] == item.rule)
                bits_merge(token_row(automaton, propagation->lookaheads, i),
                           lookahead_of(automaton, state, place), automaton->grammar->token_words);
    }
}

static bool has_loop_and_empty_rule(const Automaton *automaton)
{
    for (StateId id = 0; id < automaton->nodes.len; id++) {
        const BuildState *node = &automaton->nodes.at[id];
        int place = id > 0 ? node_transition(node, node->symbol) : -1;
        for (int i = 0;
             place >= 0 && node->transitions[place].target == id && i < node->nreductions; i++)
            if (automaton->grammar->rules[automaton->reductions.at[node->first_reduction + i]]
                    .length == 0)
                return true;
    }
    return false;
}

/* Visit the marked states once each, or with `last` record the lookaheads of all.  Returns how many
 * there were, or -1 if the budget ends. */
static int sweep(Propagation *propagation, bool last)
{
    int count = 0;
    for (int i = 0; i < propagation->found.len; i++) {
        StateId id = propagation->found.at[i];
        if (last ? propagation->automaton->nodes.at[id].nreductions == 0
                 : !propagation->changed[id])
            continue;
        Arena *scratch = arena_child(propagation->arena);
        ClosedState state = close_state(scratch, propagation, id);
        if (last)
            record(propagation, &state);
        else
            visit(propagation, &state, id);
        arena_free(scratch);
        if (!budget_spend(propagation->automaton->options.budget, 10 + state.items.len))
            return -1;
        count++;
    }
    return count;
}

Word *goyacc_lookaheads(Arena *arena, const Automaton *automaton)
{
    if (!has_loop_and_empty_rule(automaton))
        return automaton->lookaheads;
    Propagation propagation = {arena, automaton, NEW_ARRAY(arena, Word *, automaton->nodes.len),
                               NEW_ARRAY(arena, bool, automaton->nodes.len),
                               .lookaheads =
                                   token_rows(arena, automaton, automaton->reductions.len)};
    propagation.kernels[0] = token_rows(arena, automaton, automaton->nodes.at[0].nkernel);
    propagation.changed[0] = true;
    VEC_PUSH(arena, propagation.found, 0);
    int count = 1;
    while (count > 0)
        count = sweep(&propagation, false);
    return count == 0 && sweep(&propagation, true) >= 0 ? propagation.lookaheads : NULL;
}
