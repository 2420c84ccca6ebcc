#include "fix/rewrite/subtract.h"

#include "diagnose/names.h"

#include "fix/rewrite/rewrites.h"

enum { VARIANT_LIMIT = 48, LONGEST_PHRASE = 40 };

typedef struct {
    RewritePlan *plan;
    RuleId loser;
    ContextClasses classes;
    IntVec *classes_of;     /* By symbol; the first keeps the symbol. */
    int *depths;            /* By class: how many rules down the nearest removal lies. */
    const bool *productive; /* By class: it has a phrase left. */
    RuleId *lacks;          /* By class: the rule that is removed there. */
    SymbolId *symbols;      /* By class. */
} Subtraction;

static int count_removed(const Subtraction *subtraction, int class)
{
    const ContextClass *own = &subtraction->classes.at[class];
    int count = 0;
    for (int i = 0; i < grammar_rules_of(subtraction->plan->grammar, own->symbol).len; i++)
        count += own->fates[i] == FATE_REMOVED;
    return count;
}

/* The name stays with the class that is the start symbol, or else is furthest from lacking
 * anything, or else is used most. */
static bool deserves_name(const Subtraction *subtraction, int class, int rival)
{
    int start = subtraction->classes.at[0].children[0];
    if (class == start || rival == start)
        return class == start;
    if (subtraction->productive[class] != subtraction->productive[rival])
        return subtraction->productive[class];
    int deeper = subtraction->depths[class] - subtraction->depths[rival];
    return deeper ? deeper > 0
                  : subtraction->classes.at[class].size > subtraction->classes.at[rival].size;
}

/* A rule goes too if one of its nonterminals is left with no phrase.  Returns which classes have
 * some. */
static const bool *remove_barren_rules(const Subtraction *subtraction)
{
    const Grammar *grammar = subtraction->plan->grammar;
    bool *productive = NEW_ARRAY(subtraction->plan->arena, bool, subtraction->classes.len);
    for (bool changed = true, last = false; changed || !last;) {
        last = !changed;
        changed = false;
        for (int class = subtraction->classes.len - 1; class >= 0; class --) {
            const ContextClass *own = &subtraction->classes.at[class];
            IdList rules = grammar_rules_of(grammar, own->symbol);
            const int *child = own->children;
            for (int r = 0; r < rules.len && (last || !productive[class]); r++) {
                const Rule *rule = &grammar->rules[rules.at[r]];
                bool whole = own->fates[r] != FATE_REMOVED;
                for (int i = 0; i < rule->length; i++)
                    if (!is_token(grammar, rule->rhs[i]) && *child++ != ANY_CLASS)
                        whole &= productive[child[-1]];
                if (last && !whole)
                    own->fates[r] = FATE_REMOVED;
                if (whole && own->fates[r] == FATE_KEPT && !productive[class])
                    changed = productive[class] = true;
            }
        }
    }
    return productive;
}

static void find_depths(Subtraction *subtraction)
{
    const Grammar *grammar = subtraction->plan->grammar;
    const bool *productive = subtraction->productive = remove_barren_rules(subtraction);
    int count = subtraction->classes.len, *depths = NEW_ARRAY(subtraction->plan->arena, int, count);
    subtraction->lacks = NEW_ARRAY(subtraction->plan->arena, RuleId, count);
    for (int class = 0; class < count; class ++) {
        const ContextClass *own = &subtraction->classes.at[class];
        IdList rules = grammar_rules_of(grammar, own->symbol);
        depths[class] = count;
        subtraction->lacks[class] = subtraction->loser;
        for (int r = rules.len - 1; r >= 0; r--)
            if (own->fates[r] == FATE_REMOVED &&
                (depths[class] || subtraction->lacks[class] != subtraction->loser)) {
                depths[class] = 0;
                subtraction->lacks[class] = rules.at[r];
            }
    }
    for (bool changed = true; changed;) {
        changed = false;
        for (int class = count - 1; class >= 0; class --) {
            const ContextClass *own = &subtraction->classes.at[class];
            for (const int *child = own->children; child < own->children + own->nchildren;
                 child++) {
                if (*child == ANY_CLASS || !productive[*child] ||
                    depths[*child] + 1 >= depths[class])
                    continue;
                depths[class] = depths[*child] + 1;
                subtraction->lacks[class] = subtraction->lacks[*child];
                changed = true;
            }
        }
    }
    subtraction->depths = depths;
}

static Variant variant_lacking(const Subtraction *subtraction, int class)
{
    Arena *arena = subtraction->plan->arena;
    const Grammar *grammar = subtraction->plan->grammar;
    SymbolId symbol = subtraction->classes.at[class].symbol;
    const Rule *lacked = &grammar->rules[subtraction->lacks[class]];
    const char *name = symbol_name(grammar, symbol);
    SymbolId telling = lacked->lhs;
    for (int i = lacked->length - 1; i >= 0 && (symbol == lacked->lhs || lacked->length == 1); i--)
        if (!grammar->symbols[lacked->rhs[i]].midrule &&
            (is_token(grammar, lacked->rhs[i]) || telling == lacked->lhs))
            telling = lacked->rhs[i];
    Variant variant = {.base = symbol, .folded = NO_SYMBOL};
    if (telling == symbol)
        variant.name = join_words(arena, name, lacked->length ? "other" : "nonempty", name);
    else
        variant.name = join_words(arena, name, join_words(arena, name, name, "no"),
                                  word_for(arena, grammar, telling));
    IntVec shown = {0};
    for (int i = 0; i < lacked->length; i++)
        if (!grammar->symbols[lacked->rhs[i]].midrule)
            VEC_PUSH(arena, shown, lacked->rhs[i]);
    /* Classes are numbered from the start symbol down, so the first variant is an outermost one. */
    if (subtraction->plan->variants.len)
        return variant;
    const char *phrase = shown.len
                             ? symbols_text(arena, grammar, ids_of(&shown), 6)
                             : arena_printf(arena, "empty %s", symbol_name(grammar, lacked->lhs));
    variant.comment =
        arena_printf(arena, "Like %s, less the %s that loses a conflict here.", name,
                     lacked->syntax.midrule || strlen(phrase) > LONGEST_PHRASE ? "phrase" : phrase);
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
                                                                                 class));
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

static const char *title_of(const Subtraction *subtraction, bool with_idle)
{
    Arena *arena = subtraction->plan->arena;
    const Grammar *grammar = subtraction->plan->grammar;
    SymbolId split = NO_SYMBOL;
    for (int class = subtraction->classes.len - 1; class >= 0; class --)
        if (subtraction->productive[class] && subtraction->symbols[class] >= grammar->nsymbols)
            split = subtraction->classes.at[class].symbol;
    RuleId gone = split == NO_SYMBOL ? subtraction->lacks[0] : subtraction->loser;
    ItemId place = midrule_item(grammar, gone);
    const char *rule = rule_quoted(arena, grammar, place < 0 ? gone : grammar->items[place].rule);
    if (split == NO_SYMBOL)
        return arena_printf(arena, "delete %s%s the parser never uses, and whatever needs %s", rule,
                            with_idle ? " and other rules that" : ", which",
                            with_idle ? "them" : "it");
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
    return arena_printf(arena, "split '%s' to take %s out of the uses where it clashes",
                        symbol_name(grammar, split), rule);
}

RewritePlan *plan_subtraction(Arena *arena, EditStage *stage, Moves moves, SubtractionKind kind,
                              Budget *budget)
{
    const Grammar *grammar = stage->grammar;
    Subtraction subtraction = {.loser = moves.at[0].action,
                               .classes =
                                   context_classes(arena, stage->tables, moves, kind, budget)};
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
    plan->title = title_of(&subtraction, kind == SUBTRACT_WITH_IDLE);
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
        plan_subtraction(site->arena, site->stage, site->moves, SUBTRACT_LOSER, site->budget);
    if (plan)
        VEC_PUSH(site->arena, *out, plan);
    if (here.len < site->moves.len &&
        (plan = plan_subtraction(site->arena, site->stage, here, SUBTRACT_LOSER, site->budget)))
        VEC_PUSH(site->arena, *out, plan);
}

void rewrite_subtract_with_idle(const RewriteSite *site, RewritePlans *out)
{
    RewritePlan *plan = site->cell->actions[0] == site->rule
                            ? NULL
                            : plan_subtraction(site->arena, site->stage, site->moves,
                                               SUBTRACT_WITH_IDLE, site->budget);
    if (plan)
        VEC_PUSH(site->arena, *out, plan);
}

static bool have_one_origin(const State *one, const State *other)
{
    return ids_equal((IdList){one->predecessors, one->npredecessors},
                     (IdList){other->predecessors, other->npredecessors});
}

/* Where one keyword loses as a name others often do, and one variant can serve for them all. */
void rewrite_subtract_siblings(const RewriteSite *site, RewritePlans *out)
{
    const Tables *tables = site->stage->tables;
    const Rule *rules = tables->grammar->rules;
    Moves moves = {0};
    VEC_PUSH(site->arena, moves, site->moves.at[0]);
    bool several = false;
    if (site->cell->actions[0] == site->rule || rules[site->rule].length != 1)
        return;
    for (const Conflict *cell = tables->conflicts; cell < tables->conflicts + tables->nconflicts;
         cell++)
        for (int i = 1; i < cell->nactions && cell->actions[0] != ACTION_SHIFT; i++) {
            RuleId rule = cell->actions[i];
            if (rules[rule].lhs != rules[site->rule].lhs || rules[rule].length != 1 ||
                !have_one_origin(&tables->states[cell->state], &tables->states[site->cell->state]))
                continue;
            VEC_PUSH(site->arena, moves, (Move){cell->state, cell->token, rule});
            several |= rule != site->rule;
        }
    RewritePlan *plan =
        several ? plan_subtraction(site->arena, site->stage, moves, SUBTRACT_LOSER, site->budget)
                : NULL;
    if (!plan)
        return;
    plan->title = arena_printf(site->arena, "%s; likewise its siblings", plan->title);
    VEC_PUSH(site->arena, *out, plan);
}
