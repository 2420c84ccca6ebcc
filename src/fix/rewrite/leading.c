/* Splitting what follows a reduction by its first token, so that subtraction has a use to work on.
 *
 * Say that `kind: NAME` loses to another rule before '(' and wins before '*'.  Both can begin a
 * declarator, so the one use of `kind` cannot do without it:
 *
 *     decl: kind declarator ;                  decl: kind paren_declarator
 *     declarator: '(' NAME ')' | '*' NAME ;        | kind declarator_no_paren ;
 *
 * Now the first use can.  Each old tree has just one counterpart, since a phrase either is empty,
 * or begins with one of the tokens in dispute, or begins with another. */
#include "fix/rewrite/marker.h"
#include "fix/rewrite/rewrites.h"
#include "fix/rewrite/tally.h"

enum { VARIANT_LIMIT = 64, COPY_LIMIT = 400 };

/* The ways in which a phrase can begin.  A variant has those phrases of its base that begin in one.
 */
enum { BEGINS_OTHER = 1, BEGINS_LOST = 2, BEGINS_EMPTY = 4, BEGINS_ANY = 7 };

typedef struct {
    RewritePlan *plan;
    const RewriteSite *site;
    Word *lost; /* The tokens on which the rule loses. */

    IntVec uses; /* The items after which the rest of the rule is to be split. */
    IntVec ways; /* By variant. */
    /* Each rule is written once, and unit rules join the variants.  Otherwise a variant has copies,
     * which leaves the other uses of its base as they are. */
    bool partition;
} LeadingSplit;

static int ways_of(const LeadingSplit *split, SymbolId symbol)
{
    const Grammar *grammar = split->plan->grammar;
    if (symbol >= grammar->nsymbols)
        return split->ways.at[symbol - grammar->nsymbols];
    if (is_token(grammar, symbol))
        return bits_has(split->lost, symbol) ? BEGINS_LOST : BEGINS_OTHER;
    const Word *first = grammar_first(grammar, symbol);
    return (bits_meet(first, split->lost, grammar->token_words) ? BEGINS_LOST : 0) |
           (bits_subset(first, split->lost, grammar->token_words) ? 0 : BEGINS_OTHER) |
           (grammar->nullable[symbol] ? BEGINS_EMPTY : 0);
}

static int ways_of_tail(const LeadingSplit *split, const PlanRule *rule, int from)
{
    int ways = BEGINS_EMPTY;
    for (int i = from; i < rule->nslots && (ways & BEGINS_EMPTY); i++)
        ways = (ways & ~BEGINS_EMPTY) | ways_of(split, rule->slots[i].symbol);
    return ways;
}

static Variant variant_beginning(const LeadingSplit *split, SymbolId base, int way)
{
    Arena *arena = split->plan->arena;
    const Grammar *grammar = split->plan->grammar;
    const char *name = symbol_name(grammar, base);
    Variant variant = {.base = base, .folded = NO_SYMBOL};
    IntVec tokens = {0};
    BITS_EACH (token, split->lost, grammar->token_words)
        if (bits_has(grammar_first(grammar, base), token))
            VEC_PUSH(arena, tokens, token);
    if (way == BEGINS_EMPTY || ways_of(split, base) == (way | BEGINS_EMPTY)) {
        variant.name = join_words(arena, name, way == BEGINS_EMPTY ? "empty" : "nonempty", name);
        return variant;
    }
    const char *word = word_for(arena, grammar, tokens.at[0]);
    variant.name = way == BEGINS_LOST
                       ? join_words(arena, name, word, name)
                       : join_words(arena, name, join_words(arena, name, name, "no"), word);
    variant.comment = arena_printf(
        arena, "Any %s that %s with %s%s.", name, way == BEGINS_LOST ? "begins" : "does not begin",
        tokens.len > 1 ? "one of " : "", symbols_text(arena, grammar, ids_of(&tokens), 4));
    return variant;
}

/* The phrases of `symbol` that begin that way, or NO_SYMBOL if there are none. */
static SymbolId narrowed(LeadingSplit *split, SymbolId symbol, int way)
{
    RewritePlan *plan = split->plan;
    if (!(ways_of(split, symbol) & way))
        return NO_SYMBOL;
    if (ways_of(split, symbol) == way)
        return symbol;
    for (int i = 0; i < split->ways.len; i++)
        if (plan->variants.at[i].base == symbol && split->ways.at[i] == way)
            return plan->grammar->nsymbols + i;
    VEC_PUSH(plan->arena, split->ways, way);
    return plan_add_variant(plan, variant_beginning(split, symbol, way));
}

static PlanRule with_slot(const LeadingSplit *split, PlanRule rule, int slot, SymbolId symbol)
{
    rule.slots = COPY_ARRAY(split->plan->arena, rule.slots, rule.nslots);
    rule.slots[slot].symbol = symbol;
    return rule;
}

/* Add the copies of a rule whose symbols from `from` on begin that way. */
static void add_narrowed(LeadingSplit *split, PlanRule rule, int from, int way, PlanRules *out)
{
    for (int i = from; ways_of_tail(split, &rule, i) & way; i++) {
        if (ways_of_tail(split, &rule, i) == way) {
            VEC_PUSH(split->plan->arena, *out, rule);
            return;
        }
        SymbolId symbol = rule.slots[i].symbol;
        if (way != BEGINS_EMPTY && (ways_of(split, symbol) & way))
            VEC_PUSH(split->plan->arena, *out,
                     with_slot(split, rule, i, narrowed(split, symbol, way)));
        if (!(ways_of(split, symbol) & BEGINS_EMPTY) || !(ways_of_tail(split, &rule, i + 1) & way))
            return;
        rule = with_slot(split, rule, i, narrowed(split, symbol, BEGINS_EMPTY));
    }
}

/* Add a rule to the plan, as several if it has one of the uses. */
static void add_split(LeadingSplit *split, PlanRule rule)
{
    RewritePlan *plan = split->plan;
    const Rule *host = &plan->grammar->rules[rule.host];
    PlanRules copies = {0};
    VEC_PUSH(plan->arena, copies, rule);
    for (int slot = 0; slot < rule.nslots && copies.len < COPY_LIMIT; slot++) {
        if (!ids_have(&split->uses, host->item + slot))
            continue;
        PlanRules before = copies;
        copies = (PlanRules){0};
        for (int i = 0; i < before.len; i++)
            for (int way = BEGINS_OTHER; way < BEGINS_ANY; way *= 2)
                add_narrowed(split, before.at[i], slot + 1, way, &copies);
    }
    for (int i = 0; i < copies.len; i++)
        VEC_PUSH(plan->arena, plan->rules, copies.at[i]);
}

static void add_units(LeadingSplit *split, SymbolId symbol)
{
    for (int way = BEGINS_OTHER; way < BEGINS_ANY; way *= 2) {
        SymbolId part = narrowed(split, symbol, way);
        if (part != NO_SYMBOL)
            VEC_PUSH(split->plan->arena, split->plan->rules,
                     plan_unit_rule(split->plan, symbol, part));
    }
}

static void add_variant_rules(LeadingSplit *split, SymbolId symbol)
{
    RewritePlan *plan = split->plan;
    SymbolId base = plan_base(plan, symbol);
    IdList rules = grammar_rules_of(plan->grammar, base);
    for (int way = BEGINS_OTHER; way < BEGINS_ANY && split->partition; way *= 2)
        narrowed(split, base, way);
    PlanRules copies = {0};
    for (int i = 0; i < rules.len; i++)
        add_narrowed(split, plan_copy_rule(plan, rules.at[i], symbol), 0, ways_of(split, symbol),
                     &copies);
    for (int i = 0; i < copies.len; i++)
        add_split(split, copies.at[i]);
    if (copies.len < 2)
        plan->variants.at[symbol - plan->grammar->nsymbols].comment = NULL;
}

static void replace_by_units(LeadingSplit *split)
{
    RewritePlan *plan = split->plan;
    IntVec bases = {0};
    for (int i = 0; i < plan->variants.len; i++)
        ids_add(plan->arena, &bases, plan->variants.at[i].base);
    int kept = 0;
    for (int r = 0; r < plan->rules.len; r++)
        if (!ids_have(&bases, plan->rules.at[r].lhs))
            plan->rules.at[kept++] = plan->rules.at[r];
    plan->rules.len = kept;
    for (int i = 0; i < bases.len; i++)
        add_units(split, bases.at[i]);
}

/* Copies of a mid-rule action that comes before the split would be in conflict with each other. */
static void share_early_actions(const LeadingSplit *split)
{
    RewritePlan *plan = split->plan;
    const Grammar *grammar = plan->grammar;
    IntVec shared = {0};
    for (const ItemId *use = split->uses.at; use != VEC_END(split->uses); use++)
        for (ItemId item = *use - item_dot(grammar, *use); item < *use; item++) {
            RuleId action = midrule_of(grammar, grammar->items[item].next);
            if (action == NO_RULE || ids_have(&shared, action))
                continue;
            VEC_PUSH(plan->arena, shared, action);
            plan_add_marker(plan, (IdList){&action, 1}, SHARED_MARKER_COMMENT);
        }
}

static void propose(LeadingSplit split, RewritePlans *out)
{
    const RewriteSite *site = split.site;
    const Grammar *grammar = site->stage->grammar;
    RewritePlan *plan = split.plan = plan_new(site->arena, site->stage);
    PlanRules before = plan->rules;
    plan->rules = (PlanRules){0};
    for (int r = 0; r < before.len; r++)
        add_split(&split, before.at[r]);
    for (int i = 0; i < plan->variants.len && i <= VARIANT_LIMIT; i++)
        add_variant_rules(&split, grammar->nsymbols + i);
    if (!plan->variants.len || plan->variants.len > VARIANT_LIMIT)
        return;
    if (split.partition)
        replace_by_units(&split);
    plan->title = arena_printf(site->arena, "split '%s' by its first token",
                               symbol_name(grammar, plan->variants.at[0].base));
    share_early_actions(&split);
    VEC_PUSH(site->arena, *out, plan);
}

void rewrite_split_next(const RewriteSite *site, RewritePlans *out)
{
    Arena *arena = site->arena;
    const Grammar *grammar = site->stage->grammar;
    int words = grammar->token_words;
    LeadingSplit split = {plan_new(arena, site->stage), site, .lost = bits_new(arena, words)};
    Word *wins = bits_new(arena, words);
    memset(wins, 0xff, (size_t)words * sizeof(Word));
    if (site->cell->actions[0] == site->rule ||
        !keep_chosen(site->stage->tables, site->cell->state, site->rule, wins))
        return;
    Lookback behind = {0};
    const Tables *tables = site->stage->tables;
    for (const Move *move = site->moves.at; move != VEC_END(site->moves); move++) {
        const Conflict *cell =
            &tables->conflicts[tables_conflict(tables, move->state, move->token)];
        if (move->state != site->cell->state || !conflict_is_hard(tables, cell) ||
            !budget_spend(site->budget, 200))
            continue;
        bits_add(split.lost, move->token);
        lookback_add(arena, tables, *move, &behind);
    }
    const IntVec *lists[] = {&behind.sites, &behind.inner};
    for (int l = 0; l < COUNT_OF(lists); l++)
        for (const ItemId *use = lists[l]->at; use != VEC_END(*lists[l]); use++) {
            RuleId id = grammar->items[*use].rule;
            SymbolId lhs = grammar->rules[id].lhs;
            PlanRule rule = plan_copy_rule(split.plan, id, lhs);
            int ways = ways_of_tail(&split, &rule, item_dot(grammar, *use) + 1);
            if ((ways & (ways - 1)) &&
                ((ways & BEGINS_OTHER) || bits_meet(grammar_follow(grammar, lhs), wins, words)))
                ids_add(arena, &split.uses, *use);
        }
    for (int partition = 0; partition < 2 && split.uses.len; partition++) {
        split.partition = partition;
        propose(split, out);
    }
}
