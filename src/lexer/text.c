/* Sentences as source text. */
#include "lexer/lexer.h"

#include "lexer/compose.h"
#include "lexer/model.h"
#include "lexer/reach.h"
#include "lexer/spacing.h"

enum { MOST_NAMED = 6 };

/* Token `i` is only guessed, and stands between two slashes or quotes as their content would. */
static bool is_enclosed(Arena *arena, const Vocabulary *vocabulary, Sentence sentence, int i)
{
    if (i < 1 || i + 1 >= sentence.length || sentence.tokens[i - 1] != sentence.tokens[i + 1])
        return false;
    const TokenWords *inner = &vocabulary->tokens[sentence.tokens[i]],
                     *outer = &vocabulary->tokens[sentence.tokens[i - 1]];
    if (inner->by != SPELLED_BY_NAME || outer->kind != WORD_PUNCTUATION || !outer->words.len)
        return false;
    const char *mark = outer->words.at[0];
    const char *stem =
        name_stem(arena, vocabulary->grammar->symbols[sentence.tokens[i]].identifier);
    return !mark[1] && (*mark == '"' || *mark == '\'' || (*mark == '/' && strstr(stem, "reg")));
}

/* The words side by side, for want of a scanner to try them on. */
static SourceText join_words(Arena *arena, const Vocabulary *vocabulary, Sentence sentence)
{
    Text text = {.arena = arena};
    Range *words = NEW_ARRAY(arena, Range, sentence.length);
    int uses[WORD_KINDS] = {0};
    Strings guessed = {0};
    IntVec seen = {0};
    Spacing spacing = {0};
    for (int i = 0; i < sentence.length; i++) {
        SymbolId token = sentence.tokens[i];
        const TokenWords *entry = &vocabulary->tokens[token];
        if (!entry->words.len)
            return (SourceText){0};
        const char *word =
            entry->words.at[entry->varies ? uses[entry->kind]++ % entry->words.len : 0];
        bool inside = is_enclosed(arena, vocabulary, sentence, i),
             closes = is_enclosed(arena, vocabulary, sentence, i - 1);
        word = inside ? "a" : word;
        bool opens = is_enclosed(arena, vocabulary, sentence, i + 1);
        if (!inside && !closes && wants_space(spacing, opens ? "\"" : word))
            text_puts(&text, " ");
        words[i] = (Range){text.chars.len, text.chars.len + (int)strlen(word)};
        text_puts(&text, word);
        spacing =
            spacing_after(spacing, closes ? "\"a\"" : word, closes ? WORD_STRING : entry->kind);
        if (entry->by == SPELLED_BY_NAME && ids_add(arena, &seen, token) == guessed.len)
            VEC_PUSH(arena, guessed, symbol_name(vocabulary->grammar, token));
    }
    SourceText result = {text_string(&text), .words = words, .guessed = guessed.len > 0};
    if (guessed.len)
        result.caveat = arena_printf(arena, "the text of %s is a guess",
                                     strings_enumerate(arena, &guessed, MOST_NAMED));
    return result;
}

static SourceText text_of_composed(Arena *arena, const FlexModel *model, ComposedText composed)
{
    SourceText result = {composed.text, .words = composed.words,
                         .guessed = composed.assumption == ASSUMED_GUESS};
    /* A table of keywords is there to be looked up, so that goes without saying. */
    if (composed.assumption && composed.assumption != ASSUMED_KEYWORD)
        result.caveat = describe_assumption(arena, model, composed.assumption, composed.assumed_at,
                                            composed.assumed_for);
    return result;
}

static SourceText no_text(Arena *arena, const Lexer *lexer, Sentence sentence, int place)
{
    const Grammar *grammar = lexer->vocabulary->grammar;
    const char *file = lexer->scanners.at[0]->model->file->source->name;
    const char *token = symbol_name(grammar, sentence.tokens[place]), *where = "";
    if (!bits_has(lexer->never_returned, sentence.tokens[place]))
        where = place ? arena_printf(arena, " after %s",
                                     symbols_text(arena, grammar, (IdList){sentence.tokens, place},
                                                  MOST_NAMED))
                      : " first";
    return (SourceText){.unreachable = true,
                        .caveat =
                            arena_printf(arena, "no text gives these tokens: %s never returns %s%s",
                                         file, token, where)};
}

static SourceText scanned_text(Arena *arena, const Lexer *lexer, Sentence sentence, bool prove)
{
    for (int i = 0; i < sentence.length; i++)
        if (bits_has(lexer->never_returned, sentence.tokens[i]))
            return no_text(arena, lexer, sentence, i);
    int furthest = 0;
    bool sampled = false;
    for (int i = 0; i < lexer->scanners.len; i++) {
        const SampleSet *samples = lexer->scanners.at[i];
        bool has_all = true;
        for (int k = 0; k < sentence.length; k++)
            has_all &= samples->tokens[sentence.tokens[k]].len > 0;
        ComposedText composed =
            has_all ? compose_text(arena, samples, sentence) : (ComposedText){0};
        if (composed.text)
            return text_of_composed(arena, samples->model, composed);
        sampled |= has_all && samples->model->unknown_at < 0;
        int place = prove && has_all && !lexer->filtered
                        ? first_unreachable(arena, samples->model, sentence)
                        : -1;
        furthest = place < 0 || furthest < 0 ? -1 : MAX(furthest, place);
    }
    if (furthest >= 0)
        return no_text(arena, lexer, sentence, furthest);
    if (sampled)
        return (SourceText){.caveat = "no text was found that the lexer turns into these tokens"};
    SourceText result = join_words(arena, lexer->vocabulary, sentence);
    if (result.text && !result.guessed) {
        result.guessed = true;
        result.caveat =
            "this text could not be tried on the lexer, whose code was not all followed";
    }
    return result;
}

static SourceText text_of(Arena *arena, const Lexer *lexer, Sentence sentence, bool prove)
{
    for (int i = 0; i < sentence.length; i++)
        if (sentence.tokens[i] <= SYMBOL_UNDEFINED)
            return (SourceText){0};
    if (!lexer)
        return (SourceText){0};
    for (int i = 0; i < sentence.length; i++)
        if (bits_has(lexer->missing_keywords, sentence.tokens[i]))
            return (SourceText){.caveat = arena_printf(
                                    arena, "the keyword table has no word for %s",
                                    symbol_name(lexer->vocabulary->grammar, sentence.tokens[i]))};
    /* The token that Bison makes up to choose a start symbol is in no text. */
    int skipped =
        sentence.length > 0 && selects_start(lexer->vocabulary->grammar, sentence.tokens[0]);
    Sentence typed = skipped ? (Sentence){sentence.tokens + 1, sentence.length - 1} : sentence;
    SourceText result = lexer->scanners.len ? scanned_text(arena, lexer, typed, prove)
                                            : join_words(arena, lexer->vocabulary, typed);
    if (result.text && skipped) {
        Range *words = NEW_ARRAY(arena, Range, sentence.length);
        memcpy(words + 1, result.words, (size_t)typed.length * sizeof *words);
        result.words = words;
    }
    if (result.text)
        result.line =
            *result.text ? on_one_line(arena, result.text, (int)strlen(result.text)) : "%empty";
    return result;
}

SourceText lexer_text(Arena *arena, const Lexer *lexer, Sentence sentence)
{
    return text_of(arena, lexer, sentence, true);
}

bool lexer_has_text(Arena *scratch, const Lexer *lexer, Sentence sentence)
{
    return text_of(scratch, lexer, sentence, false).text != NULL;
}

const char *lexer_quote(Arena *arena, const Lexer *lexer, const Grammar *grammar, Sentence sentence,
                        int limit)
{
    SourceText source = lexer_text(arena, lexer, sentence);
    const char *tokens =
        symbols_text(arena, grammar, (IdList){sentence.tokens, sentence.length}, limit);
    if (!source.text || !*source.text || (source.guessed && !lexer->files.len))
        return tokens;
    const char *line = source.line;
    if (sentence.length > limit && limit >= 2) {
        const char *tail = source.text + source.words[sentence.length - limit / 2].begin;
        line = arena_printf(arena, "%s ... %s",
                            on_one_line(arena, source.text, source.words[limit / 2 - 1].end),
                            on_one_line(arena, tail, (int)strlen(tail)));
    }
    return source.guessed ? arena_printf(arena, "`%s` (%s)", line, tokens)
                          : arena_printf(arena, "`%s`", line);
}
