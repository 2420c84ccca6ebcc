#include "compare/keywords/words.h"

#include "lexer/vocabulary.h"

/* In a list this long a token is a keyword whatever its name suggests, and one rule in ten may be
 * of another form. */
enum { LONG_LIST = 8, ODD_RULES = 10 };

static void mark(Arena *arena, bool *marked, IntVec *pending, SymbolId symbol)
{
    if (!marked[symbol])
        VEC_PUSH(arena, *pending, symbol);
    marked[symbol] = true;
}

static void mark_derived(Arena *arena, const Grammar *grammar, SymbolId symbol, bool *marked)
{
    IntVec pending = {0};
    for (mark(arena, marked, &pending, symbol); pending.len;) {
        IdList rules = grammar_rules_of(grammar, VEC_POP(pending));
        for (int i = 0; i < rules.len; i++)
            if (grammar->rules[rules.at[i]].length == 1)
                mark(arena, marked, &pending, grammar->rules[rules.at[i]].rhs[0]);
    }
}

bool *derived_alone(Arena *arena, const Grammar *grammar, SymbolId symbol)
{
    bool *marked = NEW_ARRAY(arena, bool, grammar->nsymbols);
    mark_derived(arena, grammar, symbol, marked);
    return marked;
}

bool *deriving_alone(Arena *arena, const Grammar *grammar, SymbolId symbol)
{
    bool *marked = NEW_ARRAY(arena, bool, grammar->nsymbols);
    IntVec pending = {0};
    for (mark(arena, marked, &pending, symbol); pending.len;) {
        IdList uses = grammar_uses_of(grammar, VEC_POP(pending));
        for (int i = 0; i < uses.len; i++) {
            const Rule *rule = &grammar->rules[grammar->items[uses.at[i]].rule];
            if (rule->length == 1)
                mark(arena, marked, &pending, rule->lhs);
        }
    }
    return marked;
}

/* It is a token that a word could spell: not a character, and with no alias such as "+=". */
static bool may_be_word(const Grammar *grammar, SymbolId symbol)
{
    const char *name = symbol_name(grammar, symbol);
    return is_token(grammar, symbol) && symbol > SYMBOL_UNDEFINED && *name != '\'' &&
           (*name != '"' || is_word_byte(name[1]) || is_word_byte(name[2])) &&
           !selects_start(grammar, symbol);
}

bool is_long_list(const Grammar *grammar, SymbolId nonterminal)
{
    IdList rules = grammar_rules_of(grammar, nonterminal);
    int words = 0;
    for (int i = 0; i < rules.len; i++) {
        const Rule *rule = &grammar->rules[rules.at[i]];
        words += rule->length == 1 && may_be_word(grammar, rule->rhs[0]);
    }
    return words >= LONG_LIST && 2 * words > rules.len;
}

/* Of the tokens that are named like one, it is the one that most rules lead to. */
static SymbolId find_identifier(Arena *scratch, const Grammar *grammar,
                                const Vocabulary *vocabulary)
{
    SymbolId best = NO_SYMBOL;
    for (int token = 0, most = 0; token < grammar->ntokens; token++) {
        if (vocabulary->tokens[token].kind != WORD_NAME || !vocabulary->tokens[token].varies)
            continue;
        const bool *above = deriving_alone(scratch, grammar, token);
        int uses = 0;
        for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++)
            uses += above[symbol] ? grammar_uses_of(grammar, symbol).len : 0;
        if (uses > most) {
            best = token;
            most = uses;
        }
    }
    return best;
}

/* A lexer also spells TYPE_NAME with a word, but not with one that the token is named after. */
static bool is_named_after(Arena *scratch, const Symbol *symbol, const char *word)
{
    const char *stem = name_stem(scratch, word);
    return strlen(stem) > 1 &&
           (strstr(name_stem(scratch, symbol->identifier), stem) || strstr(symbol->name, word));
}

static void find_keywords(Arena *scratch, GrammarWords *words, const Vocabulary *vocabulary,
                          const Lexer *lexer)
{
    const Grammar *grammar = words->grammar;
    for (SymbolId token = 0; token < grammar->ntokens; token++) {
        const char *text = lexer_spelling(lexer, token);
        if (!may_be_word(grammar, token) || !grammar_uses_of(grammar, token).len || !text ||
            vocabulary->tokens[token].varies || kind_of_text(text) != WORD_KEYWORD)
            continue;
        words->keywords[token] = true;
        words->certain[token] =
            !lexer_guesses(lexer, token) && is_named_after(scratch, &grammar->symbols[token], text);
    }
}

/* By symbol: it derives single words, and next to nothing else.  Cycles make none. */
static bool *find_word_symbols(Arena *scratch, const GrammarWords *words,
                               const Vocabulary *vocabulary)
{
    const Grammar *grammar = words->grammar;
    bool *is_word = NEW_ARRAY(scratch, bool, grammar->nsymbols);
    int *missing = NEW_ARRAY(scratch, int, grammar->nsymbols);
    IntVec pending = {0};
    for (SymbolId symbol = 0; symbol < grammar->nsymbols; symbol++) {
        int count = grammar_rules_of(grammar, symbol).len;
        missing[symbol] = count - count / ODD_RULES;
        if (is_token(grammar, symbol)
                ? words->keywords[symbol] || (vocabulary->tokens[symbol].kind == WORD_NAME &&
                                              vocabulary->tokens[symbol].varies)
                : is_long_list(grammar, symbol) &&
                      !derived_alone(scratch, grammar, symbol)[words->identifier])
            mark(scratch, is_word, &pending, symbol);
    }
    while (pending.len) {
        IdList uses = grammar_uses_of(grammar, VEC_POP(pending));
        for (int i = 0; i < uses.len; i++) {
            const Rule *rule = &grammar->rules[grammar->items[uses.at[i]].rule];
            if (rule->length == 1 && --missing[rule->lhs] == 0)
                mark(scratch, is_word, &pending, rule->lhs);
        }
    }
    return is_word;
}

static void find_name_rules(Arena *scratch, GrammarWords *words, const Vocabulary *vocabulary)
{
    const Grammar *grammar = words->grammar;
    const bool *is_word = find_word_symbols(scratch, words, vocabulary);
    const bool *above = deriving_alone(scratch, grammar, words->identifier);
    bool *in_name = NEW_ARRAY(scratch, bool, grammar->nsymbols);
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++)
        if (is_word[symbol] && above[symbol])
            mark_derived(scratch, grammar, symbol, in_name);
    for (SymbolId symbol = grammar->ntokens; symbol < grammar->nsymbols; symbol++) {
        IdList rules = grammar_rules_of(grammar, symbol);
        bool is_long = in_name[symbol] && is_long_list(grammar, symbol);
        for (int i = 0; i < rules.len && in_name[symbol] && is_word[symbol]; i++) {
            const Rule *rule = &grammar->rules[rules.at[i]];
            words->name_rules[rules.at[i]] = rule->length == 1;
            if (rule->length == 1 && may_be_word(grammar, rule->rhs[0]) &&
                rule->rhs[0] != words->identifier &&
                (is_long || (!above[symbol] && words->keywords[rule->rhs[0]])))
                words->keywords[rule->rhs[0]] = words->certain[rule->rhs[0]] = true;
        }
    }
}

const GrammarWords *words_of(Arena *arena, const Grammar *grammar, const Lexer *lexer)
{
    Arena *scratch = arena_child(arena);
    const Vocabulary *vocabulary = vocabulary_new(scratch, grammar);
    GrammarWords *words = NEW(arena, GrammarWords);
    *words = (GrammarWords){grammar, find_identifier(scratch, grammar, vocabulary),
                            NEW_ARRAY(arena, bool, grammar->ntokens),
                            NEW_ARRAY(arena, bool, grammar->ntokens),
                            NEW_ARRAY(arena, bool, grammar->nrules)};
    find_keywords(scratch, words, vocabulary, lexer);
    if (words->identifier != NO_SYMBOL)
        find_name_rules(scratch, words, vocabulary);
    arena_free(scratch);
    return words;
}
