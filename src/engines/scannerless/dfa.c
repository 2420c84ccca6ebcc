#include "engines/scannerless/dfa.h"

#include "base/digraph.h"

#include <stdlib.h>

/* `count` paths, where 2 means several, have come to a node with a ban pending. */
typedef struct {
    int32_t node;
    Ban ban;
    int32_t count;
} Thread;

typedef struct {
    SymbolId token;
    Thread thread;
} DfaStep;

typedef VEC(Thread) Threads;

typedef struct {
    Arena *arena;
    Bans *bans;
    const Nfa *nfa;
    Budget *budget;
    Digraph empty_arcs, token_arcs; /* From a node to its arcs. */
    Interner subsets;               /* A state of each guard, or -1, and then sorted threads. */
    VEC(DfaState) states;
    bool loose;

    Threads arrivals, closed;
    Map places; /* From a node and a ban to where in `closed` they were last. */
    VEC(DfaStep) steps;
    IntVec key;
} DfaBuilder;

static int compare_threads(const void *one, const void *other)
{
    const Thread *a = one, *b = other;
    return a->node != b->node ? a->node - b->node : a->ban - b->ban;
}

static int compare_steps(const void *one, const void *other)
{
    return ((const DfaStep *)one)->token - ((const DfaStep *)other)->token;
}

/* Count an arrival, and return what it adds. */
static int arrive(DfaBuilder *builder, Thread arrival)
{
    Threads *closed = &builder->closed;
    int32_t *place = map_at(&builder->places, map_key(arrival.node, arrival.ban));
    if (*place < 0 || *place >= closed->len || compare_threads(&closed->at[*place], &arrival)) {
        *place = closed->len;
        VEC_PUSH(builder->arena, *closed, (Thread){arrival.node, arrival.ban, 0});
    }
    int added = MIN(arrival.count, 2 - closed->at[*place].count);
    closed->at[*place].count += added;
    return added;
}

static bool is_guarded(const DfaBuilder *builder, int32_t node)
{
    for (int i = 0; i < builder->nfa->guards.len; i++) {
        const Guard *guard = &builder->nfa->guards.at[i];
        StateId state = builder->key.at[i];
        if (guard->node == node && state != NO_STATE &&
            guard->dfa->states[state].exit != DFA_NO_EXIT)
            return true;
    }
    return false;
}

/* Follow empty arcs from the arrivals, and finish the key with the threads that matter. */
static StateId close_subset(DfaBuilder *builder)
{
    Threads *closed = &builder->closed;
    closed->len = 0;
    while (builder->arrivals.len &&
           budget_spend(builder->budget, 6 + builder->nfa->guards.len / 4)) {
        Thread thread = VEC_POP(builder->arrivals);
        int added = is_guarded(builder, thread.node) ? 0 : arrive(builder, thread);
        IdList arcs = successors(&builder->empty_arcs, thread.node);
        for (int i = 0; added && i < arcs.len; i++) {
            const Arc *arc = &builder->nfa->arcs.at[arcs.at[i]];
            VEC_PUSH(builder->arena, builder->arrivals,
                     (Thread){arc->to, ban_union(builder->bans, thread.ban, arc->ban), added});
        }
    }
    VEC_RESERVE(builder->arena, *closed, 1);
    VEC_RESERVE(builder->arena, builder->key, 3 * closed->len);
    qsort(closed->at, closed->len, sizeof(Thread), compare_threads);
    for (const Thread *thread = closed->at; thread != VEC_END(*closed); thread++) {
        if (thread->node == builder->nfa->final ||
            successors(&builder->token_arcs, thread->node).len) {
            memcpy(builder->key.at + builder->key.len, thread, sizeof *thread);
            builder->key.len += 3;
        }
    }
    return intern(&builder->subsets, builder->key.at, builder->key.len * sizeof(int32_t), NULL);
}

static StateId dfa_next(const Dfa *dfa, StateId from, SymbolId token)
{
    for (int i = 0; from != NO_STATE && i < dfa->states[from].nmoves; i++)
        if (dfa->states[from].moves[i].symbol == token)
            return dfa->states[from].moves[i].target;
    return NO_STATE;
}

/* Parses of one string that leave different bans cannot share an exit, so they leave none. */
static DfaState find_exit(DfaBuilder *builder, const Thread *threads, int count)
{
    DfaState state = {.exit = DFA_NO_EXIT};
    for (int i = 0; i < count; i++) {
        if (threads[i].node != builder->nfa->final)
            continue;
        bool another = state.exit != DFA_NO_EXIT;
        builder->loose |= another;
        state.many |= another || threads[i].count > 1;
        state.exit = another ? BAN_NONE : threads[i].ban;
    }
    return state;
}

static void gather_steps(DfaBuilder *builder, const Thread *threads, int count)
{
    builder->steps.len = 0;
    VEC_RESERVE(builder->arena, builder->steps, 1);
    for (const Thread *thread = threads; thread < threads + count; thread++) {
        IdList arcs = successors(&builder->token_arcs, thread->node);
        for (int i = 0; i < arcs.len; i++) {
            const Arc *arc = &builder->nfa->arcs.at[arcs.at[i]];
            Ban left = ban_step(builder->bans, thread->ban, arc->token);
            if (left != BAN_BROKEN)
                VEC_PUSH(builder->arena, builder->steps,
                         (DfaStep){arc->token, {arc->to, left, thread->count}});
        }
    }
    budget_spend(builder->budget, 10 * (int64_t)builder->steps.len);
    qsort(builder->steps.at, builder->steps.len, sizeof(DfaStep), compare_steps);
}

static void expand_subset(DfaBuilder *builder, StateId id)
{
    const int32_t *key = intern_key(&builder->subsets, id);
    int nguards = builder->nfa->guards.len;
    const Thread *threads = (const Thread *)(key + nguards);
    int count = ((int)(intern_size(&builder->subsets, id) / sizeof *key) - nguards) / 3;
    DfaState state = find_exit(builder, threads, count);
    gather_steps(builder, threads, count);

    VEC(Transition) moves = {0};
    for (int i = 0; i < builder->steps.len;) {
        SymbolId token = builder->steps.at[i].token;
        for (; i < builder->steps.len && builder->steps.at[i].token == token; i++)
            VEC_PUSH(builder->arena, builder->arrivals, builder->steps.at[i].thread);
        builder->key.len = 0;
        for (int r = 0; r < nguards; r++)
            VEC_PUSH(builder->arena, builder->key,
                     dfa_next(builder->nfa->guards.at[r].dfa, key[r], token));
        VEC_PUSH(builder->arena, moves, (Transition){token, close_subset(builder)});
    }
    state.moves = moves.at;
    state.nmoves = moves.len;
    VEC_PUSH(builder->arena, builder->states, state);
}

/* Copy the states out, without the moves that lead to no exit. */
static Dfa *trim(Arena *arena, const DfaBuilder *builder)
{
    int count = builder->states.len;
    DfaState *states = COPY_ARRAY(arena, builder->states.at, count);
    Word *alive = bits_new(builder->arena, count);
    Edges edges = {0};
    for (StateId s = 0; s < count; s++) {
        alive[s] = states[s].exit != DFA_NO_EXIT;
        for (int i = 0; i < states[s].nmoves; i++)
            VEC_PUSH(builder->arena, edges, (Edge){s, states[s].moves[i].target});
    }
    Digraph graph = digraph_from(builder->arena, count, &edges);
    digraph_close(builder->arena, &graph, alive, 1);

    Dfa *dfa = NEW(arena, Dfa);
    *dfa = (Dfa){states, count, .loose = builder->loose};
    for (DfaState *state = states; state < states + count; state++) {
        Transition *moves = NEW_ARRAY(arena, Transition, state->nmoves);
        int kept = 0;
        for (int i = 0; i < state->nmoves; i++)
            if (alive[state->moves[i].target])
                moves[kept++] = state->moves[i];
        state->moves = moves;
        state->nmoves = kept;
        dfa->ambiguous |= state->many;
    }
    return dfa;
}

static Digraph index_arcs(Arena *arena, const Nfa *nfa, bool empty)
{
    Edges edges = {0};
    for (int i = 0; i < nfa->arcs.len; i++)
        if ((nfa->arcs.at[i].token == NO_SYMBOL) == empty)
            VEC_PUSH(arena, edges, (Edge){nfa->arcs.at[i].from, i});
    return digraph_from(arena, nfa->nnodes, &edges);
}

Dfa *dfa_from(Arena *arena, Bans *bans, const Nfa *nfa, int max_states, Budget *budget)
{
    Arena *scratch = arena_child(arena);
    DfaBuilder builder = {scratch,
                          bans,
                          nfa,
                          budget,
                          index_arcs(scratch, nfa, true),
                          index_arcs(scratch, nfa, false),
                          .subsets = {.arena = scratch},
                          .loose = nfa->loose,
                          .places = {.arena = scratch}};
    for (int r = 0; r < nfa->guards.len; r++)
        VEC_PUSH(scratch, builder.key, 0);
    VEC_PUSH(scratch, builder.arrivals, (Thread){nfa->start, BAN_NONE, 1});
    close_subset(&builder);
    bool fits = budget_spend(budget, 100 + 2 * (int64_t)nfa->arcs.len);
    for (StateId id = 0; fits && id < intern_count(&builder.subsets); id++) {
        expand_subset(&builder, id);
        fits = intern_count(&builder.subsets) <= max_states && budget_spend(budget, 10);
    }
    Dfa *dfa = fits ? trim(arena, &builder) : NULL;
    arena_free(scratch);
    return dfa;
}
