#include "fix/rewrite/plan.h"

#include <ctype.h>
#include <strings.h>

/* The most rules that inlining may make of one. */
enum { COPY_LIMIT = 32 };

static PlanRule blank_rule(const RewritePlan *plan, SymbolId lhs, RuleId host, int nslots)
{
    return (PlanRule){lhs, host, NEW_ARRAY(plan->arena, PlanSlot, nslots), nslots,
                      .appended = NO_SYMBOL};
}

PlanRule plan_copy_rule(const RewritePlan *plan, RuleId host, SymbolId lhs)
{
    const Rule *old = &plan->grammar->rules[host];
    PlanRule rule = blank_rule(plan, lhs, host, old->length);
    for (int i = 0; i < old->length; i++)
        rule.slots[i] = (PlanSlot){old->rhs[i], NO_RULE};
    return rule;
}

PlanRule plan_unit_rule(const RewritePlan *plan, SymbolId lhs, SymbolId variant)
{
    PlanRule rule = blank_rule(plan, lhs, NO_RULE, 1);
    rule.slots[0] = (PlanSlot){variant, NO_RULE};
    return rule;
}

RewritePlan *plan_new(Arena *arena, EditStage *stage)
{
    const Grammar *grammar = stage->grammar;
    RewritePlan *plan = NEW(arena, RewritePlan);
    *plan = (RewritePlan){.arena = arena, .stage = stage, .grammar = grammar};
    for (RuleId id = 0; id < grammar->nrules; id++)
        if (!grammar->symbols[grammar->rules[id].lhs].midrule)
            VEC_PUSH(arena, plan->rules, plan_copy_rule(plan, id, grammar->rules[id].lhs));
    return plan;
}

SymbolId plan_add_variant(RewritePlan *plan, Variant variant)
{
    VEC_PUSH(plan->arena, plan->variants, variant);
    return plan_count_symbols(plan) - 1;
}

const Variant *plan_variant(const RewritePlan *plan, SymbolId symbol)
{
    int index = symbol - plan->grammar->nsymbols;
    return index < 0 ? NULL : &plan->variants.at[index];
}

SymbolId plan_base(const RewritePlan *plan, SymbolId symbol)
{
    return symbol < plan->grammar->nsymbols ? symbol : plan_variant(plan, symbol)->base;
}

int plan_count_symbols(const RewritePlan *plan)
{
    return plan->grammar->nsymbols + plan->variants.len;
}

static void add_slot(const RewritePlan *plan, const PlanRule *rule, int slot, IntVec *rhs,
                     int *places)
{
    if (places)
        places[slot] = rhs->len;
    if (rule->slots[slot].inlined != NO_RULE)
        ids_append(plan->arena, rhs, rule_tail(plan->grammar, rule->slots[slot].inlined, 0));
    else if (rule->slots[slot].symbol != NO_SYMBOL)
        VEC_PUSH(plan->arena, *rhs, rule->slots[slot].symbol);
}

IntVec plan_right_side(const RewritePlan *plan, const PlanRule *rule, int *places)
{
    IntVec rhs = {0};
    bool moves = rule->moved != rule->moved_before;
    for (int i = 0; i < rule->nslots; i++) {
        if (moves && i == rule->moved_before)
            add_slot(plan, rule, rule->moved, &rhs, places);
        if (!moves || i != rule->moved)
            add_slot(plan, rule, i, &rhs, places);
    }
    if (rule->appended != NO_SYMBOL)
        VEC_PUSH(plan->arena, rhs, rule->appended);
    return rhs;
}

bool plan_keeps_shape(const PlanRule *rule)
{
    for (int i = 0; i < rule->nslots; i++)
        if (rule->slots[i].symbol == NO_SYMBOL)
            return false;
    return rule->appended == NO_SYMBOL && rule->moved == rule->moved_before;
}

bool plan_is_twin_rule(const RewritePlan *plan, const PlanRule *rule)
{
    return rule->host != NO_RULE &&
           plan->grammar->rules[rule->host].lhs != plan_base(plan, rule->lhs);
}

const char *join_words(Arena *arena, const char *model, const char *first, const char *second)
{
    /* What is common to common_x is common_x2, which fresh_name makes of it. */
    if (strncasecmp(second, first, strlen(first)) == 0 && second == model)
        return second;
    bool has_lower = false, has_upper = false;
    for (const char *c = model; *c; c++) {
        has_lower |= islower((unsigned char)*c) != 0;
        has_upper |= c > model && isupper((unsigned char)*c);
    }
    if (strchr(model, '_') || !has_lower || !has_upper)
        return arena_printf(arena, "%s_%s", first, second);
    char *name = arena_printf(arena, "%s%s", first, second);
    name[0] = (char)(isupper((unsigned char)*model) ? toupper : tolower)((unsigned char)name[0]);
    name[strlen(first)] = (char)toupper((unsigned char)*second);
    for (char *mark; (mark = strchr(name + 1, '_')) && mark[1];) {
        memmove(mark, mark + 1, strlen(mark));
        *mark = (char)toupper((unsigned char)*mark);
    }
    return name;
}

const char *word_for(Arena *arena, const Grammar *grammar, SymbolId symbol)
{
    static const char marks[] = ",;:.()[]{}<>=+-*/|&!?";
    static const char *const words[] = {
        "comma",   "semicolon", "colon", "dot",  "paren",   "paren",  "bracket",
        "bracket", "brace",     "brace", "less", "greater", "equals", "plus",
        "minus",   "star",      "slash", "bar",  "and",     "not",    "question"};
    const char *name = grammar->symbols[symbol].identifier;
    if (!isalpha((unsigned char)*name)) {
        const char *mark = *name == '\'' && name[1] ? strchr(marks, name[1]) : NULL;
        if (*name && isalpha((unsigned char)name[1]) && strlen(name) == 3)
            return arena_strndup(arena, name + 1, 1);
        return mark ? words[mark - marks] : strcmp(name, "'\\n'") == 0 ? "newline" : "token";
    }
    char *word = arena_strdup(arena, name);
    for (char *c = word; *c && is_token(grammar, symbol); c++)
        *c = (char)tolower((unsigned char)*c);
    return word;
}

const char *without_optional_mark(Arena *arena, const char *name)
{
    static const char *const marks[] = {"optional", "opt", "maybe"};
    size_t size = strlen(name);
    for (int i = 0; i < COUNT_OF(marks); i++) {
        size_t length = strlen(marks[i]);
        if (size <= length + 1)
            continue;
        if (strncasecmp(name, marks[i], length) == 0 &&
            (name[length] == '_' || isupper((unsigned char)name[length])))
            return name + length + (name[length] == '_');
        const char *end = name + size - length;
        if (strcasecmp(end, marks[i]) == 0 && (end[-1] == '_' || isupper((unsigned char)*end)))
            return arena_strndup(arena, name, size - length - (end[-1] == '_'));
    }
    return NULL;
}

static Variant variant_without(const RewritePlan *plan, RuleId inlined)
{
    Arena *arena = plan->arena;
    const Rule *rule = &plan->grammar->rules[inlined];
    const char *name = symbol_name(plan->grammar, rule->lhs);
    const char *bare = without_optional_mark(arena, name);
    Variant variant = {.base = rule->lhs, .folded = NO_SYMBOL};
    if (rule->length) {
        variant.name = join_words(arena, name, "other", name);
        variant.comment = arena_printf(
            arena, "Any %s but %s.", name,
            symbols_text(arena, plan->grammar, rule_tail(plan->grammar, inlined, 0), 6));
    } else if (bare && grammar_find(plan->grammar, bare) == NO_SYMBOL &&
               isalpha((unsigned char)*bare)) {
        variant.name = bare;
    } else {
        variant.name = join_words(arena, name, "nonempty", bare ? bare : name);
    }
    return variant;
}

/* One alternative that is left over is inlined too, unless it is recursive or has much code. */
static bool is_worth_inlining(RewritePlan *plan, RuleId id)
{
    const Rule *rule = &plan->grammar->rules[id];
    for (int i = 0; i < rule->length; i++)
        if (rule->rhs[i] == rule->lhs || plan->grammar->symbols[rule->rhs[i]].midrule)
            return false;
    return stage_facts(plan->stage)->actions[id].kind <= (rule->length ? CODE_COPY : CODE_VALUE);
}

/* Add a copy of `rule` for each way to fill those of its slots that are among `uses`.  False if
 * there are too many.
 */
static bool add_copies(RewritePlan *plan, PlanRule rule, const IntVec *uses,
                       const PlanSlot *choices, int nchoices)
{
    IntVec slots = {0};
    int copies = 1;
    for (int slot = 0; rule.host != NO_RULE && slot < rule.nslots; slot++) {
        if (!ids_have(uses, plan->grammar->rules[rule.host].item + slot))
            continue;
        VEC_PUSH(plan->arena, slots, slot);
        copies *= nchoices;
        if (copies > MAX(COPY_LIMIT, nchoices))
            return false;
    }
    for (int number = 0; number < copies; number++) {
        PlanRule copy = rule;
        if (slots.len)
            copy.slots = COPY_ARRAY(plan->arena, rule.slots, rule.nslots);
        for (int i = slots.len - 1, rest = number; i >= 0; i--, rest /= nchoices)
            copy.slots[slots.at[i]] = choices[rest % nchoices];
        VEC_PUSH(plan->arena, plan->rules, copy);
    }
    return true;
}

bool plan_inline(RewritePlan *plan, const IntVec *rules, const IntVec *uses)
{
    Arena *arena = plan->arena;
    SymbolId symbol = plan->grammar->rules[rules->at[0]].lhs, rest = NO_SYMBOL;
    IdList all = grammar_rules_of(plan->grammar, symbol);
    VEC(PlanSlot) choices = {0};
    for (int i = 0; i < all.len; i++)
        if (ids_have(rules, all.at[i]) ||
            (all.len == rules->len + 1 && is_worth_inlining(plan, all.at[i])))
            VEC_PUSH(arena, choices, (PlanSlot){NO_SYMBOL, all.at[i]});
    if (choices.len < all.len) {
        rest = plan_add_variant(plan, variant_without(plan, rules->at[0]));
        VEC_PUSH(arena, choices, (PlanSlot){rest, NO_RULE});
    }
    PlanRules before = plan->rules;
    plan->rules = (PlanRules){0};
    for (int i = 0; i < before.len; i++) {
        PlanRule rule = before.at[i];
        if (rule.lhs == symbol && rest != NO_SYMBOL && !ids_have(rules, rule.host))
            rule.lhs = rest;
        if (!add_copies(plan, rule, uses, choices.at, choices.len))
            return false;
    }
    if (rest != NO_SYMBOL)
        VEC_PUSH(arena, plan->rules, plan_unit_rule(plan, symbol, rest));
    return true;
}
