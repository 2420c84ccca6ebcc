/* What may be edited, and the pieces of text that edits are made of. */
#include "yacc-frontend/edit.h"

const char *range_locked(const SyntaxTree *tree, Range range)
{
    for (int i = 0; i < tree->nconditionals; i++)
        if (range.begin < tree->conditionals[i].end && tree->conditionals[i].begin < range.end)
            return "it is in an %ifdef section, and the file's other configurations are not "
                   "checked";
    /* Something may be put just after a template, but not in one. */
    for (int i = 0; i < tree->nrules && tree->dialect->kind == DIALECT_LRAMA; i++) {
        Range rule = tree->rules[i].range;
        if (tree->rules[i].is_template && range.begin < rule.end && rule.begin < range.end)
            return "it is in a %rule template, which other rules use too";
    }
    return NULL;
}

const char *alternative_locked(const SyntaxTree *tree, const SyntaxAlternative *alternative)
{
    if (!alternative)
        return "it is not written in the file";
    const char *reason =
        range_locked(tree, (Range){alternative->separator.begin, alternative->whole.end});
    if (reason || !alternative->expanded)
        return reason;
    return tree->dialect->kind == DIALECT_LRAMA
               ? "it uses an %inline rule, and so stands for several"
               : "btyacc joins its actions into one";
}

const char *declaration_locked(const SyntaxTree *tree, const SyntaxDeclaration *declaration)
{
    return range_locked(tree, declaration->range);
}

const char *symbol_locked(const SyntaxTree *tree, const SyntaxSymbol *symbol)
{
    if (!symbol || !symbol->shared)
        return NULL;
    return tree->nconditionals > 0 ? "an %ifdef section mentions it"
                                   : "a %rule template uses it or makes it";
}

const char *code_rewrite(Arena *arena, const SyntaxTree *tree, const SyntaxCode *code,
                         ReferenceRewriter *rewriter, void *context)
{
    Text out = {.arena = arena};
    int at = code->range.begin;
    for (int i = 0; i < code->nreferences; i++) {
        const char *text = rewriter(context, &code->references[i]);
        if (!text)
            continue;
        text_append(&out, tree->source->text + at, code->references[i].range.begin - at);
        text_puts(&out, text);
        at = code->references[i].range.end;
    }
    text_append(&out, tree->source->text + at, code->range.end - at);
    return text_string(&out);
}

typedef struct {
    Arena *arena;
    const SyntaxTree *tree;
    const int *numbers;
    bool keep_names;
} Renumbering;

static const char *renumber(void *context, const SyntaxReference *reference)
{
    const Renumbering *renumbering = context;
    if (reference->target != TARGET_PART || (reference->named && renumbering->keep_names))
        return NULL;
    const char *text = renumbering->tree->source->text;
    int end = reference->name.begin - (text[reference->name.begin - 1] == '[');
    return arena_printf(renumbering->arena, "%.*s%d", end - reference->range.begin,
                        text + reference->range.begin, renumbering->numbers[reference->number - 1]);
}

const char *code_renumber(Arena *arena, const SyntaxTree *tree, const SyntaxCode *code,
                          const int *numbers, bool keep_names)
{
    return code_rewrite(arena, tree, code, renumber,
                        &(Renumbering){arena, tree, numbers, keep_names});
}

const char *symbol_spelling(const Grammar *grammar, SymbolId symbol)
{
    const Symbol *entry = &grammar->symbols[symbol];
    return entry->written ? entry->written->spelling : entry->identifier;
}

static bool in_word(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_';
}

/* A token's name becomes a macro or a constant, so no word of the code may be the same either.
 * Comments outside the code do not count. */
static bool is_taken(const SyntaxTree *tree, const char *name)
{
    const char *text = tree->source->text;
    size_t length = strlen(name);
    for (const char *at = text; (at = strstr(at, name)) != NULL; at++) {
        LexemeKind kind = syntax_lexeme_at(tree, (int)(at - text))->kind;
        if ((at == text || !in_word(at[-1])) && !in_word(at[length]) && kind != LEXEME_COMMENT &&
            kind != LEXEME_LITERAL)
            return true;
    }
    return false;
}

const char *fresh_name(Arena *arena, const SyntaxTree *tree, const char *wanted)
{
    char *base = arena_printf(arena, "%s%s", *wanted > '9' ? "" : "_", wanted);
    for (char *at = base; *at; at++)
        if (!in_word(*at) && *at != '.' &&
            !(*at == '-' && dialect_has(tree->dialect, FEATURE_DASHED_NAMES)))
            *at = '_';
    const char *name = base;
    for (int number = 2; is_taken(tree, name); number++)
        name = arena_printf(arena, "%s_%d", base, number);
    return name;
}
