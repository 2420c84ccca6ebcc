#include "grammar/grammar.h"

bool grammar_first_after(const Grammar *grammar, ItemId item, Word *set)
{
    for (SymbolId next; (next = grammar->items[item].next) != NO_SYMBOL; item++) {
        if (is_token(grammar, next))
            bits_add(set, next);
        else
            bits_merge(set, grammar_first(grammar, next), grammar->token_words);
        if (!grammar->nullable[next])
            return false;
    }
    return true;
}

SymbolId grammar_find(const Grammar *grammar, const char *name)
{
    for (SymbolId s = 0; s < grammar->nsymbols_written; s++)
        if (strcmp(grammar->symbols[s].name, name) == 0 ||
            strcmp(grammar->symbols[s].identifier, name) == 0)
            return s;
    return NO_SYMBOL;
}

void rule_print(Text *out, const Grammar *grammar, RuleId rule)
{
    const Rule *shown = &grammar->rules[rule];
    text_printf(out, "%s:%s", symbol_name(grammar, shown->lhs), shown->length ? "" : " %empty");
    for (int i = 0; i < shown->length; i++)
        text_printf(out, " %s", symbol_name(grammar, shown->rhs[i]));
}
