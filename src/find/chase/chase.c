#include "find/chase/chase.h"

#include "base/heap.h"

/* What is still to do weighs more than what was read, for any witness will do. */
enum { SHIFT_COST = 2, EDGE_COST = 3, UNSHARED_COST = 6, LONGEST_COST = 2000 };

/* As a key, this is followed by the states of both stacks, each from the bottom up.  The bottom is
 * the number of a set. */
typedef struct {
    Twin twin;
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
    int32_t leaf;           /* The yield that was shifted, or -1. */
    const Overlap *overlap; /* Or the overlap. */
    StateId fixed; /* Or the state that the bottom became, when another was put under it. */
} Trail;

typedef struct {
    const Hunt *hunt;
    const Machine *machine;
    Arena *arena;
    Interner seen, bottoms;
    VEC(Trail) trails;
    Heap heap;
    Config from, to;
    int32_t id; /* Of `from`. */
    IntVec key, members, targets;
    Shifts shifts;
} Chase;

enum { HEAD_INTS = sizeof(Head) / sizeof(int32_t) };

static void load(Chase *chase, int32_t id, Config *config)
{
    const int32_t *key = intern_key(&chase->seen, id);
    memcpy(&config->head, key, sizeof config->head);
    key += HEAD_INTS;
    for (int side = 0; side < 2; key += config->head.depths[side++]) {
        config->stacks[side].len = 0;
        ids_append(chase->arena, &config->stacks[side], (IdList){key, config->head.depths[side]});
    }
}

/* Begin a successor, as a copy. */
static Trail begin_move(Chase *chase)
{
    load(chase, chase->id, &chase->to);
    const Trail *trail = &chase->trails.at[chase->id];
    return (Trail){chase->id, trail->cost, trail->distance, .leaf = -1, .fixed = NO_STATE};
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
static void end_move(Chase *chase, Trail trail)
{
    Config *to = &chase->to;
    budget_spend(chase->hunt->job->budget, 8 + (to->stacks[0].len + to->stacks[1].len) / 4);
    if (chase->hunt->pairs && !to->head.acting)
        trail.distance = pairs_distance(chase->hunt->pairs, to->head.twin);
    if (trail.distance == DISTANCE_DEAD)
        return;
    chase->key.len = 0;
    for (int side = 0; side < 2; side++)
        to->head.depths[side] = to->stacks[side].len;
    ids_append(chase->arena, &chase->key, (IdList){(const int32_t *)&to->head, HEAD_INTS});
    for (int side = 0; side < 2; side++)
        ids_append(chase->arena, &chase->key, ids_of(&to->stacks[side]));
    bool added = false;
    int32_t id = intern(&chase->seen, chase->key.at, chase->key.len * sizeof(int32_t), &added);
    if (!added)
        return;
    budget_spend(chase->hunt->job->budget, 15);
    trail.cost = MIN(trail.cost, LENGTH_HUGE);
    VEC_PUSH(chase->arena, chase->trails, trail);
    heap_push(chase->arena, &chase->heap,
              trail.cost + EDGE_COST * trail.distance + UNSHARED_COST * unshared_states(to), id);
}

static int text_cost(int length)
{
    return SHIFT_COST + MIN(length, LONGEST_COST);
}

static IdList bottom_of(const Chase *chase, const Config *config)
{
    int32_t id = config->stacks[0].at[0];
    return (IdList){intern_key(&chase->bottoms, id),
                    (int)(intern_size(&chase->bottoms, id) / sizeof(StateId))};
}

static void set_bottom(Chase *chase, const StateId *states, int count)
{
    budget_spend(chase->hunt->job->budget, 3 + count / 8);
    chase->to.stacks[0].at[0] = chase->to.stacks[1].at[0] =
        intern(&chase->bottoms, states, count * sizeof *states, NULL);
}

static void deepen(Chase *chase)
{
    IdList bottom = bottom_of(chase, &chase->from);
    for (int i = 0; i < bottom.len; i++) {
        const State *state = &chase->machine->tables->states[bottom.at[i]];
        if (state->npredecessors == 0)
            continue;
        Trail trail = begin_move(chase);
        for (int side = 0; side < 2; side++) {
            IntVec *stack = &chase->to.stacks[side];
            stack->len = 1;
            ids_append(chase->arena, stack, ids_of(&chase->from.stacks[side]));
            stack->at[1] = bottom.at[i];
        }
        set_bottom(chase, state->predecessors, state->npredecessors);
        trail.cost += text_cost(machine_shortest(chase->machine, state->symbol));
        trail.fixed = bottom.at[i];
        end_move(chase, trail);
    }
}

/* Take an act, given by its place, that leads to `top`.  The move has begun. */
static void end_act(Chase *chase, Trail trail, int place, StateId top)
{
    Head *head = &chase->to.head;
    int side = twin_side(&head->twin);
    const Act *act = &chase->machine->acts[head->twin.states[side]].at[place];
    if (top == NO_STATE)
        return;
    if (!head->acting)
        head->twin = twin_begin_acts(chase->hunt->twins, head->twin, place);
    head->acting = true;
    chase->to.stacks[side].len -= act->pop;
    VEC_PUSH(chase->arena, chase->to.stacks[side], top);
    head->twin.states[side] = top;
    head->twin.emptiness[side] = act_emptiness(act);
    head->twin.ban = ban_union(chase->machine->restrictions->bans, head->twin.ban, act->ban);
    end_move(chase, trail);
}

/* An act that uncovers the bottom splits it by where `symbol` leads. */
static void act_on_bottom(Chase *chase, int place, SymbolId symbol)
{
    IdList bottom = bottom_of(chase, &chase->from);
    IntVec *targets = &chase->targets;
    targets->len = 0;
    for (int i = 0; i < bottom.len; i++)
        VEC_PUSH(chase->arena, *targets, tables_goto(chase->machine->tables, bottom.at[i], symbol));
    budget_spend(chase->hunt->job->budget, 2 * (int64_t)bottom.len);
    for (int i = 0; i < bottom.len; i++) {
        StateId top = targets->at[i];
        if (top == NO_STATE)
            continue;
        chase->members.len = 0;
        for (int j = i; j < bottom.len; j++) {
            if (targets->at[j] == top) {
                VEC_PUSH(chase->arena, chase->members, bottom.at[j]);
                targets->at[j] = NO_STATE;
            }
        }
        Trail trail = begin_move(chase);
        set_bottom(chase, chase->members.at, chase->members.len);
        end_act(chase, trail, place, top);
    }
}

static void take_turn(Chase *chase)
{
    const Head *head = &chase->from.head;
    int side = twin_side(&head->twin);
    Acts acts = chase->machine->acts[head->twin.states[side]];
    bool shallow = false;
    for (int a = 0; a < acts.len; a++) {
        if (side == 1 && a == head->twin.barred)
            continue;
        const IntVec *stack = &chase->from.stacks[side];
        int base = stack->len - 1 - acts.at[a].pop;
        if (base > 0)
            end_act(chase, begin_move(chase), a,
                    tables_goto(chase->machine->tables, stack->at[base], acts.at[a].push));
        else if (base == 0)
            act_on_bottom(chase, a, acts.at[a].push);
        else
            shallow = true;
    }
    if (shallow)
        deepen(chase);
    Trail trail = begin_move(chase);
    chase->to.head.acting = false;
    if (twin_end_turn(chase->hunt->twins, &chase->to.head.twin))
        end_move(chase, trail);
}

/* Runs that have not parted must do so here: other states have searches of their own. */
static void take_shifts(Chase *chase)
{
    Config *to = &chase->to;
    twin_shifts(chase->hunt->twins, &chase->from.head.twin, chase->arena, &chase->shifts);
    for (const Shift *shift = chase->shifts.at; shift != VEC_END(chase->shifts); shift++) {
        if (shift->to.leaves == NOT_PARTED)
            continue;
        Trail trail = begin_move(chase);
        for (int side = 0; side < 2; side++)
            if (shift->symbols[side] != NO_SYMBOL)
                VEC_PUSH(chase->arena, to->stacks[side], shift->to.states[side != shift->swapped]);
        if (shift->swapped || twin_is_reversed(&shift->to)) {
            IntVec first = to->stacks[0];
            to->stacks[0] = to->stacks[1];
            to->stacks[1] = first;
        }
        to->head.twin = shift->to;
        for (int side = 0; side < 2; side++)
            to->head.twin.states[side] = VEC_LAST(to->stacks[side]);
        trail.overlap = shift->overlap;
        trail.leaf = shift->overlap ? -1 : shift->leaf.id;
        trail.cost += text_cost(shift->overlap ? shift->overlap->length : shift->leaf.length);
        end_move(chase, trail);
    }
}

/* While the first acts, the second has yet to differ from it. */
static bool stacks_meet(const Config *config)
{
    const Twin *twin = &config->head.twin;
    bool settled = twin->stage == BOTH_READY || (twin->stage == SECOND_ACTS) == config->head.acting;
    return settled && twin->leaves != NOT_PARTED && twin->spot == NO_SPOT &&
           unshared_states(config) == 0;
}

static Worth offer_meeting(Chase *chase)
{
    Job *job = chase->hunt->job;
    Arena *scratch = arena_child(chase->arena);
    IntVec steps = {0}, states = {0}, text = {0};
    int32_t id = chase->id;
    for (; chase->trails.at[id].before >= 0; id = chase->trails.at[id].before) {
        VEC_PUSH(scratch, steps, id);
        if (chase->trails.at[id].fixed != NO_STATE)
            VEC_PUSH(scratch, states, chase->trails.at[id].fixed);
    }
    const Head *seed = intern_key(&chase->seen, id);
    bool fits = true;
    while (steps.len && fits) {
        const Trail *trail = &chase->trails.at[VEC_POP(steps)];
        if (trail->overlap)
            ids_append(scratch, &text, (IdList){trail->overlap->text, trail->overlap->length});
        else if (trail->leaf >= 0)
            fits = yield_spell(chase->hunt->twins->yields, trail->leaf, scratch, &text);
    }
    const IntVec *stack = &chase->from.stacks[0];
    Stretch stretch = {bottom_of(chase, &chase->from),
                       {{states.at, states.len}, seed->twin.ban},
                       {{stack->at + 1, stack->len - 1}, chase->from.head.twin.ban},
                       {text.at, text.len}};
    text = fits ? context_surround(chase->hunt->contexts, scratch, &stretch) : (IntVec){0};
    Worth worth = WORTH_NONE;
    if (text.len && (!job->settings->length || text.len - 1 <= job->settings->length))
        worth = job_text(job, chase->machine->restrictions, text.at, text.len);
    arena_free(scratch);
    return worth;
}

static void sow(Chase *chase, StateId fork)
{
    const Contexts *contexts = chase->hunt->contexts;
    IdList ways = successors(&contexts->by_state, fork);
    for (int side = 0; side < 2; side++)
        VEC_PUSH(chase->arena, chase->to.stacks[side], 0);
    set_bottom(chase, &fork, 1);
    for (int i = 0; i < ways.len; i++) {
        chase->to.head.twin = twin_together(fork, contexts->approaches.at[ways.at[i]].ban);
        end_move(chase, (Trail){.before = -1, .leaf = -1, .fixed = NO_STATE});
    }
}

ChaseResult chase(const Hunt *hunt, StateId fork, int limit)
{
    Arena *arena = arena_child(hunt->job->arena);
    Chase chase = {hunt, hunt->twins->machine, arena, .seen = {.arena = arena},
                   .bottoms = {.arena = arena}};
    sow(&chase, fork);
    bool found = false, met = false;
    while (!found && chase.heap.len && chase.trails.len < limit &&
           budget_spend(hunt->job->budget, 8)) {
        chase.id = heap_pop(&chase.heap).value;
        load(&chase, chase.id, &chase.from);
        if (stacks_meet(&chase.from)) {
            met = true;
            found = offer_meeting(&chase) == WORTH_FULL;
        } else if (chase.from.head.twin.stage == BOTH_READY) {
            take_shifts(&chase);
        } else {
            take_turn(&chase);
        }
    }
    arena_free(arena);
    if (found || chase.heap.len)
        return found ? CHASE_FOUND : CHASE_OPEN;
    return met ? CHASE_EXHAUSTED : CHASE_NEVER_MET;
}
