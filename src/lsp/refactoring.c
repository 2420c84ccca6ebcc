#include "lsp/refactoring.h"

#include "fix/refactor.h"

const char *refactoring_kind_name(RefactoringKind kind)
{
    return kind == REFACTORING_INLINE ? "refactor.inline" : "refactor.extract";
}

static bool is_used_in(const SyntaxAlternative *alternative, const SyntaxSymbol *symbol)
{
    for (int i = 0; i < alternative->nparts; i++)
        if (alternative->parts[i].symbol == symbol)
            return true;
    return false;
}

/* A nonterminal cannot be written out within its own rules, and so not at all of its uses. */
static bool is_recursive_at(const SyntaxTree *tree, const SyntaxMention *mention)
{
    const SyntaxAlternative *host = syntax_alternative_at(tree, mention->range.begin);
    if (mention->role == MENTION_USED)
        return host && host->rule->symbol == mention->symbol;
    for (int i = 0; i < tree->nalternatives; i++)
        if (tree->alternatives[i].rule->symbol == mention->symbol &&
            is_used_in(&tree->alternatives[i], mention->symbol))
            return true;
    return false;
}

static const char *inline_title(Arena *arena, const SyntaxTree *tree, Range range)
{
    const SyntaxMention *mention = syntax_mention_at(tree, range.begin);
    if (!mention || range.end > mention->range.end || mention->symbol->token ||
        (mention->role != MENTION_USED && mention->role != MENTION_LEFT_SIDE) ||
        is_recursive_at(tree, mention))
        return NULL;
    return arena_printf(arena, "inline '%s'", mention->symbol->name);
}

static const char *extract_title(const SyntaxTree *tree, Range range)
{
    const SyntaxAlternative *alternative = syntax_alternative_at(tree, range.begin);
    if (range_is_empty(range) || !alternative ||
        alternative != syntax_alternative_at(tree, range.end - 1))
        return NULL;
    for (int i = 0; i < alternative->nparts; i++) {
        const SyntaxPart *part = &alternative->parts[i];
        if (part->kind == PART_SYMBOL && range.begin <= part->range.begin &&
            part->range.end <= range.end)
            return "extract these symbols into a nonterminal";
    }
    return NULL;
}

const char *refactoring_title(Arena *arena, const SyntaxTree *tree, RefactoringKind kind,
                              Range range)
{
    if (tree->broken)
        return NULL;
    return kind == REFACTORING_INLINE ? inline_title(arena, tree, range)
                                      : extract_title(tree, range);
}

void refactorings_make(FileContext *file, Refactorings *refactorings)
{
    for (RefactoringKind kind = 0; kind < REFACTORING_COUNT; kind++) {
        Fix fix;
        const char **why_not = &refactorings->refusals[kind];
        if (refactorings->kinds >> kind & 1 &&
            (kind == REFACTORING_INLINE
                 ? refactor_inline(file, refactorings->range.begin, &fix, why_not)
                 : refactor_extract(file, refactorings->range, &fix, why_not)))
            refactorings->fixes[kind] = fix;
    }
}
