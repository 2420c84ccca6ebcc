#include "diagnose/names.h"

enum { NO_DOT = -1, QUOTED_SYMBOLS = 8 };

static const char *stable_name(const Grammar *grammar, SymbolId symbol)
{
    return grammar->symbols[symbol].midrule ? "{}" : symbol_name(grammar, symbol);
}

static bool look_alike(const Grammar *grammar, const Rule *a, const Rule *b)
{
    if (a->length != b->length)
        return false;
    for (int i = 0; i < a->length; i++)
        if (a->rhs[i] != b->rhs[i] &&
            !(grammar->symbols[a->rhs[i]].midrule && grammar->symbols[b->rhs[i]].midrule))
            return false;
    return true;
}

/* How many rules up to this one look like it.  They all have each of its symbols in the same place,
 * so the uses of the rarest are enough to look at. */
static int ordinal(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    IdList list = grammar_rules_of(grammar, rule->lhs);
    int place = -1;
    for (int i = 0; i < rule->length; i++) {
        IdList uses = grammar_uses_of(grammar, rule->rhs[i]);
        if (!grammar->symbols[rule->rhs[i]].midrule && uses.len < list.len) {
            list = uses;
            place = i;
        }
    }
    int count = 1;
    for (int i = 0; i < list.len; i++) {
        RuleId earlier = place < 0 ? list.at[i] : grammar->items[list.at[i]].rule;
        const Rule *other = &grammar->rules[earlier];
        count += earlier < id && other->lhs == rule->lhs &&
                 (place < 0 || other->item + place == list.at[i]) &&
                 look_alike(grammar, other, rule);
    }
    return count;
}

static void put_rule(Text *out, const Grammar *grammar, RuleId id, int dot)
{
    const Rule *rule = &grammar->rules[id];
    text_puts(out, symbol_name(grammar, rule->lhs));
    text_puts(out, rule->length ? ":" : ": %empty");
    for (int i = 0; i < rule->length; i++) {
        text_puts(out, i == dot ? " . " : " ");
        text_puts(out, stable_name(grammar, rule->rhs[i]));
    }
    if (dot == rule->length)
        text_puts(out, " .");
    int count = ordinal(grammar, id);
    if (count > 1)
        text_printf(out, " #%d", count);
}

ItemId midrule_item(const Grammar *grammar, RuleId rule)
{
    if (rule >= grammar->nrules)
        return -1;
    SymbolId lhs = grammar->rules[rule].lhs;
    IdList uses = grammar_uses_of(grammar, lhs);
    return grammar->symbols[lhs].midrule && uses.len ? uses.at[0] : -1;
}

static const char *name_of(Arena *arena, const Grammar *grammar, RuleId rule, int dot)
{
    Text out = {.arena = arena};
    ItemId host = midrule_item(grammar, rule);
    if (host >= 0) {
        text_puts(&out, "{} in ");
        put_rule(&out, grammar, grammar->items[host].rule, item_dot(grammar, host));
    } else {
        put_rule(&out, grammar, rule, dot);
    }
    return text_string(&out);
}

const char *rule_name(Arena *arena, const Grammar *grammar, RuleId rule)
{
    return name_of(arena, grammar, rule, NO_DOT);
}

const char *item_name(Arena *arena, const Grammar *grammar, ItemId item)
{
    return name_of(arena, grammar, grammar->items[item].rule, item_dot(grammar, item));
}

const char *choice_name(Arena *arena, const Grammar *grammar, Action taken, RuleId lost)
{
    return arena_printf(arena, "%s  loses to  %s", rule_name(arena, grammar, lost),
                        taken == ACTION_SHIFT ? "a shift" : rule_name(arena, grammar, taken));
}

const char *resolution_name(Arena *arena, const Grammar *grammar, RuleId rule, SymbolId token)
{
    return arena_printf(arena, "%s  before  %s", rule_name(arena, grammar, rule),
                        symbol_name(grammar, token));
}

bool rule_has_symbol(const Rule *rule, SymbolId symbol)
{
    for (int i = 0; i < rule->length; i++)
        if (rule->rhs[i] == symbol)
            return true;
    return false;
}

const char *rule_quoted(Arena *arena, const Grammar *grammar, RuleId id)
{
    Text out = {.arena = arena};
    ItemId host = midrule_item(grammar, id);
    const Rule *rule = &grammar->rules[host < 0 ? id : grammar->items[host].rule];
    text_printf(&out, "%s'%s:", host < 0 ? "" : "the mid-rule action of ",
                symbol_name(grammar, rule->lhs));
    for (int i = 0; i < MIN(rule->length, QUOTED_SYMBOLS); i++)
        text_printf(&out, " %s", stable_name(grammar, rule->rhs[i]));
    text_puts(&out, rule->length > QUOTED_SYMBOLS ? " ...'" : rule->length ? "'" : " %empty'");
    return text_string(&out);
}
