#include "scannerless/pairs.h"

/* What a node and an edge may come to cost, counting the growth of tables and the way back. */
enum { NODE_BYTES = 128, EDGE_BYTES = 12 };

typedef struct {
    Twin to;
    Landing *landing; /* After acts, of which `act` is the first. */
    const Act *act;
    const Shift *shift;
} Move;

typedef struct {
    Arena *arena; /* For what is not kept. */
    const Twins *twins;
    const Word *kept;
    const bool *kept_states;
    Climbs *climbs;
    Pairs *pairs;
    VEC(Move) moves;
    Shifts shifts;
    IntVec starts, targets; /* The edges of each node, in the order of its moves. */
} Explorer;

static Twin in_order(Twin twin)
{
    if (twin_is_reversed(&twin)) {
        StateId first = twin.states[0];
        twin.states[0] = twin.states[1];
        twin.states[1] = first;
    }
    return twin;
}

static bool *find_kept_states(Arena *arena, const Machine *machine, const Word *kept)
{
    bool *states = NEW_ARRAY(arena, bool, machine->tables->nstates);
    for (StateId s = 0; s < machine->tables->nstates; s++) {
        const State *state = &machine->tables->states[s];
        for (int i = 0; i < state->nkernel; i++)
            states[s] |= rule_is_kept(kept, machine->skeleton->items[state->kernel[i]].rule);
    }
    return states;
}

static void add_turn(Explorer *explorer, Move move)
{
    if (twin_end_turn(explorer->twins, &move.to))
        VEC_PUSH(explorer->arena, explorer->moves, move);
}

static void add_acts(Explorer *explorer, const Twin *twin)
{
    const Machine *machine = explorer->twins->machine;
    int side = twin_side(twin);
    Acts acts = machine->acts[twin->states[side]];
    add_turn(explorer, (Move){.to = *twin});
    for (int a = 0; a < acts.len; a++) {
        if (a == twin->barred)
            continue;
        Twin to = twin_begin_acts(explorer->twins, *twin, a);
        Landings landings = climbs_from(explorer->climbs, twin->states[side], a);
        budget_spend(explorer->twins->budget, 3 + landings.len);
        for (int i = 0; i < landings.len; i++) {
            to.states[side] = landings.at[i].state;
            to.emptiness[side] = landings.at[i].emptiness;
            to.ban = ban_union(machine->restrictions->bans, twin->ban, landings.at[i].ban);
            add_turn(explorer, (Move){to, &landings.at[i], .act = &acts.at[a]});
        }
    }
}

static void find_moves(Explorer *explorer, const Twin *twin)
{
    explorer->moves.len = 0;
    if (twin->stage != BOTH_READY) {
        add_acts(explorer, twin);
        return;
    }
    twin_shifts(explorer->twins, twin, explorer->arena, &explorer->shifts);
    for (int i = 0; i < explorer->shifts.len; i++) {
        const Shift *shift = &explorer->shifts.at[i];
        if (explorer->kept_states[shift->to.states[0]] &&
            explorer->kept_states[shift->to.states[1]])
            VEC_PUSH(explorer->arena, explorer->moves, (Move){shift->to, .shift = shift});
    }
}

static bool explore(Explorer *explorer)
{
    Interner *nodes = &explorer->pairs->nodes;
    size_t room = arena_room(explorer->arena) / 4 * 3;
    Twin twin = twin_together(0, BAN_NONE);
    intern(nodes, &twin, sizeof twin, NULL);
    for (int32_t id = 0; id < intern_count(nodes); id++) {
        find_moves(explorer, intern_key(nodes, id));
        VEC_PUSH(explorer->arena, explorer->starts, explorer->targets.len);
        for (int i = 0; i < explorer->moves.len; i++) {
            twin = in_order(explorer->moves.at[i].to);
            VEC_PUSH(explorer->arena, explorer->targets, intern(nodes, &twin, sizeof twin, NULL));
        }
        if (!budget_spend(explorer->twins->budget, 10 + 6 * (int64_t)explorer->moves.len) ||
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

static bool has_met(const Twin *twin)
{
    return twin->leaves != NOT_PARTED && twin->spot == NO_SPOT &&
           twin->states[0] == twin->states[1];
}

/* What leads to a live node is live, so the second search finds just the nodes of the first. */
static int *find_distances(Arena *arena, const Explorer *explorer)
{
    const Interner *nodes = &explorer->pairs->nodes;
    const State *states = explorer->twins->machine->tables->states;
    Digraph back = reverse_edges(explorer);
    int *distances = NEW_ARRAY(arena, int, back.nnodes);
    for (int32_t n = 0; n < back.nnodes; n++) {
        const Twin *twin = intern_key(nodes, n);
        distances[n] = has_met(twin) && states[twin->states[0]].accepting ? 0 : DISTANCE_DEAD;
    }
    digraph_distances(explorer->arena, &back, distances, DISTANCE_DEAD);
    for (int32_t n = 0; n < back.nnodes; n++)
        if (distances[n] != DISTANCE_DEAD)
            distances[n] = has_met(intern_key(nodes, n)) ? 0 : DISTANCE_DEAD;
    digraph_distances(explorer->arena, &back, distances, DISTANCE_DEAD);
    budget_spend(explorer->twins->budget, 2 * (int64_t)explorer->targets.len);
    return distances;
}

static void mark_move(const Explorer *explorer, const Twin *from, const Move *move)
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
        yield_mark(explorer->twins->yields, move->shift->leaf.id, suspects->rules);
    for (int side = 0; move->shift && move->shift->overlap && side < 2; side++)
        if (move->shift->symbols[side] != NO_SYMBOL)
            bits_add(suspects->usage.lexemes, move->shift->symbols[side]);
}

static void mark_suspects(Arena *arena, Explorer *explorer)
{
    const Machine *machine = explorer->twins->machine;
    const Grammar *skeleton = machine->skeleton;
    Pairs *pairs = explorer->pairs;
    int words = bits_words(skeleton->nrules);
    pairs->suspects = (Suspects){{bits_new(arena, words), bits_new(arena, skeleton->token_words),
                                  bits_new(arena, skeleton->token_words)},
                                 bits_new(arena, words),
                                 NEW_ARRAY(arena, bool, machine->tables->nstates),
                                 {.arena = arena}};
    yields_unmark(explorer->twins->yields);
    for (int32_t n = 0; n < intern_count(&pairs->nodes); n++) {
        if (pairs->distances[n] == DISTANCE_DEAD || !budget_spend(explorer->twins->budget, 5))
            continue;
        const Twin *twin = intern_key(&pairs->nodes, n);
        find_moves(explorer, twin);
        for (int i = 0; i < explorer->moves.len; i++)
            if (pairs->distances[explorer->targets.at[explorer->starts.at[n] + i]] != DISTANCE_DEAD)
                mark_move(explorer, twin, &explorer->moves.at[i]);
    }
    climbs_mark(explorer->climbs, &pairs->suspects.usage);
    IdList accepting = grammar_rules_of(skeleton, grammar_accept(skeleton));
    for (int i = 0; i < accepting.len; i++)
        bits_add(pairs->suspects.usage.rules, accepting.at[i]);
    bits_merge(pairs->suspects.rules, pairs->suspects.usage.rules, words);
}

Pairs *pairs_new(Arena *arena, const Twins *twins, const Word *kept)
{
    Arena *own = arena_child(arena), *scratch = arena_child(own);
    Pairs *pairs = NEW(own, Pairs);
    pairs->nodes.arena = own;
    Explorer explorer = {scratch,
                         twins,
                         kept,
                         find_kept_states(scratch, twins->machine, kept),
                         climbs_new(scratch, twins->machine, kept, twins->budget),
                         .pairs = pairs};
    if (explore(&explorer)) {
        pairs->distances = find_distances(own, &explorer);
        pairs->ambiguous = pairs->distances[0] != DISTANCE_DEAD;
        mark_suspects(own, &explorer);
        if (budget_spend(twins->budget, 0)) {
            arena_free(scratch);
            return pairs;
        }
    }
    arena_free(own);
    return NULL;
}

int pairs_distance(const Pairs *pairs, Twin twin)
{
    twin = in_order(twin);
    int32_t id = intern_find(&pairs->nodes, &twin, sizeof twin);
    return id < 0 ? DISTANCE_DEAD : pairs->distances[id];
}
