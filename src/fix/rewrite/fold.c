/* Folding the token that follows a nonterminal into it: Mickunas's right-context extraction.
 *
 *     vector: '[' cells ',' ']' ;            vector: '[' cells_comma ']' ;
 *     cells: NUM | NUM ',' cells ;           cells_comma: NUM ',' | NUM ',' cells_comma ;
 *
 * The reduction then waits until the token has been read, and so sees one token further.  Inlining
 * cannot do this for a recursive rule.  The new nonterminal has one value: its own or, for a name
 * that begins the next item of a list that has no value, the token's. */
#include "fix/rewrite/rewrites.h"

enum { CHAIN_LIMIT = 6 };

static SymbolId variant_for(const RewritePlan *plan, const IntVec *chain, SymbolId symbol)
{
    int place = ids_find(chain, symbol);
    return place < 0 ? NO_SYMBOL : plan->grammar->nsymbols + place;
}

static void absorb_tokens(const RewritePlan *plan, const IntVec *chain, SymbolId token,
                          PlanRule *rule)
{
    for (int i = 0; i + 1 < rule->nslots; i++) {
        SymbolId variant = variant_for(plan, chain, rule->slots[i].symbol);
        if (variant != NO_SYMBOL && rule->slots[i + 1].symbol == token) {
            rule->slots[i].symbol = variant;
            rule->slots[i + 1].symbol = NO_SYMBOL;
        }
    }
}

static void add_folded_rules(RewritePlan *plan, const IntVec *chain, SymbolId token,
                             SymbolId symbol)
{
    IdList rules = grammar_rules_of(plan->grammar, symbol);
    for (int i = 0; i < rules.len; i++) {
        PlanRule rule = plan_copy_rule(plan, rules.at[i], variant_for(plan, chain, symbol));
        SymbolId last =
            rule.nslots ? variant_for(plan, chain, rule.slots[rule.nslots - 1].symbol) : NO_SYMBOL;
        if (last != NO_SYMBOL)
            rule.slots[rule.nslots - 1].symbol = last;
        else
            rule.appended = token;
        VEC_PUSH(plan->arena, plan->rules, rule);
    }
}

void rewrite_fold(const RewriteSite *site, RewritePlans *out)
{
    Arena *arena = site->arena;
    const Grammar *grammar = site->stage->grammar;
    SymbolId token = site->cell->token, outermost = NO_SYMBOL;
    Lookback behind = {0};
    IntVec chain = {0};
    lookback_add(arena, site->stage->tables, site->moves.at[0], &behind);
    ids_add(arena, &chain, grammar->rules[site->rule].lhs);
    for (int i = 0; i < behind.inner.len; i++)
        ids_add(arena, &chain, item_lhs(grammar, behind.inner.at[i]));
    for (int i = 0; i < behind.sites.len; i++)
        if (grammar->items[behind.sites.at[i] + 1].next == token)
            outermost = grammar->items[behind.sites.at[i]].next;
    if (outermost == NO_SYMBOL || token == SYMBOL_END || chain.len > CHAIN_LIMIT ||
        grammar->rules[site->rule].syntax.midrule)
        return;

    const CodeFacts *facts = stage_facts(site->stage);
    bool has_token_value = facts->value_used[token] && grammar->symbols[token].written;
    for (int i = 0; i < chain.len; i++)
        has_token_value &= !facts->value_used[chain.at[i]];
    RewritePlan *plan = plan_new(arena, site->stage);
    const char *spelling = symbol_spelling(grammar, token);
    for (int i = 0; i < chain.len; i++) {
        const char *name = symbol_name(grammar, chain.at[i]);
        plan_add_variant(
            plan,
            (Variant){
                chain.at[i], token, join_words(arena, name, name, word_for(arena, grammar, token)),
                arena_printf(arena,
                             "%s with the %s after it, so that the parser sees what comes next.",
                             name, spelling),
                .has_token_value = has_token_value});
    }
    for (int i = 0; i < chain.len; i++)
        add_folded_rules(plan, &chain, token, chain.at[i]);
    for (int r = 0; r < plan->rules.len; r++)
        absorb_tokens(plan, &chain, token, &plan->rules.at[r]);
    plan->title = arena_printf(arena, "fold the %s that follows '%s' into it", spelling,
                               symbol_name(grammar, outermost));
    VEC_PUSH(arena, *out, plan);
}
