/* Tokens that look like one: '+' and "+", or IF and "if".  Bison takes them for two. */
#ifndef DIAGNOSE_SPELLING_H
#define DIAGNOSE_SPELLING_H

#include "grammar/grammar.h"

bool tokens_look_alike(const Symbol *one, const Symbol *other);

/* Another token that is spelled like this one but for its quotes, or NO_SYMBOL.  One that has a
 * precedence is preferred.  The search is linear. */
SymbolId token_lookalike(const Grammar *grammar, SymbolId token);

/* It is a string in double quotes that is the alias of no name, so a lexer cannot refer to it. */
bool is_nameless_string(const Symbol *symbol);

#endif
