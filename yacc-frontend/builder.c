#include "yacc-frontend/builder.h"

enum { ARGUMENTS_LIMIT = 100 };

static SyntaxAlternative *latest(const Reading *reading)
{
    return &VEC_LAST(reading->nodes.alternatives);
}

/* Whether the latest node is an alternative, and not a declaration. */
static bool in_rule(const Nodes *nodes)
{
    return nodes->rules.len > 0 &&
           (nodes->declarations.len == 0 ||
            VEC_LAST(nodes->declarations).range.begin < VEC_LAST(nodes->rules).range.begin);
}

void build_declaration(Reading *reading, DeclarationKind kind, Range directive)
{
    VEC_PUSH(reading->scratch, reading->nodes.declarations,
             (SyntaxDeclaration){.kind = kind, .range = directive, .directive = directive});
    reading->declared.glr |= kind == DECLARATION_GLR;
}

SyntaxDeclaration *build_extend(Reading *reading, Range range)
{
    SyntaxDeclaration *declaration = &VEC_LAST(reading->nodes.declarations);
    declaration->range.end = MAX(declaration->range.end, range.end);
    return declaration;
}

void build_item(Reading *reading, Range range)
{
    VEC_PUSH(reading->scratch, reading->nodes.items, (SyntaxItem){.range = range, .extent = range});
    build_extend(reading, range)->nitems++;
}

SyntaxItem *build_extend_item(Reading *reading, Range range)
{
    build_extend(reading, range);
    VEC_LAST(reading->nodes.items).extent.end = range.end;
    return &VEC_LAST(reading->nodes.items);
}

SyntaxRule *build_rule(Reading *reading, Range head, Range name, Range colon)
{
    VEC_PUSH(reading->scratch, reading->nodes.rules, (SyntaxRule){.range = head, .name = name});
    build_alternative(reading, colon);
    return &VEC_LAST(reading->nodes.rules);
}

static int limit_arguments(Reading *reading, Range name, int count)
{
    if (count > ARGUMENTS_LIMIT)
        give_up(reading, name, "a template has more than the limit of %d parameters",
                ARGUMENTS_LIMIT);
    return MIN(count, ARGUMENTS_LIMIT);
}

SyntaxRule *build_template(Reading *reading, Range head, Range name, bool is_inline,
                           SyntaxParts parameters)
{
    SyntaxRule *rule = build_rule(reading, head, name, (Range){head.end - 1, head.end});
    if (range_is_empty(reading->first_call))
        reading->first_call = head;
    rule->is_template = true;
    rule->is_inline = is_inline;
    rule->parameters = COPY_ARRAY(reading->arena, parameters.at, parameters.len);
    rule->nparameters = limit_arguments(reading, name, parameters.len);
    return rule;
}

void build_alternative(Reading *reading, Range bar)
{
    Nodes *nodes = &reading->nodes;
    if (nodes->alternatives.len == LIMIT_RULES)
        give_up(reading, bar, "the grammar has more than the limit of %d rules", LIMIT_RULES);
    VEC_PUSH(reading->scratch, nodes->alternatives,
             (SyntaxAlternative){.separator = bar, .whole = {bar.end, bar.end}, .id = NO_RULE});
    VEC_LAST(nodes->rules).nalternatives++;
    VEC_LAST(nodes->rules).range.end = bar.end;
}

void build_semicolon(Reading *reading, Range semicolon)
{
    Nodes *nodes = &reading->nodes;
    if (in_rule(nodes) && range_is_empty(latest(reading)->semicolon)) {
        latest(reading)->semicolon = semicolon;
        VEC_LAST(nodes->rules).range.end = semicolon.end;
    } else if (!in_rule(nodes) && nodes->declarations.len > 0 &&
               range_is_empty(VEC_LAST(nodes->declarations).semicolon)) {
        VEC_LAST(nodes->declarations).semicolon = semicolon;
    }
}

void build_cover(Reading *reading, Range range)
{
    Range *whole = &latest(reading)->whole;
    *whole = (Range){range_is_empty(*whole) ? range.begin : whole->begin, range.end};
    VEC_LAST(reading->nodes.rules).range.end = range.end;
}

SyntaxPart part_symbol(Range range)
{
    return (SyntaxPart){.kind = PART_SYMBOL, .range = range, .extent = range};
}

SyntaxPart part_code(PartKind kind, Range range, Range tag)
{
    SyntaxPart part = {.kind = kind, .range = range, .extent = range, .code.range = range};
    if (!range_is_empty(tag)) {
        part.tag = range_inside(tag);
        part.extent.begin = tag.begin;
    }
    return part;
}

SyntaxPart part_call(Reading *reading, Range range, Range name, const SyntaxPart *arguments,
                     int count)
{
    SyntaxCall *call = NEW(reading->arena, SyntaxCall);
    *call = (SyntaxCall){name, COPY_ARRAY(reading->arena, arguments, count),
                         limit_arguments(reading, name, count)};
    if (range_is_empty(reading->first_call))
        reading->first_call = name;
    SyntaxPart part = part_symbol(range);
    part.call = call;
    return part;
}

/* The part that a <tag> would belong to if it came next, or NULL. */
static SyntaxPart *untagged_part(const Reading *reading)
{
    SyntaxPart *part = latest(reading)->nparts ? &VEC_LAST(reading->nodes.parts) : NULL;
    return part && (part->kind == PART_ACTION || part->call) && range_is_empty(part->tag) &&
                   part->extent.end == latest(reading)->whole.end
               ? part
               : NULL;
}

void build_tag(Reading *reading, Range tag)
{
    SyntaxPart *part = untagged_part(reading);
    if (!part) {
        give_up(reading, tag, "syntax error: in a rule, a <tag> belongs next to an action");
        build_broken(reading);
        return;
    }
    part->tag = range_inside(tag);
    part->extent.end = tag.end;
    reading->signs[DIALECT_LRAMA] = true;
    build_cover(reading, tag);
}

/* For Bison the tag in "{ } <t> { }" is that of the action after it, and for Lrama that of the
 * action or template before it. */
static bool tags_part_before(const Reading *reading)
{
    const SyntaxPart *before = untagged_part(reading);
    const Dialect *dialect = reading->options->dialect;
    return before && (before->call ||
                      (dialect ? dialect->kind == DIALECT_LRAMA : reading->signs[DIALECT_LRAMA]));
}

void build_part(Reading *reading, SyntaxPart part)
{
    if (!range_is_empty(part.tag) && tags_part_before(reading)) {
        build_tag(reading, (Range){part.tag.begin - 1, part.tag.end + 1});
        part = part_code(part.kind, part.range, (Range){0});
    }
    /* The final action is a part too. */
    if (latest(reading)->nparts++ >= LIMIT_RULE_LENGTH + (part.kind != PART_SYMBOL))
        give_up(reading, part.range, "the rule is longer than the limit of %d symbols",
                LIMIT_RULE_LENGTH);
    if (reading->nodes.parts.len == LIMIT_ITEMS)
        give_up(reading, part.range, "the rules have more than the limit of %d symbols in all",
                LIMIT_ITEMS);
    VEC_PUSH(reading->scratch, reading->nodes.parts, part);
    build_cover(reading, part.extent);
}

void build_suffix(Reading *reading, Range suffix)
{
    SyntaxPart *part = &VEC_LAST(reading->nodes.parts);
    *part = part_call(reading, (Range){part->range.begin, suffix.end}, suffix, part, 1);
    build_cover(reading, suffix);
}

void build_label(Reading *reading, Range label, Range range)
{
    VEC_LAST(reading->nodes.parts).label = label;
    VEC_LAST(reading->nodes.parts).extent.end = range.end;
    build_cover(reading, range);
}

static void annotate(Reading *reading, Range *slot, const char *directive, Range range)
{
    if (!range_is_empty(*slot))
        complain(reading, range, "a rule can have only one %s", directive);
    *slot = range;
    build_cover(reading, range);
}

void build_empty(Reading *reading, Range range)
{
    annotate(reading, &latest(reading)->empty, "%empty", range);
}

void build_prec(Reading *reading, Range name, Range range)
{
    annotate(reading, &latest(reading)->prec, "%prec", range);
    latest(reading)->prec_name = name;
}

void build_dprec(Reading *reading, int dprec, Range range)
{
    annotate(reading, &latest(reading)->dprec, "%dprec", range);
    if (dprec == 0)
        complain(reading, range, "%%dprec takes a positive number");
    latest(reading)->dprec_number = dprec;
}

void build_merge(Reading *reading, Range tag, Range range)
{
    /* Bison ignores %merge in a deterministic parser, even a second one. */
    if (!reading->declared.glr)
        latest(reading)->merge = (Range){0};
    annotate(reading, &latest(reading)->merge, "%merge", range);
    latest(reading)->merge_name = range_inside(tag);
}

void build_broken(Reading *reading)
{
    Nodes *nodes = &reading->nodes;
    if (in_rule(nodes))
        latest(reading)->broken |= range_is_empty(latest(reading)->semicolon);
    else if (nodes->declarations.len > 0)
        VEC_LAST(nodes->declarations).broken = true;
}

/* The index of the first reference that is not before `offset`. */
static int reference_from(const Nodes *nodes, int offset)
{
    int low = 0, high = nodes->references.len;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (nodes->references.at[middle].range.begin < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void link_code(const Nodes *nodes, SyntaxCode *code)
{
    int first = reference_from(nodes, code->range.begin);
    code->references = nodes->references.at + first;
    code->nreferences = reference_from(nodes, code->range.end) - first;
}

static void link_declarations(const Nodes *nodes)
{
    const SyntaxItem *items = nodes->items.at;
    for (int i = 0; i < nodes->declarations.len; i++) {
        SyntaxDeclaration *declaration = &nodes->declarations.at[i];
        declaration->items = items;
        items += declaration->nitems;
        /* Elsewhere, as in %code and %union, a '$' is only a character. */
        if (declaration->kind == DECLARATION_DESTRUCTOR ||
            declaration->kind == DECLARATION_PRINTER ||
            declaration->kind == DECLARATION_INITIAL_ACTION)
            link_code(nodes, &declaration->code);
    }
}

static void link_parts(SyntaxAlternative *alternative, const SyntaxPart *parts)
{
    int length = alternative->nparts;
    alternative->parts = parts;
    if (length > 0 && parts[length - 1].kind != PART_SYMBOL)
        alternative->action = &parts[--length];
    if (length > 0)
        alternative->body = (Range){parts[0].extent.begin, parts[length - 1].extent.end};
    else if (!range_is_empty(alternative->empty))
        alternative->body = alternative->empty;
    else
        alternative->body = (Range){alternative->separator.end, alternative->separator.end};
}

static void link_rules(const Nodes *nodes)
{
    for (int i = 0; i < nodes->parts.len; i++)
        if (nodes->parts.at[i].kind != PART_SYMBOL)
            link_code(nodes, &nodes->parts.at[i].code);
    SyntaxAlternative *alternative = nodes->alternatives.at;
    const SyntaxPart *parts = nodes->parts.at;
    for (int i = 0; i < nodes->rules.len; i++) {
        SyntaxRule *rule = &nodes->rules.at[i];
        rule->alternatives = alternative;
        for (int k = 0; k < rule->nalternatives; k++, alternative++) {
            alternative->rule = rule;
            link_parts(alternative, parts);
            parts += alternative->nparts;
        }
    }
}

/* Move a vector that has stopped growing to the arena of the tree. */
#define KEEP(reading, vec)                                                                         \
    (VEC_RESERVE((reading)->scratch, vec, 1),                                                      \
     (vec).at = COPY_ARRAY((reading)->arena, (vec).at, (vec).len))

void build_finish(Reading *reading)
{
    Nodes *nodes = &reading->nodes;
    SyntaxTree *tree = reading->tree;
    KEEP(reading, nodes->items);
    KEEP(reading, nodes->parts);
    KEEP(reading, nodes->references);
    tree->lexemes = KEEP(reading, nodes->lexemes);
    tree->nlexemes = nodes->lexemes.len;
    tree->declarations = KEEP(reading, nodes->declarations);
    tree->ndeclarations = nodes->declarations.len;
    tree->rules = KEEP(reading, nodes->rules);
    tree->nrules = nodes->rules.len;
    tree->alternatives = KEEP(reading, nodes->alternatives);
    tree->nalternatives = nodes->alternatives.len;
    tree->conditionals = KEEP(reading, nodes->conditionals);
    tree->nconditionals = nodes->conditionals.len;
    tree->broken = reading->stopped;
    link_declarations(nodes);
    link_rules(nodes);
}
