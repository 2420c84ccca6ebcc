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

/* The places that each name can mean in one alternative, in rising order. */
typedef struct {
    Interner names;
    VEC(IntVec) places;
} NameIndex;

/* A reference, and where it stands.  Places count as $n does, with 0 for the left side. */
typedef struct {
    Reading *reading;
    const SyntaxAlternative *alternative;
    int own; /* The place of the action. */
    const SyntaxReference *reference;
    NameIndex index; /* Empty until a name is looked up. */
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

static void index_name(ReferenceSite *site, Range name, int place)
{
    NameIndex *index = &site->index;
    Arena *scratch = index->names.arena = site->reading->scratch;
    bool added;
    int32_t id = intern(&index->names, text_at(site->reading, name), range_length(name), &added);
    if (added)
        VEC_PUSH(scratch, index->places, (IntVec){0});
    if (added || VEC_LAST(index->places.at[id]) != place)
        VEC_PUSH(scratch, index->places.at[id], place);
}

/* The nth place, from 0, that the reference can mean by its name, or -1.  A label hides a symbol's
 * name, except from Lrama, and a mid-rule action sees neither the left side nor what follows it. */
static int candidate(ReferenceSite *site, int nth)
{
    DialectKind meaning = site->reading->tree->dialect->meaning;
    for (int place = site->index.places.len ? INT_MAX : 0; place <= site->alternative->nparts;
         place++) {
        Range label = label_at(site->alternative, place);
        index_name(site, label, place);
        if (range_is_empty(label) || meaning == DIALECT_LRAMA)
            index_name(site, name_at(site->alternative, place), place);
    }
    Range name = site->reference->name;
    int32_t id = intern_find(&site->index.names, text_at(site->reading, name), range_length(name));
    if (id < 0)
        return -1;
    const IntVec *places = &site->index.places.at[id];
    nth += places->at[0] == 0 &&
           (meaning == DIALECT_GOYACC || (in_midrule(site) && meaning != DIALECT_LRAMA));
    return nth < places->len && places->at[nth] < site->own + in_midrule(site) ? places->at[nth]
                                                                               : -1;
}

/* The one place that the name means, or -1. */
static int place_of_name(ReferenceSite *site)
{
    if (site->reading->tree->dialect->meaning == DIALECT_GOYACC)
        return candidate(site, MIN(MAX(site->reference->number, 1), LIMIT_RULE_LENGTH) - 1);
    return candidate(site, 1) < 0 ? candidate(site, 0) : -1;
}

static void resolve(ReferenceSite *site, SyntaxReference *reference)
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
        for (site.own = 1; site.own <= site.alternative->nparts; site.own++) {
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

static const char unknown_name[] = "names no symbol or label of this rule";

/* Why a name means no part, as the end of a sentence. */
static const char *name_advice(ReferenceSite *site)
{
    Reading *reading = site->reading;
    int first = candidate(site, 0);
    if (first >= 0)
        return arena_printf(
            reading->scratch, "could be %s or $%d; write a number, or give one of them a [label]",
            first ? arena_printf(reading->scratch, "$%d", first) : "$$", candidate(site, 1));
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
    return unknown_name;
}

/* The symbol whose type a reference has, or NULL.  In a mid-rule action, Berkeley Yacc gives $$ the
 * type of the left side. */
static const SyntaxSymbol *symbol_behind(const ReferenceSite *site, DialectKind generator)
{
    const SyntaxReference *reference = site->reference;
    if (reference->target == TARGET_PART)
        return site->alternative->parts[reference->number - 1].symbol;
    return reference->target == TARGET_RESULT && (!in_midrule(site) || generator == DIALECT_YACC)
               ? site->alternative->rule->symbol
               : NULL;
}

static bool has_type(const ReferenceSite *site, DialectKind generator)
{
    const SyntaxReference *reference = site->reference;
    const SyntaxSymbol *symbol = symbol_behind(site, generator);
    if (symbol || reference->target == TARGET_BELOW)
        return symbol && symbol->type;
    int place = reference->target == TARGET_PART ? reference->number : site->own;
    return !range_is_empty(site->alternative->parts[place - 1].tag);
}

/* Whether values need types, for each of the two generators that we check that for. */
typedef struct {
    bool bison, yacc;
} TypesNeeded;

/* What each generator stops at.  Berkeley Yacc only warns of a $7 that needs no type, and it leaves
 * names alone.  The types in a goyacc file may be those that its project's build replaces, and
 * btyacc counts places in its own way. */
static bool is_refused(const ReferenceSite *site, DialectKind generator, TypesNeeded needed)
{
    const SyntaxReference *reference = site->reference;
    bool needs_type =
        !reference->location && range_is_empty(reference->tag) &&
        (generator == DIALECT_BISON ? needed.bison : generator == DIALECT_YACC && needed.yacc);
    if (reference->index || generator == DIALECT_BTYACC ||
        (generator != DIALECT_BISON && (reference->named || reference->location)))
        return false;
    if (reference->target == TARGET_INVALID)
        return generator != DIALECT_YACC || needs_type;
    return needs_type && !has_type(site, generator);
}

/* What is wrong with a reference, as the end of a sentence. */
static const char *fault_of(ReferenceSite *site, DialectKind generator)
{
    Reading *reading = site->reading;
    const SyntaxReference *reference = site->reference;
    const SyntaxSymbol *symbol = symbol_behind(site, generator);
    if (reference->target == TARGET_INVALID && reference->named)
        return name_advice(site);
    if (reference->target == TARGET_INVALID)
        return arena_printf(reading->scratch, "is out of range: this action follows %d symbol%s",
                            site->own - 1, site->own == 2 ? "" : "s");
    if (symbol)
        return arena_printf(reading->scratch, "has no type: declare one, as in %s <tag> %s",
                            symbol->token ? "%token" : "%type", symbol->spelling);
    return arena_printf(reading->scratch, "has no type: write it, as in $<tag>%s",
                        text_excerpt(reading, reference->range) + 1);
}

static void check_reference(ReferenceSite *site, TypesNeeded needed)
{
    Reading *reading = site->reading;
    const Dialect *dialect = reading->tree->dialect;
    DialectKind generator = reading->go ? DIALECT_GOYACC : dialect->meaning;
    if (!is_refused(site, generator, needed))
        return;
    /* A $7 is a mistake for Berkeley Yacc too.  But it has other rules for types, and its ports
     * for other languages leave names such as $this alone. */
    const SyntaxReference *reference = site->reference;
    bool may_be_yacc = dialect == dialect_portable() && !is_refused(site, DIALECT_YACC, needed) &&
                       (reference->named ? name_advice(site) == unknown_name
                                         : reference->target != TARGET_INVALID);
    complain(reading, site->reference->range, "%s %s%s",
             text_excerpt(reading, site->reference->range), fault_of(site, generator),
             may_be_yacc ? "; if the file is not for Bison, use --dialect=yacc" : "");
}

void references_check(Reading *reading)
{
    const SyntaxTree *tree = reading->tree;
    /* For Berkeley Yacc, neither a %union nor a $<tag>1 is enough. */
    TypesNeeded needed = {syntax_is_typed(tree), false};
    for (int i = 0; i < tree->nsymbols; i++)
        needed.yacc |= tree->symbols[i].type != NULL;
    for (int i = 0; i < tree->nalternatives; i++) {
        ReferenceSite site = {.reading = reading, .alternative = &tree->alternatives[i]};
        for (site.own = 1; site.own <= site.alternative->nparts; site.own++) {
            const SyntaxCode *code = &site.alternative->parts[site.own - 1].code;
            for (int k = 0; k < code->nreferences && !reading->stopped; k++) {
                site.reference = &code->references[k];
                check_reference(&site, needed);
            }
        }
    }
}
