#include "yacc-frontend/rules.h"

#include "yacc-frontend/names.h"

static SymbolId symbol_of(const Reading *reading, NameId name)
{
    return meaning_of(reading, name)->symbol;
}

/* The token that Bison's parser reads first in order to start from `start`. */
static NameId switching_token(Reading *reading, NameId start)
{
    const char *text =
        arena_printf(reading->scratch, "YY_PARSE_%s", meaning_of(reading, start)->text);
    Range place = reading->names.at[start].place;
    NameId token = name_get(reading, text, strlen(text), place);
    name_set_kind(reading, token, KIND_TOKEN, place);
    return token;
}

void rules_choose_starts(Reading *reading)
{
    if (reading->starts.len == 0) {
        const Alternative *first = &reading->alternatives.at[0];
        VEC_PUSH(reading->scratch, reading->starts, (Mention){first->lhs, first->syntax.lhs});
    }
    bool *seen = NEW_ARRAY(reading->scratch, bool, reading->names.len);
    int count = 0;
    for (int i = 0; i < reading->starts.len; i++) {
        Mention start = reading->starts.at[i];
        meaning_of(reading, start.name)->needed = true;
        if (!seen[start.name])
            reading->starts.at[count++] = start;
        seen[start.name] = true;
    }
    reading->starts.len = count;

    Mention first = reading->starts.at[0];
    if (count == 1 && meaning_of(reading, first.name)->kind == KIND_TOKEN)
        complain(reading, first.range, "the start symbol %s is a token",
                 name_quoted(reading, first.name));
    for (int i = 0; count > 1 && i < count; i++)
        switching_token(reading, reading->starts.at[i].name);
}

/* For a rule that nobody wrote, and that `range` stands for. */
static RuleSyntax implied_syntax(Arena *arena, Range range, int length)
{
    Range *rhs = NEW_ARRAY(arena, Range, length);
    for (int i = 0; i < length; i++)
        rhs[i] = range;
    Range before = {range.begin, range.begin}, after = {range.end, range.end};
    return (RuleSyntax){range, before, range, range, after, after, after, rhs, NULL, NULL, false};
}

static void draft_start_rules(Reading *reading, Draft *draft)
{
    draft->start = symbol_of(reading, reading->starts.at[0].name);
    for (int i = 0; i < reading->starts.len; i++) {
        Mention start = reading->starts.at[i];
        SymbolId rhs[3];
        int length = 0;
        if (reading->starts.len > 1)
            rhs[length++] = symbol_of(reading, switching_token(reading, start.name));
        rhs[length++] = symbol_of(reading, start.name);
        rhs[length++] = SYMBOL_END;
        draft_rule(draft, DRAFT_ACCEPT, rhs, length)->syntax =
            implied_syntax(draft->arena, start.range, length);
    }
}

static void draft_midrule(const Reading *reading, Draft *draft, const Part *part,
                          const char *accept)
{
    SymbolId lhs = symbol_of(reading, part->name);
    Rule *rule = draft_rule(draft, lhs, &lhs, 0);
    rule->predicate = part->kind == PART_PREDICATE;
    rule->accept = accept;
    rule->syntax = implied_syntax(draft->arena, part->range, 0);
    rule->syntax.action = part->range;
}

static RuleSyntax written_syntax(const Reading *reading, const Alternative *alternative, int length)
{
    RuleSyntax syntax = alternative->syntax;
    const Part *parts = &reading->parts.at[alternative->first_part];
    Range *rhs = NEW_ARRAY(reading->arena, Range, length);
    for (int i = 0; i < length; i++)
        rhs[i] = parts[i].range;
    syntax.rhs = rhs;

    if (length > 0)
        syntax.body = (Range){parts[0].extent.begin, parts[length - 1].extent.end};
    else if (range_length(alternative->empty))
        syntax.body = alternative->empty;
    else
        syntax.body = (Range){syntax.separator.end, syntax.separator.end};
    syntax.whole.begin = MIN(syntax.whole.begin, syntax.body.begin);
    Range after_body = {syntax.body.end, syntax.body.end};
    syntax.prec = range_length(syntax.prec) ? syntax.prec : after_body;
    syntax.dprec = range_length(syntax.dprec) ? syntax.dprec : after_body;
    syntax.action = length < alternative->nparts ? parts[length].range
                                                 : (Range){syntax.whole.end, syntax.whole.end};
    return syntax;
}

/* `rhs` is room for the symbols. */
static void draft_alternative(Reading *reading, Draft *draft, const Alternative *alternative,
                              SymbolId *rhs)
{
    const Part *parts = &reading->parts.at[alternative->first_part];
    int length = 0;
    SymbolId last_token = NO_SYMBOL;
    for (; length < alternative->nparts && parts[length].name != NO_NAME; length++) {
        rhs[length] = symbol_of(reading, parts[length].name);
        if (parts[length].kind != PART_SYMBOL)
            draft_midrule(reading, draft, &parts[length], alternative->accept);
        else if (draft->symbols.at[rhs[length]].token)
            last_token = rhs[length];
    }
    if (length > 0 && range_length(alternative->empty))
        complain(reading, alternative->empty, "%%empty in a rule that is not empty");

    Rule *rule = draft_rule(draft, symbol_of(reading, alternative->lhs), rhs, length);
    if (alternative->prec != NO_NAME)
        rule->prec = symbol_of(reading, alternative->prec);
    else if (!reading->declared.no_default_prec)
        rule->prec = last_token;
    rule->dprec = alternative->dprec;
    rule->merge = alternative->merge;
    rule->predicate = length < alternative->nparts && parts[length].kind == PART_PREDICATE;
    rule->accept = alternative->accept;
    rule->syntax = written_syntax(reading, alternative, length);
}

void rules_draft(Reading *reading, Draft *draft)
{
    VEC_RESERVE(reading->scratch, reading->parts, 1); /* Even if every rule is empty. */
    VEC_RESERVE(draft->arena, draft->rules, reading->starts.len + reading->alternatives.len);
    draft_start_rules(reading, draft);
    int longest = 0;
    for (int i = 0; i < reading->alternatives.len; i++)
        longest = MAX(longest, reading->alternatives.at[i].nparts);
    SymbolId *rhs = NEW_ARRAY(reading->scratch, SymbolId, longest);
    for (int i = 0; i < reading->alternatives.len; i++)
        draft_alternative(reading, draft, &reading->alternatives.at[i], rhs);
}
