#include "engines/scannerless/pairs.h"

/* What a node and an edge may come to cost, counting the growth of tables and the way back. */
enum { NODE_BYTES = 128, EDGE_BYTES = 12 };

typedef struct {
    RunPair to;
    ShiftPoint *landing; /* After acts, of which `act` is the first. */
    const Act *act;
    const Shift *shift;
} PairEdge;

typedef struct {
    Arena *arena; /* For what is not kept. */
    const RunPairs *run_pairs;
    const Word *kept;
    const bool *kept_states;
    Climbs *climbs;
    Pairs *pairs;
    VEC(PairEdge) moves;
    Shifts shifts;
    IntVec starts, targets; /* The edges of each node, in the order of its moves. */
} Explorer;

static RunPair in_order(RunPair run_pair)
{
    if (run_pair_is_reversed(&run_pair)) {
        StateId first = run_pair.states[0];
        run_pair.states[0] = run_pair.states[1];
        run_pair.states[1] = first;
    }
    return run_pair;
}

static bool *find_kept_states(Arena *arena, const CharMachine *machine, const Word *kept)
{
    bool *states = NEW_ARRAY(arena, bool, machine->tables->nstates);
    for (StateId s = 0; s < machine->tables->nstates; s++) {
        const State *state = &machine->tables->states[s];
        for (int i = 0; i < state->nkernel; i++)
            states[s] |= rule_is_kept(kept, machine->skeleton->items[state->kernel[i]].rule);
    }
    return states;
}

static void add_turn(Explorer *explorer, PairEdge move)
{
    if (run_pair_end_turn(explorer->run_pairs, &move.to))
        VEC_PUSH(explorer->arena, explorer->moves, move);
}

static void add_acts(Explorer *explorer, const RunPair *run_pair)
{
    const CharMachine *machine = explorer->run_pairs->machine;
    int side = run_pair_side(run_pair);
    Acts acts = machine->acts[run_pair->states[side]];
    add_turn(explorer, (PairEdge){.to = *run_pair});
    for (int a = 0; a < acts.len; a++) {
        if (a == run_pair->barred)
            continue;
        RunPair to = run_pair_begin_acts(explorer->run_pairs, *run_pair, a);
        ShiftPoints landings = climbs_from(explorer->climbs, run_pair->states[side], a);
        budget_spend(explorer->run_pairs->budget, 3 + landings.len);
        for (int i = 0; i < landings.len; i++) {
            to.states[side] = landings.at[i].state;
            to.emptiness[side] = landings.at[i].emptiness;
            to.ban = ban_union(machine->restrictions->bans, run_pair->ban, landings.at[i].ban);
            add_turn(explorer, (PairEdge){to, &landings.at[i], .act = &acts.at[a]});
        }
    }
}

static void find_moves(Explorer *explorer, const RunPair *run_pair)
{
    explorer->moves.len = 0;
    if (run_pair->stage != BOTH_READY) {
        add_acts(explorer, run_pair);
        return;
    }
    run_pair_shifts(explorer->run_pairs, run_pair, explorer->arena, &explorer->shifts);
    for (int i = 0; i < explorer->shifts.len; i++) {
        const Shift *shift = &explorer->shifts.at[i];
        if (explorer->kept_states[shift->to.states[0]] &&
            explorer->kept_states[shift->to.states[1]])
            VEC_PUSH(explorer->arena, explorer->moves, (PairEdge){shift->to, .shift = shift});
    }
}

static bool explore(Explorer *explorer)
{
    Interner *nodes = &explorer->pairs->nodes;
    size_t room = arena_room(explorer->arena) / 4 * 3;
    RunPair run_pair = run_pair_together(0, BAN_NONE);
    intern(nodes, &run_pair, sizeof run_pair, NULL);
    for (int32_t id = 0; id < intern_count(nodes); id++) {
        find_moves(explorer, intern_key(nodes, id));
        VEC_PUSH(explorer->arena, explorer->starts, explorer->targets.len);
        for (int i = 0; i < explorer->moves.len; i++) {
            run_pair = in_order(explorer->moves.at[i].to);
            VEC_PUSH(explorer->arena, explorer->targets,
                     intern(nodes, &run_pair, sizeof run_pair, NULL));
        }
        if (!budget_spend(explorer->run_pairs->budget, 10 + 6 * (int64_t)explorer->moves.len) ||
            (size_t)intern_count(nodes) * NODE_BYTES + (size_t)explorer->targets.len * EDGE_BYTES >
                room)
            return false;
    }
    VEC_PUSH(explorer->arena, explorer->starts, explorer->targets.len);
    return true;
}

static Digraph reverse_edges(const Explorer *explorer)
{
    int count = explorer->starts.len - 1;
    Digraph back = {count, NEW_ARRAY(explorer->arena, int, count + 1),
                    NEW_ARRAY(explorer->arena, int32_t, explorer->targets.len)};
    for (int i = 0; i < explorer->targets.len; i++)
        back.starts[explorer->targets.at[i]]++;
    for (int n = 0; n < count; n++)
        back.starts[n + 1] += back.starts[n];
    for (int n = 0; n < count; n++)
        for (int i = explorer->starts.at[n]; i < explorer->starts.at[n + 1]; i++)
            back.targets[--back.starts[explorer->targets.at[i]]] = n;
    return back;
}

static bool has_met(const RunPair *run_pair)
{
    return run_pair->leaves != NOT_PARTED && run_pair->spot == NO_SPOT &&
           run_pair->states[0] == run_pair->states[1];
}

/* What leads to a live node is live, so the second search finds just the nodes of the first. */
static int *find_distances(Arena *arena, const Explorer *explorer)
{
    const Interner *nodes = &explorer->pairs->nodes;
    const State *states = explorer->run_pairs->machine->tables->states;
    Digraph back = reverse_edges(explorer);
    int *distances = NEW_ARRAY(arena, int, back.nnodes);
    for (int32_t n = 0; n < back.nnodes; n++) {
        const RunPair *run_pair = intern_key(nodes, n);
        distances[n] =
            has_met(run_pair) && states[run_pair->states[0]].accepting ? 0 : DISTANCE_DEAD;
    }
    digraph_distances(explorer->arena, &back, distances, DISTANCE_DEAD);
    for (int32_t n = 0; n < back.nnodes; n++)
        if (distances[n] != DISTANCE_DEAD)
            distances[n] = has_met(intern_key(nodes, n)) ? 0 : DISTANCE_DEAD;
    digraph_distances(explorer->arena, &back, distances, DISTANCE_DEAD);
    budget_spend(explorer->run_pairs->budget, 2 * (int64_t)explorer->targets.len);
    return distances;
}

static void mark_move(const Explorer *explorer, const RunPair *from, const PairEdge *move)
{
    Suspects *suspects = &explorer->pairs->suspects;
    if (from->leaves == NOT_PARTED && move->to.leaves != NOT_PARTED) {
        suspects->forks[from->states[0]] = true;
        if (move->act)
            *map_at(&suspects->forking, map_key(from->states[0], move->act->rule)) = 1;
    }
    if (move->landing)
        move->landing->live = true;
    if (move->shift && !move->shift->overlap)
        yield_mark(explorer->run_pairs->yields, move->shift->leaf.id, suspects->rules);
    for (int side = 0; move->shift && move->shift->overlap && side < 2; side++)
        if (move->shift->symbols[side] != NO_SYMBOL)
            bits_add(suspects->usage.lexemes, move->shift->symbols[side]);
}

static void mark_suspects(Arena *arena, Explorer *explorer)
{
    const CharMachine *machine = explorer->run_pairs->machine;
    const Grammar *skeleton = machine->skeleton;
    Pairs *pairs = explorer->pairs;
    int words = bits_words(skeleton->nrules);
    pairs->suspects = (Suspects){{bits_new(arena, words), bits_new(arena, skeleton->token_words),
                                  bits_new(arena, skeleton->token_words)},
                                 bits_new(arena, words),
                                 NEW_ARRAY(arena, bool, machine->tables->nstates),
                                 {.arena = arena}};
    yields_unmark(explorer->run_pairs->yields);
    for (int32_t n = 0; n < intern_count(&pairs->nodes); n++) {
        if (pairs->distances[n] == DISTANCE_DEAD || !budget_spend(explorer->run_pairs->budget, 5))
            continue;
        const RunPair *run_pair = intern_key(&pairs->nodes, n);
        find_moves(explorer, run_pair);
        for (int i = 0; i < explorer->moves.len; i++)
            if (pairs->distances[explorer->targets.at[explorer->starts.at[n] + i]] != DISTANCE_DEAD)
                mark_move(explorer, run_pair, &explorer->moves.at[i]);
    }
    climbs_mark(explorer->climbs, &pairs->suspects.usage);
    IdList accepting = grammar_rules_of(skeleton, grammar_accept(skeleton));
    for (int i = 0; i < accepting.len; i++)
        bits_add(pairs->suspects.usage.rules, accepting.at[i]);
    bits_merge(pairs->suspects.rules, pairs->suspects.usage.rules, words);
}

Pairs *pairs_new(Arena *arena, const RunPairs *run_pairs, const Word *kept)
{
    Arena *own = arena_child(arena), *scratch = arena_child(own);
    Pairs *pairs = NEW(own, Pairs);
    pairs->nodes.arena = own;
    Explorer explorer = {scratch,
                         run_pairs,
                         kept,
                         find_kept_states(scratch, run_pairs->machine, kept),
                         climbs_new(scratch, run_pairs->machine, kept, run_pairs->budget),
                         .pairs = pairs};
    if (explore(&explorer)) {
        pairs->distances = find_distances(own, &explorer);
        pairs->ambiguous = pairs->distances[0] != DISTANCE_DEAD;
        mark_suspects(own, &explorer);
        if (budget_spend(run_pairs->budget, 0)) {
            arena_free(scratch);
            return pairs;
        }
    }
    arena_free(own);
    return NULL;
}

int pairs_distance(const Pairs *pairs, RunPair run_pair)
{
    run_pair = in_order(run_pair);
    int32_t id = intern_find(&pairs->nodes, &run_pair, sizeof run_pair);
    return id < 0 ? DISTANCE_DEAD : pairs->distances[id];
}
