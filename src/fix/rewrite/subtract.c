#include "fix/rewrite/subtract.h"

#include "diagnose/names.h"
#include "fix/rewrite/contexts.h"
#include "fix/rewrite/rewrites.h"

enum { VARIANT_LIMIT = 24 };

typedef struct {
    RewritePlan *plan;
    RuleId loser;
    ContextClasses classes;
    IntVec *classes_of; /* By symbol; the first keeps the symbol. */
    int *depths;        /* By class: how many rules down the nearest removal lies. */
    SymbolId *symbols;  /* By class. */
} Subtraction;

static int count_removed(const Subtraction *subtraction, int class)
{
    const ContextClass *own = &subtraction->classes.at[class];
    int count = 0;
    for (int i = 0; i < grammar_rules_of(subtraction->plan->grammar, own->symbol).len; i++)
        count += own->fates[i] == FATE_REMOVED;
    return count;
}

/* The name stays with the class that is furthest from lacking anything, or else is used most. */
static bool deserves_name(const Subtraction *subtraction, int class, int rival)
{
    int deeper = subtraction->depths[class] - subtraction->depths[rival];
    return deeper ? deeper > 0
                  : subtraction->classes.at[class].size > subtraction->classes.at[rival].size;
}

static void find_depths(Subtraction *subtraction)
{
    int count = subtraction->classes.len, *depths = NEW_ARRAY(subtraction->plan->arena, int, count);
    for (int class = 0; class < count; class ++)
        depths[class] = count_removed(subtraction, class) ? 0 : count;
    for (bool changed = true; changed;) {
        changed = false;
        for (int class = count - 1; class >= 0; class --) {
            const ContextClass *own = &subtraction->classes.at[class];
            for (int i = 0; i < own->nchildren; i++) {
                if (own->children[i] == ANY_CLASS || depths[own->children[i]] + 1 >= depths[class])
                    continue;
                depths[class] = depths[own->children[i]] + 1;
                changed = true;
            }
        }
    }
    subtraction->depths = depths;
}

static Variant variant_lacking(const Subtraction *subtraction, SymbolId symbol)
{
    Arena *arena = subtraction->plan->arena;
    const Grammar *grammar = subtraction->plan->grammar;
    const Rule *loser = &grammar->rules[subtraction->loser];
    const char *name = symbol_name(grammar, symbol);
    SymbolId telling = loser->lhs;
    for (int i = loser->length - 1; i >= 0 && (symbol == loser->lhs || loser->length == 1); i--)
        if (!grammar->symbols[loser->rhs[i]].midrule &&
            (is_token(grammar, loser->rhs[i]) || telling == loser->lhs))
            telling = loser->rhs[i];
    Variant variant = {.base = symbol, .folded = NO_SYMBOL};
    if (telling == symbol)
        variant.name = join_words(arena, name, loser->length ? "other" : "nonempty", name);
    else
        variant.name = join_words(arena, name, join_words(arena, name, name, "no"),
                                  word_for(arena, grammar, telling));
    /* Classes are numbered from the start symbol down, so the first variant is an outermost one. */
    if (!subtraction->plan->variants.len)
        variant.comment = arena_printf(
            arena, "Like %s, less the %s that loses a conflict here.", name,
            loser->length && !loser->syntax.midrule
                ? symbols_text(arena, grammar, rule_tail(grammar, subtraction->loser, 0), 6)
            : loser->syntax.midrule
                ? "rule with a mid-rule action"
                : arena_printf(arena, "empty %s", symbol_name(grammar, loser->lhs)));
    return variant;
}

static void name_classes(Subtraction *subtraction)
{
    for (int class = 0; class < subtraction->classes.len; class ++) {
        IntVec *own = &subtraction->classes_of[subtraction->classes.at[class].symbol];
        VEC_PUSH(subtraction->plan->arena, *own, class);
        if (deserves_name(subtraction, class, own->at[0])) {
            VEC_LAST(*own) = own->at[0];
            own->at[0] = class;
        }
    }
    for (int class = 0; class < subtraction->classes.len; class ++) {
        SymbolId symbol = subtraction->classes.at[class].symbol;
        subtraction->symbols[class] =
            subtraction->classes_of[symbol].at[0] == class ? symbol
                                                           : plan_add_variant(
                                                                 subtraction->plan,
                                                                 variant_lacking(subtraction,
                                                                                 symbol));
    }
}

/* The rules of a class, by their place among the old ones.  One that it lacks has no host.  An idle
 * rule is not the business of this rewrite, so the old name keeps it; a variant needs no copy. */
static PlanRule *rules_of_class(const Subtraction *subtraction, int class)
{
    const RewritePlan *plan = subtraction->plan;
    const ContextClass *own = &subtraction->classes.at[class];
    IdList old = grammar_rules_of(plan->grammar, own->symbol);
    PlanRule *rules = NEW_ARRAY(plan->arena, PlanRule, old.len);
    const int *child = own->children;
    for (int r = 0; r < old.len; r++) {
        rules[r] = plan_copy_rule(plan, old.at[r], subtraction->symbols[class]);
        for (int i = 0; i < rules[r].nslots; i++)
            if (!is_token(plan->grammar, rules[r].slots[i].symbol) && *child++ != ANY_CLASS)
                rules[r].slots[i].symbol = subtraction->symbols[child[-1]];
        if (own->fates[r] == FATE_REMOVED ||
            (own->fates[r] == FATE_IDLE && rules[r].lhs != own->symbol))
            rules[r].host = NO_RULE;
    }
    return rules;
}

static bool is_common(PlanRule *const *rules, int nclasses, int r)
{
    for (int c = 0; c < nclasses; c++)
        if (rules[c][r].host == NO_RULE ||
            memcmp(rules[c][r].slots, rules[0][r].slots,
                   (size_t)rules[0][r].nslots * sizeof(PlanSlot)) != 0)
            return false;
    return true;
}

/* The symbol for the common rules, or NO_SYMBOL if it is simpler to repeat them. */
static SymbolId common_symbol(const Subtraction *subtraction, SymbolId symbol,
                              PlanRule *const *rules)
{
    RewritePlan *plan = subtraction->plan;
    const IntVec *classes = &subtraction->classes_of[symbol];
    int nrules = grammar_rules_of(plan->grammar, symbol).len, weight = 0;
    for (int r = 0; r < nrules; r++)
        if (is_common(rules, classes->len, r))
            weight += 1 + rules[0][r].nslots / 2 +
                      range_length(plan->grammar->rules[rules[0][r].host].syntax.action) / 20;
    for (int c = 1; c < classes->len && weight > 1; c++) {
        bool only_common = true;
        for (int r = 0; r < nrules; r++)
            only_common &= rules[c][r].host == NO_RULE || is_common(rules, classes->len, r);
        if (only_common)
            return subtraction->symbols[classes->at[c]];
    }
    const char *name = symbol_name(plan->grammar, symbol);
    if (classes->len < 2 || weight < 4)
        return NO_SYMBOL;
    return plan_add_variant(
        plan, (Variant){symbol, NO_SYMBOL, .name = join_words(plan->arena, name, "common", name)});
}

static void add_rules(const Subtraction *subtraction, SymbolId symbol)
{
    RewritePlan *plan = subtraction->plan;
    const IntVec *classes = &subtraction->classes_of[symbol];
    IdList old = grammar_rules_of(plan->grammar, symbol);
    PlanRule **rules = NEW_ARRAY(plan->arena, PlanRule *, classes->len);
    for (int c = 0; c < classes->len; c++)
        rules[c] = rules_of_class(subtraction, classes->at[c]);
    for (int r = 0; r < old.len && !classes->len; r++)
        VEC_PUSH(plan->arena, plan->rules, plan_copy_rule(plan, old.at[r], symbol));
    SymbolId common = classes->len > 1 ? common_symbol(subtraction, symbol, rules) : NO_SYMBOL;
    for (int c = 0; c < classes->len; c++) {
        for (int r = 0; r < old.len; r++) {
            PlanRule rule = rules[c][r];
            bool shared = common != NO_SYMBOL && is_common(rules, classes->len, r);
            rule.lhs = shared ? common : rule.lhs;
            if (rule.host != NO_RULE && (!shared || c == 0))
                VEC_PUSH(plan->arena, plan->rules, rule);
        }
        if (common != NO_SYMBOL && common != subtraction->symbols[classes->at[c]])
            VEC_PUSH(plan->arena, plan->rules,
                     plan_unit_rule(plan, subtraction->symbols[classes->at[c]], common));
    }
}

/* A rule cannot be had without its mid-rule action, so it goes where that goes. */
static void drop_hosts_of_action(const Subtraction *subtraction)
{
    RewritePlan *plan = subtraction->plan;
    SymbolId action = plan->grammar->rules[subtraction->loser].lhs;
    const IntVec *classes = &subtraction->classes_of[action];
    int kept = 0;
    for (int r = 0; r < plan->rules.len; r++) {
        bool lacks = false;
        for (int i = 0; i < plan->rules.at[r].nslots; i++)
            for (int c = 0; c < classes->len; c++)
                lacks |=
                    plan->rules.at[r].slots[i].symbol == subtraction->symbols[classes->at[c]] &&
                    count_removed(subtraction, classes->at[c]);
        if (!lacks)
            plan->rules.at[kept++] = plan->rules.at[r];
    }
    plan->rules.len = kept;
}

static const char *title_of(const Subtraction *subtraction)
{
    Arena *arena = subtraction->plan->arena;
    const Grammar *grammar = subtraction->plan->grammar;
    ItemId place = midrule_item(grammar, subtraction->loser);
    const char *rule =
        rule_quoted(arena, grammar, place < 0 ? subtraction->loser : grammar->items[place].rule);
    for (int r = 0; r < subtraction->plan->rules.len; r++) {
        const PlanRule *use = &subtraction->plan->rules.at[r];
        for (int i = 0; i < use->nslots && use->host != NO_RULE; i++)
            if (use->lhs < grammar->nsymbols && subtraction->classes_of[use->lhs].len == 1 &&
                use->slots[i].symbol >= grammar->nsymbols)
                return arena_printf(
                    arena, "take %s out of the '%s' in %s", rule,
                    symbol_name(grammar, plan_base(subtraction->plan, use->slots[i].symbol)),
                    rule_quoted(arena, grammar, use->host));
    }
    if (subtraction->plan->variants.len)
        return arena_printf(arena, "split '%s' to take %s out of the uses where it clashes",
                            symbol_name(grammar, subtraction->plan->variants.at[0].base), rule);
    return arena_printf(arena, "delete %s, which the parser never uses, and whatever needs it",
                        rule);
}

RewritePlan *plan_subtraction(Arena *arena, EditStage *stage, Moves moves, bool overrule,
                              Budget *budget)
{
    const Grammar *grammar = stage->grammar;
    Subtraction subtraction = {.loser = moves.at[0].action,
                               .classes =
                                   context_classes(arena, stage->tables, moves, overrule, budget)};
    if (!subtraction.classes.len)
        return NULL;
    RewritePlan *plan = subtraction.plan = plan_new(arena, stage);
    subtraction.classes_of = NEW_ARRAY(arena, IntVec, grammar->nsymbols);
    subtraction.symbols = NEW_ARRAY(arena, SymbolId, subtraction.classes.len);
    find_depths(&subtraction);
    name_classes(&subtraction);
    if (plan->variants.len > VARIANT_LIMIT)
        return NULL;
    plan->rules.len = 0;
    plan->removes_trees = true;
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++)
        if (!grammar->symbols[symbol].midrule)
            add_rules(&subtraction, symbol);
    if (grammar->rules[subtraction.loser].syntax.midrule)
        drop_hosts_of_action(&subtraction);
    plan->title = title_of(&subtraction);
    return plan;
}

void rewrite_subtract(const RewriteSite *site, RewritePlans *out)
{
    Moves here = {0};
    if (site->cell->actions[0] == site->rule)
        return;
    for (int i = 0; i < site->moves.len; i++)
        if (site->moves.at[i].state == site->cell->state)
            VEC_PUSH(site->arena, here, site->moves.at[i]);
    RewritePlan *plan =
        plan_subtraction(site->arena, site->stage, site->moves, false, site->budget);
    if (plan)
        VEC_PUSH(site->arena, *out, plan);
    if (here.len < site->moves.len &&
        (plan = plan_subtraction(site->arena, site->stage, here, false, site->budget)))
        VEC_PUSH(site->arena, *out, plan);
}
