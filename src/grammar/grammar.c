#include "grammar/grammar.h"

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

bool is_self_recursive(const Grammar *grammar, SymbolId symbol, bool before_end)
{
    IdList uses = grammar_uses_of(grammar, symbol);
    for (int i = 0; i < uses.len; i++)
        if (item_lhs(grammar, uses.at[i]) == symbol &&
            (!before_end || grammar->items[uses.at[i] + 1].next != NO_SYMBOL))
            return true;
    return false;
}

bool selects_start(const Grammar *grammar, SymbolId token)
{
    IdList uses = grammar_uses_of(grammar, token);
    return token != SYMBOL_END && uses.len > 0 &&
           item_lhs(grammar, uses.at[0]) == grammar_accept(grammar);
}

const char *assoc_directive(Assoc assoc)
{
    static const char *const directives[] = {[ASSOC_NONE] = "%precedence",
                                             [ASSOC_LEFT] = "%left",
                                             [ASSOC_RIGHT] = "%right",
                                             [ASSOC_NONASSOC] = "%nonassoc",
                                             [ASSOC_PRECEDENCE] = "%precedence"};
    return directives[assoc];
}

const char *symbols_text(Arena *arena, const Grammar *grammar, IdList symbols, int limit)
{
    Text text = {.arena = arena};
    for (int i = 0; i < symbols.len; i++) {
        if (symbols.len - 1 > limit && i == limit / 2) {
            text_printf(&text, " ... (%d more) ...", symbols.len - limit);
            i += symbols.len - limit;
        }
        text_printf(&text, "%s%s", i ? " " : "", symbol_name(grammar, symbols.at[i]));
    }
    return text_string(&text);
}
