#include "lr/build.h"

#include "lr/settle.h"
#include "lr/split.h"

#include <assert.h>

typedef VEC(Conflict) Conflicts;

static State finish_state(const Automaton *automaton, const BuildState *node, const Word *no_tokens)
{
    Reduction *reductions = NEW_ARRAY(automaton->arena, Reduction, node->nreductions);
    for (int i = 0; i < node->nreductions; i++) {
        int number = node->first_reduction + i;
        reductions[i].rule = automaton->reductions.at[number];
        reductions[i].lookahead = token_row(automaton, automaton->lookaheads, number);
    }
    const Word *shifts = no_tokens;
    if (node->nshifts > 0) {
        Word *tokens = token_rows(automaton->arena, automaton, 1);
        node_add_shifts(node, tokens);
        shifts = tokens;
    }
    return (State){
        .symbol = node->symbol,
        .kernel = node->kernel,
        .nkernel = node->nkernel,
        .transitions = node->transitions,
        .ntransitions = node->ntransitions,
        .nshifts = node->nshifts,
        .first_goto = node->first_goto,
        .reductions = reductions,
        .nreductions = node->nreductions,
        .shifts = shifts,
        .accepting = node->accepting,
    };
}

static void link_predecessors(Arena *arena, State *states, int nstates)
{
    size_t *next = NEW_ARRAY(arena, size_t, nstates + 1);
    for (StateId state = 0; state < nstates; state++)
        for (int i = 0; i < states[state].ntransitions; i++)
            next[states[state].transitions[i].target + 1]++;
    for (StateId state = 0; state < nstates; state++)
        next[state + 1] += next[state];
    StateId *all = NEW_ARRAY(arena, StateId, next[nstates]);
    for (StateId state = 0; state < nstates; state++) {
        states[state].predecessors = &all[next[state]];
        states[state].npredecessors = (int)(next[state + 1] - next[state]);
    }
    for (StateId state = 0; state < nstates; state++)
        for (int i = 0; i < states[state].ntransitions; i++)
            all[next[states[state].transitions[i].target]++] = state;
    arena_release(arena, next, nstates + 1, sizeof *next);
}

static Conflict make_conflict(Arena *arena, const State *state, StateId id, SymbolId token)
{
    int count = bits_has(state->shifts, token);
    for (int i = 0; i < state->nreductions; i++)
        count += bits_has(state->reductions[i].lookahead, token);
    Action *actions = NEW_ARRAY(arena, Action, count), *next = actions;
    if (bits_has(state->shifts, token))
        *next++ = ACTION_SHIFT;
    for (int i = 0; i < state->nreductions; i++)
        if (bits_has(state->reductions[i].lookahead, token))
            *next++ = state->reductions[i].rule;
    return (Conflict){id, token, actions, count};
}

static bool find_conflicts(const Automaton *automaton, Tables *tables)
{
    int words = tables->grammar->token_words;
    Word *contested = token_rows(automaton->arena, automaton, 2);
    Conflicts conflicts = {0};
    for (StateId id = 0; id < tables->nstates; id++) {
        const State *state = &tables->states[id];
        if (!find_contested(automaton, &automaton->nodes.at[id], contested))
            continue;
        BITS_EACH (token, contested, words) {
            if (!budget_spend(automaton->options.budget, 2 + state->nreductions / 2))
                return false;
            Conflict conflict = make_conflict(automaton->arena, state, id, token);
            VEC_PUSH(automaton->arena, conflicts, conflict);
        }
    }
    tables->conflicts = conflicts.at;
    tables->nconflicts = conflicts.len;
    return true;
}

/* What tables.h promises, and binary searches and engines rely on. */
static void assert_invariants(const Tables *tables)
{
    for (const State *state = tables->states; state < tables->states + tables->nstates; state++) {
        assert(state->nkernel > 0 && (state->symbol == NO_SYMBOL) == (state == tables->states));
        assert(state->first_goto + state->ntransitions - state->nshifts <= tables->ngotos);
        for (int i = 0; i < state->ntransitions; i++) {
            assert(i == 0 || state->transitions[i - 1].symbol < state->transitions[i].symbol);
            assert(is_token(tables->grammar, state->transitions[i].symbol) == (i < state->nshifts));
            assert(tables->states[state->transitions[i].target].symbol ==
                   state->transitions[i].symbol);
        }
        for (int i = 1; i < state->nreductions; i++)
            assert(state->reductions[i - 1].rule < state->reductions[i].rule);
    }
    for (ConflictId c = 0; c < tables->nconflicts; c++)
        assert(tables->conflicts[c].nactions >= 2);
    for (int i = 1; i < tables->nresolutions; i++)
        assert(tables->resolutions[i - 1].state <= tables->resolutions[i].state);
}

static Tables *finish(Automaton *automaton)
{
    Arena *arena = automaton->arena;
    int nstates = automaton->nodes.len;
    State *states = NEW_ARRAY(arena, State, nstates);
    const Word *no_tokens = token_rows(arena, automaton, 1);
    for (StateId state = 0; state < nstates; state++)
        states[state] = finish_state(automaton, &automaton->nodes.at[state], no_tokens);
    link_predecessors(arena, states, nstates);
    Tables *tables = NEW(arena, Tables);
    *tables = (Tables){
        .grammar = automaton->grammar,
        .type = automaton->options.type,
        .states = states,
        .nstates = nstates,
        .ngotos = automaton->ngotos,
        .goto_follow = automaton->follows,
        .resolutions = automaton->resolutions.at,
        .nresolutions = automaton->resolutions.len,
        .counts = automaton->counts,
    };
    bool complete = find_conflicts(automaton, tables);
    assert_invariants(tables);
    arena_release(arena, automaton->nodes.at, automaton->nodes.cap, sizeof(BuildState));
    return complete ? tables : NULL;
}

static bool resolve(Automaton *automaton)
{
    if (automaton->grammar->declared.settlement == SETTLE_BISON)
        return apply_precedence(automaton);
    automaton->counts = NEW(automaton->arena, ConflictCounts);
    return settle_conflicts(automaton, automaton->counts);
}

static Tables *run_phases(Automaton *automaton)
{
    LrType type = automaton->options.type;
    if (!build_lr0(automaton))
        return NULL;
    int ncores = automaton->nodes.len;
    if (type != LR_CANONICAL && !compute_lookaheads(automaton))
        return NULL;
    if (type != LR_LALR && !split_states(automaton))
        return NULL;
    bool split = automaton->nodes.len > ncores;
    if ((split || type == LR_CANONICAL) && !compute_lookaheads(automaton))
        return NULL;
    if (!automaton->options.ignore_precedence && !resolve(automaton))
        return NULL;
    if ((split || automaton->resolutions.len > 0) &&
        !automaton->grammar->declared.keep_unreachable_states)
        remove_unreachable(automaton);
    return budget_spend(automaton->options.budget, automaton->size) ? finish(automaton) : NULL;
}

Tables *tables_build(Arena *arena, const Grammar *grammar, TableOptions options)
{
    Budget unlimited = {.limit = INT64_MAX};
    if (!options.budget)
        options.budget = &unlimited;
    if (options.max_states <= 0 || options.max_states > STATE_LIMIT)
        options.max_states = STATE_LIMIT;
    Automaton automaton = {.arena = arena_child(arena), .grammar = grammar, .options = options};
    int64_t before = options.budget->spent;
    Tables *tables = run_phases(&automaton);
    if (tables)
        tables->ticks = options.budget->spent - before;
    else
        arena_free(automaton.arena);
    return tables;
}
