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
    SPELLED_BY_PRAGMA,
} SpelledBy;

typedef struct {
    Strings words;
    SpelledBy by;
    WordKind kind;
    bool varies; /* Its words are examples of a kind, so each use takes the next one. */
    bool used;   /* It stands in a rule, useless or not. */
} TokenWords;

typedef struct {
    Arena *arena;
    const Grammar *grammar;
    TokenWords *tokens;
    Interner names, keywords;
    IntVec named, keyworded; /* The token of each. */
    SymbolId by_code[256];
} Vocabulary;

/* From the grammar alone: pragmas, aliases and names. */
Vocabulary *vocabulary_new(Arena *arena, const Grammar *grammar);
/* An entry of a keyword table. */
void vocabulary_add(Vocabulary *vocabulary, SymbolId token, const char *word);

/* The token that code means by a name, with or without api.token.prefix; or NO_SYMBOL. */
SymbolId vocabulary_token(const Vocabulary *vocabulary, const char *name, size_t length);
/* The token that a table, a pragma or an alias gives to a word; or NO_SYMBOL. */
SymbolId vocabulary_keyword(const Vocabulary *vocabulary, const char *word, size_t length);

#endif
