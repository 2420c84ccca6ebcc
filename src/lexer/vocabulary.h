/* The tokens of a grammar as a lexer sees them: by the names and characters that its code returns,
 * and with the words that spell each, as far as those are known without running a scanner. */
#ifndef LEXER_VOCABULARY_H
#define LEXER_VOCABULARY_H

#include "base/intern.h"
#include "grammar/grammar.h"
#include "lexer/names.h"

/* Where a token's words come from.  A later source replaces an earlier one. */
typedef enum {
    SPELLED_NOWHERE,
    SPELLED_BY_NAME, /* A guess. */
    SPELLED_BY_ALIAS,
    SPELLED_BY_TABLE,
    SPELLED_BY_SCANNER,
    SPELLED_BY_PRAGMA,
} SpelledBy;

typedef struct {
    Strings words;
    SpelledBy by;
    WordKind kind;
    bool varies;  /* Its words are examples of a kind, so each use takes the next one. */
    bool used;    /* It stands in a rule, useless or not. */
    bool unusual; /* Its words more often give another token, as a type's name does. */
} TokenWords;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    TokenWords *tokens;
    Interner names, keywords;
    IntVec named, keyworded; /* The token of each. */
    Map codes;               /* The token for a character, or for a number that is declared. */
    SymbolId of_kind[WORD_KINDS];
} Vocabulary;

/* From the grammar alone: pragmas, aliases and names. */
Vocabulary *vocabulary_new(Arena *arena, const Grammar *grammar);
/* An entry of a keyword table. */
void vocabulary_add(Vocabulary *vocabulary, SymbolId token, const char *word);

/* A better guess than the token's name. */
void vocabulary_guess(Vocabulary *vocabulary, SymbolId token, const char *word);

/* The token that code means by a name, with or without api.token.prefix; or NO_SYMBOL. */
SymbolId vocabulary_token(const Vocabulary *vocabulary, const char *name, size_t length);
/* The token that a table, a pragma or an alias gives to a word; or NO_SYMBOL. */
SymbolId vocabulary_keyword(const Vocabulary *vocabulary, const char *word, size_t length);

/* The token that is named for such words as this one, as IDENT is for "count"; or NO_SYMBOL. */
SymbolId vocabulary_kind(const Vocabulary *vocabulary, const char *word);

static inline SymbolId vocabulary_code(const Vocabulary *vocabulary, int32_t code)
{
    return map_get(&vocabulary->codes, (uint64_t)code);
}

#endif
