#include "diagnose/ambiguity/keyword.h"

#include <ctype.h>
#include <stdlib.h>

bool names_identifier(const Symbol *symbol)
{
    static const char *const signs[] = {"ident", "name", "word", "symbol", "_id_"};
    char name[64] = "_";
    size_t length = 1;
    for (const char *c = symbol->identifier; *c && length < sizeof name - 2; c++)
        name[length++] = (char)tolower((unsigned char)*c);
    name[length] = '_';
    for (int i = 0; i < COUNT_OF(signs); i++)
        if (strstr(name, signs[i]))
            return true;
    return false;
}

static bool has_identifier_rule(const Grammar *grammar, SymbolId symbol, SymbolId keyword)
{
    IdList rules = grammar_rules_of(grammar, symbol);
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        if (rule->length == 1 && rule->rhs[0] != keyword && is_token(grammar, rule->rhs[0]) &&
            names_identifier(&grammar->symbols[rule->rhs[0]]))
            return true;
    }
    return false;
}

static bool is_keyword(const Grammar *grammar, SymbolId token)
{
    const Symbol *symbol = &grammar->symbols[token];
    const char *name = symbol->name + (symbol->name[0] == '"');
    return is_token(grammar, token) && token > SYMBOL_UNDEFINED && isalpha((unsigned char)*name) &&
           !names_identifier(symbol);
}

int keyword_node(const Grammar *grammar, const TreeDiff *diff, int side)
{
    const Tree *tree = &diff->readings[side];
    for (int n = 0; n < tree->len; n++) {
        SymbolId token = tree->at[n].symbol;
        if (!is_keyword(grammar, token) ||
            abs(diff_span(diff, &tree->at[n]).begin - diff->witness->fork) > 1)
            continue;
        for (int up = tree->at[n].parent; up >= 0 && grammar->rules[tree->at[up].rule].length == 1;
             up = tree->at[up].parent) {
            const Symbol *symbol = &grammar->symbols[tree->at[up].symbol];
            if (names_identifier(symbol) &&
                has_identifier_rule(grammar, tree->at[up].symbol, token))
                return tree->at[n].parent;
        }
    }
    return -1;
}

/* The author of a GLR grammar has chosen to live with such conflicts, so there half will do. */
bool keywords_are_unreserved(const Grammar *grammar, RuleId rule)
{
    enum { USUAL_PERCENT = 75, GLR_PERCENT = 50 };
    IdList rules = grammar_rules_of(grammar, grammar->rules[rule].lhs);
    int keywords = 0, unreserved = 0;
    for (SymbolId token = 0; token < grammar->ntokens; token++)
        keywords += is_keyword(grammar, token);
    for (int i = 0; i < rules.len; i++) {
        const Rule *other = &grammar->rules[rules.at[i]];
        unreserved += other->length == 1 && is_keyword(grammar, other->rhs[0]);
    }
    return unreserved > 1 &&
           100 * unreserved >= (grammar->declared.glr ? GLR_PERCENT : USUAL_PERCENT) * keywords;
}
