#include "engines/scannerless/climb.h"

#include "lr/paths.h"

typedef struct {
    int32_t to;
    const Act *act;
} ClimbEdge;

/* The top two states of a stack; `below` may be NO_STATE. */
typedef struct {
    StateId below, top;
    int32_t emptiness; /* Of the act that led here. */
    int32_t landing;   /* The same for stack tops that differ only in `below`. */
    bool expanded;
    VEC(ClimbEdge) rungs;
    int seen; /* By which search. */
} StackTop;

typedef struct {
    StateId state;
    int act;
    ShiftPoints landings;
} Climb;

struct Climbs {
    Arena *arena;
    const CharMachine *machine;
    const Word *kept;
    Budget *budget;
    Interner stack_top_ids, landing_ids;
    Map climb_ids;
    Map seen_stack_tops, seen_landings; /* With a ban: by which search. */
    VEC(StackTop) stack_tops;
    VEC(Climb) climbs;
    int search;
    bool *live_states; /* All false between uses. */
    Backtrack backtrack;
    VEC(Edge) queue; /* A stack top and a ban. */
};

Climbs *climbs_new(Arena *arena, const CharMachine *machine, const Word *kept, Budget *budget)
{
    Climbs *climbs = NEW(arena, Climbs);
    Map empty = {.arena = arena};
    *climbs = (Climbs){arena,
                       machine,
                       kept,
                       budget,
                       {.arena = arena},
                       {.arena = arena},
                       empty,
                       empty,
                       empty,
                       .live_states = NEW_ARRAY(arena, bool, machine->tables->nstates),
                       .backtrack = {arena, machine->tables, .budget = budget}};
    return climbs;
}

static int32_t stack_top_at(Climbs *climbs, StateId below, StateId top, int32_t emptiness)
{
    bool added = false;
    int32_t key[] = {top, emptiness, below},
            id = intern(&climbs->stack_top_ids, key, sizeof key, &added);
    if (added)
        VEC_PUSH(climbs->arena, climbs->stack_tops,
                 (StackTop){below, top, emptiness,
                            .landing = intern(&climbs->landing_ids, key, 2 * sizeof *key, NULL)});
    return id;
}

static void expand(Climbs *climbs, int32_t id)
{
    StackTop stack_top = climbs->stack_tops.at[id];
    if (stack_top.expanded)
        return;
    Acts acts = climbs->machine->acts[stack_top.top];
    for (const Act *act = acts.at; act != VEC_END(acts); act++) {
        if (!rule_is_kept(climbs->kept, act->rule))
            continue;
        bool known = act->pop > 0 && stack_top.below != NO_STATE &&
                     climbs->machine->precision >= PRECISION_LALR1;
        IdList origins = states_under(&climbs->backtrack, known ? stack_top.below : stack_top.top,
                                      act->pop - known);
        for (int i = 0; i < origins.len && budget_spend(climbs->budget, 6); i++) {
            StateId below = origins.at[i];
            StateId top = tables_goto(climbs->machine->tables, below, act->push);
            if (top != NO_STATE)
                VEC_PUSH(climbs->arena, stack_top.rungs,
                         (ClimbEdge){stack_top_at(climbs, below, top, act_emptiness(act)), act});
        }
    }
    stack_top.expanded = true;
    climbs->stack_tops.at[id] = stack_top;
}

static bool first_sight(const Climbs *climbs, Map *seen, int32_t id, Ban ban)
{
    int32_t *search = map_at(seen, map_key(id, ban));
    bool first = *search != climbs->search;
    *search = climbs->search;
    return first;
}

/* Queue the stack tops above one, by any act or by `only` that one. */
static void climb_once(Climbs *climbs, int32_t from, Ban ban, const Act *only)
{
    expand(climbs, from);
    const StackTop *stack_top = &climbs->stack_tops.at[from];
    budget_spend(climbs->budget, 3 + stack_top->rungs.len);
    for (const ClimbEdge *rung = stack_top->rungs.at; rung != VEC_END(stack_top->rungs); rung++) {
        if (only && rung->act != only)
            continue;
        Ban laid = ban_union(climbs->machine->restrictions->bans, ban, rung->act->ban);
        StackTop *above = &climbs->stack_tops.at[rung->to];
        bool first = laid ? first_sight(climbs, &climbs->seen_stack_tops, rung->to, laid)
                          : above->seen != climbs->search;
        if (laid == BAN_NONE)
            above->seen = climbs->search;
        if (first)
            VEC_PUSH(climbs->arena, climbs->queue, (Edge){rung->to, laid});
    }
}

/* Fill the queue with all that a climb reaches. */
static void search(Climbs *climbs, const Climb *climb)
{
    climbs->search++;
    climbs->queue.len = 0;
    climb_once(climbs, stack_top_at(climbs, NO_STATE, climb->state, NOT_EMPTY), BAN_NONE,
               &climbs->machine->acts[climb->state].at[climb->act]);
    for (int i = 0; i < climbs->queue.len && budget_spend(climbs->budget, 1); i++)
        climb_once(climbs, climbs->queue.at[i].from, climbs->queue.at[i].to, NULL);
}

ShiftPoints climbs_from(Climbs *climbs, StateId state, int act)
{
    int32_t *id = map_at(&climbs->climb_ids, map_key(state, act));
    if (*id >= 0)
        return climbs->climbs.at[*id].landings;
    *id = climbs->climbs.len;
    Climb climb = {state, .act = act};
    search(climbs, &climb);
    for (int i = 0; i < climbs->queue.len; i++) {
        const StackTop *stack_top = &climbs->stack_tops.at[climbs->queue.at[i].from];
        ShiftPoint landing = {stack_top->top, climbs->queue.at[i].to,
                              .emptiness = stack_top->emptiness};
        if (climbs->machine->tables->states[landing.state].ntransitions &&
            first_sight(climbs, &climbs->seen_landings, stack_top->landing, landing.ban))
            VEC_PUSH(climbs->arena, climb.landings, landing);
    }
    VEC_PUSH(climbs->arena, climbs->climbs, climb);
    return climb.landings;
}

/* Mark the rungs from a stack top to those that lead on.  True if there is one. */
static bool mark_rungs(const StackTop *stack_top, const Act *only, const bool *leads_on,
                       RuleUsage *usage)
{
    bool any = false;
    for (const ClimbEdge *rung = stack_top->rungs.at; rung != VEC_END(stack_top->rungs); rung++) {
        if (!leads_on[rung->to] || (only && rung->act != only))
            continue;
        any = true;
        if (rung->act->rule == NO_RULE)
            bits_add(usage->empty_lexemes, rung->act->push);
        else
            bits_add(usage->rules, rung->act->rule);
    }
    return any;
}

static void mark_climb(Climbs *climbs, const Climb *climb, bool *leads_on, RuleUsage *usage)
{
    search(climbs, climb);
    const Edge *queue = climbs->queue.at;
    for (int i = 0; i < climb->landings.len; i++)
        climbs->live_states[climb->landings.at[i].state] |= climb->landings.at[i].live;
    for (int i = 0; i < climbs->queue.len; i++)
        leads_on[queue[i].from] = climbs->live_states[climbs->stack_tops.at[queue[i].from].top];
    for (int i = 0; i < climb->landings.len; i++)
        climbs->live_states[climb->landings.at[i].state] = false;

    for (bool grew = true; grew && budget_spend(climbs->budget, 3 * climbs->queue.len);) {
        grew = false;
        for (int i = climbs->queue.len - 1; i >= 0; i--) {
            if (mark_rungs(&climbs->stack_tops.at[queue[i].from], NULL, leads_on, usage)) {
                grew |= !leads_on[queue[i].from];
                leads_on[queue[i].from] = true;
            }
        }
    }
    int32_t start = stack_top_at(climbs, NO_STATE, climb->state, NOT_EMPTY);
    mark_rungs(&climbs->stack_tops.at[start], &climbs->machine->acts[climb->state].at[climb->act],
               leads_on, usage);
}

void climbs_mark(Climbs *climbs, RuleUsage *usage)
{
    bool *leads_on = NEW_ARRAY(climbs->arena, bool, climbs->stack_tops.len);
    for (int c = 0; c < climbs->climbs.len && budget_spend(climbs->budget, 1); c++) {
        const Climb *climb = &climbs->climbs.at[c];
        bool live = false;
        for (int i = 0; i < climb->landings.len; i++)
            live |= climb->landings.at[i].live;
        if (live)
            mark_climb(climbs, climb, leads_on, usage);
    }
}
