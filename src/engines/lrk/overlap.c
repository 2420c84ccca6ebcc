#include "engines/lrk/overlap.h"

/* Both parsers have `state` on top of what they share, and nothing above it. */
typedef struct {
    StateId state;
    PendingReduction pendings[2];
} ActionPair;

struct CommonTokens {
    const Tables *tables;
    Budget *budget;
    int words;
    Summaries *summaries;
    Flow pairs;
    bool endless;
    Word *found;           /* The tokens that both can read. */
    Word *unseen;          /* Those of them not yet returned. */
    Word *tokens, *common; /* Working memory. */
};

static void add_pair(CommonTokens *overlap, ActionPair pair, const Word *tokens)
{
    budget_spend(overlap->budget, flow_cost(&overlap->pairs));
    if (memcmp(&pair.pendings[0], &pair.pendings[1], sizeof(PendingReduction)) != 0) {
        flow_add(&overlap->pairs, &pair, sizeof pair, tokens);
    } else if (pair.pendings[0].symbol == NO_SYMBOL) {
        bits_merge(overlap->found, tokens, overlap->words);
        bits_merge(overlap->unseen, tokens, overlap->words);
    } else {
        overlap->endless = true;
    }
}

static PendingReduction first_pending(const Grammar *grammar, SymbolId token, Action action,
                                      int length)
{
    if (action != ACTION_SHIFT)
        return (PendingReduction){grammar->rules[action].length, grammar->rules[action].lhs, 0};
    return length == 0 ? pending_done() : (PendingReduction){0, token, 1};
}

static void add_first_pairs(CommonTokens *overlap, const Conflict *conflict, int length)
{
    const Grammar *grammar = overlap->tables->grammar;
    if (length == 0)
        bits_add(overlap->tokens, conflict->token);
    else
        memset(overlap->tokens, 0xff, overlap->words * sizeof(Word));
    for (int i = 0; i < conflict->nactions && budget_spend(overlap->budget, 1); i++)
        for (int j = 0; j < i; j++) {
            ActionPair pair = {
                conflict->state,
                {first_pending(grammar, conflict->token, conflict->actions[i], length),
                 first_pending(grammar, conflict->token, conflict->actions[j], length)}};
            add_pair(overlap, pair, overlap->tokens);
        }
}

CommonTokens *overlap_new(Arena *arena, const Tables *tables, const Conflict *conflict,
                          Prefix prefix, Budget *budget)
{
    int words = tables->grammar->token_words;
    CommonTokens *overlap = NEW(arena, CommonTokens);
    *overlap = (CommonTokens){
        .tables = tables,
        .budget = budget,
        .words = words,
        .summaries = summaries_new(arena, tables, prefix, budget),
        .pairs = {.keys = {.arena = arena}, .words = words},
        .found = bits_new(arena, words),
        .unseen = bits_new(arena, words),
        .tokens = bits_new(arena, words),
        .common = bits_new(arena, words),
    };
    budget_spend(budget, 100);
    add_first_pairs(overlap, conflict, prefix.length);
    return overlap;
}

static void run_side(CommonTokens *overlap, ActionPair pair, int side)
{
    const SummaryExits *exits =
        summaries_exits(overlap->summaries, pair.state, pair.pendings[side]);
    for (int i = 0; i < exits->len; i++) {
        pair.pendings[side] = exits->at[i].pending;
        if (bits_and(overlap->common, overlap->tokens, exits->at[i].tokens, overlap->words))
            add_pair(overlap, pair, overlap->common);
    }
}

static void pop_both(CommonTokens *overlap, ActionPair pair)
{
    const State *state = &overlap->tables->states[pair.state];
    for (int side = 0; side < 2; side++)
        pair.pendings[side] = pending_popped(pair.pendings[side]);
    for (int i = 0; i < state->npredecessors; i++) {
        pair.state = state->predecessors[i];
        add_pair(overlap, pair, overlap->tokens);
    }
}

static void advance(CommonTokens *overlap)
{
    int id = flow_take(&overlap->pairs);
    ActionPair pair = *(const ActionPair *)intern_key(&overlap->pairs.keys, id);
    if (!bits_minus(overlap->tokens, overlap->pairs.sets.at[id], overlap->found, overlap->words))
        return;
    if (pending_pushes(pair.pendings[0]))
        run_side(overlap, pair, 0);
    else if (pending_pushes(pair.pendings[1]))
        run_side(overlap, pair, 1);
    else
        pop_both(overlap, pair);
}

SymbolId overlap_next(CommonTokens *overlap)
{
    while (budget_spend(overlap->budget, 2)) {
        if (overlap->endless)
            return OVERLAP_ENDLESS;
        SymbolId token = bits_next(overlap->unseen, overlap->words, 0);
        if (token >= 0) {
            bits_remove(overlap->unseen, token);
            return token;
        }
        if (overlap->pairs.todo.len == 0)
            return OVERLAP_NONE;
        advance(overlap);
    }
    return OVERLAP_UNKNOWN;
}
