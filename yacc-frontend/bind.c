#include "yacc-frontend/bind.h"

#include "yacc-frontend/defines.h"
#include "yacc-frontend/literal.h"
#include "yacc-frontend/names.h"

static NameId mention(Reading *reading, MentionRole role, Range range, const SyntaxSymbol **field)
{
    NameId name = name_written(reading, range);
    VEC_PUSH(reading->scratch, reading->occurrences, (Occurrence){name, role, range, field});
    return name;
}

static void bind_declared(Reading *reading, SyntaxItem *item, SymbolKind kind, const char *type)
{
    NameId name = mention(reading, MENTION_DECLARED, item->range, &item->symbol);
    name_declare(reading, name, kind, item->range);
    name_set_type(reading, name, type, item->range);
    if (!range_is_empty(item->number))
        name_set_code(reading, name, literal_number(reading, item->number), item->number);
    if (range_is_empty(item->alias))
        return;
    NameId string = mention(reading, MENTION_DECLARED, item->alias, NULL);
    if (dialect_has(dialect_get(reading->tree->dialect->meaning), FEATURE_ALIASES)) {
        name_set_alias(reading, name, string, item->alias);
    } else {
        name_declare(reading, string, kind, item->alias);
        name_set_type(reading, string, type, item->alias);
    }
}

static void bind_ranked(Reading *reading, SyntaxItem *item, const char *type)
{
    NameId name = mention(reading, MENTION_RANKED, item->range, &item->symbol);
    name_set_kind(reading, name, KIND_TOKEN, item->range);
    if (!range_is_empty(item->number))
        name_set_code(reading, name, literal_number(reading, item->number), item->number);
    name_set_type(reading, name, type, item->range);
    name_set_precedence(reading, name, reading->levels.len, item->range);
}

static void bind_items(Reading *reading, const SyntaxDeclaration *declaration)
{
    DeclarationKind kind = declaration->kind;
    SyntaxItem *items = reading->nodes.items.at + (declaration->items - reading->nodes.items.at);
    const char *type = NULL;
    for (SyntaxItem *item = items; item < items + declaration->nitems; item++) {
        if (*text_at(reading, item->range) == '<') {
            type = text_copy(reading, range_inside(item->range));
        } else if (kind == DECLARATION_TOKEN || kind == DECLARATION_NTERM) {
            bind_declared(reading, item, kind == DECLARATION_TOKEN ? KIND_TOKEN : KIND_NONTERMINAL,
                          type);
        } else if (kind == DECLARATION_LEVEL) {
            bind_ranked(reading, item, type);
        } else {
            NameId name = mention(reading, MENTION_LISTED, item->range, &item->symbol);
            if (kind == DECLARATION_TYPE)
                name_set_type(reading, name, type, item->range);
            else if (kind == DECLARATION_START)
                VEC_PUSH(reading->scratch, reading->starts, (Mention){name, item->range});
        }
    }
}

static void bind_declaration(Reading *reading, const SyntaxDeclaration *declaration)
{
    Declarations *declared = &reading->declared;
    switch (declaration->kind) {
    case DECLARATION_LEVEL:
        VEC_PUSH(reading->arena, reading->levels,
                 (PrecedenceLevel){declaration->assoc, declaration->range});
        break;
    case DECLARATION_DEFINE:
        defines_add(reading, declaration->name, declaration->value, declaration->range);
        break;
    case DECLARATION_EXPECT:
        declared->expect = literal_number(reading, declaration->value);
        declared->expect_range = declaration->range;
        break;
    case DECLARATION_EXPECT_RR:
        declared->expect_rr = literal_number(reading, declaration->value);
        declared->expect_rr_range = declaration->range;
        break;
    case DECLARATION_DEFAULT_PREC:
    case DECLARATION_NO_DEFAULT_PREC:
        declared->no_default_prec = declaration->kind == DECLARATION_NO_DEFAULT_PREC;
        break;
    default:
        break;
    }
    bind_items(reading, declaration);
}

static const char *callee_of(const Reading *reading, const SyntaxCall *call)
{
    switch (*text_at(reading, call->name)) {
    case '?':
        return "option";
    case '*':
        return "list";
    case '+':
        return "nonempty_list";
    default:
        return syntax_text(reading->scratch, reading->tree, call->name);
    }
}

/* The place of the parameter that a name stands for in a rule, or -1. */
static int parameter_of(const Reading *reading, const SyntaxRule *rule, const char *name)
{
    for (int i = 0; i < rule->nparameters; i++)
        if (syntax_is(reading->tree, rule->parameters[i].range, name))
            return i;
    return -1;
}

/* NOLINTNEXTLINE(misc-no-recursion): The parser's stack bounds how deep calls nest. */
static Term bind_part(Reading *reading, const Templates *templates, const SyntaxRule *rule,
                      SyntaxPart *part)
{
    Term term = {.kind = TERM_CODE, .part = {NO_NAME, part->range, part, false}};
    if (part->kind != PART_SYMBOL)
        return term;
    if (!part->call && templates->by_key.len > 0) {
        const char *name = syntax_text(reading->scratch, reading->tree, part->range);
        term.kind = TERM_PARAMETER;
        term.id = parameter_of(reading, rule, name);
        if (term.id >= 0)
            return term;
        if (template_find_inline(templates, name))
            part->call = COPY_ARRAY(reading->arena, &(SyntaxCall){.name = part->range}, 1);
    }
    if (!part->call) {
        term.kind = TERM_NAME;
        term.id = mention(reading, MENTION_USED, part->range, &part->symbol);
        return term;
    }
    Term *arguments = NEW_ARRAY(reading->scratch, Term, part->call->narguments);
    for (int i = 0; i < part->call->narguments; i++)
        arguments[i] = bind_part(reading, templates, rule, &part->call->arguments[i]);
    return (Term){TERM_CALL, 0, callee_of(reading, part->call), arguments, part->call->narguments,
                  term.part};
}

static NameId bind_prec(Reading *reading, SyntaxAlternative *alternative)
{
    NameId name = mention(reading, MENTION_PREC, alternative->prec_name, &alternative->prec_symbol);
    name_set_kind(reading, name, KIND_TOKEN, alternative->prec);
    return name;
}

static RuleBody bind_alternative(Reading *reading, const Templates *templates,
                                 SyntaxAlternative *alternative)
{
    SyntaxPart *parts = reading->nodes.parts.at + (alternative->parts - reading->nodes.parts.at);
    Term *terms = NEW_ARRAY(reading->scratch, Term, alternative->nparts);
    RuleBody body = {terms, alternative->nparts, NO_NAME, alternative};
    for (int i = 0; i <= alternative->nparts; i++) {
        /* A name's first mention gives it its number, so %prec is taken in its turn. */
        if (body.prec == NO_NAME && !range_is_empty(alternative->prec) &&
            (i == alternative->nparts || alternative->prec.begin < parts[i].range.begin))
            body.prec = bind_prec(reading, alternative);
        if (i < alternative->nparts)
            terms[i] = bind_part(reading, templates, alternative->rule, &parts[i]);
    }
    return body;
}

const Templates *bind_tree(Reading *reading)
{
    Nodes *nodes = &reading->nodes;
    RuleBody *bodies = NEW_ARRAY(reading->scratch, RuleBody, nodes->alternatives.len);
    const Templates *templates = templates_collect(reading, bodies);
    int declaration = 0, alternative = 0;
    for (int i = 0; i <= nodes->rules.len; i++) {
        int begin = i < nodes->rules.len ? nodes->rules.at[i].range.begin : reading->source->length;
        for (; declaration < nodes->declarations.len &&
               nodes->declarations.at[declaration].range.begin < begin;
             declaration++)
            bind_declaration(reading, &nodes->declarations.at[declaration]);
        if (i == nodes->rules.len)
            break;
        SyntaxRule *rule = &nodes->rules.at[i];
        if (!rule->is_template)
            name_define(reading, mention(reading, MENTION_LEFT_SIDE, rule->name, &rule->symbol),
                        rule->name);
        for (int k = 0; k < rule->nalternatives; k++, alternative++)
            bodies[alternative] =
                bind_alternative(reading, templates, &nodes->alternatives.at[alternative]);
    }
    return templates;
}
