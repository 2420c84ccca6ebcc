#include "lexer/lexer.h"

#include "grammar/scannerless/lower.h"
#include "lexer/compose.h"
#include "lexer/model.h"

enum { SHORTEST_LIST = 10 };

/* Give each token that a scanner returns the words of its plainest sample. */
static void learn_words(Arena *arena, Vocabulary *vocabulary, const SampleSet *samples)
{
    const FlexModel *model = samples->model;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < vocabulary->grammar->ntokens; token++) {
        TokenWords *entry = &vocabulary->tokens[token];
        if (!samples->tokens[token].len || entry->by >= SPELLED_BY_SCANNER)
            continue;
        const RuleSample *sample = &samples->tokens[token].at[0];
        Strings words = sample->words;
        /* A string may take several matches: its quotes, and what is between them. */
        if (!rule_is_active(model, sample->rule, 0) && model->program->steered_at < 0 &&
            kind_of_text(words.at[0]) == WORD_PUNCTUATION) {
            const char *text = compose_text(arena, samples, (Sentence){&token, 1}).text;
            if (text) {
                words = (Strings){0};
                VEC_PUSH(arena, words, text);
            }
        }
        WordKind kind = kind_of_text(words.at[0]);
        bool varies = words.len > 1 || kind == WORD_STRING;
        if (*words.at[0])
            *entry = (TokenWords){words,
                                  sample->guessed ? SPELLED_BY_NAME : SPELLED_BY_SCANNER,
                                  varies && kind == WORD_KEYWORD ? WORD_NAME : kind,
                                  varies,
                                  entry->used,
                                  sample->unlikely};
    }
}

static void find_never_returned(Arena *arena, Lexer *lexer, int nflex)
{
    const Vocabulary *vocabulary = lexer->vocabulary;
    const Grammar *grammar = vocabulary->grammar;
    lexer->never_returned = bits_new(arena, grammar->token_words);
    if (!nflex || lexer->scanners.len < nflex)
        return;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->ntokens; token++) {
        bool never = vocabulary->tokens[token].used &&
                     vocabulary->tokens[token].by < SPELLED_BY_TABLE &&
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
    drop_tokens_made_nearby(arena, lexer->source, vocabulary, lexer->never_returned);
    lexer->filtered = bits_count(lexer->never_returned, grammar->token_words) < count;
}

/* The token that a rule consists of, or NO_SYMBOL. */
static SymbolId sole_token(const Grammar *grammar, RuleId id)
{
    const Rule *rule = &grammar->rules[id];
    return rule->length == 1 && is_token(grammar, rule->rhs[0]) ? rule->rhs[0] : NO_SYMBOL;
}

/* A table says nothing of the other tokens of a hand-written lexer.  But a nonterminal such as
 * "unreserved_keyword", nearly all of whose many rules are a word of the table, shows which tokens
 * are meant to be in it. */
static void find_missing_keywords(Arena *arena, Lexer *lexer, const int *entries)
{
    const Vocabulary *vocabulary = lexer->vocabulary;
    const Grammar *grammar = vocabulary->grammar;
    Word *missing = lexer->missing_keywords = bits_new(arena, grammar->token_words);
    lexer->handled = bits_new(arena, grammar->token_words);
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
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        if (!bits_has(missing, token) && (vocabulary->tokens[token].used || !entries[token]))
            continue;
        int mentions = 0;
        for (int i = 0; i < lexer->files.len; i++)
            mentions +=
                count_word(lexer->files.at[i].source->text, grammar->symbols[token].identifier);
        if (mentions > entries[token]) {
            bits_remove(missing, token);
            bits_add(lexer->handled, token);
        }
    }
    drop_tokens_made_nearby(arena, lexer->source, vocabulary, missing);
}

static void read_files(Arena *arena, Lexer *lexer)
{
    Vocabulary *vocabulary = lexer->vocabulary;
    int nflex = 0, *counts = NEW_ARRAY(arena, int, vocabulary->grammar->ntokens);
    for (int i = 0; i < lexer->files.len; i++) {
        VEC_PUSH(arena, lexer->names, lexer->files.at[i].source->name);
        KeywordEntries entries = keywords_of_file(arena, &lexer->files.at[i], vocabulary);
        for (int k = 0; k < entries.len; k++) {
            vocabulary_add(vocabulary, entries.at[k].token, entries.at[k].word);
            counts[entries.at[k].token]++;
        }
    }
    for (int i = 0; i < lexer->files.len; i++) {
        const LexerFile *file = &lexer->files.at[i];
        nflex += file->flex != NULL;
        if (!file->dfa)
            continue;
        const LexerProgram *program = program_of_flex(arena, file->flex, vocabulary, lexer->source);
        const SampleSet *samples =
            samples_of_model(arena, model_of_flex(arena, file->dfa, program));
        VEC_PUSH(arena, lexer->scanners, samples);
    }
    find_never_returned(arena, lexer, nflex);
    for (int i = 0; i < lexer->scanners.len; i++)
        learn_words(arena, vocabulary, lexer->scanners.at[i]);
    find_missing_keywords(arena, lexer, counts);
}

const Lexer *lexer_open(Arena *arena, const Source *source, const Grammar *grammar,
                        const LexerOptions *options, LexerMessages *errors)
{
    if (is_scannerless(grammar))
        return NULL;
    Lexer *lexer = NEW(arena, Lexer);
    *lexer = (Lexer){source, .vocabulary = vocabulary_new(arena, grammar)};
    FileSearch search = {arena, source, lexer->vocabulary, {0}, errors, &lexer->notes};
    if (options && !options->none) {
        const Declarations *declared = &grammar->declared;
        for (int i = 0; i < options->files.len; i++)
            add_named_file(&search, options->files.at[i], NULL);
        for (int i = 0; !options->files.len && i < declared->nlexers; i++)
            add_named_file(&search, declared->lexers[i].path, &declared->lexers[i].range);
        if (!options->files.len && !declared->nlexers)
            add_file_beside(&search);
    }
    lexer->files = search.files;
    read_files(arena, lexer);
    return lexer;
}

const Lexer *lexer_rebind(Arena *arena, const Lexer *lexer, const Grammar *grammar)
{
    if (!lexer || is_scannerless(grammar))
        return NULL;
    Lexer *other = NEW(arena, Lexer);
    *other = (Lexer){lexer->source, vocabulary_new(arena, grammar), .files = lexer->files};
    read_files(arena, other);
    return other;
}

Strings lexer_files(const Lexer *lexer)
{
    return lexer ? lexer->names : (Strings){0};
}

LexerMessages lexer_notes(const Lexer *lexer)
{
    return lexer ? lexer->notes : (LexerMessages){0};
}

const char *lexer_spelling(const Lexer *lexer, SymbolId token)
{
    if (!lexer || bits_has(lexer->never_returned, token))
        return NULL;
    const TokenWords *entry = &lexer->vocabulary->tokens[token];
    return entry->words.len ? entry->words.at[0] : NULL;
}

bool lexer_guesses(const Lexer *lexer, SymbolId token)
{
    return lexer && lexer->vocabulary->tokens[token].by == SPELLED_BY_NAME;
}

const int *lexer_token_costs(Arena *arena, const Lexer *lexer)
{
    if (!lexer)
        return NULL;
    const Vocabulary *vocabulary = lexer->vocabulary;
    int *costs = NEW_ARRAY(arena, int, vocabulary->grammar->ntokens);
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < vocabulary->grammar->ntokens; token++) {
        const TokenWords *entry = &vocabulary->tokens[token];
        const char *word = lexer_spelling(lexer, token);
        costs[token] =
            bits_has(lexer->never_returned, token) || bits_has(lexer->missing_keywords, token)
                ? PLAINNESS_NEVER
                : 0;
        if (!word || costs[token])
            continue;
        /* A name is plainer than $name, and a word that is known than one that is guessed. */
        bool guessed = entry->by == SPELLED_BY_NAME && (!entry->varies || lexer->scanners.len);
        bool adorned = entry->kind == WORD_NAME && (!is_word_byte(*word) || strlen(word) > 1);
        costs[token] = 2 * (int)entry->kind + (guessed ? 3 : 0) + (adorned ? 5 : 0) +
                       (*word == '\n') + (entry->unusual ? 8 : 0);
    }
    return costs;
}
