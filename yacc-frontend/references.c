#include "yacc-frontend/references.h"

#include "yacc-frontend/literal.h"

#include <limits.h>

void reference_note(Reading *reading, Range range)
{
    const char *text = reading->source->text;
    Nodes *nodes = &reading->nodes;
    SyntaxReference reference = {.range = range,
                                 .name = range,
                                 .location = text[range.begin] == '@',
                                 .index = text[range.begin + 1] == ':'};
    reference.name.begin += 1 + reference.index;
    if (text[range.begin + 1] == '<') {
        for (reference.name.begin = range.end; text[reference.name.begin - 1] != '>';)
            reference.name.begin--;
        reference.tag = (Range){range.begin + 2, reference.name.begin - 1};
    }
    if (text[reference.name.begin] == '[')
        reference.name = range_inside(reference.name);
    const char *name = text + reference.name.begin;
    reference.named = !strchr("$-0123456789", *name);
    if (!reference.named && *name != '$') {
        int sign = *name == '-' ? -1 : 1;
        name += sign < 0;
        reference.number = sign * read_digits(&name, 10, INT_MAX);
    }
    /* goyacc has no locations.  Its $exp@2 is the second exp. */
    if (!reading->go || !reference.location) {
        VEC_PUSH(reading->scratch, nodes->references, reference);
    } else if (nodes->references.len > 0 && VEC_LAST(nodes->references).named &&
               VEC_LAST(nodes->references).range.end == range.begin) {
        VEC_LAST(nodes->references).range.end = range.end;
        VEC_LAST(nodes->references).number = reference.number;
    }
}

/* A reference, and where it stands.  Places count as $n does, with 0 for the left side. */
typedef struct {
    Reading *reading;
    const SyntaxAlternative *alternative;
    int own; /* The place of the action. */
    const SyntaxReference *reference;
} ReferenceSite;

static bool in_midrule(const ReferenceSite *site)
{
    return site->own < site->alternative->nparts;
}

static Range name_at(const SyntaxAlternative *alternative, int place)
{
    if (place == 0)
        return alternative->rule->name;
    const SyntaxPart *part = &alternative->parts[place - 1];
    return part->call ? part->call->name : part->kind == PART_SYMBOL ? part->range : (Range){0};
}

static Range label_at(const SyntaxAlternative *alternative, int place)
{
    return place == 0 ? alternative->rule->label : alternative->parts[place - 1].label;
}

static bool is_named(const ReferenceSite *site, Range name)
{
    Range wanted = site->reference->name;
    return range_length(name) == range_length(wanted) &&
           memcmp(text_at(site->reading, name), text_at(site->reading, wanted),
                  range_length(name)) == 0;
}

/* The first place from `from` on that the reference can mean by its name, or -1.  A label hides a
 * symbol's name, except from Lrama, and a mid-rule action sees neither the left side nor what
 * follows it. */
static int next_candidate(const ReferenceSite *site, int from)
{
    DialectKind meaning = site->reading->tree->dialect->meaning;
    if (from == 0 && (meaning == DIALECT_GOYACC || (in_midrule(site) && meaning != DIALECT_LRAMA)))
        from = 1;
    for (int place = from; place < site->own + in_midrule(site); place++) {
        Range label = label_at(site->alternative, place);
        if (is_named(site, label) || ((range_is_empty(label) || meaning == DIALECT_LRAMA) &&
                                      is_named(site, name_at(site->alternative, place))))
            return place;
    }
    return -1;
}

/* The one place that the name means, or -1. */
static int place_of_name(const ReferenceSite *site)
{
    int place = next_candidate(site, 0);
    if (site->reading->tree->dialect->meaning != DIALECT_GOYACC)
        return place >= 0 && next_candidate(site, place + 1) < 0 ? place : -1;
    for (int nth = 1; place >= 0 && nth < site->reference->number; nth++)
        place = next_candidate(site, place + 1);
    return place;
}

static void resolve(const ReferenceSite *site, SyntaxReference *reference)
{
    if (reference->named) {
        int place = place_of_name(site);
        bool result = place == 0 || place == site->own;
        reference->target = place < 0 ? TARGET_INVALID : result ? TARGET_RESULT : TARGET_PART;
        reference->number = reference->target == TARGET_PART ? place : 0;
    } else if (*text_at(site->reading, reference->name) != '$') {
        bool in_range = reference->number < site->own && reference->number > -INT32_MAX;
        reference->target = !in_range               ? TARGET_INVALID
                            : reference->number > 0 ? TARGET_PART
                                                    : TARGET_BELOW;
    }
}

void references_resolve(Reading *reading)
{
    const SyntaxTree *tree = reading->tree;
    SyntaxReference *all = reading->nodes.references.at;
    for (int i = 0; i < tree->nalternatives; i++) {
        ReferenceSite site = {.reading = reading, .alternative = &tree->alternatives[i]};
        for (site.own = 1; site.own <= MIN(site.alternative->nparts, LIMIT_RULE_LENGTH + 1);
             site.own++) {
            const SyntaxCode *code = &site.alternative->parts[site.own - 1].code;
            for (int k = 0; k < code->nreferences; k++) {
                site.reference = &code->references[k];
                resolve(&site, &all[site.reference - all]);
            }
        }
    }
    /* A %destructor and its kin have only $$ and @$. */
    for (int i = 0; i < tree->ndeclarations; i++) {
        const SyntaxCode *code = &tree->declarations[i].code;
        for (int k = 0; k < code->nreferences; k++)
            if (*text_at(reading, code->references[k].name) != '$')
                all[&code->references[k] - all].target = TARGET_INVALID;
    }
}

/* Why a name means no part, as the end of a sentence. */
static const char *name_advice(const ReferenceSite *site)
{
    Reading *reading = site->reading;
    int first = next_candidate(site, 0);
    if (first >= 0)
        return arena_printf(reading->scratch,
                            "could be %s or $%d; write a number, or give one of them a [label]",
                            first ? arena_printf(reading->scratch, "$%d", first) : "$$",
                            next_candidate(site, first + 1));
    for (int place = 0; place <= site->alternative->nparts; place++) {
        Range name = name_at(site->alternative, place), label = label_at(site->alternative, place);
        bool visible = !in_midrule(site) || (place > 0 && place <= site->own);
        if (!visible && (is_named(site, name) || is_named(site, label)))
            return place == 0 ? "is the left side, which a mid-rule action cannot reach"
                              : "comes after this mid-rule action, so it has no value yet";
        if (is_named(site, name))
            return arena_printf(reading->scratch, "is hidden by the label [%s]; use that",
                                text_excerpt(reading, label));
        name = range_is_empty(label) ? name : label;
        Range prefix = {name.begin, name.begin + range_length(site->reference->name)};
        if (prefix.end < name.end && is_named(site, prefix) &&
            strchr(".-", reading->source->text[prefix.end]))
            return arena_printf(reading->scratch, "is not in this rule; write %c[%s] for that name",
                                *text_at(reading, site->reference->range),
                                text_excerpt(reading, name));
    }
    return "names no symbol or label of this rule";
}

static void complain_of_target(const ReferenceSite *site)
{
    Reading *reading = site->reading;
    Range range = site->reference->range;
    if (site->reference->named)
        complain(reading, range, "%s %s", text_excerpt(reading, range), name_advice(site));
    else
        complain(reading, range, "%s is out of range: this action follows %d symbol%s",
                 text_excerpt(reading, range), site->own - 1, site->own == 2 ? "" : "s");
}

static void check_type(const ReferenceSite *site)
{
    Reading *reading = site->reading;
    const SyntaxReference *reference = site->reference;
    const SyntaxSymbol *symbol = NULL;
    int place = reference->target == TARGET_PART ? reference->number : site->own;
    if (reference->target == TARGET_RESULT && !in_midrule(site))
        symbol = site->alternative->rule->symbol;
    else if (reference->target != TARGET_BELOW)
        symbol = site->alternative->parts[place - 1].symbol;
    if (symbol ? symbol->type != NULL
               : reference->target != TARGET_BELOW &&
                     !range_is_empty(site->alternative->parts[place - 1].tag))
        return;
    const char *text = text_excerpt(reading, reference->range);
    if (symbol)
        complain(reading, reference->range, "%s has no type: declare one, as in %s <tag> %s", text,
                 symbol->token ? "%token" : "%type", symbol->spelling);
    else
        complain(reading, reference->range, "%s has no type: write it, as in $<tag>%s", text,
                 text + 1);
}

/* What each generator stops at.  Berkeley Yacc only warns of a $7 without a type, and it leaves
 * names alone.  The types in a goyacc file may be those that its project's build replaces, and
 * btyacc counts places in its own way. */
static void check_reference(const ReferenceSite *site, bool typed)
{
    const SyntaxReference *reference = site->reference;
    DialectKind meaning = site->reading->tree->dialect->meaning;
    bool untagged_value = !reference->location && range_is_empty(reference->tag);
    if (reference->index || meaning == DIALECT_BTYACC ||
        (meaning != DIALECT_BISON && (reference->named || reference->location)))
        return;
    if (reference->target == TARGET_INVALID) {
        if (meaning != DIALECT_YACC || (typed && untagged_value))
            complain_of_target(site);
    } else if (typed && untagged_value && (meaning == DIALECT_BISON || meaning == DIALECT_YACC)) {
        check_type(site);
    }
}

static bool has_types(const SyntaxTree *tree)
{
    if (tree->dialect->meaning == DIALECT_BISON)
        return syntax_is_typed(tree);
    /* For Berkeley Yacc, neither a %union nor a $<tag>1 is enough. */
    for (int i = 0; i < tree->nsymbols; i++)
        if (tree->symbols[i].type)
            return true;
    return false;
}

void references_check(Reading *reading)
{
    const SyntaxTree *tree = reading->tree;
    bool typed = has_types(tree);
    for (int i = 0; i < tree->nalternatives; i++) {
        ReferenceSite site = {.reading = reading, .alternative = &tree->alternatives[i]};
        for (site.own = 1; site.own <= site.alternative->nparts; site.own++) {
            const SyntaxCode *code = &site.alternative->parts[site.own - 1].code;
            for (int k = 0; k < code->nreferences && !reading->stopped; k++) {
                site.reference = &code->references[k];
                check_reference(&site, typed);
            }
        }
    }
}
