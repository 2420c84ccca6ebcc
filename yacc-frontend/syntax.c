#include "yacc-frontend/syntax.h"

#include <stddef.h>

void syntax_print(Text *out, const SyntaxTree *tree)
{
    for (int i = 0; i < tree->nlexemes; i++) {
        Range range = tree->lexemes[i].range;
        text_append(out, tree->source->text + range.begin, range_length(range));
    }
}

const char *syntax_text(Arena *arena, const SyntaxTree *tree, Range range)
{
    return arena_strndup(arena, tree->source->text + range.begin, range_length(range));
}

bool syntax_is(const SyntaxTree *tree, Range range, const char *text)
{
    return strlen(text) == (size_t)range_length(range) &&
           memcmp(tree->source->text + range.begin, text, range_length(range)) == 0;
}

/* Among nodes in the order of the text, which have a Range `field` bytes into them, the last that
 * begins at or before `offset`; or NULL. */
static const void *last_from(const void *nodes, int count, size_t size, size_t field, int offset)
{
    const char *bytes = nodes;
    int low = 0, high = count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        Range range;
        memcpy(&range, bytes + middle * size + field, sizeof range);
        if (range.begin <= offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low > 0 ? bytes + (low - 1) * size : NULL;
}

#define LAST_FROM(type, nodes, count, field, offset)                                               \
    last_from(nodes, count, sizeof(type), offsetof(type, field), offset)

const SyntaxLexeme *syntax_lexeme_at(const SyntaxTree *tree, int offset)
{
    const SyntaxLexeme *found =
        LAST_FROM(SyntaxLexeme, tree->lexemes, tree->nlexemes, range, offset);
    return found && offset <= found->range.end ? found : NULL;
}

const SyntaxMention *syntax_mention_at(const SyntaxTree *tree, int offset)
{
    const SyntaxMention *found =
        LAST_FROM(SyntaxMention, tree->mentions, tree->nmentions, range, offset);
    return found && offset <= found->range.end ? found : NULL;
}

const SyntaxDeclaration *syntax_declaration_at(const SyntaxTree *tree, int offset)
{
    const SyntaxDeclaration *found =
        LAST_FROM(SyntaxDeclaration, tree->declarations, tree->ndeclarations, range, offset);
    return found && offset <= found->range.end ? found : NULL;
}

const SyntaxAlternative *syntax_alternative_at(const SyntaxTree *tree, int offset)
{
    const SyntaxAlternative *found =
        LAST_FROM(SyntaxAlternative, tree->alternatives, tree->nalternatives, separator, offset);
    if (!found || offset <= found->whole.end)
        return found;
    if (!range_is_empty(found->semicolon))
        return offset <= found->semicolon.begin ? found : NULL;
    const SyntaxRule *rule = LAST_FROM(SyntaxRule, tree->rules, tree->nrules, range, offset);
    const SyntaxDeclaration *declaration =
        LAST_FROM(SyntaxDeclaration, tree->declarations, tree->ndeclarations, range, offset);
    Range mark =
        found->whole.end <= tree->rules_mark.begin ? tree->rules_mark : tree->epilogue_mark;
    bool ended = rule != found->rule || (!range_is_empty(mark) && mark.begin < offset) ||
                 (declaration && declaration->range.begin >= found->whole.end);
    return ended ? NULL : found;
}

const SyntaxPart *syntax_part_at(const SyntaxTree *tree, int offset)
{
    const SyntaxAlternative *around = syntax_alternative_at(tree, offset);
    const SyntaxPart *found =
        around ? LAST_FROM(SyntaxPart, around->parts, around->nparts, extent, offset) : NULL;
    return found && offset <= found->extent.end ? found : NULL;
}

const SyntaxReference *syntax_reference_at(const SyntaxTree *tree, int offset)
{
    const SyntaxPart *part = syntax_part_at(tree, offset);
    const SyntaxDeclaration *declaration = syntax_declaration_at(tree, offset);
    if (!part && !declaration)
        return NULL;
    const SyntaxCode *code = part ? &part->code : &declaration->code;
    const SyntaxReference *found =
        LAST_FROM(SyntaxReference, code->references, code->nreferences, range, offset);
    return found && offset <= found->range.end ? found : NULL;
}

bool syntax_has_comment(const SyntaxTree *tree, Range range)
{
    const SyntaxLexeme *lexeme = syntax_lexeme_at(tree, range.begin);
    for (; lexeme && lexeme < tree->lexemes + tree->nlexemes && lexeme->range.end <= range.end;
         lexeme++)
        if (lexeme->kind == LEXEME_COMMENT && lexeme->range.begin >= range.begin)
            return true;
    return false;
}

const SyntaxDeclaration *syntax_declaration(const SyntaxTree *tree, DeclarationKind kind)
{
    for (int i = 0; i < tree->ndeclarations; i++)
        if (tree->declarations[i].kind == kind)
            return &tree->declarations[i];
    return NULL;
}

const SyntaxDeclaration *syntax_define(const SyntaxTree *tree, const char *variable)
{
    for (int i = 0; i < tree->ndeclarations; i++)
        if (tree->declarations[i].kind == DECLARATION_DEFINE &&
            syntax_is(tree, tree->declarations[i].name, variable))
            return &tree->declarations[i];
    return NULL;
}

/* How closely an item of a %destructor fits a symbol: 3 by name, 2 by type, 1 by default. */
static int closeness(const SyntaxTree *tree, const SyntaxItem *item, const SyntaxSymbol *symbol)
{
    if (item->symbol)
        return item->symbol == symbol ? 3 : 0;
    Range tag = {item->range.begin + 1, item->range.end - 1};
    if (symbol->type && syntax_is(tree, tag, symbol->type))
        return 2;
    return strcmp(symbol->name, "error") != 0 && syntax_is(tree, tag, symbol->type ? "*" : "");
}

const SyntaxDeclaration *syntax_code_for(const SyntaxTree *tree, DeclarationKind kind,
                                         const SyntaxSymbol *symbol)
{
    const SyntaxDeclaration *best = NULL;
    for (int i = 0, most = 0; symbol && i < tree->ndeclarations; i++) {
        const SyntaxDeclaration *declaration = &tree->declarations[i];
        for (int k = 0; declaration->kind == kind && k < declaration->nitems; k++) {
            int fit = closeness(tree, &declaration->items[k], symbol);
            if (fit > most) {
                most = fit;
                best = declaration;
            }
        }
    }
    return best;
}

static bool has_tagged_reference(const SyntaxCode *code)
{
    for (int i = 0; i < code->nreferences; i++)
        if (!range_is_empty(code->references[i].tag))
            return true;
    return false;
}

bool syntax_is_typed(const SyntaxTree *tree)
{
    for (int i = 0; i < tree->nsymbols; i++)
        if (tree->symbols[i].type)
            return true;
    for (int i = 0; i < tree->ndeclarations; i++)
        if (tree->declarations[i].kind == DECLARATION_UNION ||
            has_tagged_reference(&tree->declarations[i].code))
            return true;
    for (int i = 0; i < tree->nalternatives; i++) {
        const SyntaxAlternative *alternative = &tree->alternatives[i];
        for (int k = 0; k < alternative->nparts; k++) {
            const SyntaxPart *part = &alternative->parts[k];
            if ((part != alternative->action && !range_is_empty(part->tag)) ||
                has_tagged_reference(&part->code))
                return true;
        }
    }
    return false;
}
