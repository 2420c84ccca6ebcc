#include "fix/rewrite/tally.h"

#include "fix/stage.h"

enum { ANY_NUMBER = INT32_MAX };

bool conflict_is_hard(const Tables *tables, const Conflict *cell)
{
    const Grammar *grammar = tables->grammar;
    bool hard =
        cell->actions[0] != ACTION_SHIFT || grammar->symbols[cell->token].identifier[0] == '$';
    for (int i = 1; i < cell->nactions; i++)
        hard |= grammar->symbols[grammar->rules[cell->actions[i]].lhs].midrule;
    return hard;
}

bool conflict_is_dangling(const Tables *tables, const Conflict *cell)
{
    const Grammar *grammar = tables->grammar;
    const State *state = &tables->states[cell->state];
    const Rule *rule = &grammar->rules[cell->actions[1]];
    if (conflict_is_hard(tables, cell) || rule->length < 2 ||
        rule->rhs[rule->length - 1] != rule->lhs)
        return false;
    for (int i = 0; i < state->nkernel; i++) {
        const Rule *longer = &grammar->rules[grammar->items[state->kernel[i]].rule];
        if (longer->lhs == rule->lhs && item_dot(grammar, state->kernel[i]) == rule->length &&
            longer->length > rule->length + 1 && longer->rhs[rule->length] == cell->token)
            return true;
    }
    return false;
}

static uint64_t kind_of(const Tables *tables, const Conflict *cell, RuleId origin, SymbolId token)
{
    return map_key(origin, 2 * token + conflict_is_hard(tables, cell));
}

/* A rewrite may copy a state, and with it a conflict that is not its business.  But where only some
 * conflicts of a kind are to go, the others have to be counted. */
ConflictAllowance allowance_new(Arena *arena, const Tables *tables, IdList targets)
{
    ConflictAllowance allowance = {tables->grammar, {.arena = arena}};
    for (int pass = 0; pass < 2; pass++)
        for (ConflictId c = 0; c < tables->nconflicts; c++) {
            const Conflict *cell = &tables->conflicts[c];
            if ((ids_search(targets, c) >= 0) != (pass == 0))
                continue;
            for (int i = 1; i < cell->nactions; i++) {
                int32_t *count = map_at(&allowance.allowed,
                                        kind_of(tables, cell, cell->actions[i], cell->token));
                *count = pass == 0                            ? 0
                         : *count < 0 || *count == ANY_NUMBER ? ANY_NUMBER
                                                              : *count + 1;
            }
        }
    return allowance;
}

ConflictTally tally_conflicts(Arena *arena, const ConflictAllowance *allowance,
                              const Tables *tables, const RuleId *origins)
{
    const SymbolId *tokens = symbols_by_name(arena, tables->grammar, allowance->grammar);
    Map counts = {.arena = arena};
    IntVec cells[2] = {0}, rules[2] = {0};
    for (int pass = 0; pass < 2; pass++)
        for (ConflictId c = 0; c < tables->nconflicts; c++) {
            const Conflict *cell = &tables->conflicts[c];
            bool soft = !conflict_is_hard(tables, cell), open = false;
            for (int i = 1; i < cell->nactions; i++) {
                uint64_t kind =
                    kind_of(tables, cell, origins[cell->actions[i]], tokens[cell->token]);
                if (pass == 0) {
                    ++*map_at(&counts, kind);
                } else if (map_get(&counts, kind) >= map_get(&allowance->allowed, kind)) {
                    ids_add(arena, &rules[soft], origins[cell->actions[i]]);
                    open = true;
                }
            }
            if (open)
                VEC_PUSH(arena, cells[soft], c);
        }
    ids_append(arena, &cells[0], ids_of(&cells[1]));
    return (ConflictTally){cells[0], rules[0].len, rules[1].len};
}
