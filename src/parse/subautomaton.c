#include "parse/subautomaton.h"

#include "base/intern.h"
#include "grammar/facts.h"

#include <stdlib.h>

typedef struct {
    Arena *arena, *scratch;
    Subautomaton *machine;
    const Grammar *grammar;
    Interner kernels; /* Of each state: its origin, whether it is a start, and its kernel. */
    VEC(State) states;
    VEC(SubautomatonState) places;
    IntVec key, items;
    StateId *predicted_in; /* By symbol: one more than the last state that predicted it. */
    IntVec *moved;         /* By symbol: the items after it. */
    int *rest;             /* By item: the least length of what follows its dot. */
} SubautomatonBuilder;

enum { KEY_ORIGIN, KEY_START, KEY_KERNEL };

static StateId state_for(SubautomatonBuilder *builder, StateId origin, bool start,
                         const IntVec *kernel)
{
    IntVec *key = &builder->key;
    key->len = 0;
    VEC_PUSH(builder->scratch, *key, origin);
    VEC_PUSH(builder->scratch, *key, start);
    ids_append(builder->scratch, key, ids_of(kernel));
    ids_sort(key->at + KEY_KERNEL, kernel->len);
    return intern(&builder->kernels, key->at, key->len * sizeof *key->at, NULL);
}

static void predict(SubautomatonBuilder *builder, StateId state, SymbolId symbol)
{
    if (is_token(builder->grammar, symbol) || builder->predicted_in[symbol] == state + 1)
        return;
    builder->predicted_in[symbol] = state + 1;
    const Word *kept = builder->machine->scope.rules;
    IdList rules = grammar_rules_of(builder->grammar, symbol);
    for (int i = 0; i < rules.len; i++)
        if (!kept || bits_has(kept, rules.at[i]))
            VEC_PUSH(builder->scratch, builder->items, builder->grammar->rules[rules.at[i]].item);
}

static void predict_roots(SubautomatonBuilder *builder, StateId state, const State *origin)
{
    const Word *roots = builder->machine->scope.roots;
    for (int i = origin->nshifts; i < origin->ntransitions; i++)
        if (bits_has(roots, origin->transitions[i].symbol))
            predict(builder, state, origin->transitions[i].symbol);
}

/* Close `items`, and sort them by the symbol after the dot.  Complete ones give reductions. */
static void close_items(SubautomatonBuilder *builder, StateId id, const State *origin, State *state)
{
    Reduction *reductions = NEW_ARRAY(builder->arena, Reduction, origin->nreductions);
    for (int i = 0; i < builder->items.len; i++) {
        ItemId item = builder->items.at[i];
        const Item *dotted = &builder->grammar->items[item];
        if (dotted->next != NO_SYMBOL) {
            predict(builder, id, dotted->next);
            VEC_PUSH(builder->scratch, builder->moved[dotted->next], item + 1);
            continue;
        }
        for (int r = 0; r < origin->nreductions; r++)
            if (origin->reductions[r].rule == dotted->rule)
                reductions[r] = origin->reductions[r];
    }
    for (int r = 0; r < origin->nreductions; r++)
        if (reductions[r].lookahead)
            reductions[state->nreductions++] = reductions[r];
    state->reductions = reductions;
}

static void add_transitions(SubautomatonBuilder *builder, StateId id, const State *origin,
                            State *state)
{
    const Grammar *grammar = builder->grammar;
    Transition *transitions = NEW_ARRAY(builder->arena, Transition, origin->ntransitions);
    Word *shifts = bits_new(builder->arena, grammar->token_words);
    for (int i = 0; i < origin->ntransitions; i++) {
        Transition step = origin->transitions[i];
        const IntVec *kernel = &builder->moved[step.symbol];
        if (!kernel->len && builder->predicted_in[step.symbol] != id + 1)
            continue;
        step.target = state_for(builder, step.target, false, kernel);
        transitions[state->ntransitions++] = step;
        if (is_token(grammar, step.symbol)) {
            state->nshifts++;
            bits_add(shifts, step.symbol);
        } else if (builder->machine->scope.leaves) {
            bits_merge(shifts, grammar_first(grammar, step.symbol), grammar->token_words);
        }
    }
    bits_and(shifts, shifts, origin->shifts, grammar->token_words);
    state->transitions = transitions;
    state->shifts = shifts;
    for (int i = 0; i < builder->items.len; i++) {
        SymbolId next = grammar->items[builder->items.at[i]].next;
        if (next != NO_SYMBOL)
            builder->moved[next].len = 0;
    }
}

/* The cheapest exit to each depth.  A state leaves the stack with one of its kernel's rules. */
static PopBounds find_exits(const SubautomatonBuilder *builder, const State *state, bool exposed)
{
    const Grammar *grammar = builder->grammar;
    PopBound *exits = NEW_ARRAY(builder->arena, PopBound, state->nkernel);
    int count = 0;
    for (int i = 0; i < state->nkernel; i++) {
        ItemId item = state->kernel[i];
        if (exposed && grammar->items[item].next < grammar->ntokens)
            continue;
        PopBound way = {item_dot(grammar, item), builder->rest[item + exposed]};
        int known = 0;
        while (known < count && exits[known].depth != way.depth)
            known++;
        if (known == count)
            exits[count++] = way;
        exits[known].length = MIN(exits[known].length, way.length);
    }
    return (PopBounds){exits, count};
}

static void add_place(SubautomatonBuilder *builder, const State *state, StateId origin)
{
    SubautomatonState place = {origin, find_exits(builder, state, false),
                               find_exits(builder, state, true)};
    VEC_PUSH(builder->arena, builder->places, place);
}

static void build_state(SubautomatonBuilder *builder, StateId id)
{
    const int32_t *key = intern_key(&builder->kernels, id);
    const State *origin = &builder->machine->tables->states[key[KEY_ORIGIN]];
    State state = {.symbol = origin->symbol, .accepting = origin->accepting};
    state.nkernel = (int)(intern_size(&builder->kernels, id) / sizeof *key) - KEY_KERNEL;
    state.kernel = COPY_ARRAY(builder->arena, key + KEY_KERNEL, state.nkernel);
    builder->items.len = 0;
    ids_append(builder->scratch, &builder->items, (IdList){state.kernel, state.nkernel});
    if (key[KEY_START])
        predict_roots(builder, id, origin);
    close_items(builder, id, origin, &state);
    add_transitions(builder, id, origin, &state);
    VEC_PUSH(builder->arena, builder->states, state);
    add_place(builder, &state, key[KEY_ORIGIN]);
}

static void add_starts(SubautomatonBuilder *builder)
{
    Subautomaton *machine = builder->machine;
    IntVec starts = {0};
    for (StateId id = 0; id < machine->tables->nstates; id++) {
        const State *state = &machine->tables->states[id];
        bool expects = false;
        for (int i = state->nshifts; i < state->ntransitions && !expects; i++)
            expects = bits_has(machine->scope.roots, state->transitions[i].symbol);
        if (expects)
            VEC_PUSH(builder->arena, starts, state_for(builder, id, true, &(IntVec){0}));
    }
    machine->starts = starts.at;
    machine->nstarts = starts.len;
}

static bool build_states(SubautomatonBuilder *builder, Budget *budget)
{
    builder->predicted_in = NEW_ARRAY(builder->scratch, StateId, builder->grammar->nsymbols);
    builder->moved = NEW_ARRAY(builder->scratch, IntVec, builder->grammar->nsymbols);
    add_starts(builder);
    bool within = true;
    for (StateId id = 0; within && id < intern_count(&builder->kernels); id++) {
        build_state(builder, id);
        within = budget_spend(budget, 20 + builder->items.len +
                                          3 * (int64_t)builder->states.at[id].ntransitions);
    }
    builder->machine->states = builder->states.at;
    return within;
}

static bool borrow_states(SubautomatonBuilder *builder, Budget *budget)
{
    static const StateId first = 0;
    Subautomaton *machine = builder->machine;
    machine->states = machine->tables->states;
    machine->starts = &first;
    machine->nstarts = 1;
    for (StateId id = 0; id < machine->tables->nstates; id++)
        add_place(builder, &machine->states[id], id);
    return budget_spend(budget, 8 * (int64_t)machine->tables->nstates);
}

static const int *symbol_lengths(Arena *arena, const Grammar *grammar, bool unit_lengths)
{
    int *lengths = COPY_ARRAY(arena, grammar->shortest, grammar->nsymbols);
    for (SymbolId symbol = 0; unit_lengths && symbol < grammar->nsymbols; symbol++)
        lengths[symbol] = MIN(lengths[symbol], 1);
    return lengths;
}

Subautomaton *machine_build(Arena *arena, const Tables *tables, Scope scope, Budget *budget)
{
    const Grammar *grammar = tables->grammar;
    Word *tokens = bits_new(arena, grammar->token_words);
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        bits_add(tokens, token);
    Subautomaton *machine = NEW(arena, Subautomaton);
    *machine = (Subautomaton){.tables = tables,
                              .scope = scope,
                              .tokens = tokens,
                              .lengths = symbol_lengths(arena, grammar, scope.unit_lengths)};

    Arena *scratch = arena_child(arena);
    SubautomatonBuilder builder = {arena, scratch, machine, grammar, .kernels = {.arena = scratch}};
    builder.rest = facts_rests(scratch, grammar, machine->lengths);
    bool within = scope.roots ? build_states(&builder, budget) : borrow_states(&builder, budget);
    arena_free(scratch);
    machine->places = builder.places.at;
    machine->nstates = builder.places.len;
    return within ? machine : NULL;
}
