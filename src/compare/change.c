#include "compare/change.h"

#include "base/intern.h"

typedef struct {
    StateId old, new;
} StatePair;

typedef struct {
    Arena *arena;
    const Tables *old, *new;
    Change *change;
    SymbolId *old_symbols;                 /* By new symbol. */
    Word **old_contested, **new_contested; /* By state: the tokens to compare it on, or NULL. */
    bool *strange; /* By new conflict: some prefix leads to it and to no old one like it. */
    IntVec before, after;
} AutomatonWalk;

static void map_symbols(AutomatonWalk *walk)
{
    const Grammar *old = walk->old->grammar, *new = walk->new->grammar;
    Interner names = {.arena = walk->arena};
    SymbolId *owners = NEW_ARRAY(walk->arena, SymbolId, new->nsymbols);
    walk->old_symbols = NEW_ARRAY(walk->arena, SymbolId, new->nsymbols);
    for (SymbolId symbol = 0; symbol < new->nsymbols; symbol++) {
        const char *name = symbol_name(new, symbol);
        owners[intern(&names, name, strlen(name), NULL)] = symbol;
        walk->old_symbols[symbol] = NO_SYMBOL;
    }
    walk->change->symbols = NEW_ARRAY(walk->arena, SymbolId, old->nsymbols);
    for (SymbolId symbol = 0; symbol < old->nsymbols; symbol++) {
        const char *name = symbol_name(old, symbol);
        int id = intern_find(&names, name, strlen(name));
        walk->change->symbols[symbol] = id < 0 ? NO_SYMBOL : owners[id];
        if (id >= 0)
            walk->old_symbols[owners[id]] = symbol;
    }
}

static bool same_rule(const SymbolId *symbols, const Rule *old, const Rule *new)
{
    if (symbols[old->lhs] != new->lhs || old->length != new->length)
        return false;
    for (int i = 0; i < old->length; i++)
        if (symbols[old->rhs[i]] != new->rhs[i])
            return false;
    return true;
}

/* The new rules are some of the old, in the same order. */
static bool map_rules(AutomatonWalk *walk, const IntVec *dropped)
{
    const Grammar *old = walk->old->grammar, *new = walk->new->grammar;
    walk->change->rules = NEW_ARRAY(walk->arena, RuleId, old->nrules);
    RuleId next = 0;
    for (RuleId rule = 0; rule < old->nrules; rule++) {
        bool kept = next < new->nrules && !ids_have(dropped, rule) &&
                    same_rule(walk->change->symbols, &old->rules[rule], &new->rules[next]);
        walk->change->rules[rule] = kept ? next++ : NO_RULE;
    }
    return next == new->nrules;
}

static Word **contested_tokens(Arena *arena, const Tables *tables)
{
    Word **sets = NEW_ARRAY(arena, Word *, tables->nstates);
    for (int i = 0; i < tables->nconflicts + tables->nresolutions; i++) {
        int r = i - tables->nconflicts;
        StateId state = r < 0 ? tables->conflicts[i].state : tables->resolutions[r].state;
        if (!sets[state])
            sets[state] = bits_new(arena, tables->grammar->token_words);
        bits_add(sets[state], r < 0 ? tables->conflicts[i].token : tables->resolutions[r].token);
    }
    return sets;
}

static void list_actions(Arena *arena, const State *state, SymbolId token, IntVec *actions)
{
    actions->len = 0;
    if (bits_has(state->shifts, token))
        VEC_PUSH(arena, *actions, ACTION_SHIFT);
    for (int i = 0; i < state->nreductions; i++)
        if (bits_has(state->reductions[i].lookahead, token))
            VEC_PUSH(arena, *actions, state->reductions[i].rule);
}

/* The place of an old action among those of the new cell, or -1. */
static int place_after(const AutomatonWalk *walk, Action action)
{
    if (action == ACTION_SHIFT)
        return ids_find(&walk->after, ACTION_SHIFT);
    RuleId rule = walk->change->rules[action];
    return rule == NO_RULE ? -1 : ids_find(&walk->after, rule);
}

static void compare_cell(AutomatonWalk *walk, StatePair pair, SymbolId token)
{
    Change *change = walk->change;
    SymbolId new_token = change->symbols[token];
    list_actions(walk->arena, &walk->old->states[pair.old], token, &walk->before);
    walk->after.len = 0;
    if (new_token != NO_SYMBOL)
        list_actions(walk->arena, &walk->new->states[pair.new], new_token, &walk->after);

    int kept = 0;
    for (int i = 0; i < walk->before.len; i++) {
        Move move = {pair.old, token, walk->before.at[i]};
        int place = place_after(walk, move.action);
        kept += place >= 0;
        if (place < 0)
            VEC_PUSH(walk->arena, change->removed, move);
        if (i == 0 && place != 0)
            VEC_PUSH(walk->arena, change->turned, move);
        if (i == 0 && walk->after.len == 0)
            VEC_PUSH(walk->arena, change->emptied, move);
    }
    if (walk->before.len == 0 && walk->after.len > 0)
        VEC_PUSH(walk->arena, change->turned, (Move){pair.old, token, ACTION_SHIFT});
    if (walk->after.len < 2)
        return;
    ConflictId conflict = tables_conflict(walk->new, pair.new, new_token);
    if (kept < walk->after.len) {
        walk->strange[conflict] = true;
    } else {
        change->origins[conflict] = tables_conflict(walk->old, pair.old, token);
        change->remains[change->origins[conflict]] = true;
    }
}

static void compare_states(AutomatonWalk *walk, StatePair pair, Budget *budget)
{
    const Word *old = walk->old_contested[pair.old], *new = walk->new_contested[pair.new];
    if (old)
        BITS_EACH (token, old, walk->old->grammar->token_words) {
            compare_cell(walk, pair, token);
            budget_spend(budget, 5);
        }
    if (new)
        BITS_EACH (new_token, new, walk->new->grammar->token_words) {
            SymbolId token = walk->old_symbols[new_token];
            if (token != NO_SYMBOL && !(old && bits_has(old, token)))
                compare_cell(walk, pair, token);
        }
}

/* An LALR state is its items, so it has one partner at most, and need not be looked up twice. */
static void walk_states(AutomatonWalk *walk, Budget *budget)
{
    bool single = walk->old->type == LR_LALR && walk->new->type == LR_LALR;
    bool *paired = NEW_ARRAY(walk->arena, bool, walk->old->nstates);
    Map seen = {.arena = walk->arena};
    VEC(StatePair) pairs = {0};
    VEC_PUSH(walk->arena, pairs, (StatePair){0, 0});
    for (int i = 0; i < pairs.len && budget_spend(budget, 8); i++) {
        StatePair pair = pairs.at[i];
        const State *state = &walk->old->states[pair.old];
        compare_states(walk, pair, budget);
        budget_spend(budget, single ? state->ntransitions / 6 : 4 * state->ntransitions);
        for (int t = 0; t < state->ntransitions; t++) {
            Transition step = state->transitions[t];
            if ((single && paired[step.target]) || walk->change->symbols[step.symbol] == NO_SYMBOL)
                continue;
            StateId target = tables_goto(walk->new, pair.new, walk->change->symbols[step.symbol]);
            if (target == NO_STATE || ++*map_at(&seen, map_key(step.target, target)) > 0)
                continue;
            paired[step.target] = true;
            VEC_PUSH(walk->arena, pairs, (StatePair){step.target, target});
        }
    }
}

Change *change_between(Arena *arena, const Tables *old, const Tables *new, const IntVec *dropped,
                       Budget *budget)
{
    Change *change = NEW(arena, Change);
    AutomatonWalk walk = {.arena = arena, .old = old, .new = new, .change = change};
    map_symbols(&walk);
    budget_spend(budget, 8 * (int64_t)old->grammar->nsymbols + old->grammar->nrules);
    if (!map_rules(&walk, dropped))
        return NULL;
    walk.old_contested = contested_tokens(arena, old);
    walk.new_contested = contested_tokens(arena, new);
    walk.strange = NEW_ARRAY(arena, bool, new->nconflicts);
    change->remains = NEW_ARRAY(arena, bool, old->nconflicts);
    change->origins = NEW_ARRAY(arena, ConflictId, new->nconflicts);
    for (ConflictId c = 0; c < new->nconflicts; c++)
        change->origins[c] = NO_CONFLICT;
    walk_states(&walk, budget);
    for (ConflictId c = 0; c < new->nconflicts; c++)
        if (walk.strange[c])
            change->origins[c] = NO_CONFLICT;
    return change;
}

Sentence change_sentence(Arena *arena, const Change *change, Sentence sentence)
{
    SymbolId *tokens = NEW_ARRAY(arena, SymbolId, sentence.length);
    for (int i = 0; i < sentence.length; i++) {
        SymbolId token = change->symbols[sentence.tokens[i]];
        tokens[i] = token == NO_SYMBOL ? SYMBOL_UNDEFINED : token;
    }
    return (Sentence){tokens, sentence.length};
}
