#include "lsp/rename.h"

#include "yacc-frontend/reader.h"

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define DIGITS "0123456789"

static bool is_name(const char *word, bool dashes)
{
    return *word && strchr(LETTERS ".", *word) &&
           !word[strspn(word, dashes ? LETTERS DIGITS ".-" : LETTERS DIGITS ".")];
}

static bool is_built_in(const char *word)
{
    static const char *const names[] = {"error", "YYEOF", "YYerror", "YYUNDEF"};
    for (int i = 0; i < COUNT_OF(names); i++)
        if (strcmp(word, names[i]) == 0)
            return true;
    return false;
}

/* Where `word` stands by itself in a lexeme of that kind, or -1. */
static int find_word(const SyntaxTree *tree, LexemeKind kind, const char *word)
{
    const char *text = tree->source->text;
    size_t length = strlen(word);
    for (const char *at = text; (at = strstr(at, word)); at += length) {
        bool alone = (at == text || !strchr(LETTERS DIGITS "$@", at[-1])) &&
                     (!at[length] || !strchr(LETTERS DIGITS, at[length]));
        if (alone && syntax_lexeme_at(tree, (int)(at - text))->kind == kind)
            return (int)(at - text);
    }
    return -1;
}

const char *rename_obstacle(Arena *arena, const SyntaxTree *tree, const CursorName *name)
{
    const char *word = syntax_text(arena, tree, name->range);
    if (!name->symbol && range_is_empty(name->label) && range_is_empty(name->template_name))
        return "there is no symbol or label here";
    if (*word == '\'' || *word == '"')
        return arena_printf(arena, "%s is a literal, not a name", word);
    if (name->symbol && is_built_in(word))
        return arena_printf(arena, "'%s' is built in", word);
    int hidden = name->symbol ? find_word(tree, LEXEME_SKIPPED, word) : -1;
    if (hidden >= 0)
        return arena_printf(arena, "'%s' is also at line %d, in text that is not read", word,
                            source_line_of(tree->source, hidden));
    return NULL;
}

static bool same_references(const SyntaxCode *a, const SyntaxCode *b)
{
    if (a->nreferences != b->nreferences)
        return false;
    for (int i = 0; i < a->nreferences; i++)
        if (a->references[i].target != b->references[i].target ||
            a->references[i].number != b->references[i].number)
            return false;
    return true;
}

/* The first alternative in which a reference has changed its meaning, or NULL. */
static const SyntaxAlternative *first_capture(const SyntaxTree *before, const SyntaxTree *after)
{
    for (int i = 0; i < before->nalternatives; i++) {
        const SyntaxAlternative *a = &before->alternatives[i], *b = &after->alternatives[i];
        if (a->nparts != b->nparts)
            return a;
        for (int p = 0; p < a->nparts; p++)
            if (!same_references(&a->parts[p].code, &b->parts[p].code))
                return a;
    }
    return NULL;
}

static bool is_taken(const SyntaxTree *tree, const char *word)
{
    for (int i = 0; i < tree->nmentions; i++)
        if (syntax_is(tree, tree->mentions[i].range, word))
            return true;
    for (int i = 0; i < tree->nrules; i++)
        if (syntax_is(tree, tree->rules[i].name, word))
            return true;
    return is_built_in(word);
}

static const char *fault_of_name(Arena *arena, const SyntaxTree *tree, const CursorName *name,
                                 const char *new_name)
{
    /* The generator makes a C identifier of a token's name. */
    bool plain = name->symbol && name->symbol->token;
    if (!is_name(new_name, !plain && may_write(tree, FEATURE_DASHED_NAMES)) ||
        (plain && strchr(new_name, '.')))
        return arena_printf(arena, "'%s' is not a valid name", new_name);
    if (range_is_empty(name->label) && is_taken(tree, new_name))
        return arena_printf(arena, "the grammar already has '%s'", new_name);
    return NULL;
}

static const char *fault_of_edits(Arena *arena, const SyntaxTree *tree, const ReadOptions *options,
                                  const Renaming *renaming, const char *new_name)
{
    ReadOptions same = *options;
    same.dialect = tree->dialect;
    const SyntaxTree *after = read_syntax(
        arena, source_edit(arena, tree->source, renaming->edits.at, renaming->edits.len), &same);
    if (after->nsymbols != tree->nsymbols || after->nmentions != tree->nmentions ||
        after->nalternatives != tree->nalternatives)
        return arena_printf(arena, "with '%s' the text would be read differently", new_name);
    const SyntaxAlternative *capture = first_capture(tree, after);
    if (capture)
        return arena_printf(arena, "'%s' would change what a reference at line %d stands for",
                            new_name, source_line_of(tree->source, capture->whole.begin));
    return NULL;
}

static const char *token_caution(Arena *arena, const SyntaxTree *tree, const char *word)
{
    int in_code = find_word(tree, LEXEME_CODE, word);
    if (in_code < 0)
        return arena_printf(arena, "Rename %s in the lexer too.", word);
    return arena_printf(arena,
                        "Rename %s in the lexer too, and in this file's code, as at line %d.", word,
                        source_line_of(tree->source, in_code));
}

Renaming rename_name(Arena *arena, const SyntaxTree *tree, const ReadOptions *options,
                     const CursorName *name, const char *new_name)
{
    const char *old_name = syntax_text(arena, tree, name->range);
    Renaming renaming = {.refusal = rename_obstacle(arena, tree, name)};
    if (renaming.refusal || strcmp(old_name, new_name) == 0)
        return renaming;
    if ((renaming.refusal = fault_of_name(arena, tree, name, new_name)))
        return renaming;

    /* In code, "$a.b" would be the field b of $a. */
    const char *bracketed =
        strpbrk(new_name, ".-") ? arena_printf(arena, "[%s]", new_name) : new_name;
    NameOccurrences found = name_occurrences(arena, tree, name);
    for (const NameOccurrence *at = found.at; at != VEC_END(found); at++) {
        bool bare = at->kind == OCCURRENCE_NAMED && tree->source->text[at->range.begin - 1] != '[';
        /* A token's alias is a mention too, and stays. */
        if (syntax_is(tree, at->range, old_name))
            VEC_PUSH(arena, renaming.edits, (Edit){at->range, bare ? bracketed : new_name});
    }
    const char *fault = fault_of_edits(arena, tree, options, &renaming, new_name);
    if (fault)
        return (Renaming){.refusal = fault};
    if (name->symbol && name->symbol->token)
        renaming.caution = token_caution(arena, tree, old_name);
    return renaming;
}
