#include "lr/tables.h"

ConflictCounts tables_count_conflicts(const Tables *tables)
{
    if (tables->counts)
        return *tables->counts;
    ConflictCounts counts = {0};
    for (ConflictId c = 0; c < tables->nconflicts; c++) {
        int shifts = tables->conflicts[c].actions[0] == ACTION_SHIFT;
        counts.shift_reduce += shifts;
        counts.reduce_reduce += tables->conflicts[c].nactions - shifts - 1;
    }
    for (int i = 0; i < tables->nresolutions; i++)
        counts.reduce_reduce += tables->resolutions[i].overruled;
    return counts;
}

bool tables_allow(const Tables *tables, StateId state, SymbolId token, Action action)
{
    const Word *tokens = action == ACTION_SHIFT ? tables->states[state].shifts
                                                : tables_lookahead(tables, state, action);
    return tokens && bits_has(tokens, token);
}

/* The first conflict that is not before that cell. */
static ConflictId conflict_from(const Tables *tables, StateId state, SymbolId token)
{
    int low = 0, high = tables->nconflicts;
    while (low < high) {
        int middle = low + (high - low) / 2;
        const Conflict *conflict = &tables->conflicts[middle];
        if (conflict->state < state || (conflict->state == state && conflict->token < token))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

ConflictId tables_conflict(const Tables *tables, StateId state, SymbolId token)
{
    ConflictId id = conflict_from(tables, state, token);
    bool found = id < tables->nconflicts && tables->conflicts[id].state == state &&
                 tables->conflicts[id].token == token;
    return found ? id : NO_CONFLICT;
}

ConflictId conflicts_of_state(const Tables *tables, StateId state, ConflictId *end)
{
    ConflictId first = conflict_from(tables, state, 0);
    for (*end = first; *end < tables->nconflicts && tables->conflicts[*end].state == state;)
        ++*end;
    return first;
}

int resolutions_of_state(const Tables *tables, StateId state, int *end)
{
    int low = 0;
    for (int high = tables->nresolutions; low < high;) {
        int middle = low + (high - low) / 2;
        if (tables->resolutions[middle].state < state)
            low = middle + 1;
        else
            high = middle;
    }
    for (*end = low; *end < tables->nresolutions && tables->resolutions[*end].state == state;)
        ++*end;
    return low;
}

bool precedence_resolves(const Grammar *grammar, RuleId rule, SymbolId token, Resolved *as)
{
    int reduce = rule_precedence(grammar, rule), shift = grammar->symbols[token].precedence;
    Assoc assoc = grammar->symbols[token].assoc;
    if (reduce == 0 || shift == 0 || (reduce == shift && assoc == ASSOC_PRECEDENCE))
        return false;
    if (reduce != shift)
        *as = reduce > shift ? RESOLVED_REDUCE : RESOLVED_SHIFT;
    else if (assoc != ASSOC_NONASSOC)
        *as = assoc == ASSOC_LEFT ? RESOLVED_REDUCE : RESOLVED_SHIFT;
    else
        *as = RESOLVED_ERROR;
    return true;
}
