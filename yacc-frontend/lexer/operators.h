/* The operators of a hand-written lexer, guessed from the shape of its switch:
 *
 *     case '<':
 *         if (peek() == '=') { next(); return LE; }        "<="
 *         return follow('<', SHIFT, LT);                   "<<" and "<"
 *
 * Nothing is run, so these are guesses, where a keyword table states facts. */
#ifndef YACC_FRONTEND_LEXER_OPERATORS_H
#define YACC_FRONTEND_LEXER_OPERATORS_H

#include "yacc-frontend/lexer/keywords.h"

/* The shortest text for each token, and one token for each text. */
KeywordEntries guess_operators(Arena *arena, const Source *source, Range range, TokenFinder *find,
                               const void *context);

#endif
