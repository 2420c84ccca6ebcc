#include "lexer/lexer.h"

#include "grammar/scannerless/lower.h"
#include "lexer/model.h"

const Lexer *lexer_open(Arena *arena, const Source *source, const Grammar *grammar,
                        const LexerOptions *options, LexerMessages *errors)
{
    (void)options;
    (void)errors;
    if (is_scannerless(grammar))
        return NULL;
    Lexer *lexer = NEW(arena, Lexer);
    *lexer = (Lexer){source, vocabulary_new(arena, grammar), {0}, {0}};
    return lexer;
}

const Lexer *lexer_rebind(Arena *arena, const Lexer *lexer, const Grammar *grammar)
{
    return lexer ? lexer_open(arena, lexer->source, grammar, NULL, NULL) : NULL;
}

Strings lexer_files(const Lexer *lexer)
{
    return lexer ? lexer->files : (Strings){0};
}

LexerMessages lexer_notes(const Lexer *lexer)
{
    return lexer ? lexer->notes : (LexerMessages){0};
}

const char *lexer_spelling(const Lexer *lexer, SymbolId token)
{
    const TokenWords *entry = lexer ? &lexer->vocabulary->tokens[token] : NULL;
    return entry && entry->words.len ? entry->words.at[0] : NULL;
}

bool lexer_guesses(const Lexer *lexer, SymbolId token)
{
    return lexer && lexer->vocabulary->tokens[token].by == SPELLED_BY_NAME;
}
