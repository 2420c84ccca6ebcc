/* Sentences as source text. */
#include "lexer/lexer.h"

#include "lexer/model.h"
#include "lexer/spacing.h"

enum { MOST_NAMED = 6 };

/* The words side by side, for want of a scanner to try them on. */
static SourceText join_words(Arena *arena, const Vocabulary *vocabulary, Sentence sentence)
{
    Text text = {.arena = arena};
    Range *words = NEW_ARRAY(arena, Range, sentence.length);
    int uses[WORD_KINDS] = {0};
    Strings guessed = {0};
    IntVec seen = {0};
    const char *last = "";
    bool operand = false;
    for (int i = 0; i < sentence.length; i++) {
        SymbolId token = sentence.tokens[i];
        const TokenWords *entry = &vocabulary->tokens[token];
        if (selects_start(vocabulary->grammar, token))
            continue;
        if (!entry->words.len)
            return (SourceText){0};
        const char *word =
            entry->words.at[entry->varies ? uses[entry->kind]++ % entry->words.len : 0];
        if (wants_space(last, operand, word))
            text_puts(&text, " ");
        words[i] = (Range){text.chars.len, text.chars.len + (int)strlen(word)};
        text_puts(&text, word);
        last = word;
        operand = entry->kind == WORD_NAME;
        if (entry->by == SPELLED_BY_NAME && ids_add(arena, &seen, token) == guessed.len)
            VEC_PUSH(arena, guessed, symbol_name(vocabulary->grammar, token));
    }
    SourceText result = {text_string(&text), .words = words, .guessed = guessed.len > 0};
    if (guessed.len)
        result.caveat = arena_printf(arena, "the text of %s is guessed from the name",
                                     strings_enumerate(arena, &guessed, MOST_NAMED));
    return result;
}

SourceText lexer_text(Arena *arena, const Lexer *lexer, Sentence sentence)
{
    if (!lexer)
        return (SourceText){0};
    SourceText result = join_words(arena, lexer->vocabulary, sentence);
    if (result.text)
        result.line =
            *result.text ? on_one_line(arena, result.text, (int)strlen(result.text)) : "%empty";
    return result;
}

const char *lexer_quote(Arena *arena, const Lexer *lexer, const Grammar *grammar, Sentence sentence,
                        int limit)
{
    SourceText source = lexer_text(arena, lexer, sentence);
    if (!source.text || source.guessed || !*source.text)
        return symbols_text(arena, grammar, (IdList){sentence.tokens, sentence.length}, limit);
    if (sentence.length <= limit || limit < 2)
        return arena_printf(arena, "`%s`", source.line);
    const char *tail = source.text + source.words[sentence.length - limit / 2].begin;
    return arena_printf(arena, "`%s ... %s`",
                        on_one_line(arena, source.text, source.words[limit / 2 - 1].end),
                        on_one_line(arena, tail, (int)strlen(tail)));
}
