#include "lsp/names.h"

#include <stdlib.h>

static bool is_within(Range range, int offset)
{
    return !range_is_empty(range) && range.begin <= offset && offset <= range.end;
}

static bool same_text(const SyntaxTree *tree, Range a, Range b)
{
    const char *text = tree->source->text;
    return range_length(a) == range_length(b) &&
           memcmp(text + a.begin, text + b.begin, range_length(a)) == 0;
}

Referent referent_of(const SyntaxAlternative *alternative, const SyntaxPart *holder,
                     const SyntaxReference *reference)
{
    const SyntaxRule *rule = alternative->rule;
    if (reference->target == TARGET_RESULT && holder == alternative->action)
        return (Referent){rule->name, rule->label, rule->symbol};
    if (reference->target != TARGET_RESULT && reference->target != TARGET_PART)
        return (Referent){0};
    const SyntaxPart *part =
        reference->target == TARGET_PART ? &alternative->parts[reference->number - 1] : holder;
    return (Referent){part->range, part->label, part->symbol};
}

static CursorName reference_name(const SyntaxAlternative *alternative, const SyntaxPart *holder,
                                 const SyntaxReference *reference)
{
    CursorName name = {.range = reference->named ? reference->name : reference->range,
                       .rule = alternative->rule,
                       .reference = reference,
                       .referent = referent_of(alternative, holder, reference)};
    if (reference->named && range_is_empty(name.referent.label))
        name.symbol = name.referent.symbol;
    else if (reference->named)
        name.label = name.referent.label;
    return name;
}

static CursorName rule_name_at(const SyntaxTree *tree, int offset)
{
    const SyntaxLexeme *word = syntax_lexeme_at(tree, offset);
    if (word && word->kind != LEXEME_NAME && offset > 0)
        word = syntax_lexeme_at(tree, offset - 1);
    for (const SyntaxRule *rule = tree->rules; rule != tree->rules + tree->nrules; rule++) {
        if (is_within(rule->label, offset))
            return (CursorName){rule->label, .label = rule->label, .rule = rule};
        if (rule->is_template && word && word->kind == LEXEME_NAME &&
            same_text(tree, word->range, rule->name))
            return (CursorName){word->range, .template_name = rule->name};
    }
    return (CursorName){0};
}

CursorName name_at(const SyntaxTree *tree, int offset)
{
    const SyntaxAlternative *alternative = syntax_alternative_at(tree, offset);
    const SyntaxPart *part = syntax_part_at(tree, offset);
    const SyntaxReference *reference = syntax_reference_at(tree, offset);
    const SyntaxMention *mention = syntax_mention_at(tree, offset);
    if (part && reference)
        return reference_name(alternative, part, reference);
    if (part && is_within(part->label, offset))
        return (CursorName){part->label, .label = part->label, .rule = alternative->rule};
    if (mention)
        return (CursorName){mention->range, .symbol = mention->symbol};
    return tree->nrules ? rule_name_at(tree, offset) : (CursorName){0};
}

static bool refers_to(const CursorName *name, const SyntaxReference *reference, Referent referent)
{
    if (name->symbol)
        return reference->named && range_is_empty(referent.label) &&
               referent.symbol == name->symbol;
    if (!range_is_empty(name->label))
        return reference->named && !range_is_empty(referent.label) &&
               referent.label.begin == name->label.begin;
    return !range_is_empty(referent.range) && referent.range.begin == name->referent.range.begin;
}

static void add_references(Arena *arena, const SyntaxAlternative *alternative,
                           const CursorName *name, NameOccurrences *found)
{
    for (int p = 0; p < alternative->nparts; p++) {
        const SyntaxPart *holder = &alternative->parts[p];
        for (int r = 0; r < holder->code.nreferences; r++) {
            const SyntaxReference *reference = &holder->code.references[r];
            if (refers_to(name, reference, referent_of(alternative, holder, reference)))
                VEC_PUSH(arena, *found,
                         reference->named
                             ? (NameOccurrence){OCCURRENCE_NAMED, reference->name}
                             : (NameOccurrence){OCCURRENCE_NUMBERED, reference->range});
        }
    }
}

static void add_mentions(Arena *arena, const SyntaxTree *tree, const SyntaxSymbol *symbol,
                         NameOccurrences *found)
{
    for (int i = 0; i < tree->nmentions; i++) {
        const SyntaxMention *mention = &tree->mentions[i];
        bool defines = mention->role == MENTION_LEFT_SIDE ||
                       (symbol->token && mention->range.begin == symbol->definition.begin);
        if (mention->symbol == symbol)
            VEC_PUSH(
                arena, *found,
                (NameOccurrence){defines ? OCCURRENCE_DEFINITION : OCCURRENCE_USE, mention->range});
    }
}

/* The tree has no mentions of templates, nor of a symbol in text that the reader skipped after a
 * syntax error.  There a word that is spelled as the name counts as a use. */
static void add_words(Arena *arena, const SyntaxTree *tree, const CursorName *name, Range spelling,
                      NameOccurrences *found)
{
    for (const SyntaxLexeme *word = tree->lexemes; word < tree->lexemes + tree->nlexemes; word++) {
        if (word->kind != LEXEME_NAME || !same_text(tree, word->range, spelling))
            continue;
        const SyntaxMention *mention = syntax_mention_at(tree, word->range.begin);
        const SyntaxDeclaration *declaration = syntax_declaration_at(tree, word->range.begin);
        const SyntaxPart *part = syntax_part_at(tree, word->range.begin);
        bool explained =
            (mention && mention->range.end > word->range.begin) ||
            (declaration && !declaration->broken && declaration->range.end >= word->range.end) ||
            (part && part->range.end >= word->range.end);
        if (name->symbol && explained)
            continue;
        bool defines = word->range.begin == name->template_name.begin && !name->symbol;
        VEC_PUSH(arena, *found,
                 (NameOccurrence){defines ? OCCURRENCE_DEFINITION : OCCURRENCE_USE, word->range});
    }
}

static int compare_occurrences(const void *left, const void *right)
{
    return ((const NameOccurrence *)left)->range.begin -
           ((const NameOccurrence *)right)->range.begin;
}

NameOccurrences name_occurrences(Arena *arena, const SyntaxTree *tree, const CursorName *name)
{
    NameOccurrences found = {0};
    Range local = range_is_empty(name->label) ? name->referent.range : name->label;
    if (name->symbol) {
        add_mentions(arena, tree, name->symbol, &found);
        for (int i = 0; i < tree->nalternatives; i++)
            add_references(arena, &tree->alternatives[i], name, &found);
        if (tree->broken)
            add_words(arena, tree, name, name->symbol->definition, &found);
    } else if (!range_is_empty(name->template_name)) {
        add_words(arena, tree, name, name->template_name, &found);
    } else if (!range_is_empty(local)) {
        VEC_PUSH(arena, found, (NameOccurrence){OCCURRENCE_DEFINITION, local});
        for (int i = 0; i < name->rule->nalternatives; i++)
            add_references(arena, &name->rule->alternatives[i], name, &found);
    }
    if (found.len)
        qsort(found.at, found.len, sizeof *found.at, compare_occurrences);
    return found;
}
