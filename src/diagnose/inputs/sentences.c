#include "diagnose/inputs/sentences.h"

#include "base/intern.h"
#include "base/limits.h"
#include "base/strings.h"
#include "base/utf8.h"
#include "grammar/scannerless/lower.h"

#include <ctype.h>

enum { LONGEST_OPERATOR = 8, LONGEST_WORD = 200 };

/* How loosely a word may match a token's name; the first that matches anything counts. */
typedef enum { MATCH_EXACTLY, MATCH_UNQUOTED, MATCH_ANY_CASE, MATCH_KINDS } NameMatch;

/* The tokens that a word may be.  It is clear if the second is NO_SYMBOL. */
typedef struct {
    SymbolId tokens[2];
} TokenMatches;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    const Source *source;
    ReadErrors *errors;
    Interner names; /* A NameMatch, and then the name in that form. */
    VEC(TokenMatches) matches;
    Text key;
} SentenceReader;

static bool is_quote(char c)
{
    return c == '\'' || c == '"';
}

static bool is_name_char(char c)
{
    return isalnum((unsigned char)c) || c == '_' || (c & 0x80);
}

static void make_key(SentenceReader *reader, NameMatch match, const char *word, int length)
{
    bool unquote =
        match != MATCH_EXACTLY && length > 2 && is_quote(*word) && word[length - 1] == *word;
    char kind = (char)match;
    reader->key.chars.len = 0;
    text_append(&reader->key, &kind, 1);
    for (int i = unquote; i < length - unquote; i++) {
        i += unquote && word[i] == '\\' && (is_quote(word[i + 1]) || word[i + 1] == '\\');
        char c = match == MATCH_ANY_CASE ? (char)tolower((unsigned char)word[i]) : word[i];
        text_append(&reader->key, &c, 1);
    }
}

static void add_name(SentenceReader *reader, const char *name, SymbolId token)
{
    for (NameMatch match = 0; match < MATCH_KINDS; match++) {
        make_key(reader, match, name, (int)strlen(name));
        int id = intern(&reader->names, reader->key.chars.at, reader->key.chars.len, NULL);
        if (id == reader->matches.len)
            VEC_PUSH(reader->names.arena, reader->matches, (TokenMatches){{token, NO_SYMBOL}});
        else if (reader->matches.at[id].tokens[0] != token)
            reader->matches.at[id].tokens[1] = token;
    }
}

/* NULL if the word is no token. */
static const TokenMatches *look_up(SentenceReader *reader, Range word)
{
    for (NameMatch match = 0; match < MATCH_KINDS; match++) {
        make_key(reader, match, reader->source->text + word.begin, range_length(word));
        int id = intern_find(&reader->names, reader->key.chars.at, reader->key.chars.len);
        if (id >= 0)
            return &reader->matches.at[id];
    }
    return NULL;
}

/* The word at the start of `rest`, which ends at `blank` if it has no quotes. */
static Range next_word(SentenceReader *reader, Range rest, int blank)
{
    const char *text = reader->source->text;
    Range word = {rest.begin, rest.begin + 1};
    if (is_quote(text[word.begin])) {
        while (word.end < rest.end && text[word.end] != text[word.begin])
            word.end += text[word.end] == '\\' ? 2 : 1;
        if (word.end++ < rest.end)
            return word;
    }
    word.end = blank;
    if (range_length(word) <= LONGEST_WORD && look_up(reader, word))
        return word;
    for (word.end = word.begin; word.end < blank && is_name_char(text[word.end]);)
        word.end++;
    if (range_is_empty(word))
        for (word.end = MIN(blank, word.begin + LONGEST_OPERATOR);
             range_length(word) > 1 && !look_up(reader, word);)
            word.end--;
    return word;
}

static const char *hint_for(const SentenceReader *reader, const char *word)
{
    const Grammar *grammar = reader->grammar;
    if (grammar_find(grammar, word) != NO_SYMBOL)
        return ", but a nonterminal";
    const char *nearest = NULL;
    int least = MAX((int)strlen(word) / 2, 1) + 1;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        const char *names[] = {grammar->symbols[token].name, grammar->symbols[token].identifier};
        for (int i = 0; i < COUNT_OF(names); i++) {
            const char *name = names[i];
            if (is_quote(*name) && !is_quote(*word))
                name = arena_strndup(reader->arena, name + 1, strlen(name) - 2);
            int distance = edit_distance(word, name);
            if (distance < least && distance < (int)strlen(word)) {
                least = distance;
                nearest = names[i];
            }
        }
    }
    return nearest ? arena_printf(reader->arena, "; did you mean %s?", nearest) : "";
}

/* NO_SYMBOL after an error. */
static SymbolId token_of(SentenceReader *reader, Range range)
{
    const Grammar *grammar = reader->grammar;
    const TokenMatches *found = look_up(reader, range);
    if (found && found->tokens[1] == NO_SYMBOL)
        return found->tokens[0];
    const char *word = arena_strndup(reader->arena, reader->source->text + range.begin,
                                     MIN(range_length(range), LONGEST_WORD));
    if (found)
        add_error(reader->arena, reader->errors, range,
                  "%s could be %s or %s; write it as the grammar does", word,
                  symbol_name(grammar, found->tokens[0]), symbol_name(grammar, found->tokens[1]));
    else
        add_error(reader->arena, reader->errors, range, "%s is no token of the grammar%s", word,
                  hint_for(reader, word));
    VEC_LAST(*reader->errors).source = reader->source;
    return NO_SYMBOL;
}

static ParsedInput read_line(SentenceReader *reader, Range line)
{
    const char *text = reader->source->text;
    IntVec tokens = {0};
    VEC(Range) places = {0};
    for (int at = line.begin, blank = at; at < line.end && reader->errors->len < LIMIT_ERRORS;) {
        if (isspace((unsigned char)text[at])) {
            at++;
            continue;
        }
        for (blank = MAX(blank, at); blank < line.end && !isspace((unsigned char)text[blank]);)
            blank++;
        Range word = {at, blank};
        if (blank - at != (int)strlen("%empty") || !starts_with(text + at, "%empty")) {
            word = next_word(reader, (Range){at, line.end}, blank);
            SymbolId token = token_of(reader, word);
            VEC_PUSH(reader->arena, tokens, token);
            VEC_PUSH(reader->arena, places, word);
        }
        at = word.end;
    }
    VEC_PUSH(reader->arena, places, (Range){line.end, line.end});
    return (ParsedInput){reader->source, line, .sentence = sentence_of(&tokens),
                         .places = places.at};
}

static bool has_no_sentence(const char *line)
{
    line += strspn(line, " \t\f\v");
    return !*line || *line == '\n' ||
           (*line == '#' && (!line[1] || isspace((unsigned char)line[1])));
}

void sentences_read(Arena *arena, const Grammar *grammar, const Source *source,
                    ParsedInputs *inputs, ReadErrors *errors)
{
    Arena *scratch = arena_child(arena);
    SentenceReader reader = {
        arena, grammar, source, errors, .names = {.arena = scratch}, .key = {.arena = scratch}};
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        add_name(&reader, grammar->symbols[token].name, token);
        add_name(&reader, grammar->symbols[token].identifier, token);
    }
    for (int number = 1; number <= source->nlines; number++) {
        Range line = source_line(source, number);
        if (has_no_sentence(source->text + line.begin))
            continue;
        ParsedInput input = is_scannerless(grammar)
                                ? input_of_characters(arena, grammar, source, line)
                                : read_line(&reader, line);
        VEC_PUSH(arena, inputs->list, input);
    }
    arena_free(scratch);
}

ParsedInput input_of_characters(Arena *arena, const Grammar *grammar, const Source *source,
                                Range range)
{
    IntVec atoms = {0};
    VEC(Range) places = {0};
    for (int at = range.begin, length; at < range.end; at += length) {
        int32_t code;
        length = utf8_read(source->text + at, range.end - at, &code);
        length = MAX(length, 1);
        SymbolId atom = SYMBOL_UNDEFINED;
        for (int c = 0; c < grammar->pragmas->nclasses && atom == SYMBOL_UNDEFINED; c++)
            if (charset_has(grammar->pragmas->classes[c].chars, code))
                atom = grammar->pragmas->classes[c].token;
        VEC_PUSH(arena, atoms, atom);
        VEC_PUSH(arena, places, (Range){at, at + length});
    }
    VEC_PUSH(arena, places, (Range){range.end, range.end});
    return (ParsedInput){source, range, true, sentence_of(&atoms), .places = places.at};
}

void input_select_start(Arena *arena, const Grammar *grammar, ParsedInput *input)
{
    SymbolId first = grammar->rules[0].rhs[0];
    if (!is_token(grammar, first) || !selects_start(grammar, first) ||
        selects_start(grammar, sentence_token(input->sentence, 0)))
        return;
    IntVec tokens = {0};
    Range *places = NEW_ARRAY(arena, Range, input->sentence.length + 2);
    VEC_PUSH(arena, tokens, first);
    ids_append(arena, &tokens, (IdList){input->sentence.tokens, input->sentence.length});
    places[0] = (Range){input->range.begin, input->range.begin};
    memcpy(places + 1, input->places, (size_t)tokens.len * sizeof *places);
    input->sentence = sentence_of(&tokens);
    input->places = places;
}
