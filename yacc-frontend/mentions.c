#include "yacc-frontend/mentions.h"

#include "yacc-frontend/names.h"

#include <stdlib.h>

static int compare_occurrences(const void *left, const void *right)
{
    return ((const Occurrence *)left)->range.begin - ((const Occurrence *)right)->range.begin;
}

static SyntaxSymbol describe(const Reading *reading, const Name *name, Range first)
{
    const Name *alias = name->alias == NO_NAME ? name : &reading->names.at[name->alias];
    SyntaxSymbol symbol = {.name = alias->text,
                           .spelling = name->instance ? name->instance : text_copy(reading, first),
                           .type = name->type,
                           .token = name->kind == KIND_TOKEN,
                           .defined = name->kind == KIND_TOKEN || name->has_rules,
                           .shared = name->instance != NULL,
                           .definition = name->place.begin < 0 ? first : name->place,
                           .id = NO_SYMBOL};
    if (name->precedence)
        symbol.level = syntax_declaration_at(reading->tree,
                                             reading->levels.at[name->precedence - 1].range.begin);
    return symbol;
}

/* Of a token's name and its alias, take the one that the rules use more, as they first write it. */
static void choose_spellings(Reading *reading)
{
    int *uses = NEW_ARRAY(reading->scratch, int, reading->names.len);
    Range *first = NEW_ARRAY(reading->scratch, Range, reading->names.len);
    for (int i = 0; i < reading->occurrences.len; i++) {
        Occurrence occurrence = reading->occurrences.at[i];
        if ((occurrence.role == MENTION_USED || occurrence.role == MENTION_PREC) &&
            uses[occurrence.name]++ == 0)
            first[occurrence.name] = occurrence.range;
    }
    for (NameId name = 0; name < reading->names.len; name++) {
        const Name *entry = &reading->names.at[name];
        NameId best =
            entry->alias != NO_NAME && uses[entry->alias] > uses[name] ? entry->alias : name;
        if (entry->written && entry->written->token && uses[best] > 0)
            entry->written->spelling = text_copy(reading, first[best]);
    }
}

static void share(Reading *reading, const char *text, size_t length)
{
    NameId name = name_find(reading, text, length);
    if (name != NO_NAME && meaning_of(reading, name)->written)
        meaning_of(reading, name)->written->shared = true;
}

/* Text that an %ifdef leaves out has no tree, so any word or literal in it counts as a mention. */
static void share_words(Reading *reading, Range range)
{
    enum { LITERAL_MAX = 80 };
    for (Range word = {range.begin, range.begin}; next_word(reading, range, &word);)
        share(reading, text_at(reading, word), range_length(word));
    const char *text = reading->source->text;
    for (int at = range.begin; at < range.end; at++) {
        if (text[at] != '\'' && text[at] != '"')
            continue;
        int end = at + 1;
        while (end < MIN(range.end, at + LITERAL_MAX) && text[end] != text[at])
            end += text[end] == '\\' ? 2 : 1;
        if (end < range.end)
            share(reading, text + at, end + 1 - at);
    }
}

static void mark_shared(Reading *reading)
{
    const SyntaxTree *tree = reading->tree;
    for (int i = 0; i < tree->nconditionals; i++)
        share_words(reading, tree->conditionals[i]);
    for (int i = 0; i < reading->occurrences.len && !range_is_empty(reading->first_call); i++) {
        Occurrence occurrence = reading->occurrences.at[i];
        const SyntaxPart *part = syntax_part_at(tree, occurrence.range.begin);
        if (part &&
            (part->call || syntax_alternative_at(tree, occurrence.range.begin)->rule->is_template))
            meaning_of(reading, occurrence.name)->written->shared = true;
    }
}

void mentions_publish(Reading *reading, Draft *draft)
{
    SyntaxTree *tree = reading->tree;
    int count = reading->occurrences.len;
    /* Only those in pragmas are out of order. */
    if (count > 0 && reading->pragmas.len > 0)
        qsort(reading->occurrences.at, count, sizeof(Occurrence), compare_occurrences);
    SyntaxSymbol *symbols = NEW_ARRAY(reading->arena, SyntaxSymbol, reading->names.len);
    SyntaxMention *mentions = NEW_ARRAY(reading->arena, SyntaxMention, count);
    for (int i = 0; i < count; i++) {
        Occurrence occurrence = reading->occurrences.at[i];
        Name *name = meaning_of(reading, occurrence.name);
        if (!name->written) {
            name->written = &symbols[tree->nsymbols++];
            *name->written = describe(reading, name, occurrence.range);
        }
        mentions[i] = (SyntaxMention){occurrence.role, occurrence.range, name->written};
        if (occurrence.field)
            *occurrence.field = name->written;
    }
    tree->symbols = symbols;
    tree->mentions = mentions;
    tree->nmentions = count;
    /* Instances of templates follow, outside the tree's count. */
    SyntaxSymbol *spare = symbols + tree->nsymbols;
    for (Name *name = reading->names.at; name != VEC_END(reading->names); name++) {
        if (name->instance && !name->written) {
            name->written = spare++;
            *name->written = describe(reading, name, name->place);
        }
        if (name->written)
            draft->symbols.at[name->symbol].written = name->written;
    }
    choose_spellings(reading);
    mark_shared(reading);
}

void mentions_number(Reading *reading, const Numbering *numbering)
{
    for (Name *name = reading->names.at; name != VEC_END(reading->names); name++)
        if (name->written)
            name->written->id = numbering->symbols[name->symbol];
    SyntaxAlternative *all = reading->nodes.alternatives.at;
    for (int i = reading->alternatives.len - 1; i >= 0; i--) {
        const Alternative *made = &reading->alternatives.at[i];
        if (!made->written || made->midrule)
            continue;
        SyntaxAlternative *written = &all[made->written - all];
        written->expanded = made->expanded;
        if (!written->rule->is_template)
            written->id = numbering->rules[reading->starts.len + i];
    }
}
