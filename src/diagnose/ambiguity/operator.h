/* The ways in which an operator can escape the declarations that were meant for it. */
#ifndef DIAGNOSE_AMBIGUITY_OPERATOR_H
#define DIAGNOSE_AMBIGUITY_OPERATOR_H

#include "grammar/grammar.h"

/* In "e: e op e" or "e: op e", with no token and no %prec: `op`, if its phrases are single tokens
 * or begin with one.  Else NO_SYMBOL. */
SymbolId hidden_operator(const Grammar *grammar, RuleId id);

/* Of the token that lends the rule its precedence and the lookahead, one that has no level though
 * a token that looks like it has; or NO_SYMBOL. */
SymbolId misspelled_operator(const Grammar *grammar, RuleId rule, SymbolId lookahead);

#endif
