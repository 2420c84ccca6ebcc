#include "diagnose/baseline/keys.h"

#include "diagnose/baseline/neighbours.h"
#include "diagnose/names.h"

const char baseline_reason[] = "in the baseline";

/* The length of a rule's line without its %dprec and %merge. */
static size_t bare_length(const char *line)
{
    const char *dprec = strstr(line, " %dprec "), *merge = strstr(line, " %merge <");
    return dprec ? (size_t)(dprec - line) : merge ? (size_t)(merge - line) : strlen(line);
}

Acceptance *acceptance_new(Arena *arena, const Grammar *grammar, const char *const *baseline,
                           int nbaseline)
{
    Acceptance *acceptance = NEW(arena, Acceptance);
    acceptance->baseline.arena = acceptance->settled.arena = acceptance->reasons.arena = arena;
    for (int i = 0; i < nbaseline; i++) {
        size_t length = strlen(baseline[i]), bare = bare_length(baseline[i]);
        intern(&acceptance->baseline, baseline[i], length, NULL);
        if (bare < length)
            intern(&acceptance->settled, baseline[i], bare, NULL);
    }
    for (RuleId rule = 0; rule < grammar->nrules_written; rule++) {
        const char *reason = grammar->rules[rule].accept;
        if (reason)
            intern(&acceptance->reasons, reason, strlen(reason), NULL);
    }
    acceptance->met = NEW_ARRAY(arena, atomic_bool, intern_count(&acceptance->reasons));
    return nbaseline || intern_count(&acceptance->reasons) ? acceptance : NULL;
}

const char *accepted_by_pragma(const Acceptance *acceptance, const Grammar *grammar, RuleId rule)
{
    ItemId host = midrule_item(grammar, rule);
    const char *reason = grammar->rules[host < 0 ? rule : grammar->items[host].rule].accept;
    int id = acceptance && reason ? intern_find(&acceptance->reasons, reason, strlen(reason)) : -1;
    if (id < 0)
        return NULL;
    acceptance->met[id] = true;
    return reason;
}

static const char *pragma_reason(const Acceptance *acceptance, Arena *scratch,
                                 const Grammar *grammar, const TreeDiff *diff)
{
    const char *first = NULL;
    IntVec parties = diff_parties(scratch, diff, grammar);
    for (int i = 0; i < parties.len; i++) {
        const char *reason = accepted_by_pragma(acceptance, grammar, parties.at[i]);
        first = first ? first : reason;
    }
    return first;
}

bool baseline_has(const Acceptance *acceptance, const char *line)
{
    return has_line(&acceptance->baseline, line);
}

bool is_unsettled(const Acceptance *acceptance, Arena *scratch, const Grammar *grammar, RuleId rule)
{
    if (rule == NO_RULE || !intern_count(&acceptance->settled))
        return false;
    const char *key = rule_key(scratch, grammar, rule);
    return intern_find(&acceptance->settled, key, bare_length(key)) >= 0 &&
           !baseline_has(acceptance, key);
}

static bool in_baseline(const Acceptance *acceptance, Arena *scratch, const Tables *tables,
                        const TreeDiff *diff)
{
    if (!intern_count(&acceptance->baseline) ||
        (!baseline_has(acceptance, fork_key(scratch, tables, diff)) &&
         !neighbour_is_listed(&acceptance->baseline, scratch, tables, diff)))
        return false;
    for (int side = 0; side < 2; side++)
        if (is_unsettled(acceptance, scratch, tables->grammar, merge_rule(diff->witness, side)))
            return false;
    for (int side = 0; side < 2; side++)
        for (int i = 0; i < diff->surplus[side].len; i++)
            if (!baseline_has(acceptance,
                              rule_key(scratch, tables->grammar, diff->surplus[side].at[i])))
                return false;
    return true;
}

const char *accepted_because(const Acceptance *acceptance, Arena *scratch, const Tables *tables,
                             const TreeDiff *diff)
{
    if (!acceptance)
        return NULL;
    const char *reason = pragma_reason(acceptance, scratch, tables->grammar, diff);
    if (reason)
        return reason;
    return in_baseline(acceptance, scratch, tables, diff) ? baseline_reason : NULL;
}

static const char *reason_for(const Acceptance *acceptance, Arena *scratch, const Tables *tables,
                              const Witness *witness)
{
    Arena *arena = arena_child(scratch);
    const char *reason =
        accepted_because(acceptance, arena, tables, diff_of(arena, tables->grammar, witness));
    arena_free(arena);
    return reason;
}

bool accepted_hook(const void *context, Arena *scratch, const Tables *tables,
                   const Witness *witness)
{
    return reason_for(context, scratch, tables, witness) != NULL;
}

bool pragma_hook(const void *context, Arena *scratch, const Tables *tables, const Witness *witness)
{
    const char *reason = reason_for(context, scratch, tables, witness);
    return reason && reason != baseline_reason;
}
