/* Moore's partition refinement on a machine's states, and then on its tokens.
 *
 * States of one class read the same symbols into the same classes and, on the same lookaheads, pop
 * as many states and push the same nonterminals.  So the machine's stacks after any input map to
 * the small machine's, one run to one run. */
#include "base/intern.h"
#include "parse/subautomaton.h"

/* A round tells apart states that differ one symbol further on.  Only absurdly long rules need
 * more than this, and then the machine is left as it is. */
enum { MAX_ROUNDS = 64 };

typedef struct {
    Arena *scratch;
    const Subautomaton *machine;
    const Grammar *grammar;
    Interner sets; /* Of tokens. */
    IntVec key;
    int32_t *classes; /* By state. */
    int nclasses;
} StatePartition;

static void add_to_key(StatePartition *partition, int32_t value)
{
    VEC_PUSH(partition->scratch, partition->key, value);
}

static int32_t take_key(StatePartition *partition, Interner *table)
{
    size_t size = partition->key.len * sizeof *partition->key.at;
    partition->key.len = 0;
    return intern(table, partition->key.at, size, NULL);
}

static int32_t set_number(StatePartition *partition, const Word *set)
{
    return intern(&partition->sets, set, partition->grammar->token_words * sizeof *set, NULL);
}

static void split_by_actions(StatePartition *partition, bool keep_rules)
{
    const Subautomaton *machine = partition->machine;
    Interner table = {.arena = partition->scratch};
    for (StateId id = 0; id < machine->nstates; id++) {
        const State *state = &machine->states[id];
        StateId origin = machine->places[id].origin;
        ConflictId end;
        ConflictId first = conflicts_of_state(machine->tables, origin, &end);
        add_to_key(partition, first < end ? origin : NO_STATE);
        add_to_key(partition, state->nkernel && !is_token(partition->grammar, state->symbol));
        add_to_key(partition, state->accepting);
        add_to_key(partition, set_number(partition, state->shifts));
        for (int i = 0; i < state->nreductions; i++) {
            RuleId number = state->reductions[i].rule;
            const Rule *rule = &partition->grammar->rules[number];
            bool matters = keep_rules || first < end || rule->dprec || rule->merge || rule->accept;
            add_to_key(partition, matters ? number : NO_RULE);
            add_to_key(partition, rule->lhs);
            add_to_key(partition, rule->length);
            add_to_key(partition, set_number(partition, state->reductions[i].lookahead));
        }
        partition->classes[id] = take_key(partition, &table);
    }
    partition->nclasses = intern_count(&table);
}

/* False if that split nothing. */
static bool split_by_targets(StatePartition *partition, Budget *budget)
{
    const Subautomaton *machine = partition->machine;
    Arena *round = arena_child(partition->scratch);
    Interner table = {.arena = round};
    const int32_t *before = COPY_ARRAY(round, partition->classes, machine->nstates);
    for (StateId id = 0; id < machine->nstates; id++) {
        const State *state = &machine->states[id];
        add_to_key(partition, before[id]);
        for (int i = 0; i < state->ntransitions; i++) {
            add_to_key(partition, state->transitions[i].symbol);
            add_to_key(partition, before[state->transitions[i].target]);
        }
        partition->classes[id] = take_key(partition, &table);
        budget_spend(budget, 5 + state->ntransitions / 2);
    }
    bool split = intern_count(&table) > partition->nclasses;
    partition->nclasses = intern_count(&table);
    arena_free(round);
    return split;
}

/* Each class is played by its first member. */
static Subautomaton *quotient(Arena *arena, const StatePartition *partition)
{
    const Subautomaton *machine = partition->machine;
    State *states = NEW_ARRAY(arena, State, partition->nclasses);
    SubautomatonState *places = NEW_ARRAY(arena, SubautomatonState, partition->nclasses);
    for (StateId id = 0; id < machine->nstates; id++) {
        State *state = &states[partition->classes[id]];
        if (state->shifts)
            continue;
        *state = machine->states[id];
        places[partition->classes[id]] = machine->places[id];
        Transition *transitions = COPY_ARRAY(arena, state->transitions, state->ntransitions);
        for (int i = 0; i < state->ntransitions; i++)
            transitions[i].target = partition->classes[transitions[i].target];
        state->transitions = transitions;
    }
    StateId *starts = NEW_ARRAY(arena, StateId, machine->nstarts);
    for (int i = 0; i < machine->nstarts; i++)
        starts[i] = partition->classes[machine->starts[i]];
    Subautomaton *small = COPY_ARRAY(arena, machine, 1);
    small->states = states;
    small->places = places;
    small->nstates = partition->nclasses;
    small->starts = starts;
    return small;
}

/* Tokens are interchangeable if they are in the same sets and lead to the same states. */
static const Word *distinct_tokens(Arena *arena, StatePartition *partition,
                                   const Subautomaton *small)
{
    const Grammar *grammar = partition->grammar;
    Arena *scratch = partition->scratch;
    IntVec *columns = NEW_ARRAY(scratch, IntVec, grammar->ntokens);
    for (StateId id = 0; id < small->nstates; id++) {
        const State *state = &small->states[id];
        for (int i = 0; i < state->nshifts; i++) {
            VEC_PUSH(scratch, columns[state->transitions[i].symbol], id);
            VEC_PUSH(scratch, columns[state->transitions[i].symbol], state->transitions[i].target);
        }
        for (int i = state->nshifts; i < state->ntransitions && small->scope.leaves; i++)
            set_number(partition, grammar_first(grammar, state->transitions[i].symbol));
    }
    for (int32_t set = 0; set < intern_count(&partition->sets); set++)
        BITS_EACH (token, (const Word *)intern_key(&partition->sets, set), grammar->token_words)
            VEC_PUSH(scratch, columns[token], ~set);

    Word *tokens = bits_new(arena, grammar->token_words);
    Interner table = {.arena = scratch};
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        const IntVec *column = &columns[token];
        /* No one can type $end or error, so they stand for no other token. */
        bool added = token <= SYMBOL_ERROR;
        if (!added && column->len)
            intern(&table, column->at, column->len * sizeof *column->at, &added);
        if (added)
            bits_add(tokens, token);
    }
    return tokens;
}

const Subautomaton *machine_minimise(Arena *arena, const Subautomaton *machine, bool keep_rules,
                                     Budget *budget)
{
    Arena *scratch = arena_child(arena);
    StatePartition partition = {scratch, machine, machine->tables->grammar,
                                .sets = {.arena = scratch}};
    partition.classes = NEW_ARRAY(scratch, int32_t, machine->nstates);
    split_by_actions(&partition, keep_rules);
    for (int round = 0; round < MAX_ROUNDS && budget_spend(budget, 1); round++) {
        if (split_by_targets(&partition, budget))
            continue;
        Subautomaton *small = quotient(arena, &partition);
        small->tokens = distinct_tokens(arena, &partition, small);
        machine = small;
        break;
    }
    arena_free(scratch);
    return machine;
}
