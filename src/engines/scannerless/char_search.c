#include "engines/scannerless/char_search.h"

#include "base/heap.h"

/* What is still to do weighs more than what was read, for any witness will do. */
enum { SHIFT_COST = 2, EDGE_COST = 3, UNSHARED_COST = 6, LONGEST_COST = 2000 };

/* As a key, this is followed by the states of both stacks, each from the bottom up.  The bottom is
 * the number of a set. */
typedef struct {
    RunPair run_pair;
    int32_t acting; /* The side whose turn it is has begun to act. */
    int32_t depths[2];
} Head;

typedef struct {
    Head head;
    IntVec stacks[2];
} Config;

/* How a configuration was first reached. */
typedef struct {
    int32_t before;
    int cost, distance;
    int32_t leaf;                 /* The yield that was shifted, or -1. */
    const LexemeOverlap *overlap; /* Or the overlap. */
    StateId fixed; /* Or the state that the bottom became, when another was put under it. */
} CharTrail;

typedef struct {
    const CharSearch *search;
    const CharMachine *machine;
    Arena *arena;
    Interner seen, bottoms;
    VEC(CharTrail) trails;
    Heap heap;
    Config from, to;
    int32_t id; /* Of `from`. */
    IntVec key, members, targets;
    Shifts shifts;
} CharSearchState;

enum { HEAD_INTS = sizeof(Head) / sizeof(int32_t) };

static void load(CharSearchState *char_search, int32_t id, Config *config)
{
    const int32_t *key = intern_key(&char_search->seen, id);
    memcpy(&config->head, key, sizeof config->head);
    key += HEAD_INTS;
    for (int side = 0; side < 2; key += config->head.depths[side++]) {
        config->stacks[side].len = 0;
        ids_append(char_search->arena, &config->stacks[side],
                   (IdList){key, config->head.depths[side]});
    }
}

/* Begin a successor, as a copy. */
static CharTrail begin_move(CharSearchState *char_search)
{
    load(char_search, char_search->id, &char_search->to);
    const CharTrail *trail = &char_search->trails.at[char_search->id];
    return (CharTrail){char_search->id, trail->cost, trail->distance, .leaf = -1,
                       .fixed = NO_STATE};
}

static int unshared_states(const Config *config)
{
    const IntVec *stacks = config->stacks;
    int shared = 0;
    while (shared < MIN(stacks[0].len, stacks[1].len) &&
           stacks[0].at[shared] == stacks[1].at[shared])
        shared++;
    return stacks[0].len + stacks[1].len - 2 * shared;
}

/* Between the acts of one turn a pair is no node of the graph, and keeps the distance it had. */
static void end_move(CharSearchState *char_search, CharTrail trail)
{
    Config *to = &char_search->to;
    budget_spend(char_search->search->job->budget, 8 + (to->stacks[0].len + to->stacks[1].len) / 4);
    if (char_search->search->pairs && !to->head.acting)
        trail.distance = pairs_distance(char_search->search->pairs, to->head.run_pair);
    if (trail.distance == DISTANCE_DEAD)
        return;
    char_search->key.len = 0;
    for (int side = 0; side < 2; side++)
        to->head.depths[side] = to->stacks[side].len;
    ids_append(char_search->arena, &char_search->key,
               (IdList){(const int32_t *)&to->head, HEAD_INTS});
    for (int side = 0; side < 2; side++)
        ids_append(char_search->arena, &char_search->key, ids_of(&to->stacks[side]));
    bool added = false;
    int32_t id = intern(&char_search->seen, char_search->key.at,
                        char_search->key.len * sizeof(int32_t), &added);
    if (!added)
        return;
    budget_spend(char_search->search->job->budget, 15);
    trail.cost = MIN(trail.cost, LENGTH_HUGE);
    VEC_PUSH(char_search->arena, char_search->trails, trail);
    heap_push(char_search->arena, &char_search->heap,
              trail.cost + EDGE_COST * trail.distance + UNSHARED_COST * unshared_states(to), id);
}

static int text_cost(int length)
{
    return SHIFT_COST + MIN(length, LONGEST_COST);
}

static IdList bottom_of(const CharSearchState *char_search, const Config *config)
{
    int32_t id = config->stacks[0].at[0];
    return (IdList){intern_key(&char_search->bottoms, id),
                    (int)(intern_size(&char_search->bottoms, id) / sizeof(StateId))};
}

static void set_bottom(CharSearchState *char_search, const StateId *states, int count)
{
    budget_spend(char_search->search->job->budget, 3 + count / 8);
    char_search->to.stacks[0].at[0] = char_search->to.stacks[1].at[0] =
        intern(&char_search->bottoms, states, count * sizeof *states, NULL);
}

static void deepen(CharSearchState *char_search)
{
    IdList bottom = bottom_of(char_search, &char_search->from);
    for (int i = 0; i < bottom.len; i++) {
        const State *state = &char_search->machine->tables->states[bottom.at[i]];
        if (state->npredecessors == 0)
            continue;
        CharTrail trail = begin_move(char_search);
        for (int side = 0; side < 2; side++) {
            IntVec *stack = &char_search->to.stacks[side];
            stack->len = 1;
            ids_append(char_search->arena, stack, ids_of(&char_search->from.stacks[side]));
            stack->at[1] = bottom.at[i];
        }
        set_bottom(char_search, state->predecessors, state->npredecessors);
        trail.cost += text_cost(char_machine_shortest(char_search->machine, state->symbol));
        trail.fixed = bottom.at[i];
        end_move(char_search, trail);
    }
}

/* Take an act, given by its place, that leads to `top`.  The move has begun. */
static void end_act(CharSearchState *char_search, CharTrail trail, int place, StateId top)
{
    Head *head = &char_search->to.head;
    int side = run_pair_side(&head->run_pair);
    const Act *act = &char_search->machine->acts[head->run_pair.states[side]].at[place];
    if (top == NO_STATE)
        return;
    if (!head->acting)
        head->run_pair = run_pair_begin_acts(char_search->search->run_pairs, head->run_pair, place);
    head->acting = true;
    char_search->to.stacks[side].len -= act->pop;
    VEC_PUSH(char_search->arena, char_search->to.stacks[side], top);
    head->run_pair.states[side] = top;
    head->run_pair.emptiness[side] = act_emptiness(act);
    head->run_pair.ban =
        ban_union(char_search->machine->restrictions->bans, head->run_pair.ban, act->ban);
    end_move(char_search, trail);
}

/* An act that uncovers the bottom splits it by where `symbol` leads. */
static void act_on_bottom(CharSearchState *char_search, int place, SymbolId symbol)
{
    IdList bottom = bottom_of(char_search, &char_search->from);
    IntVec *targets = &char_search->targets;
    targets->len = 0;
    for (int i = 0; i < bottom.len; i++)
        VEC_PUSH(char_search->arena, *targets,
                 tables_goto(char_search->machine->tables, bottom.at[i], symbol));
    budget_spend(char_search->search->job->budget, 2 * (int64_t)bottom.len);
    for (int i = 0; i < bottom.len; i++) {
        StateId top = targets->at[i];
        if (top == NO_STATE)
            continue;
        char_search->members.len = 0;
        for (int j = i; j < bottom.len; j++) {
            if (targets->at[j] == top) {
                VEC_PUSH(char_search->arena, char_search->members, bottom.at[j]);
                targets->at[j] = NO_STATE;
            }
        }
        CharTrail trail = begin_move(char_search);
        set_bottom(char_search, char_search->members.at, char_search->members.len);
        end_act(char_search, trail, place, top);
    }
}

static void take_turn(CharSearchState *char_search)
{
    const Head *head = &char_search->from.head;
    int side = run_pair_side(&head->run_pair);
    Acts acts = char_search->machine->acts[head->run_pair.states[side]];
    bool shallow = false;
    for (int a = 0; a < acts.len; a++) {
        if (side == 1 && a == head->run_pair.barred)
            continue;
        const IntVec *stack = &char_search->from.stacks[side];
        int base = stack->len - 1 - acts.at[a].pop;
        if (base > 0)
            end_act(char_search, begin_move(char_search), a,
                    tables_goto(char_search->machine->tables, stack->at[base], acts.at[a].push));
        else if (base == 0)
            act_on_bottom(char_search, a, acts.at[a].push);
        else
            shallow = true;
    }
    if (shallow)
        deepen(char_search);
    CharTrail trail = begin_move(char_search);
    char_search->to.head.acting = false;
    if (run_pair_end_turn(char_search->search->run_pairs, &char_search->to.head.run_pair))
        end_move(char_search, trail);
}

/* Runs that have not parted must do so here: other states have searches of their own. */
static void take_shifts(CharSearchState *char_search)
{
    Config *to = &char_search->to;
    run_pair_shifts(char_search->search->run_pairs, &char_search->from.head.run_pair,
                    char_search->arena, &char_search->shifts);
    for (const Shift *shift = char_search->shifts.at; shift != VEC_END(char_search->shifts);
         shift++) {
        if (shift->to.leaves == NOT_PARTED)
            continue;
        CharTrail trail = begin_move(char_search);
        for (int side = 0; side < 2; side++)
            if (shift->symbols[side] != NO_SYMBOL)
                VEC_PUSH(char_search->arena, to->stacks[side],
                         shift->to.states[side != shift->swapped]);
        if (shift->swapped || run_pair_is_reversed(&shift->to)) {
            IntVec first = to->stacks[0];
            to->stacks[0] = to->stacks[1];
            to->stacks[1] = first;
        }
        to->head.run_pair = shift->to;
        for (int side = 0; side < 2; side++)
            to->head.run_pair.states[side] = VEC_LAST(to->stacks[side]);
        trail.overlap = shift->overlap;
        trail.leaf = shift->overlap ? -1 : shift->leaf.id;
        trail.cost += text_cost(shift->overlap ? shift->overlap->length : shift->leaf.length);
        end_move(char_search, trail);
    }
}

/* While the first acts, the second has yet to differ from it. */
static bool stacks_meet(const Config *config)
{
    const RunPair *run_pair = &config->head.run_pair;
    bool settled =
        run_pair->stage == BOTH_READY || (run_pair->stage == SECOND_ACTS) == config->head.acting;
    return settled && run_pair->leaves != NOT_PARTED && run_pair->spot == NO_SPOT &&
           unshared_states(config) == 0;
}

static WitnessRank offer_meeting(CharSearchState *char_search)
{
    Job *job = char_search->search->job;
    Arena *scratch = arena_child(char_search->arena);
    IntVec steps = {0}, states = {0}, text = {0};
    int32_t id = char_search->id;
    for (; char_search->trails.at[id].before >= 0; id = char_search->trails.at[id].before) {
        VEC_PUSH(scratch, steps, id);
        if (char_search->trails.at[id].fixed != NO_STATE)
            VEC_PUSH(scratch, states, char_search->trails.at[id].fixed);
    }
    const Head *seed = intern_key(&char_search->seen, id);
    bool fits = true;
    while (steps.len && fits) {
        const CharTrail *trail = &char_search->trails.at[VEC_POP(steps)];
        if (trail->overlap)
            ids_append(scratch, &text, (IdList){trail->overlap->text, trail->overlap->length});
        else if (trail->leaf >= 0)
            fits = yield_spell(char_search->search->run_pairs->yields, trail->leaf, scratch, &text);
    }
    const IntVec *stack = &char_search->from.stacks[0];
    Stretch stretch = {bottom_of(char_search, &char_search->from),
                       {{states.at, states.len}, seed->run_pair.ban},
                       {{stack->at + 1, stack->len - 1}, char_search->from.head.run_pair.ban},
                       {text.at, text.len}};
    text = fits ? context_surround(char_search->search->contexts, scratch, &stretch) : (IntVec){0};
    WitnessRank rank = RANK_NONE;
    if (text.len && (!job->settings->length || text.len - 1 <= job->settings->length))
        rank = job_text(job, char_search->machine->restrictions, text.at, text.len);
    arena_free(scratch);
    return rank;
}

static void sow(CharSearchState *char_search, StateId fork)
{
    const Contexts *contexts = char_search->search->contexts;
    IdList ways = successors(&contexts->by_state, fork);
    for (int side = 0; side < 2; side++)
        VEC_PUSH(char_search->arena, char_search->to.stacks[side], 0);
    set_bottom(char_search, &fork, 1);
    for (int i = 0; i < ways.len; i++) {
        char_search->to.head.run_pair =
            run_pair_together(fork, contexts->approaches.at[ways.at[i]].ban);
        end_move(char_search, (CharTrail){.before = -1, .leaf = -1, .fixed = NO_STATE});
    }
}

CharSearchResult char_search(const CharSearch *search, StateId fork, int limit)
{
    Arena *arena = arena_child(search->job->arena);
    CharSearchState char_search = {search, search->run_pairs->machine, arena,
                                   .seen = {.arena = arena}, .bottoms = {.arena = arena}};
    sow(&char_search, fork);
    bool found = false, met = false;
    while (!found && char_search.heap.len && char_search.trails.len < limit &&
           budget_spend(search->job->budget, 8)) {
        char_search.id = heap_pop(&char_search.heap).value;
        load(&char_search, char_search.id, &char_search.from);
        if (stacks_meet(&char_search.from)) {
            met = true;
            found = offer_meeting(&char_search) == RANK_FULL;
        } else if (char_search.from.head.run_pair.stage == BOTH_READY) {
            take_shifts(&char_search);
        } else {
            take_turn(&char_search);
        }
    }
    arena_free(arena);
    if (found || char_search.heap.len)
        return found ? CHAR_SEARCH_FOUND : CHAR_SEARCH_OPEN;
    return met ? CHAR_SEARCH_EXHAUSTED : CHAR_SEARCH_NEVER_MET;
}
