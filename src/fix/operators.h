/* The operators of a grammar, and the order that a reader expects of the familiar ones: that of C,
 * with '^' as a power unless the other bit operators are there too. */
#ifndef FIX_OPERATORS_H
#define FIX_OPERATORS_H

#include "grammar/grammar.h"

/* A higher rank binds tighter. */
enum { NO_RANK = -1, RANK_PREFIX = 13 };

/* By the token's spelling or name. */
int usual_rank(const Grammar *grammar, SymbolId token);
Assoc usual_assoc(int rank);

/* It is a sign, such as unary minus, whose token has the rank of a binary operator. */
bool is_sign(const Grammar *grammar, const Rule *rule);
/* It begins and ends with the same nonterminal, as "e: e '+' e" and "e: e e" do. */
bool is_infix(const Grammar *grammar, const Rule *rule);
/* The tokens of `op` in "e: e op e" or "e: op e", if each rule of `op` is one token; else none. */
IntVec hidden_operators(Arena *arena, const Grammar *grammar, const Rule *rule);
/* For "+" without a level, a '+' that has one and is in no rule, and the other way round; else
 * NO_SYMBOL. */
SymbolId ranked_spelling(const Grammar *grammar, SymbolId token);

#endif
