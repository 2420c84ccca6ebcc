#include "diagnose/ambiguity/operator.h"

#include "diagnose/spelling.h"

/* So many nonterminals may stand between an operator's token and the rule that applies it. */
enum { OPERATOR_DEPTH = 3 };

static bool is_operator_class(const Grammar *grammar, SymbolId symbol, int depth)
{
    IdList rules = grammar_rules_of(grammar, symbol);
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        if (rule->length == 0 || (!is_token(grammar, rule->rhs[0]) &&
                                  (!depth || !is_operator_class(grammar, rule->rhs[0], depth - 1))))
            return false;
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
            is_operator_class(grammar, rule->rhs[i], OPERATOR_DEPTH))
            return rule->rhs[i];
    return NO_SYMBOL;
}

SymbolId misspelled_operator(const Grammar *grammar, RuleId rule, SymbolId lookahead)
{
    SymbolId tokens[] = {lookahead, grammar->rules[rule].prec};
    for (int i = 0; i < COUNT_OF(tokens); i++) {
        if (tokens[i] == NO_SYMBOL || grammar->symbols[tokens[i]].precedence)
            continue;
        SymbolId other = token_lookalike(grammar, tokens[i]);
        if (other != NO_SYMBOL && grammar->symbols[other].precedence &&
            !grammar_uses_of(grammar, other).len)
            return tokens[i];
    }
    return NO_SYMBOL;
}
