#include "lexer/lexer.h"

#include "grammar/scannerless/lower.h"
#include "lexer/compose.h"
#include "lexer/mismatch.h"
#include "yacc-frontend/syntax.h"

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
        bool varies = words.len > 1 || kind == WORD_STRING || kind == WORD_CHARACTER;
        if (*words.at[0])
            *entry = (TokenWords){words,
                                  sample->guessed ? SPELLED_BY_NAME : SPELLED_BY_SCANNER,
                                  varies && kind == WORD_KEYWORD ? WORD_NAME : kind,
                                  varies,
                                  entry->used,
                                  sample->unlikely};
    }
}

static void guess_from_code(Arena *arena, Vocabulary *vocabulary, const Source *source, Range range)
{
    Arena *scratch = arena_child(arena);
    KeywordEntries entries = guesses_in_code(scratch, source, range, vocabulary);
    for (int i = entries.len - 1; i >= 0; i--)
        vocabulary_guess(vocabulary, entries.at[i].token, arena_strdup(arena, entries.at[i].word));
    arena_free(scratch);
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
        if (!file->flex)
            guess_from_code(arena, vocabulary, file->source, (Range){0, file->source->length});
        if (!file->dfa)
            continue;
        const LexerProgram *program = program_of_flex(arena, file->flex, vocabulary, lexer->source);
        const SampleSet *samples =
            samples_of_model(arena, model_of_flex(arena, file->dfa, program));
        VEC_PUSH(arena, lexer->scanners, samples);
    }
    /* The lexer may be written out after the rules. */
    const SyntaxTree *tree = vocabulary->grammar->tree;
    if (!nflex && tree && !range_is_empty(tree->epilogue_mark))
        guess_from_code(arena, vocabulary, tree->source,
                        (Range){tree->epilogue_mark.end, tree->source->length});

    for (int i = 0; i < lexer->scanners.len; i++)
        learn_words(arena, vocabulary, lexer->scanners.at[i]);
    find_mismatches(arena, lexer, counts);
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
    /* A rule costs 1, and a name often takes a few rules more than a number. */
    static const int kind_costs[WORD_KINDS] = {
        [WORD_INTEGER] = 4, [WORD_PUNCTUATION] = 4, [WORD_REAL] = 8,
        [WORD_STRING] = 9,  [WORD_CHARACTER] = 10,  [WORD_KEYWORD] = 12};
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
        costs[token] = kind_costs[entry->kind] + (guessed ? 3 : 0) + (adorned ? 5 : 0) +
                       (*word == '\n') + (entry->unusual ? 8 : 0);
    }
    return costs;
}
