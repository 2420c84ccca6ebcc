#include "engines/strike.h"

#include "verify/recognise.h"
#include "verify/restrictions.h"

/* For deciding the rejects of all rules together.  A rule that is not reached is kept. */
static const int64_t REJECT_TICKS = 20000000;

typedef struct {
    Arena *arena;
    const Tables *tables;
    const Restrictions *restrictions;
    const bool *rejected; /* By rule. */
    VEC(Resolution) resolutions;
    int copied; /* How many of the old resolutions are among the new. */
} Striker;

static bool only_tokens(const Grammar *grammar, const Rule *rule)
{
    for (int i = 0; i < rule->length; i++)
        if (!is_token(grammar, rule->rhs[i]))
            return false;
    return true;
}

static bool *find_rejected_rules(Arena *scratch, const Restrictions *restrictions)
{
    const Grammar *grammar = restrictions->grammar;
    bool *rejected = NEW_ARRAY(scratch, bool, grammar->nrules);
    Budget budget = {.limit = REJECT_TICKS};
    for (RuleId r = 0; r < grammar->nrules; r++) {
        const Rule *rule = &grammar->rules[r];
        if (!only_tokens(grammar, rule))
            continue;
        Input input = input_new(scratch, restrictions, rule->rhs, rule->length, &budget);
        rejected[r] = input_rejects(&input, rule->lhs, 0, rule->length) && budget_spend(&budget, 0);
    }
    return rejected;
}

/* A reduction's lookahead follows both its rule's nonterminal and the symbol that led to the state.
 */
static const Word *strike_lookahead(Striker *striker, StateId state, const Reduction *reduction)
{
    const Restrictions *restrictions = striker->restrictions;
    const Grammar *grammar = restrictions->grammar;
    SymbolId last = striker->tables->states[state].symbol;
    Ban ban =
        ban_union(restrictions->bans, restrictions->follow[grammar->rules[reduction->rule].lhs],
                  last == NO_SYMBOL ? BAN_NONE : restrictions->follow[last]);
    const Word *struck = striker->rejected[reduction->rule] ? reduction->lookahead
                                                            : ban_outright(restrictions->bans, ban);
    if (!bits_meet(reduction->lookahead, struck, grammar->token_words))
        return reduction->lookahead;
    BITS_EACH (token, struck, grammar->token_words)
        if (bits_has(reduction->lookahead, token))
            VEC_PUSH(striker->arena, striker->resolutions,
                     (Resolution){state, token, reduction->rule, RESOLVED_SHIFT, 0});
    Word *lookahead = bits_new(striker->arena, grammar->token_words);
    bits_minus(lookahead, reduction->lookahead, struck, grammar->token_words);
    return lookahead;
}

static const State *strike_states(Striker *striker)
{
    const Tables *tables = striker->tables;
    State *states = COPY_ARRAY(striker->arena, tables->states, tables->nstates);
    for (StateId s = 0; s < tables->nstates; s++) {
        while (striker->copied < tables->nresolutions &&
               tables->resolutions[striker->copied].state == s)
            VEC_PUSH(striker->arena, striker->resolutions, tables->resolutions[striker->copied++]);
        Reduction *reductions =
            COPY_ARRAY(striker->arena, states[s].reductions, states[s].nreductions);
        for (int i = 0; i < states[s].nreductions; i++)
            reductions[i].lookahead = strike_lookahead(striker, s, &reductions[i]);
        states[s].reductions = reductions;
    }
    return states;
}

static int actions_left(const Tables *struck, const Conflict *conflict, Action *left)
{
    int count = 0;
    for (int i = 0; i < conflict->nactions; i++) {
        if (!tables_allow(struck, conflict->state, conflict->token, conflict->actions[i]))
            continue;
        if (left)
            left[count] = conflict->actions[i];
        count++;
    }
    return count;
}

static const Conflict *strike_conflicts(Arena *arena, const Tables *struck)
{
    Conflict *conflicts = COPY_ARRAY(arena, struck->conflicts, struck->nconflicts);
    for (Conflict *conflict = conflicts; conflict < conflicts + struck->nconflicts; conflict++) {
        int count = actions_left(struck, conflict, NULL);
        if (count >= 2 && count < conflict->nactions) {
            Action *left = NEW_ARRAY(arena, Action, count);
            conflict->nactions = actions_left(struck, conflict, left);
            conflict->actions = left;
        }
    }
    return conflicts;
}

const Tables *tables_strike(Arena *arena, const Tables *tables)
{
    if (!pragmas_restrict(tables->grammar))
        return tables;
    Arena *scratch = arena_child(arena);
    const Restrictions *restrictions = restrictions_new(scratch, tables->grammar);
    Striker striker = {arena, tables, restrictions,
                       .rejected = find_rejected_rules(scratch, restrictions)};
    Tables *struck = COPY_ARRAY(arena, tables, 1);
    struck->states = strike_states(&striker);
    struck->resolutions = striker.resolutions.at;
    struck->nresolutions = striker.resolutions.len;
    struck->conflicts = strike_conflicts(arena, struck);
    arena_free(scratch);
    return struck->nresolutions > tables->nresolutions ? struck : tables;
}

bool conflict_is_struck(const Tables *struck, ConflictId conflict)
{
    return actions_left(struck, &struck->conflicts[conflict], NULL) < 2;
}
