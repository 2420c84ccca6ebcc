#include "diagnose/baseline/neighbours.h"

/* The nonterminal leaf that begins with the token at the fork, or NO_SYMBOL. */
static SymbolId shared_phrase(const Grammar *grammar, const TreeDiff *diff)
{
    for (int i = 0; i < diff->nleaves; i++)
        if (diff->spans[i].begin == diff->witness->fork && !range_is_empty(diff->spans[i]))
            return is_token(grammar, diff->leaves[i]) ? NO_SYMBOL : diff->leaves[i];
    return NO_SYMBOL;
}

/* Some fork between these two actions is listed for the token. */
static bool lists_actions(const Interner *baseline, Arena *scratch, const Tables *tables,
                          const Conflict *cell, const Action *actions)
{
    if (!tables_allow(tables, cell->state, cell->token, actions[0]) ||
        !tables_allow(tables, cell->state, cell->token, actions[1]))
        return false;
    Strings keys = {0};
    cell_keys(scratch, tables, &(Conflict){cell->state, cell->token, actions, 2}, &keys);
    for (int i = 0; i < keys.len; i++)
        if (has_line(baseline, keys.at[i]))
            return true;
    return false;
}

bool neighbour_is_listed(const Interner *baseline, Arena *scratch, const Tables *tables,
                         const TreeDiff *diff)
{
    const Grammar *grammar = tables->grammar;
    const Witness *witness = diff->witness;
    const Conflict *own = &tables->conflicts[witness->conflict];
    Action actions[] = {MIN(witness->actions[0], witness->actions[1]),
                        MAX(witness->actions[0], witness->actions[1])};
    bool shifts = actions[0] == ACTION_SHIFT;
    SymbolId phrase = shared_phrase(grammar, diff);
    if (shifts && phrase == NO_SYMBOL)
        return false;
    for (int i = shifts; i < COUNT_OF(actions); i++)
        if (has_line(baseline, settled_key(scratch, grammar, actions[i], own->token)))
            return false;
    ConflictId end;
    for (ConflictId c = conflicts_of_state(tables, own->state, &end); c < end; c++) {
        const Conflict *cell = &tables->conflicts[c];
        if ((!shifts || bits_has(grammar_first(grammar, phrase), cell->token)) &&
            lists_actions(baseline, scratch, tables, cell, actions))
            return true;
    }
    return false;
}
