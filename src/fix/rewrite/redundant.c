/* Deleting a rule, action and all, whose work another rule does just as well.
 *
 *     sum: '(' sum ')' { $$ = $2; } | product ;
 *     product: '(' sum ')' { $$ = $2; } | NUM ;
 *
 * The first rule has the symbols and the action of one further down, and the unit rules between
 * hand the value on as it is.  So each phrase keeps its value, whichever of the two the parser
 * took. */
#include "fix/actions/facts.h"
#include "fix/drop.h"
#include "fix/propose.h"

/* Within one nonterminal, it is the later of two equal rules that goes. */
static bool is_redundant(Fixer *fixer, RuleId id, IntVec *substitutes)
{
    Arena *arena = fixer->file->arena;
    const Grammar *grammar = fixer->file->written;
    const ActionCode *actions = stage_facts(fixer->stage)->actions;
    /* A rule for recovery is never one too many, since no sentence shows what it is for. */
    for (int i = 0; i < grammar->rules[id].length; i++)
        if (grammar->rules[id].rhs[i] == SYMBOL_ERROR)
            return false;
    IntVec below = {0}, units = {0}; /* Each nonterminal, and the unit rule that leads to it. */
    VEC_PUSH(arena, below, grammar->rules[id].lhs);
    VEC_PUSH(arena, units, NO_RULE);
    for (int s = 0; s < below.len; s++) {
        IdList rules = grammar_rules_of(grammar, below.at[s]);
        for (int r = 0; r < rules.len; r++) {
            const Rule *rule = &grammar->rules[rules.at[r]];
            if ((s > 0 || rules.at[r] < id) && rules_do_the_same(fixer->stage, id, rules.at[r])) {
                for (RuleId way = rules.at[r]; way != NO_RULE;
                     way = units.at[ids_find(&below, grammar->rules[way].lhs)])
                    ids_add(arena, substitutes, way);
                return true;
            }
            if (rules.at[r] != id && rule->length == 1 && !is_token(grammar, rule->rhs[0]) &&
                !rule->dprec && !rule->merge && actions[rules.at[r]].kind == CODE_COPY &&
                same_tag(grammar->symbols[rule->lhs].type, grammar->symbols[rule->rhs[0]].type) &&
                ids_add(arena, &below, rule->rhs[0]) == units.len)
                VEC_PUSH(arena, units, rules.at[r]);
        }
    }
    return false;
}

void propose_redundant(Fixer *fixer, const FixTarget *target, FixCandidates *out)
{
    Arena *arena = fixer->file->arena;
    const Tables *tables = fixer->stage->tables;
    FixCandidate candidate = {.method = "redundant", .keeps = -1, .reorders = true};
    IntVec rules = {0};
    for (int c = 0; c < target->conflicts.len; c++) {
        const Conflict *cell = &tables->conflicts[target->conflicts.at[c]];
        for (int i = 0; i < cell->nactions && cell->actions[0] != ACTION_SHIFT; i++)
            ids_add(arena, &rules, cell->actions[i]);
    }
    ids_sort(rules.at, rules.len);
    for (int i = 0; i < rules.len; i++)
        if (!tables->grammar->rules[rules.at[i]].syntax.midrule &&
            is_redundant(fixer, rules.at[i], &candidate.substitutes))
            VEC_PUSH(arena, candidate.dropped, rules.at[i]);
    if (!candidate.dropped.len || !write_deletion(arena, tables->grammar, &candidate))
        return;
    candidate.title = arena_printf(arena, "%s, since another rule does the same", candidate.title);
    VEC_PUSH(arena, *out, candidate);
}
