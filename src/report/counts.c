#include "report/counts.h"

#include "base/intern.h"
#include "grammar/scannerless/lower.h"

#include <stdlib.h>

int count_rules(const Grammar *grammar)
{
    int count = 0;
    for (RuleId rule = 1; rule < grammar->nrules; rule++)
        count += written_rule(grammar, rule) != NO_RULE;
    return count;
}

int count_conflicts(const Analysis *analysis)
{
    if (!analysis->tables || is_scannerless(analysis->grammar))
        return 0;
    return analysis->tables->nconflicts;
}

bool has_undecided(const Analysis *analysis)
{
    for (ConflictId id = 0; analysis->tables && id < analysis->tables->nconflicts; id++)
        if (conflict_is_doubtful(&analysis->outcomes[id]))
            return true;
    return analysis->verdict == VERDICT_UNDECIDED;
}

IntVec harmless_rules(Arena *arena, const Analysis *analysis)
{
    const Grammar *grammar = analysis->grammar;
    IntVec rules = {0};
    for (RuleId rule = 1; rule < grammar->nrules; rule++) {
        if (bits_has(analysis->filter->harmless, rule) && written_rule(grammar, rule) != NO_RULE)
            VEC_PUSH(arena, rules, written_rule(grammar, rule));
    }
    ids_sort(rules.at, rules.len);
    return rules;
}

static int compare_groups(const void *left, const void *right)
{
    const ConflictGroup *a = left, *b = right;
    if (a->range.begin != b->range.begin)
        return a->range.begin - b->range.begin;
    return a->conflicts.at[0] - b->conflicts.at[0];
}

const char *proof_of(Arena *arena, const ConflictResult *outcome)
{
    return arena_printf(arena, "%s [%s%s]", outcome->proof, outcome->engine,
                        outcome->certified ? ", certified" : "");
}

ConflictGroups group_conflicts(Arena *arena, const Analysis *analysis, Verdict verdict)
{
    ConflictGroups groups = {0};
    VEC_RESERVE(arena, groups, 1);
    Interner proofs = {.arena = arena};
    Map places = {.arena = arena};
    for (ConflictId id = 0; id < count_conflicts(analysis); id++) {
        const ConflictResult *outcome = &analysis->outcomes[id];
        if (outcome->verdict != verdict)
            continue;
        Range range = conflict_range(analysis->tables, id);
        const char *proof =
            outcome->proof && verdict == VERDICT_HARMLESS ? proof_of(arena, outcome) : NULL;
        int32_t reason = proof ? intern(&proofs, proof, strlen(proof), NULL) : -1;
        int32_t *index = map_at(&places, map_key(range.begin, reason));
        if (*index < 0) {
            *index = groups.len;
            VEC_PUSH(arena, groups, (ConflictGroup){.range = range, .proof = proof});
        }
        VEC_PUSH(arena, groups.at[*index].conflicts, id);
    }
    qsort(groups.at, groups.len, sizeof *groups.at, compare_groups);
    return groups;
}
