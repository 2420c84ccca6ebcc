#include "diagnose/baseline/keys.h"

#include "diagnose/names.h"

#include <stdlib.h>

const char baseline_reason[] = "in the baseline";
static const char rule_prefix[] = "rule ";

static const char *pair_key(Arena *arena, const char *token, const char *one, const char *other)
{
    bool swap = strcmp(one, other) > 0;
    return arena_printf(arena, "on %s: %s  or  %s", token, swap ? other : one, swap ? one : other);
}

void conflict_keys(Arena *arena, const Tables *tables, ConflictId conflict, Strings *lines)
{
    const Grammar *grammar = tables->grammar;
    const Conflict *cell = &tables->conflicts[conflict];
    Strings items = {0};
    int nshifts = 0;
    for (int i = 0; i < cell->nactions; i++) {
        if (cell->actions[i] != ACTION_SHIFT) {
            const Rule *rule = &grammar->rules[cell->actions[i]];
            VEC_PUSH(arena, items, item_name(arena, grammar, rule->item + rule->length));
            continue;
        }
        const State *target = &tables->states[tables_goto(tables, cell->state, cell->token)];
        for (; nshifts < target->nkernel; nshifts++)
            VEC_PUSH(arena, items, item_name(arena, grammar, target->kernel[nshifts] - 1));
    }
    const char *token = symbol_name(grammar, cell->token);
    for (int i = nshifts; i < items.len; i++)
        for (int j = 0; j < i; j++)
            VEC_PUSH(arena, *lines, pair_key(arena, token, items.at[i], items.at[j]));
}

const char *fork_key(Arena *arena, const Tables *tables, const TreeDiff *diff)
{
    const Grammar *grammar = tables->grammar;
    SymbolId token = tables->conflicts[diff->witness->conflict].token;
    return pair_key(arena, symbol_name(grammar, token), item_name(arena, grammar, diff->forks[0]),
                    item_name(arena, grammar, diff->forks[1]));
}

/* With what settles its ambiguities, since taking that away makes new ones. */
const char *rule_key(Arena *arena, const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    Text key = {.arena = arena};
    text_printf(&key, "%s%s", rule_prefix, rule_name(arena, grammar, id));
    if (rule->dprec)
        text_printf(&key, " %%dprec %d", rule->dprec);
    if (rule->merge)
        text_printf(&key, " %%merge <%s>", rule->merge);
    return text_string(&key);
}

/* The length of a rule's line without those. */
static size_t bare_length(const char *line)
{
    const char *dprec = strstr(line, " %dprec "), *merge = strstr(line, " %merge <");
    return dprec ? (size_t)(dprec - line) : merge ? (size_t)(merge - line) : strlen(line);
}

const char *warning_key(Arena *arena, Category category, const char *subject)
{
    return arena_printf(arena, "warning %s: %s", category_info(category)->name, subject);
}

bool is_rule_key(const char *line)
{
    return starts_with(line, rule_prefix);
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
    ItemId host = rule < grammar->nrules ? midrule_item(grammar, rule) : -1;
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
    return intern_find(&acceptance->baseline, line, strlen(line)) >= 0;
}

/* The rule had a %dprec or %merge, and that has changed. */
static bool is_unsettled(const Acceptance *acceptance, Arena *scratch, const Grammar *grammar,
                         RuleId rule)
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
        !baseline_has(acceptance, fork_key(scratch, tables, diff)))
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

bool accepted_hook(const void *context, Arena *scratch, const Tables *tables,
                   const Witness *witness)
{
    Arena *arena = arena_child(scratch);
    const TreeDiff *diff = diff_of(arena, tables->grammar, witness);
    bool accepted = accepted_because(context, arena, tables, diff) != NULL;
    arena_free(arena);
    return accepted;
}
