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
    const SyntaxTree *tree = reading->tree;
    for (int i = 0; i < tree->nrules && reading->starts.len == 0; i++) {
        Range name = tree->rules[i].name;
        if (!tree->rules[i].is_template)
            VEC_PUSH(reading->scratch, reading->starts,
                     (Mention){name_written(reading, name), name});
    }
    if (reading->starts.len == 0)
        return;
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

static const char *accept_of(const Reading *reading, const Alternative *alternative)
{
    /* The standard library has no text, so the pragma of the rule that calls it counts. */
    const SyntaxAlternative *written =
        alternative->written ? alternative->written
                             : syntax_alternative_at(reading->tree, alternative->use.begin);
    return written ? reading->accepts[written - reading->tree->alternatives] : NULL;
}

static void draft_midrule(const Reading *reading, Draft *draft, const Alternative *alternative)
{
    const Part *part = &reading->parts.at[alternative->first_part];
    SymbolId lhs = symbol_of(reading, alternative->lhs);
    Rule *rule = draft_rule(draft, lhs, &lhs, 0);
    rule->predicate = part->written->kind == PART_PREDICATE;
    rule->accept = accept_of(reading, alternative);
    rule->syntax = implied_syntax(draft->arena, part->range, 0);
    rule->syntax.action = part->range;
    rule->syntax.alternative = alternative->written;
    rule->syntax.midrule = part->written;
    rule->syntax.expanded = alternative->expanded;
}

static RuleSyntax written_syntax(const Reading *reading, const Alternative *alternative, int length)
{
    const SyntaxAlternative *written = alternative->written;
    const Part *parts = &reading->parts.at[alternative->first_part];
    Range *rhs = NEW_ARRAY(reading->arena, Range, length);
    for (int i = 0; i < length; i++)
        rhs[i] = parts[i].range;
    Range body = written->body, whole = {MIN(written->whole.begin, body.begin), written->whole.end};
    Range after_body = {body.end, body.end};
    return (RuleSyntax){
        .lhs = written->rule->name,
        .separator = written->separator,
        .body = body,
        .whole = whole,
        .prec = range_is_empty(written->prec) ? after_body : written->prec,
        .dprec = range_is_empty(written->dprec) ? after_body : written->dprec,
        .action =
            length < alternative->nparts ? parts[length].range : (Range){whole.end, whole.end},
        .rhs = rhs,
        .alternative = written,
    };
}

/* `rhs` is room for the symbols. */
static void draft_alternative(Reading *reading, Draft *draft, const Alternative *alternative,
                              SymbolId *rhs)
{
    const SyntaxAlternative *written = alternative->written;
    const Part *parts = &reading->parts.at[alternative->first_part];
    int length = 0;
    SymbolId last_token = NO_SYMBOL;
    for (; length < alternative->nparts && parts[length].name != NO_NAME; length++) {
        rhs[length] = symbol_of(reading, parts[length].name);
        if (draft->symbols.at[rhs[length]].token)
            last_token = rhs[length];
    }
    Rule *rule = draft_rule(draft, symbol_of(reading, alternative->lhs), rhs, length);
    if (alternative->prec != NO_NAME)
        rule->prec = symbol_of(reading, alternative->prec);
    else if (!reading->declared.no_default_prec)
        rule->prec = last_token;
    rule->accept = accept_of(reading, alternative);
    rule->syntax = written ? written_syntax(reading, alternative, length)
                           : implied_syntax(draft->arena, alternative->use, length);
    rule->syntax.expanded = alternative->expanded;
    if (!written)
        return;
    if (!range_is_empty(written->empty) && written->nparts > (written->action != NULL))
        complain(reading, written->empty, "%%empty in a rule that is not empty");
    rule->dprec = written->dprec_number;
    rule->merge = range_is_empty(written->merge) ? NULL : text_copy(reading, written->merge_name);
    rule->predicate = length < alternative->nparts && parts[length].written->kind == PART_PREDICATE;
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
    for (int i = 0; i < reading->alternatives.len; i++) {
        if (reading->alternatives.at[i].midrule)
            draft_midrule(reading, draft, &reading->alternatives.at[i]);
        else
            draft_alternative(reading, draft, &reading->alternatives.at[i], rhs);
    }
}
