#include "diagnose/ambiguity/operator.h"

#include "diagnose/spelling.h"

/* An operator that is made of more nonterminals than this is something else. */
enum { MOST_PARTS = 16 };

/* Each of its phrases begins with a token, and no rule on the way there is recursive. */
static bool is_operator_class(const Grammar *grammar, SymbolId symbol)
{
    SymbolId parts[MOST_PARTS] = {symbol};
    for (int next = 0, count = 1; next < count; next++) {
        IdList rules = grammar_rules_of(grammar, parts[next]);
        for (int i = 0; i < rules.len; i++) {
            const Rule *rule = &grammar->rules[rules.at[i]];
            if (rule->length > 0 && is_token(grammar, rule->rhs[0]))
                continue;
            if (rule->length == 0 || count == MOST_PARTS)
                return false;
            parts[count++] = rule->rhs[0];
        }
    }
    return true;
}

SymbolId hidden_operator(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    if (rule->prec != NO_SYMBOL)
        return NO_SYMBOL;
    for (int i = 0; i < rule->length; i++)
        if (is_token(grammar, rule->rhs[i]))
            return NO_SYMBOL;
    for (int i = rule->length - 2; i >= 0; i--)
        if (rule->rhs[i] != rule->lhs && rule->rhs[i] != rule->rhs[rule->length - 1] &&
            is_operator_class(grammar, rule->rhs[i]))
            return rule->rhs[i];
    return NO_SYMBOL;
}

SymbolId misspelled_operator(const Grammar *grammar, RuleId rule, SymbolId lookahead)
{
    SymbolId tokens[] = {lookahead, grammar->rules[rule].prec};
    for (int i = 0; i < COUNT_OF(tokens); i++) {
        if (tokens[i] == NO_SYMBOL || grammar->symbols[tokens[i]].precedence ||
            !grammar->declared.nlevels)
            continue;
        for (SymbolId other = 0; other < grammar->ntokens; other++)
            if (grammar->symbols[other].precedence && !grammar_uses_of(grammar, other).len &&
                tokens_look_alike(&grammar->symbols[other], &grammar->symbols[tokens[i]]))
                return tokens[i];
    }
    return NO_SYMBOL;
}
