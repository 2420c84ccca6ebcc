#include "lexer/vocabulary.h"

#include "base/utf8.h"
#include "yacc-frontend/literal.h"

#include <ctype.h>

static void bind(Arena *arena, Interner *keys, IntVec *tokens, const char *key, SymbolId token)
{
    bool added;
    intern(keys, key, strlen(key), &added);
    if (added)
        VEC_PUSH(arena, *tokens, token);
}

static void add_word(Vocabulary *vocabulary, SymbolId token, const char *word, SpelledBy by)
{
    TokenWords *entry = &vocabulary->tokens[token];
    if (by > SPELLED_BY_NAME)
        bind(vocabulary->arena, &vocabulary->keywords, &vocabulary->keyworded, word, token);
    if (by < entry->by)
        return;
    if (by > entry->by)
        *entry = (TokenWords){.by = by, .kind = kind_of_text(word), .used = entry->used};
    VEC_PUSH(vocabulary->arena, entry->words, word);
}

void vocabulary_add(Vocabulary *vocabulary, SymbolId token, const char *word)
{
    TokenWords *entry = &vocabulary->tokens[token];
    add_word(vocabulary, token, word, SPELLED_BY_TABLE);
    /* Of several words for one token, the one that it is named after goes first. */
    if (entry->by == SPELLED_BY_TABLE && entry->words.len > 1 &&
        strcmp(word,
               name_stem(vocabulary->arena, vocabulary->grammar->symbols[token].identifier)) == 0) {
        VEC_LAST(entry->words) = entry->words.at[0];
        entry->words.at[0] = word;
    }
}

void vocabulary_guess(Vocabulary *vocabulary, SymbolId token, const char *word)
{
    TokenWords *entry = &vocabulary->tokens[token];
    if (entry->by > SPELLED_BY_NAME || entry->varies ||
        vocabulary_keyword(vocabulary, word, strlen(word)) != NO_SYMBOL)
        return;
    entry->by = SPELLED_NOWHERE;
    add_word(vocabulary, token, word, SPELLED_BY_NAME);
}

/* What stands between the quotes of a 'c' or "string". */
static const char *unquoted(Arena *arena, const char *literal)
{
    Text text = {.arena = arena};
    const char *end = literal + strlen(literal) - 1;
    for (const char *at = literal + 1; at < end;) {
        char bytes[UTF8_MAX];
        int32_t code = literal_next(&at);
        if (code <= 0)
            return "";
        text_append(&text, bytes, (size_t)utf8_write(code, bytes));
    }
    return text_string(&text);
}

/* An alias is written for error messages.  "while" and "'while'" give the text of their token, but
 * "end of line" and "<number>" describe it, and then this is NULL. */
static const char *alias_text(Arena *arena, const char *alias)
{
    size_t length = strlen(alias);
    if (length > 2 && strchr("'`\"", *alias) && strchr("'`\"", alias[length - 1]))
        return arena_strndup(arena, alias + 1, length - 2);
    /* Such as "'do' for a block" and "unary -". */
    const char *close = *alias == '\'' || *alias == '`' ? strchr(alias + 1, '\'') : NULL;
    if (close && close > alias + 1 && close[1] == ' ')
        return arena_strndup(arena, alias + 1, (size_t)(close - alias) - 1);
    if (starts_with(alias, "unary") && alias[5] && kind_of_text(alias + 5) == WORD_PUNCTUATION)
        return alias + 5 + (alias[5] == ' ');
    bool wordy = kind_of_text(alias) != WORD_PUNCTUATION;
    return !length || (wordy && (strchr(alias, ' ') || *alias == '<')) ? NULL : alias;
}

static KindHint hint_of(Arena *arena, const Symbol *symbol)
{
    KindHint hint = {WORD_KEYWORD, HINT_NONE};
    if (*symbol->identifier != '"' && *symbol->identifier != '\'')
        hint = stem_kind(arena, name_stem(arena, symbol->identifier));
    if (*symbol->name != '"')
        return hint;
    const char *alias = unquoted(arena, symbol->name), *text = alias_text(arena, alias);
    if (*alias == '<' && !text)
        alias = arena_strndup(arena, alias + 1, strcspn(alias + 1, ">"));
    KindHint described = stem_kind(arena, name_stem(arena, alias));
    if (!text)
        return described.strength > hint.strength ? described : hint;
    /* The alias "int" of a token without a value is a keyword. */
    if (text != alias || (described.strength == HINT_WEAK && !symbol->type))
        described.strength = HINT_NONE;
    return described;
}

/* Tokens that stand for a kind of words.  Beside NUMBER, INT is taken for a keyword. */
static void guess_kinds(Vocabulary *vocabulary, Arena *scratch)
{
    const Grammar *grammar = vocabulary->grammar;
    KindHint *hints = NEW_ARRAY(scratch, KindHint, grammar->ntokens);
    HintStrength best[WORD_KINDS] = {HINT_NONE};
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        hints[token] = hint_of(scratch, &grammar->symbols[token]);
        if (vocabulary->tokens[token].used)
            best[hints[token].kind] = MAX(best[hints[token].kind], hints[token].strength);
    }
    if (best[WORD_REAL] && best[WORD_INTEGER] == HINT_STRONG)
        best[WORD_REAL] = HINT_STRONG;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        KindHint hint = hints[token];
        TokenWords *entry = &vocabulary->tokens[token];
        if (!hint.strength || hint.strength < best[hint.kind])
            continue;
        if (entry->used && vocabulary->of_kind[hint.kind] == NO_SYMBOL)
            vocabulary->of_kind[hint.kind] = token;
        *entry = (TokenWords){kind_examples(vocabulary->arena, hint.kind), SPELLED_BY_NAME,
                              hint.kind, true, .used = entry->used};
    }
}

static void spell_by_alias(Vocabulary *vocabulary, SymbolId token)
{
    const Symbol *symbol = &vocabulary->grammar->symbols[token];
    Arena *arena = vocabulary->arena;
    const char *text = NULL;
    if (*symbol->identifier == '\'') {
        const char *at = symbol->identifier + 1;
        int32_t code = literal_next(&at);
        *map_at(&vocabulary->codes, (uint64_t)code) = token;
        text = unquoted(arena, symbol->identifier);
    } else if (*symbol->name == '"' && !vocabulary->tokens[token].varies) {
        text = alias_text(arena, unquoted(arena, symbol->name));
    }
    if (text && *text)
        add_word(vocabulary, token, text, SPELLED_BY_ALIAS);
}

static void spell_by_name(Vocabulary *vocabulary, SymbolId token)
{
    const char *name = vocabulary->grammar->symbols[token].identifier;
    if (vocabulary->tokens[token].by || *name == '\'' || selects_start(vocabulary->grammar, token))
        return;
    Arena *arena = vocabulary->arena;
    const char *stem = name_stem(arena, *name == '"' ? unquoted(arena, name) : name);
    const char *mark = stem_punctuation(arena, stem);
    bool free = mark && vocabulary_keyword(vocabulary, mark, strlen(mark)) == NO_SYMBOL;
    add_word(vocabulary, token, free ? mark : stem, SPELLED_BY_NAME);
}

static void spell_by_pragmas(Vocabulary *vocabulary)
{
    const Declarations *declared = &vocabulary->grammar->declared;
    for (int i = 0; i < declared->nspells; i++) {
        const SpellPragma *pragma = &declared->spells[i];
        TokenWords *entry = &vocabulary->tokens[pragma->token];
        bool named_kind = entry->varies;
        for (int k = 0; k < pragma->ntexts; k++)
            add_word(vocabulary, pragma->token, pragma->texts[k], SPELLED_BY_PRAGMA);
        entry->varies = named_kind || entry->words.len > 1;
        if (entry->varies && entry->kind == WORD_KEYWORD)
            entry->kind = WORD_NAME;
    }
}

/* If x is a token of its own, a name is y. */
static void drop_taken_examples(Vocabulary *vocabulary, Strings *words)
{
    int kept = 0;
    for (int i = 0; i < words->len; i++) {
        bool taken = false;
        for (SymbolId token = 0; token < vocabulary->grammar->ntokens && !taken; token++) {
            const TokenWords *other = &vocabulary->tokens[token];
            taken =
                !other->varies && other->words.len && strcmp(other->words.at[0], words->at[i]) == 0;
        }
        if (!taken)
            words->at[kept++] = words->at[i];
    }
    words->len = kept ? kept : words->len;
}

static void bind_names(Vocabulary *vocabulary)
{
    const Grammar *grammar = vocabulary->grammar;
    Arena *arena = vocabulary->arena;
    const char *prefix = grammar->declared.token_prefix;
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        const Symbol *symbol = &grammar->symbols[token];
        bind(arena, &vocabulary->names, &vocabulary->named, symbol->identifier, token);
        if (prefix)
            bind(arena, &vocabulary->names, &vocabulary->named,
                 arena_printf(arena, "%s%s", prefix, symbol->identifier), token);
        if (symbol->code > 0)
            *map_at(&vocabulary->codes, (uint64_t)symbol->code) = token;
    }
}

Vocabulary *vocabulary_new(Arena *arena, const Grammar *grammar)
{
    Vocabulary *vocabulary = NEW(arena, Vocabulary);
    *vocabulary = (Vocabulary){arena,
                               grammar,
                               NEW_ARRAY(arena, TokenWords, grammar->ntokens),
                               .names.arena = arena,
                               .keywords.arena = arena,
                               .codes.arena = arena};
    memset(vocabulary->of_kind, NO_SYMBOL, sizeof vocabulary->of_kind);
    for (RuleId rule = 0; rule < grammar->nrules_written; rule++)
        for (int i = 0; i < grammar->rules[rule].length; i++)
            if (is_token(grammar, grammar->rules[rule].rhs[i]))
                vocabulary->tokens[grammar->rules[rule].rhs[i]].used = true;
    bind_names(vocabulary);
    Arena *scratch = arena_child(arena);
    guess_kinds(vocabulary, scratch);
    arena_free(scratch);
    spell_by_pragmas(vocabulary);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++)
        spell_by_alias(vocabulary, token);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++)
        spell_by_name(vocabulary, token);
    for (int kind = 0; kind < WORD_KINDS; kind++) {
        TokenWords *entry = &vocabulary->tokens[MAX(vocabulary->of_kind[kind], 0)];
        if (entry->by == SPELLED_BY_NAME)
            drop_taken_examples(vocabulary, &entry->words);
    }
    return vocabulary;
}

SymbolId vocabulary_token(const Vocabulary *vocabulary, const char *name, size_t length)
{
    int id = intern_find(&vocabulary->names, name, length);
    return id < 0 ? NO_SYMBOL : vocabulary->named.at[id];
}

SymbolId vocabulary_keyword(const Vocabulary *vocabulary, const char *word, size_t length)
{
    int id = intern_find(&vocabulary->keywords, word, length);
    return id < 0 ? NO_SYMBOL : vocabulary->keyworded.at[id];
}

SymbolId vocabulary_kind(const Vocabulary *vocabulary, const char *word)
{
    WordKind kind = kind_of_text(word);
    if (kind == WORD_KEYWORD && is_word_byte(*word))
        kind = WORD_NAME;
    SymbolId token = vocabulary->of_kind[kind];
    if (token == NO_SYMBOL && (kind == WORD_REAL || kind == WORD_CHARACTER))
        token = vocabulary->of_kind[kind == WORD_REAL ? WORD_INTEGER : WORD_STRING];
    return token;
}
