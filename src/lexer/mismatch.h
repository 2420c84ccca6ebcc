/* The tokens on which a lexer and its grammar disagree.  Where code that was not followed might
 * account for a token, it is left out. */
#ifndef LEXER_MISMATCH_H
#define LEXER_MISMATCH_H

#include "lexer/model.h"

/* Fill in those parts of the lexer.  `entries` has, by token, how often keyword tables list it. */
void find_mismatches(Arena *arena, struct Lexer *lexer, const int *entries);

#endif
