#include "engines/lrk/summary.h"

/* A state, just pushed at a place in the prefix. */
typedef struct {
    StateId state;
    int position;
    SummaryExits exits;
    IntVec callers; /* The facts that push it. */
} SummaryFrame;

/* Some run from the frame comes to have this pending reduction, with the frame's state on top. */
typedef struct {
    int32_t frame;
    PendingReduction pending;
} Fact;

struct Summaries {
    Arena *arena;
    const Tables *tables;
    Prefix prefix;
    Budget *budget;
    Map frame_numbers;
    VEC(SummaryFrame) frames;
    Flow facts;
    VEC(bool) linked; /* By fact: it is among some frame's exits or callers. */
    Word *all, *common;
};

Summaries *summaries_new(Arena *arena, const Tables *tables, Prefix prefix, Budget *budget)
{
    int words = tables->grammar->token_words;
    Summaries *summaries = NEW(arena, Summaries);
    *summaries = (Summaries){
        .arena = arena,
        .tables = tables,
        .prefix = prefix,
        .budget = budget,
        .frame_numbers = {.arena = arena},
        .facts = {.keys = {.arena = arena}, .words = words},
        .all = bits_new(arena, words),
        .common = bits_new(arena, words),
    };
    memset(summaries->all, 0xff, words * sizeof(Word));
    return summaries;
}

static void add_fact(Summaries *summaries, int frame, PendingReduction pending, const Word *tokens)
{
    Fact fact = {frame, pending};
    if (flow_add(&summaries->facts, &fact, sizeof fact, tokens) == summaries->linked.len)
        VEC_PUSH(summaries->arena, summaries->linked, false);
    budget_spend(summaries->budget, flow_cost(&summaries->facts));
}

/* After the prefix, each action goes on with its own tokens. */
static void add_first_moves(Summaries *summaries, int number)
{
    SummaryFrame frame = summaries->frames.at[number];
    const State *state = &summaries->tables->states[frame.state];
    int words = summaries->facts.words;
    bool within = frame.position < summaries->prefix.length;
    const Word *next = within ? summaries->prefix.places[frame.position] : summaries->all;
    if (!within && state->nshifts > 0)
        add_fact(summaries, number, pending_done(), state->shifts);
    if (within && bits_and(summaries->common, next, state->shifts, words))
        BITS_EACH (token, summaries->common, words)
            add_fact(summaries, number, (PendingReduction){0, token, frame.position + 1},
                     summaries->all);
    for (int i = 0; i < state->nreductions; i++) {
        const Word *lookahead = state->reductions[i].lookahead;
        const Rule *rule = &summaries->tables->grammar->rules[state->reductions[i].rule];
        if (bits_meet(lookahead, next, words))
            add_fact(summaries, number, (PendingReduction){rule->length, rule->lhs, frame.position},
                     within ? summaries->all : lookahead);
    }
}

static int frame_pushed(Summaries *summaries, StateId below, PendingReduction pending)
{
    StateId state = tables_goto(summaries->tables, below, pending.symbol);
    int32_t *known = map_at(&summaries->frame_numbers, map_key(state, pending.position));
    budget_spend(summaries->budget, 4);
    if (*known >= 0)
        return *known;
    int number = *known = summaries->frames.len;
    VEC_PUSH(summaries->arena, summaries->frames,
             (SummaryFrame){.state = state, .position = pending.position});
    add_first_moves(summaries, number);
    return number;
}

static void hand_back(Summaries *summaries, SummaryExit exit, int caller)
{
    const Fact *fact = intern_key(&summaries->facts.keys, caller);
    budget_spend(summaries->budget, 1);
    if (bits_and(summaries->common, exit.tokens, summaries->facts.sets.at[caller],
                 summaries->facts.words))
        add_fact(summaries, fact->frame, exit.pending, summaries->common);
}

static void pass_on(Summaries *summaries, int id)
{
    const Fact *fact = intern_key(&summaries->facts.keys, id);
    bool linked = summaries->linked.at[id];
    summaries->linked.at[id] = true;
    if (pending_pushes(fact->pending)) {
        int number =
            frame_pushed(summaries, summaries->frames.at[fact->frame].state, fact->pending);
        SummaryFrame *callee = &summaries->frames.at[number];
        if (!linked)
            VEC_PUSH(summaries->arena, callee->callers, id);
        for (int i = 0; i < callee->exits.len; i++)
            hand_back(summaries, callee->exits.at[i], id);
        return;
    }
    SummaryFrame *frame = &summaries->frames.at[fact->frame];
    SummaryExit exit = {pending_popped(fact->pending), summaries->facts.sets.at[id]};
    if (!linked)
        VEC_PUSH(summaries->arena, frame->exits, exit);
    for (int i = 0; i < frame->callers.len; i++)
        hand_back(summaries, exit, frame->callers.at[i]);
}

const SummaryExits *summaries_exits(Summaries *summaries, StateId below, PendingReduction pending)
{
    int number = frame_pushed(summaries, below, pending);
    while (summaries->facts.todo.len > 0 && budget_spend(summaries->budget, 1))
        pass_on(summaries, flow_take(&summaries->facts));
    return &summaries->frames.at[number].exits;
}
