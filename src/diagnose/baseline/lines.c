#include "diagnose/baseline/lines.h"

#include "diagnose/names.h"

static const char choice_prefix[] = "choice ";
static const char rule_prefix[] = "rule ", settled_prefix[] = "settled ",
                  warning_prefix[] = "warning ";

static const char *pair_key(Arena *arena, const char *token, const char *one, const char *other)
{
    bool swap = strcmp(one, other) > 0;
    return arena_printf(arena, "on %s: %s  or  %s", token, swap ? other : one, swap ? one : other);
}

void cell_keys(Arena *arena, const Tables *tables, const Conflict *cell, Strings *lines)
{
    const Grammar *grammar = tables->grammar;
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

const char *warning_key(Arena *arena, Category category, const char *subject)
{
    return arena_printf(arena, "%s%s: %s", warning_prefix, category_info(category)->name, subject);
}

const char *choice_key(Arena *arena, const Grammar *grammar, Action taken, RuleId lost)
{
    return arena_printf(arena, "%s%s", choice_prefix, choice_name(arena, grammar, taken, lost));
}

const char *settled_key(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId token)
{
    return arena_printf(arena, "%s%s", settled_prefix,
                        resolution_name(arena, grammar, rule, token));
}

bool is_context_line(const char *line)
{
    return starts_with(line, rule_prefix) || starts_with(line, settled_prefix) ||
           starts_with(line, choice_prefix);
}

bool is_warning_line(const char *line)
{
    return starts_with(line, warning_prefix);
}

Category category_of_line(Arena *scratch, const char *line)
{
    const char *name = line + strlen(warning_prefix);
    return category_find(arena_strndup(scratch, name, strcspn(name, ":")));
}
