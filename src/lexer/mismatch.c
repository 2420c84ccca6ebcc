#include "lexer/mismatch.h"

#include "lexer/neighbours.h"

enum { SHORTEST_LIST = 10 };

static void find_never_returned(Arena *arena, struct Lexer *lexer, const int *entries)
{
    const Vocabulary *vocabulary = lexer->vocabulary;
    const Grammar *grammar = vocabulary->grammar;
    lexer->never_returned = bits_new(arena, grammar->token_words);
    int nflex = 0;
    for (int i = 0; i < lexer->files.len; i++)
        nflex += lexer->files.at[i].flex != NULL;
    if (!nflex || lexer->scanners.len < nflex)
        return;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        bool never = vocabulary->tokens[token].used &&
                     vocabulary->tokens[token].by != SPELLED_BY_PRAGMA && !entries[token] &&
                     !selects_start(grammar, token);
        for (int i = 0; i < lexer->scanners.len; i++) {
            const FlexModel *model = lexer->scanners.at[i]->model;
            never &= model->unknown_at < 0 && !bits_has(model->returned, token) &&
                     !bits_has(model->doubtful, token);
        }
        if (never)
            bits_add(lexer->never_returned, token);
    }
    int count = bits_count(lexer->never_returned, grammar->token_words);
    drop_tokens_used_nearby(arena, lexer->source, vocabulary, USE_MADE, lexer->never_returned);
    lexer->filtered = bits_count(lexer->never_returned, grammar->token_words) < count;
}

/* The token that a rule consists of, or NO_SYMBOL. */
static SymbolId sole_token(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return rule->length == 1 && is_token(grammar, rule->rhs[0]) ? rule->rhs[0] : NO_SYMBOL;
}

/* A table's file may have code that deals with a token itself. */
static bool is_named_elsewhere(const struct Lexer *lexer, SymbolId token, const int *entries)
{
    int mentions = 0;
    for (int i = 0; i < lexer->files.len; i++)
        mentions += count_word(lexer->files.at[i].source->text,
                               lexer->vocabulary->grammar->symbols[token].identifier);
    return mentions > entries[token];
}

/* A table says nothing of the other tokens of a hand-written lexer.  But a nonterminal such as
 * "unreserved_keyword", nearly all of whose many rules are a word of the table, shows which tokens
 * are meant to be in it. */
static void find_missing_keywords(Arena *arena, struct Lexer *lexer, const int *entries)
{
    const Vocabulary *vocabulary = lexer->vocabulary;
    const Grammar *grammar = vocabulary->grammar;
    Word *missing = lexer->missing_keywords = bits_new(arena, grammar->token_words);

    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++) {
        IdList rules = grammar_rules_of(grammar, symbol);
        int listed = 0;
        for (int i = 0; i < rules.len; i++)
            listed += sole_token(grammar, rules.at[i]) != NO_SYMBOL &&
                      entries[sole_token(grammar, rules.at[i])];
        for (int i = 0; listed >= SHORTEST_LIST && 5 * listed >= 4 * rules.len && i < rules.len;
             i++) {
            SymbolId token = sole_token(grammar, rules.at[i]);
            const TokenWords *entry = &vocabulary->tokens[MAX(token, 0)];
            if (entry->by == SPELLED_BY_NAME && entry->kind == WORD_KEYWORD &&
                !bits_has(lexer->never_returned, token))
                bits_add(missing, token);
        }
    }
    BITS_EACH (token, missing, grammar->token_words)
        if (is_named_elsewhere(lexer, token, entries))
            bits_remove(missing, token);
    drop_tokens_used_nearby(arena, lexer->source, vocabulary, USE_MADE, missing);
}

/* Some tokens are returned just so that the parser rejects them. */
static bool is_meant_as_error(Arena *arena, const char *name)
{
    static const char *const words[] = {"error",  "invalid",    "illegal",  "unknown",
                                        "unused", "junk",       "bad",      "garbage",
                                        "undef",  "unexpected", "reserved", "unterminated"};
    const char *stem = name_stem(arena, name);
    for (int i = 0; i < COUNT_OF(words); i++)
        if (strstr(stem, words[i]))
            return true;
    return strcmp(stem, "err") == 0;
}

static void find_unwanted(Arena *arena, struct Lexer *lexer, const int *entries)
{
    const Vocabulary *vocabulary = lexer->vocabulary;
    const Grammar *grammar = vocabulary->grammar;
    lexer->unwanted = bits_new(arena, grammar->token_words);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        if (vocabulary->tokens[token].used)
            continue;
        bool returned = entries[token] && !is_named_elsewhere(lexer, token, entries);
        for (int i = 0; i < lexer->scanners.len; i++)
            returned |= bits_has(lexer->scanners.at[i]->model->returned, token);
        if (returned && !is_meant_as_error(arena, grammar->symbols[token].identifier))
            bits_add(lexer->unwanted, token);
    }
    drop_tokens_used_nearby(arena, lexer->source, vocabulary, USE_TESTED, lexer->unwanted);
}

void find_mismatches(Arena *arena, struct Lexer *lexer, const int *entries)
{
    find_never_returned(arena, lexer, entries);
    find_missing_keywords(arena, lexer, entries);
    find_unwanted(arena, lexer, entries);
}
