/* The words of a grammar: its identifier token, its keywords, and the rules that make names of
 * them.
 *
 * A grammar with many keywords lets most of them be names too:
 *
 *     name: IDENT | unreserved_keyword ;
 *     label: name | reserved_keyword ;
 *     unreserved_keyword: ABORT | ACCESS | ... ;
 *
 * All these are *name rules*: their nonterminals derive single words and nothing else, and either
 * derive the identifier or serve one that does. */
#ifndef COMPARE_KEYWORDS_WORDS_H
#define COMPARE_KEYWORDS_WORDS_H

#include "lexer/lexer.h"

typedef struct {
    const Grammar *grammar;
    SymbolId identifier; /* NO_SYMBOL if no token seems to be one. */
    bool *keywords;      /* By token.  Only those that stand in a rule count. */
    bool *certain;       /* By token: more than its name says that it is a keyword. */
    bool *name_rules;    /* By rule. */
} GrammarWords;

const GrammarWords *words_of(Arena *arena, const Grammar *grammar, const Lexer *lexer);

/* It has many rules, and most of them are one word. */
bool is_long_list(const Grammar *grammar, SymbolId nonterminal);

/* By symbol: `symbol` is it, or derives it by rules of one symbol each. */
bool *derived_alone(Arena *arena, const Grammar *grammar, SymbolId symbol);
/* By symbol: it is `symbol`, or derives that by such rules. */
bool *deriving_alone(Arena *arena, const Grammar *grammar, SymbolId symbol);

#endif
